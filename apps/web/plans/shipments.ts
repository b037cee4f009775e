import { countOf } from '@/format/numbers';
import { graphql, type VariablesOf } from '@/graphql/graphql';
import { type Problem, useMutate } from '@/graphql/use-mutate';
import { confirmDone, warn } from '@/ui/toasts';
import { usePlan } from './context';

export const UPSERT_SHIPMENTS = graphql(`
  mutation UpsertShipments($input: UpsertShipmentsInput!) { upsertShipments(input: $input) { created updated warnings errors { code message path } } }
`);

type Enter = (input: Omit<VariablesOf<typeof UPSERT_SHIPMENTS>['input'], 'scenarioId'>) => Promise<readonly Problem[]>;

/** Afterwards, the open draft is solved again. Should that fail, the page says that the draft is older. */
export function useEnterShipments(): Enter {
  const { plan, canChange, change } = usePlan();
  const mutate = useMutate();
  return async (input) => {
    const { payload, problems } = await mutate(UPSERT_SHIPMENTS, { input: { scenarioId: plan.scenario.id, ...input } });
    if (!payload) return problems;
    const replaced = payload.updated ? `, ${payload.updated} replaced` : '';
    confirmDone(`${countOf(payload.created ?? 0, 'shipment')} added${replaced}.`);
    warn(payload.warnings ?? []);
    if (canChange) change({});
    return problems;
  };
}
