'use client';

import { Badge, Button, Text } from '@mantine/core';
import { IconCheck } from '@tabler/icons-react';
import { useParams } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { formatNumber, formatPercent } from '@/format/numbers';
import { amountsUpTo, unitsOf } from '@/format/units';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { useMutate } from '@/graphql/use-mutate';
import { useReadNoticesAbout } from '@/notices/unread';
import { Change } from '@/results/change';
import { SAVING, UNITS } from '@/results/fragments';
import { SavingFigure } from '@/results/headline';
import { POLICY_NUMBERS, type ScenarioPolicy } from '@/results/policies';
import { PortName } from '@/results/port-name';
import { Caveats } from '@/runs/caveats';
import { WhatMoved } from '@/runs/labels';
import { Confirm } from '@/ui/confirm';
import { Figure, Figures } from '@/ui/figures';
import { ButtonLink } from '@/ui/link';
import { Page } from '@/ui/page';
import { Panel } from '@/ui/panel';
import { type Column, Table } from '@/ui/table';
import { Term } from '@/ui/term';
import { Time } from '@/ui/time';
import { useWorkspace } from '@/workspace/context';
import { PROPOSAL_STATUSES } from './labels';

const PROPOSAL = graphql(
  `
    query Proposal($id: ID!) {
      proposal(id: $id) {
        id status createdAt decidedAt
        decidedBy { name }
        baseline { id }
        scenario { id name }
        saving { ...Saving }
        run { id whatMoved restsOnGuesses revision { policy } inputs { ...Units } }
        changes(first: 1000) { nodes { port name pool before after } }
      }
    }
  `,
  [SAVING, UNITS],
);

const APPROVE = graphql(`
  mutation ApproveProposal($proposalId: ID!) { approveProposal(input: { proposalId: $proposalId }) { errors { code message path } } }
`);

const REJECT = graphql(`
  mutation RejectProposal($proposalId: ID!) { rejectProposal(input: { proposalId: $proposalId }) { errors { code message path } } }
`);

type Proposal = NonNullable<ResultOf<typeof PROPOSAL>['proposal']>;
type PortChange = Proposal['changes']['nodes'][number];

export function ProposalPage(): ReactNode {
  const { proposal: id } = useParams<{ proposal: string }>();
  useReadNoticesAbout(id);
  return (
    <Loaded query={useQuery({ query: PROPOSAL, variables: { id } })} pick={({ proposal }) => proposal} what="proposal">
      {(proposal) => <ProposalView proposal={proposal} />}
    </Loaded>
  );
}

function ProposalView({ proposal }: { proposal: Proposal }): ReactNode {
  const { href } = useWorkspace();
  const { status, scenario, saving, baseline, run, changes, createdAt, decidedAt, decidedBy } = proposal;
  const { label, color } = PROPOSAL_STATUSES[status];
  const units = unitsOf(run.inputs);
  const shifted = changes.nodes.filter(
    ({ before, after }) => Math.abs(after - (before ?? 0)) > Math.max(1, 0.05 * Math.abs(before ?? 0)),
  );
  const { policy } = run.revision;
  const numbers = POLICY_NUMBERS[policy];
  const title = numbers[0].toUpperCase() + numbers.slice(1);
  const isByPool = changes.nodes.some(({ pool }) => pool !== null);
  return (
    <Page
      title={`Proposed ${numbers}`}
      trail={[
        { label: 'Schedules', href: href('schedules') },
        { label: scenario.name, href: href('scenarios', scenario.id, 'schedules') },
      ]}
      badges={<Badge color={color}>{label}</Badge>}
      description={
        <>
          Proposed by a schedule <Time value={createdAt} />.{' '}
          {decidedAt && (
            <>
              {label} {status !== 'SUPERSEDED' && `by ${decidedBy?.name ?? 'the schedule'}`} <Time value={decidedAt} />.
            </>
          )}
        </>
      }
      actions={
        <>
          <ButtonLink variant="default" href={href('runs', run.id)}>
            See the run
          </ButtonLink>
          {status === 'PENDING' && <Decision proposalId={proposal.id} />}
        </>
      }
    >
      {status === 'PENDING' && <WhatMoved run={run} />}
      <Caveats runId={run.id} warningsOnly />
      <Figures>
        <SavingFigure
          saving={saving}
          isGuess={run.restsOnGuesses}
          units={units}
          baseline={
            baseline ? <Term name="policy">the approved policy</Term> : <Term name="matchBack">match-back</Term>
          }
        />
        {baseline && (
          <Figure
            label={`${title} that shift`}
            value={formatNumber(shifted.length)}
            unit={`of ${changes.nodes.length}${isByPool ? '' : ' ports'}`}
          >
            By more than 5%. Both policies were simulated on the same fresh demand.
          </Figure>
        )}
      </Figures>
      <Panel title="Port by port" flush>
        <Table
          label={title}
          columns={columnsOf(policy, isByPool ? 'in the pool’s unit' : units.unit, baseline !== null, changes.nodes)}
          rows={changes.nodes}
          rowKey={({ port, pool }) => `${port} ${pool}`}
          maxHeight={640}
        />
      </Panel>
    </Page>
  );
}

