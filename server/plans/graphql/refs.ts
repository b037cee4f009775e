// The types of plans that several files share, with the loaders that guard them.
import { inWorkspacesOf } from '../../access/roles.js';
import type { Plan, Shipment } from '../../db/client.js';
import { notFound } from '../../errors.js';
import { builder } from '../../graphql/builder.js';
import { type Context, defineLoader, defineRowLoader } from '../../graphql/context.js';
import type { Scope } from '../../inventory/scope.js';
import { scenarioGuard, visibleScenarios } from '../../scenarios/access.js';
import { currentRevision, loadScenario, requireScenario } from '../../scenarios/graphql/refs.js';
import type { PlanGrant } from '../drafts.js';
import { scopesOf } from '../scopes.js';

export const PlanRef = builder.objectRef<Plan>('Plan');
export const ShipmentRef = builder.objectRef<Shipment>('Shipment');

export const loadPlan = defineRowLoader<Plan>('Plan', scenarioGuard());

export const loadShipment = defineLoader<Shipment>(({ db, caller }, ids) =>
  db.shipment.findMany({
    where: {
      id: { in: ids },
      ...inWorkspacesOf(caller),
      OR: [{ isPrivate: false }, { scenario: visibleScenarios(caller) }],
    },
  }),
);

/** By the id of a scenario, as it stands now. */
export const loadScope = defineLoader<Scope>(
  async (context, ids) => {
    const scenarios = await Promise.all(ids.map((id) => loadScenario(context, id)));
    const revisions = scenarios.flatMap((scenario) => (scenario ? [currentRevision(context, scenario)] : []));
    return scopesOf(context.db, await Promise.all(revisions));
  },
  ({ scenarioId }) => scenarioId ?? '',
);

export async function plannerOfPlan(context: Context, { planId }: { planId: string }): Promise<PlanGrant> {
  const plan = (await loadPlan(context, planId)) ?? notFound('plan');
  return { ...(await requireScenario(context, plan.scenarioId, 'PLANNER')), plan };
}
