// Orders that the ships' schedule has broken, and the way to a plan that replaces them.
import { Alert, Group, List } from '@mantine/core';
import { IconShipOff } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { countOf } from '@/format/numbers';
import { listOf } from '@/format/text';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { Item } from '@/ui/items';
import { ButtonLink } from '@/ui/link';
import { useWorkspace } from '@/workspace/context';

const BROKEN = graphql(`
  query BrokenOrders($id: ID!, $scenarioId: ID) {
    workspace(id: $id) {
      shipments(broken: true, scenarioId: $scenarioId, first: 100) {
        totalCount
        nodes { id reference to disruption { note stranded } enteredIn { id archived approvedPolicy { id } } }
      }
    }
  }
`);

type Broken = NonNullable<ResultOf<typeof BROKEN>['workspace']>['shipments'];

const MOST_CAUSES = 4;
const MOST_NAMED = 4;

function useBroken(scenarioId?: string): Broken | null {
  const [{ data }] = useQuery({ query: BROKEN, variables: { id: useWorkspace().id, scenarioId } });
  return data?.workspace?.shipments.totalCount ? data.workspace.shipments : null;
}

const titleOf = ({ totalCount }: Broken): string => `The schedule has broken ${countOf(totalCount, 'order')}`;

const hasStranded = ({ nodes }: Broken): boolean => nodes.some(({ disruption }) => disruption?.stranded);

/** Each cause once, with its orders. */
function causesOf({ nodes }: Broken): string[] {
  const names = new Map<string, string[]>();
  for (const { reference, to, disruption } of nodes) {
    const note = disruption?.note ?? '';
    names.set(note, [...(names.get(note) ?? []), reference ?? `one to ${to}`]);
  }
  const causes = [...names].map(([note, all]) => {
    const rest = all.length > MOST_NAMED ? [`${all.length - MOST_NAMED} more`] : [];
    return `${listOf([...all.slice(0, MOST_NAMED), ...rest])}: ${note}`;
  });
  const others = causes.length - MOST_CAUSES;
  return [...causes.slice(0, MOST_CAUSES), ...(others > 0 ? [`And ${countOf(others, 'other cause')}.`] : [])];
}

/** Any new plan is the repaired one, since none counts on boxes that cannot be loaded. */
function RepairLink({ broken, scenarioId }: { broken: Broken; scenarioId?: string }): ReactNode {
  const { href, canEdit } = useWorkspace();
  if (!canEdit || !hasStranded(broken)) return null;
  const own = broken.nodes.find(
    ({ disruption, enteredIn }) => disruption?.stranded && enteredIn?.approvedPolicy && !enteredIn.archived,
  );
  const id = scenarioId ?? own?.enteredIn?.id;
  return (
    <ButtonLink size="xs" href={`${href('plans', 'new')}${id ? `?scenario=${id}` : ''}`}>
      Repair the plan
    </ButtonLink>
  );
}

interface BrokenOrdersProps {
  /** Only those that this scenario counts. */
  scenarioId?: string;
  /** It stands on a draft that knows of them. */
  isDraft?: boolean;
}

export function BrokenOrders({ scenarioId, isDraft }: BrokenOrdersProps): ReactNode {
  const broken = useBroken(scenarioId);
  if (!broken) return null;
  return (
    <Alert color="red" role="note" icon={<IconShipOff size={18} />} title={titleOf(broken)}>
      <List size="sm" spacing={2} style={{ overflowWrap: 'anywhere' }}>
        {causesOf(broken).map((cause) => (
          <List.Item key={cause}>{cause}</List.Item>
        ))}
      </List>
      {hasStranded(broken) && (
        <Group justify="space-between" gap="xs" mt="xs">
          Boxes that cannot be loaded count as their sender’s stock. Approving {isDraft ? 'this' : 'a new'} plan
          replaces their orders.
          {!isDraft && <RepairLink broken={broken} scenarioId={scenarioId} />}
        </Group>
      )}
    </Alert>
  );
}

/** A row of the home page's list. */
export function BrokenOrdersItem(): ReactNode {
  const { href } = useWorkspace();
  const broken = useBroken();
  if (!broken) return null;
  const actions = (
    <Group gap="xs" flex="none">
      <ButtonLink variant="default" size="xs" href={href('data', 'shipments')}>
        See the orders
      </ButtonLink>
      <RepairLink broken={broken} />
    </Group>
  );
  return (
    <Item icon={IconShipOff} color="red" title={titleOf(broken)} aside={actions}>
      {causesOf(broken)[0]}
    </Item>
  );
}
