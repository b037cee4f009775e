'use client';

import { Stack, Text } from '@mantine/core';
import { useParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { formatExact } from '@/format/numbers';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { useReadNoticesAbout } from '@/notices/unread';
import { Fact, Facts } from '@/ui/figures';
import { Page } from '@/ui/page';
import { Panel, Split } from '@/ui/panel';
import { Messages } from '@/ui/states';
import { Term } from '@/ui/term';
import { useWorkspace } from '@/workspace/context';
import { History } from './history';
import { formatInZone, SCHEDULE, ScheduleBadge, settlingOf, whenOf } from './labels';
import { ScheduleActions } from './schedule-actions';

const QUERY = graphql(
  `
    query Schedule($id: ID!) {
      schedule(id: $id) { ...Schedule upcoming owner { id name } scenario { summary { problems { message } } } }
    }
  `,
  [SCHEDULE],
);

type Schedule = NonNullable<ResultOf<typeof QUERY>['schedule']>;

export function SchedulePage(): ReactNode {
  const { schedule: id } = useParams<{ schedule: string }>();
  useReadNoticesAbout(id);
  const { href } = useWorkspace();
  return (
    <Loaded query={useQuery({ query: QUERY, variables: { id } })} pick={({ schedule }) => schedule} what="schedule">
      {(schedule) => (
        <Page
          title={whenOf(schedule)}
          trail={[
            { label: 'Schedules', href: href('schedules') },
            { label: schedule.scenario.name, href: href('scenarios', schedule.scenario.id, 'schedules') },
          ]}
          badges={<ScheduleBadge schedule={schedule} />}
          actions={<ScheduleActions schedule={schedule} ownerId={schedule.owner.id} />}
        >
          <Trouble schedule={schedule} />
          <Split ratio={[5, 2]} align="start">
            <History scheduleId={schedule.id} timeZone={schedule.timeZone} />
            <Stack>
              <NextFirings schedule={schedule} />
              <Rules schedule={schedule} />
            </Stack>
          </Split>
        </Page>
      )}
    </Loaded>
  );
}

function Trouble({ schedule: { trouble, scenario } }: { schedule: Schedule }): ReactNode {
  const remedy = trouble?.startsWith('Its owner')
    ? 'A planner can take the schedule over.'
    : 'Once that is put right, run it again.';
  if (trouble) return <Messages tone="error" title="This schedule is in trouble" messages={[`${trouble} ${remedy}`]} />;
  const problems = scenario.summary.problems.slice(0, 3).map(({ message }) => message);
  return (
    <Messages tone="error" title="The next firing will fail, because the scenario is not valid" messages={problems} />
  );
}

function NextFirings({ schedule: { upcoming, timeZone, paused } }: { schedule: Schedule }): ReactNode {
  return (
    <Panel title="Next firings" description={upcoming.length > 0 && `On the clocks of ${timeZone}.`}>
      {upcoming.length === 0 && (
        <Text c="dimmed">{paused ? 'None while it is paused.' : 'It is waiting for new demand.'}</Text>
      )}
      <Stack gap={4}>
        {upcoming.map((moment) => (
          <Text key={moment}>{formatInZone(timeZone, moment)}</Text>
        ))}
      </Stack>
    </Panel>
  );
}

function Rules({ schedule }: { schedule: Schedule }): ReactNode {
  return (
    <Panel title="Rules">
      <Facts>
        {schedule.cron ? (
          <Fact label={<Term name="cron">Cron</Term>}>{schedule.cron}</Fact>
        ) : (
          <Fact label="Settling time">{settlingOf(schedule)}</Fact>
        )}
        <Fact label="Minimum saving">{formatExact(schedule.minimumSavingPercent)}%</Fact>
        <Fact label="Approval">{schedule.autoApprove ? 'Automatic' : 'By a planner'}</Fact>
        <Fact label="Owner">{schedule.owner.name}</Fact>
      </Facts>
    </Panel>
  );
}
