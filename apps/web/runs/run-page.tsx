'use client';

import { IconPlayerStop } from '@tabler/icons-react';
import { useParams } from 'next/navigation';
import { type ReactNode, useMemo } from 'react';
import { useQuery } from 'urql';
import { formatDuration } from '@/format/dates';
import { unitsOf } from '@/format/units';
import { Loaded } from '@/graphql/loaded';
import { useReadNoticesAbout } from '@/notices/unread';
import { Page } from '@/ui/page';
import { Panel } from '@/ui/panel';
import { Empty, Messages } from '@/ui/states';
import { Time } from '@/ui/time';
import { useWorkspace } from '@/workspace/context';
import { isActive, RUN_KINDS, RunBadges, WhatMoved } from './labels';
import { RunActions } from './run-actions';
import { RunProgress } from './run-progress';
import { RUN, type Run } from './run-query';
import { RunResult } from './run-result';
import { useLiveRun } from './use-live-run';

export function RunPage(): ReactNode {
  const { run: id } = useParams<{ run: string }>();
  useReadNoticesAbout(id);
  return (
    <Loaded query={useQuery({ query: RUN, variables: { id } })} pick={({ run }) => run} what="run">
      {(run) => <RunView key={run.id} stored={run} />}
    </Loaded>
  );
}

function RunView({ stored }: { stored: Run }): ReactNode {
  const { href } = useWorkspace();
  const run = useLiveRun(stored, true);
  const { currency, unit, periodDays } = run.inputs;
  const units = useMemo(() => unitsOf({ currency, unit, periodDays }), [currency, unit, periodDays]);
  const succeeded = run.status === 'SUCCEEDED';
  return (
    <Page
      title={RUN_KINDS[run.kind]}
      trail={[
        { label: 'Scenarios', href: href('scenarios') },
        { label: run.scenario.name, href: href('scenarios', run.scenario.id) },
      ]}
      badges={<RunBadges run={run} />}
      description={
        <>
          Revision {run.revision.number}, started by {run.createdBy?.name ?? 'a schedule'}{' '}
          <Time value={run.createdAt} />
          {succeeded && run.startedAt && run.finishedAt && `. It took ${formatDuration(run.startedAt, run.finishedAt)}`}
          .
        </>
      }
      actions={<RunActions run={run} />}
    >
      {isActive(run) && <RunProgress run={run} points={run.convergence} pools={run.pools} units={units} />}
      {run.status === 'FAILED' && (
        <Messages tone="error" title="This run failed" messages={[run.error ?? 'No reason was recorded.']} />
      )}
      {run.status === 'CANCELLED' && (
        <Panel>
          <Empty icon={IconPlayerStop} title="This run was cancelled">
            It stopped before it had a result.
          </Empty>
        </Panel>
      )}
      <WhatMoved run={run} />
      {succeeded && <RunResult id={run.id} units={units} />}
    </Page>
  );
}
