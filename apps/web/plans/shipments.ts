import { countOf } from '@/format/numbers';
import { type FragmentOf, graphql, type VariablesOf } from '@/graphql/graphql';
import { type Problem, useMutate } from '@/graphql/use-mutate';
import { confirmDone, warn } from '@/ui/toasts';
import { usePlan } from './context';

export const SHIPMENT = graphql(`
  fragment Shipment on Shipment { id reference from to quantity departsOn arrivesOn status plan { id } }
`);

const UPSERT = graphql(`
  mutation UpsertShipments($input: UpsertShipmentsInput!) { upsertShipments(input: $input) { created updated warnings errors { code message path } } }
`);

const UPDATE = graphql(`
  mutation UpdateShipment($input: UpdateShipmentInput!) { updateShipment(input: $input) { errors { code message path } } }
`);

export type Shipment = FragmentOf<typeof SHIPMENT>;

interface ShipmentActions {
  enter: (input: Omit<VariablesOf<typeof UPSERT>['input'], 'scenarioId'>) => Promise<readonly Problem[]>;
  update: (input: VariablesOf<typeof UPDATE>['input']) => Promise<readonly Problem[]>;
}

/** After a change, the open draft is solved again. Should that fail, the page says that the draft is older. */
export function useShipmentActions(): ShipmentActions {
  const { plan, canChange, change } = usePlan();
  const mutate = useMutate();
  function settle(problems: readonly Problem[]): readonly Problem[] {
    if (problems.length === 0 && canChange) change({});
    return problems;
  }
  return {
    async enter(input) {
      const { payload, problems } = await mutate(UPSERT, { input: { scenarioId: plan.scenario.id, ...input } });
      if (payload)
        confirmDone(
          `${countOf(payload.created ?? 0, 'shipment')} added${payload.updated ? `, ${payload.updated} replaced` : ''}.`,
        );
      warn(payload?.warnings ?? []);
      return settle(problems);
    },
    update: async (input) => settle((await mutate(UPDATE, { input })).problems),
  };
}
