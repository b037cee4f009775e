import { Alert, Group, Text } from '@mantine/core';
import { useLocalStorage } from '@mantine/hooks';
import { IconStack2 } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql } from '@/graphql/graphql';
import { useMutate } from '@/graphql/use-mutate';
import { ActionButton } from '@/ui/action-button';
import { announce } from '@/ui/toasts';
import { useWorkspace } from '@/workspace/context';
import { useScenario } from './context';
import { SAVE_SCENARIO } from './editor/save';
import { picksInput, valuesOf } from './editor/values';

const TYPES = graphql(`
  query EquipmentTypeCount($id: ID!) { workspace(id: $id) { equipmentTypes(first: 1) { totalCount } } }
`);

/** Offers a scenario that has one pool the switch to a pool for each type, where the workspace has several. */
export function PoolOffer(): ReactNode {
  const { id } = useWorkspace();
  const { id: scenarioId, revision, canChange } = useScenario();
  const mutate = useMutate();
  const { picks } = valuesOf(revision);
  const [hidden, setHidden] = useLocalStorage({ key: `tare-pool-offer-hidden-${scenarioId}`, defaultValue: false });
  const pause = !picks || picks.poolByType || !canChange || hidden;
  const [{ data }] = useQuery({ query: TYPES, variables: { id }, pause });
  if (pause || (data?.workspace?.equipmentTypes.totalCount ?? 0) < 2) return null;

  const isOneType = picks.equipmentTypeIds.length === 1;
  const input = {
    scenarioId,
    baseRevision: revision.number,
    picks: picksInput({ ...picks, poolByType: true, ...(isOneType && { equipmentTypeIds: [] }) }),
    policy: 'LOOK_AHEAD' as const,
    fleets: [],
    note: 'Switched to a pool for each type',
  };
  const done = 'Each type now has its own pool. Optimize the scenario again to get their policy.';
  return (
    <Alert
      role="note"
      icon={<IconStack2 size={18} />}
      title="One scenario can plan each type by itself"
      withCloseButton
      closeButtonLabel="Hide this offer"
      onClose={() => setHidden(true)}
    >
      <Group gap="xs">
        <Text flex="1 1 320px">
          {isOneType
            ? 'This one covers a single type.'
            : 'This one adds its types up in TEU, as if any box could take any cargo.'}{' '}
          With a pool for each type, one look-ahead plan orders boxes of every type, and the fleets follow the counts.
        </Text>
        <ActionButton variant="default" onClick={async () => announce(await mutate(SAVE_SCENARIO, { input }), done)}>
          Use a pool for each type
        </ActionButton>
      </Group>
    </Alert>
  );
}
