import { IconBulb, IconCalendarX } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { formatPercent } from '@/format/numbers';
import { unitsOf } from '@/format/units';
import { type FragmentOf, graphql } from '@/graphql/graphql';
import { UNITS } from '@/results/fragments';
import { POLICY_NUMBERS } from '@/results/policies';
import { Item } from '@/ui/items';
import { ButtonLink } from '@/ui/link';
import { Time } from '@/ui/time';
import { useWorkspace } from '@/workspace/context';

export const PENDING = graphql(
  `
    fragment Pending on Proposal {
      id createdAt baseline { id } scenario { name archived } saving { amount percent } run { restsOnGuesses revision { policy } inputs { ...Units } }
    }
  `,
  [UNITS],
);

const ATTENTION = graphql(
  `
    query ScheduleAttention($id: ID!) {
      workspace(id: $id) {
        proposals(first: 10, status: [PENDING]) { nodes { ...Pending } }
        schedules(first: 200) { nodes { id trouble paused scenario { name archived } } }
      }
    }
  `,
  [PENDING],
);

export function ProposalItems({ proposals }: { proposals: FragmentOf<typeof PENDING>[] }): ReactNode {
  const { href } = useWorkspace();
  return proposals.map(({ id, scenario, saving, baseline, run, createdAt }) => {
    const units = unitsOf(run.inputs);
    return (
      <Item
        key={id}
        icon={IconBulb}
        title={`New ${POLICY_NUMBERS[run.revision.policy]} for “${scenario.name}” await approval`}
        aside={
          <ButtonLink variant="default" size="xs" href={href('schedules', 'proposals', id)}>
            Review
          </ButtonLink>
        }
      >
        They save {units.money(saving.amount)} per {units.period} ({formatPercent(saving.percent)})
        {!baseline && ' over match-back'}
        {run.restsOnGuesses && ', on guessed costs'}. Proposed <Time value={createdAt} />.
      </Item>
    );
  });
}

/** Rows of the home page's list. */
export function ScheduleAttention(): ReactNode {
  const { id, href } = useWorkspace();
  const [{ data }] = useQuery({ query: ATTENTION, variables: { id } });
  if (!data?.workspace) return null;
  const troubled = data.workspace.schedules.nodes.filter(
    ({ trouble, paused, scenario }) => trouble && !paused && !scenario.archived,
  );
  return (
    <>
      <ProposalItems proposals={data.workspace.proposals.nodes.filter(({ scenario }) => !scenario.archived)} />
      {troubled.map((schedule) => (
        <Item
          key={schedule.id}
          icon={IconCalendarX}
          color="red"
          title={`A schedule of “${schedule.scenario.name}” is in trouble`}
          aside={
            <ButtonLink variant="default" size="xs" href={href('schedules', schedule.id)}>
              Open
            </ButtonLink>
          }
        >
          {schedule.trouble}
        </Item>
      ))}
    </>
  );
}
