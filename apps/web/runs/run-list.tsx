'use client';

import { NativeSelect } from '@mantine/core';
import { IconChartLine } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { countOf } from '@/format/numbers';
import { graphql } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { ButtonLink } from '@/ui/link';
import { optionsOf } from '@/ui/options';
import { Page } from '@/ui/page';
import { Pager, usePaging } from '@/ui/pager';
import { Panel } from '@/ui/panel';
import { Empty } from '@/ui/states';
import { useUrlState } from '@/ui/use-url-state';
import { useWorkspace } from '@/workspace/context';
import { RUN_KINDS, RUN_STATUSES } from './labels';
import { RUN_ROW, RunTable } from './run-table';

const RUNS = graphql(
  `
    query Runs($id: ID!, $status: [RunStatus!], $kind: [RunKind!], $after: String) {
      workspace(id: $id) {
        runs(first: 25, after: $after, status: $status, kind: $kind) {
          totalCount
          pageInfo { hasNextPage endCursor }
          nodes { ...RunRow }
        }
      }
    }
  `,
  [RUN_ROW],
);

/** Null for a word in the address that is none of the choices. */
function filterOf<Key extends string>(choices: Record<Key, unknown>, word: string): Key[] | null {
  return Object.hasOwn(choices, word) ? [word as Key] : null;
}

export function RunList(): ReactNode {
  const { id, href } = useWorkspace();
  const paging = usePaging();
  const [status, setStatus] = useUrlState('status');
  const [kind, setKind] = useUrlState('kind');
  const variables = {
    id,
    after: paging.after,
    status: filterOf(RUN_STATUSES, status),
    kind: filterOf(RUN_KINDS, kind),
  };
  const query = useQuery({ query: RUNS, variables });
  const filters = (
    <>
      <NativeSelect
        aria-label="Kind"
        data={optionsOf({ '': 'All kinds', ...RUN_KINDS })}
        value={kind}
        onChange={(event) => {
          setKind(event.currentTarget.value);
          paging.reset();
        }}
      />
      <NativeSelect
        aria-label="Status"
        data={optionsOf({ '': 'Any status', ...RUN_STATUSES })}
        value={status}
        onChange={(event) => {
          setStatus(event.currentTarget.value);
          paging.reset();
        }}
      />
    </>
  );
  const empty =
    status || kind ? (
      <Empty icon={IconChartLine} title="No run matches these filters" />
    ) : (
      <Empty
        icon={IconChartLine}
        title="No runs yet"
        action={<ButtonLink href={href('scenarios')}>Go to the scenarios</ButtonLink>}
      >
        A run starts from a scenario.
      </Empty>
    );
  return (
    <Page
      title="Runs"
      description="Every optimization, sweep and backtest, with the inputs that it used."
      actions={filters}
    >
      <Loaded query={query} pick={({ workspace }) => workspace?.runs}>
        {({ nodes, pageInfo, totalCount }) => (
          <Panel flush>
            {totalCount === 0 ? empty : <RunTable runs={nodes} withScenario />}
            <Pager paging={paging} pageInfo={pageInfo} total={countOf(totalCount, 'run')} />
          </Panel>
        )}
      </Loaded>
    </Page>
  );
}