function columnsOf(
  policy: ScenarioPolicy,
  unit: string,
  hasBaseline: boolean,
  changes: PortChange[],
): Column<PortChange>[] {
  const format = amountsUpTo(Math.max(...changes.map(({ after }) => after)));
  const none = <Text c="dimmed">–</Text>;
  const difference = ({ before, after }: PortChange): number => after - (before ?? 0);
  const share = (change: PortChange): number =>
    change.before && change.before >= 1 ? (100 * difference(change)) / change.before : 0;
  const port: Column<PortChange> = {
    header: 'Port',
    sortBy: (change) => change.name ?? change.port,
    render: (change) => <PortName port={{ code: change.port, name: change.name }} />,
  };
  const proposed: Column<PortChange> = {
    header: 'Proposed',
    unit,
    term: policy === 'THRESHOLD' ? 'threshold' : 'safetyStock',
    numeric: true,
    sortBy: ({ after }) => after,
    render: ({ after }) => <b>{format(after)}</b>,
  };
  const pool: Column<PortChange> = {
    header: 'Pool',
    sortBy: (change) => change.pool ?? '',
    render: (change) => change.pool,
  };
  const subject = changes.some((change) => change.pool !== null) ? [port, pool] : [port];
  if (!hasBaseline) return [...subject, proposed];
  return [
    ...subject,
    {
      header: 'Before',
      unit,
      numeric: true,
      sortBy: ({ before }) => before ?? 0,
      render: ({ before }) => (before === null ? none : format(before)),
    },
    proposed,
    {
      header: 'Change',
      unit,
      numeric: true,
      sortBy: difference,
      render: (change) => <Change by={difference(change)} format={format} />,
    },
    {
      header: 'In percent',
      numeric: true,
      sortBy: share,
      render: (change) =>
        share(change) ? <Change by={share(change)} format={(size) => formatPercent(size, 0)} /> : none,
    },
  ];
}

function Decision({ proposalId }: { proposalId: string }): ReactNode {
  const mutate = useMutate();
  const [asking, setAsking] = useState<'approve' | 'reject' | null>(null);
  const close = (): void => setAsking(null);
  if (!useWorkspace().canEdit) return null;
  return (
    <>
      <Button variant="default" onClick={() => setAsking('reject')}>
        Reject
      </Button>
      <Button leftSection={<IconCheck size={16} />} onClick={() => setAsking('approve')}>
        Approve
      </Button>
      {asking === 'approve' && (
        <Confirm
          title="Approve this proposal?"
          action="Approve"
          onClose={close}
          onConfirm={async () => (await mutate(APPROVE, { proposalId })).problems}
        >
          It becomes the scenario’s policy, and new plans follow it.
        </Confirm>
      )}
      {asking === 'reject' && (
        <Confirm
          title="Reject this proposal?"
          action="Reject"
          danger
          onClose={close}
          onConfirm={async () => (await mutate(REJECT, { proposalId })).problems}
        >
          The policy stays as it is. The schedule proposes nothing more until the data or the scenario changes.
        </Confirm>
      )}
    </>
  );
}
