import { Group } from '@mantine/core';
import { IconArrowRight } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { DAY_MS, formatDay } from '@/format/dates';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { ActionButton } from '@/ui/action-button';
import { Item } from '@/ui/items';
import { ButtonLink } from '@/ui/link';
import { announce } from '@/ui/toasts';
import { useWorkspace } from '@/workspace/context';
import { SolveProgress, useMakePlan } from './make-plan';

const IN_USE = graphql(`
  query PlannedScenarios($id: ID!) {
    workspace(id: $id) {
      scenarios(first: 50) {
        nodes {
          id name approvedPolicy { id } revision { picks { periodDays } }
          approved: latestPlan(status: [APPROVED]) { startsOn summary { periodDays } }
          latestPlan { id status startsOn }
        }
      }
    }
  }
`);

const FIRST_DAY = graphql(`
  query NextPlanDay($id: ID!) { scenario(id: $id) { planReadiness { suggestedStartsOn latestCountOn } } }
`);

type Scenario = NonNullable<ResultOf<typeof IN_USE>['workspace']>['scenarios']['nodes'][number];

const MOST_OFFERED = 3;

/** The scenarios on the workspace's data that the team orders from. */
export function usePlannedScenarios(): Scenario[] {
  const { id, canEdit } = useWorkspace();
  const [{ data }] = useQuery({ query: IN_USE, variables: { id }, pause: !canEdit });
  return (data?.workspace?.scenarios.nodes ?? [])
    .filter(({ approvedPolicy, approved, revision }) => approvedPolicy && approved && revision.picks)
    .slice(0, MOST_OFFERED);
}

/** A row of a list, with the next draft one click away. With `whenDue`, only once the approved plan's period is over. */
export function NextPlan({ scenario, whenDue }: { scenario: Scenario; whenDue?: boolean }): ReactNode {
  const { href } = useWorkspace();
  const { id, name, approved, latestPlan } = scenario;
  const { make, progress } = useMakePlan(id);
  const [{ data }] = useQuery({ query: FIRST_DAY, variables: { id } });
  if (!data?.scenario || !approved) return null;
  const { suggestedStartsOn: startsOn, latestCountOn } = data.scenario.planReadiness;
  const draft = latestPlan?.status === 'DRAFT' && latestPlan.startsOn === startsOn && !progress ? latestPlan : null;
  const isDue = Date.parse(startsOn) >= Date.parse(approved.startsOn) + approved.summary.periodDays * DAY_MS;
  if (whenDue && (draft || !isDue)) return null;
  const action = draft ? (
    <ButtonLink href={href('plans', draft.id)}>Review the draft</ButtonLink>
  ) : (
    <Group>
      <SolveProgress progress={progress} />
      <ActionButton
        size={whenDue ? 'xs' : undefined}
        onClick={async () => announce({ payload: undefined, problems: await make({ startsOn }) })}
      >
        Make the next plan
      </ActionButton>
    </Group>
  );
  return (
    <Item icon={IconArrowRight} title={`Next: the plan from ${formatDay(startsOn)}`} aside={action}>
      For “{name}”{latestCountOn && `, on the count of ${formatDay(latestCountOn)}`}.
    </Item>
  );
}
