import { IconAlertTriangle, IconChecklist } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { formatDay, formatDayWithoutYear } from '@/format/dates';
import { countOf } from '@/format/numbers';
import { listOf } from '@/format/text';
import { graphql } from '@/graphql/graphql';
import { Item } from '@/ui/items';
import { ButtonLink } from '@/ui/link';
import { useWorkspace } from '@/workspace/context';
import { formatChance } from './labels';
import { NextPlan, usePlannedScenarios } from './next-plan';

const ATTENTION = graphql(`
  query PlanAttention($id: ID!) {
    workspace(id: $id) {
      likelyShortages(first: 1000) { nodes { port name startsOn chance plan { id policyKind scenario { name } } } }
      plans(first: 3, status: [DRAFT]) { nodes { id startsOn scenario { name archived } createdBy { name } summary { moveCount } } }
    }
  }
`);

const MOST_PORTS_NAMED = 3;

/** Rows of the home page's list. */
export function PlanAttention(): ReactNode {
  const { id, href } = useWorkspace();
  const [{ data }] = useQuery({ query: ATTENTION, variables: { id } });
  const planned = usePlannedScenarios();
  if (!data?.workspace) return null;
  const shortages = data.workspace.likelyShortages.nodes;
  const drafts = data.workspace.plans.nodes.filter(({ scenario }) => !scenario.archived);
  const plans = new Map(shortages.map(({ plan }) => [plan.id, plan]));
  return (
    <>
      {[...plans.values()].map((plan) => {
        const ports = shortages.filter((shortage) => shortage.plan.id === plan.id);
        const named = ports
          .slice(0, MOST_PORTS_NAMED)
          .map(
            ({ port, name, startsOn, chance }) =>
              `${name ?? port} (${formatChance(chance)} from ${formatDayWithoutYear(startsOn)})`,
          );
        const rest = ports.length > named.length ? [`${ports.length - named.length} more`] : [];
        return (
          <Item
            key={plan.id}
            icon={IconAlertTriangle}
            color="red"
            title={`${countOf(ports.length, 'port')} of “${plan.scenario.name}” ${ports.length === 1 ? 'is' : 'are'} likely to run short`}
            aside={
              <ButtonLink
                variant="default"
                size="xs"
                href={`${href('plans', plan.id, ...(plan.policyKind === 'THRESHOLD' ? ['outlook'] : []))}?port=${encodeURIComponent(ports[0].port)}`}
              >
                See the outlook
              </ButtonLink>
            }
          >
            Soonest first: {listOf([...named, ...rest])}.
          </Item>
        );
      })}
      {planned.map((scenario) => (
        <NextPlan key={scenario.id} scenario={scenario} whenDue />
      ))}
      {drafts.map((plan) => (
        <Item
          key={plan.id}
          icon={IconChecklist}
          title={`The plan from ${formatDay(plan.startsOn)} awaits approval`}
          aside={
            <ButtonLink variant="default" size="xs" href={href('plans', plan.id)}>
              Review
            </ButtonLink>
          }
        >
          {countOf(plan.summary.moveCount, 'move')} for “{plan.scenario.name}”, drafted by {plan.createdBy.name}.
        </Item>
      ))}
    </>
  );
}
