import { Group, Text } from '@mantine/core';
import { IconHistory } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { countOf, formatPercent } from '@/format/numbers';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { formatInterval } from '@/results/headline';
import { TextLink } from '@/ui/link';
import { Pager, usePaging } from '@/ui/pager';
import { Panel } from '@/ui/panel';
import { Empty, PanelLoading } from '@/ui/states';
import { type Column, Note, Table } from '@/ui/table';
import { useWorkspace } from '@/workspace/context';
import { FiringBadge, formatInZone, PROPOSAL_STATUSES } from './labels';

const FIRINGS = graphql(`
  query Firings($id: ID!, $after: String) {
    schedule(id: $id) {
      firings(first: 20, after: $after) {
        totalCount
        pageInfo { hasNextPage endCursor }
        nodes {
          id cause status message dueAt startedAt
          saving { percent percentInterval { low high } }
          optimization { id }
          proposal { id status }
        }
      }
    }
  }
`);

type Firing = NonNullable<ResultOf<typeof FIRINGS>['schedule']>['firings']['nodes'][number];

const LATE_MS = 300_000;

function causeOf({ cause, dueAt, startedAt }: Firing): string {
  if (cause !== 'CRON') return cause === 'MANUAL' ? 'Run by hand' : 'New demand';
  return Date.parse(startedAt) - Date.parse(dueAt) > LATE_MS ? 'Catching up' : 'On time';
}

export function History({ scheduleId, timeZone }: { scheduleId: string; timeZone: string }): ReactNode {
  const { href } = useWorkspace();
  const paging = usePaging();
  const query = useQuery({ query: FIRINGS, variables: { id: scheduleId, after: paging.after } });
  const columns: Column<Firing>[] = [
    {
      header: 'Fired',
      render: (firing) => (
        <>
          <Text style={{ whiteSpace: 'nowrap' }}>{formatInZone(timeZone, firing.startedAt)}</Text>
          <Note>{causeOf(firing)}</Note>
        </>
      ),
    },
    {
      header: 'Outcome',
      render: ({ status, message, proposal }) => (
        <>
          <FiringBadge status={status} />
          <Note>{message || (status === 'PROPOSED' && proposal && PROPOSAL_STATUSES[proposal.status].label)}</Note>
        </>
      ),
    },
    {
      header: 'Saving',
      term: 'interval',
      numeric: true,
      render: ({ saving }) =>
        saving && (
          <>
            {formatPercent(saving.percent)}
            {saving.percentInterval && <Note>{formatInterval(saving.percentInterval, formatPercent)}</Note>}
          </>
        ),
    },
    {
      header: 'Links',
      headerHidden: true,
      numeric: true,
      render: ({ proposal, optimization }) => (
        <Group gap="sm" justify="flex-end" wrap="nowrap">
          {proposal && <TextLink href={href('schedules', 'proposals', proposal.id)}>Proposal</TextLink>}
          {optimization && <TextLink href={href('runs', optimization.id)}>Result</TextLink>}
        </Group>
      ),
    },
  ];
  return (
    <Panel title="History" flush>
      <Loaded query={query} pick={({ schedule }) => schedule?.firings} placeholder={<PanelLoading />}>
        {({ nodes, pageInfo, totalCount }) =>
          totalCount === 0 ? (
            <Empty icon={IconHistory} title="It has not fired yet">
              Each firing shows here, with what it found.
            </Empty>
          ) : (
            <>
              <Table label="History" columns={columns} rows={nodes} rowKey={({ id }) => id} />
              <Pager paging={paging} pageInfo={pageInfo} total={countOf(totalCount, 'firing')} />
            </>
          )
        }
      </Loaded>
    </Panel>
  );
}
