'use client';

import { Text } from '@mantine/core';
import { IconCalendarRepeat } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { countOf } from '@/format/numbers';
import { type FragmentOf, graphql } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { useScenario } from '@/scenarios/context';
import { Items } from '@/ui/items';
import { TextLink } from '@/ui/link';
import { NewButton } from '@/ui/new-button';
import { Page } from '@/ui/page';
import { Pager, type Paging, usePaging } from '@/ui/pager';
import { Panel } from '@/ui/panel';
import { Empty } from '@/ui/states';
import { type Column, Note, Table } from '@/ui/table';
import { Time } from '@/ui/time';
import { useWorkspace } from '@/workspace/context';
import { PENDING, ProposalItems } from './home-attention';
import { FiringBadge, SCHEDULE, type Schedule, ScheduleBadge, whenOf } from './labels';
import { ScheduleDialog } from './schedule-dialog';

const PAGE = graphql(
  `fragment SchedulePage on ScheduleConnection { totalCount pageInfo { hasNextPage endCursor } nodes { ...Schedule } }`,
  [SCHEDULE],
);

const OF_WORKSPACE = graphql(
  `
    query Schedules($id: ID!, $after: String) {
      workspace(id: $id) {
        schedules(first: 25, after: $after) { ...SchedulePage }
        proposals(first: 20, status: [PENDING]) { nodes { ...Pending } }
      }
    }
  `,
  [PAGE, PENDING],
);

const OF_SCENARIO = graphql(
  `
    query ScenarioSchedules($id: ID!, $after: String) {
      scenario(id: $id) {
        schedules(first: 25, after: $after) { ...SchedulePage }
        proposals(first: 20, status: [PENDING]) { nodes { ...Pending } }
      }
    }
  `,
  [PAGE, PENDING],
);

const PURPOSE =
  'Optimize again at set times, or whenever new demand arrives, and hear of it only when a change is worth making.';

export function ScheduleList(): ReactNode {
  const { id, canEdit } = useWorkspace();
  const paging = usePaging();
  const query = useQuery({ query: OF_WORKSPACE, variables: { id, after: paging.after } });
  return (
    <Page
      title="Schedules"
      description={PURPOSE}
      actions={canEdit && <NewButton label="New schedule" dialog={ScheduleDialog} />}
    >
      <Loaded query={query} pick={({ workspace }) => workspace}>
        {({ schedules, proposals }) => (
          <>
            <Proposals proposals={proposals.nodes} />
            <Panel flush>
              <ScheduleTable page={schedules} paging={paging} withScenario />
            </Panel>
          </>
        )}
      </Loaded>
    </Page>
  );
}

export function ScenarioSchedules(): ReactNode {
  const { id, canChange } = useScenario();
  const paging = usePaging();
  const query = useQuery({ query: OF_SCENARIO, variables: { id, after: paging.after } });
  return (
    <Loaded query={query} pick={({ scenario }) => scenario}>
      {({ schedules, proposals }) => (
        <>
          <Proposals proposals={proposals.nodes} />
          <Panel
            title="Schedules"
            description={PURPOSE}
            actions={canChange && <NewButton label="New schedule" dialog={ScheduleDialog} scenarioId={id} />}
            flush
          >
            <ScheduleTable page={schedules} paging={paging} />
          </Panel>
        </>
      )}
    </Loaded>
  );
}

function Proposals({ proposals }: { proposals: FragmentOf<typeof PENDING>[] }): ReactNode {
  if (proposals.length === 0) return null;
  return (
    <Panel title="Awaiting approval" flush>
      <Items>
        <ProposalItems proposals={proposals} />
      </Items>
    </Panel>
  );
}

interface ScheduleTableProps {
  page: FragmentOf<typeof PAGE>;
  paging: Paging;
  withScenario?: boolean;
}

function ScheduleTable({ page: { nodes, pageInfo, totalCount }, paging, withScenario }: ScheduleTableProps): ReactNode {
  const { href } = useWorkspace();
  if (totalCount === 0) {
    return (
      <Empty icon={IconCalendarRepeat} title="No schedules yet">
        Trade shifts. A schedule keeps a scenario’s thresholds in step with it.
      </Empty>
    );
  }
  const columns: Column<Schedule>[] = [
    {
      header: 'Schedule',
      render: (schedule) => (
        <>
          <TextLink href={href('schedules', schedule.id)} fw={540}>
            {whenOf(schedule)}
          </TextLink>
          <Note>
            {[withScenario && schedule.scenario.name, schedule.cron && schedule.timeZone].filter(Boolean).join(' · ')}
          </Note>
        </>
      ),
    },
    {
      header: 'State',
      width: 300,
      render: (schedule) => (
        <>
          <ScheduleBadge schedule={schedule} />
          {schedule.trouble && <Note>{schedule.trouble}</Note>}
        </>
      ),
    },
    {
      header: 'Last firing',
      render: ({ latestFiring }) =>
        latestFiring ? (
          <>
            <FiringBadge status={latestFiring.status} />
            <Note>
              <Time value={latestFiring.startedAt} />
            </Note>
          </>
        ) : (
          <Text c="dimmed">None yet</Text>
        ),
    },
    {
      header: 'Next firing',
      numeric: true,
      render: ({ nextFiringAt }) => (nextFiringAt ? <Time value={nextFiringAt} /> : <Text c="dimmed">–</Text>),
    },
  ];
  return (
    <>
      <Table label="Schedules" columns={columns} rows={nodes} rowKey={({ id }) => id} />
      <Pager paging={paging} pageInfo={pageInfo} total={countOf(totalCount, 'schedule')} />
    </>
  );
}
