import type { FleetCount, PlanCosts } from '../../../engine/plan/types.js';
import { loadUser, UserRef } from '../../accounts/graphql/refs.js';
import type { Plan, PlanStatus } from '../../db/client.js';
import { builder, describedEnum } from '../../graphql/builder.js';
import { type Context, defineLoader, perRequest, present } from '../../graphql/context.js';
import { defineLookup, defineNode } from '../../graphql/node.js';
import { FileFormatRef } from '../../imports/graphql/imports.js';
import { stockFingerprint } from '../../inventory/count-store.js';
import { shipmentFingerprints } from '../../inventory/shipment-store.js';
import { ApprovalRef, approvedPolicyOf, loadApproval } from '../../runs/graphql/refs.js';
import { InputsRef, loadInputs } from '../../scenarios/graphql/inputs.js';
import * as scenarios from '../../scenarios/graphql/refs.js';
import { policyKindOf, summaryOf } from '../days.js';
import { EXTEND_FINGERPRINTS, inputsFingerprintOf } from '../fingerprints.js';
import type { PlanSummary } from '../types.js';
import { loadPlan, loadScope, PlanRef } from './refs.js';

export const PlanStatusRef = describedEnum<PlanStatus>('PlanStatus', 'Where a plan stands.', {
  DRAFT: 'It can be changed, and orders nothing.',
  APPROVED: 'Its moves count as under way until they arrive or are cancelled.',
  CANCELLED: 'It was approved, and then its moves were taken back.',
});

const PROJECTED_COST =
  'Expected repositioning, holding and leasing over the eight projected periods, or a look-ahead plan’s horizon.';

const PlanCostsRef = builder.objectRef<PlanCosts>('PlanCosts').implement({
  description: 'What a set of moves costs now, and what it leads to.',
  fields: (t) => ({
    cost: t.exposeFloat('cost', { description: 'Of this period’s moves.' }),
    projectedCost: t.exposeFloat('projectedCost', { description: PROJECTED_COST }),
  }),
});

const FleetCountRef = builder.objectRef<FleetCount>('FleetCount').implement({
  description: 'The boxes that a plan could account for, against the fleet that its thresholds are meant for.',
  fields: (t) => ({
    fleetSize: t.exposeFloat('fleetSize', { description: 'Of the approved policy.' }),
    stock: t.exposeFloat('stock', { description: 'Empties on hand, less boxes on hire.' }),
    underWay: t.exposeFloat('underWay', { description: 'Empties under way.' }),
    laden: t.exposeFloat('laden', { description: 'Boxes at sea or with customers.' }),
    estimatedLaden: t.exposeFloat('estimatedLaden', {
      description: 'The part of `laden` that history does not cover.',
    }),
    difference: t.exposeFloat('difference', { description: 'The boxes counted less the fleet size.' }),
    callsForOptimization: t.exposeBoolean('callsForOptimization', {
      description: 'Whether the difference is over 5% of the fleet, and more than the estimate could be off by.',
    }),
  }),
});

const PlanSummaryRef = builder.objectRef<PlanSummary>('PlanSummary').implement({
  description: 'A plan in a few figures.',
  fields: (t) => ({
    currency: t.exposeString('currency', { nullable: true, description: 'Of every cost.' }),
    unit: t.exposeString('unit', { nullable: true, description: 'What quantities count: TEU, or an equipment type.' }),
    periodDays: t.exposeFloat('periodDays', { description: 'The length of a period.' }),
    moveCount: t.exposeInt('moveCount', { description: 'How many moves.' }),
    quantity: t.exposeFloat('quantity', { description: 'How much they carry.' }),
    cost: t.exposeFloat('cost', { description: 'What they cost.' }),
    projectedCost: t.exposeFloat('projectedCost', { description: PROJECTED_COST }),
    projectedCostWithoutPlan: t.exposeFloat('projectedCostWithoutPlan', {
      description: 'The same with no moves in this period.',
    }),
    suggested: t.expose('suggested', { type: PlanCostsRef, description: 'The costs with nothing locked or removed.' }),
    lockedCount: t.exposeInt('lockedCount', { description: 'How many moves are locked or removed.' }),
    countedPorts: t.exposeInt('countedPorts', { description: 'How many ports have a stock count.' }),
    openDeficit: t.exposeFloat('openDeficit', { description: 'What ports still lack after the moves.' }),
    fleet: t.expose('fleet', { type: FleetCountRef, description: 'Where the boxes are.' }),
  }),
});

type PlanInput = 'POLICY' | 'SCENARIO' | 'STOCK' | 'SHIPMENTS';

const PlanInputRef = describedEnum<PlanInput>('PlanBasis', 'Something that a plan rests on.', {
  POLICY: 'The approved policy.',
  SCENARIO: 'The scenario, or the data behind it.',
  STOCK: 'The workspace’s stock.',
  SHIPMENTS: 'The boxes under way, or the slots that they take.',
});

const loadShipmentFingerprint = defineLoader<{ id: string; fingerprint: string }>(async (context, scenarioIds) => {
  const scopes = await Promise.all(scenarioIds.map((id) => present(loadScope(context, id))));
  const fingerprints = await shipmentFingerprints(context.db, scopes);
  return scenarioIds.map((id, index) => ({ id, fingerprint: fingerprints[index] }));
});

async function changedSince(plan: Plan, _: unknown, context: Context): Promise<PlanInput[]> {
  if (plan.status !== 'DRAFT') return [];
  const { workspaceId, scenarioId } = plan;
  const [revision, policy, stock, shipments, dataFingerprintOf] = await Promise.all([
    present(scenarios.loadScenario(context, scenarioId)).then((scenario) =>
      scenarios.currentRevision(context, scenario),
    ),
    approvedPolicyOf(context, scenarioId),
    perRequest(context, `stock of ${workspaceId}`, () => stockFingerprint(context.db, workspaceId)),
    present(loadShipmentFingerprint(context, scenarioId)),
    scenarios.dataFingerprintsOf(context, workspaceId),
  ]);
  const common = {
    inputsStamp: inputsFingerprintOf(revision, dataFingerprintOf),
    stockStamp: stock,
    shipmentStamp: shipments.fingerprint,
  };
  const kind = policyKindOf(plan);
  const now = await perRequest(context, `${kind} fingerprints of ${scenarioId}`, async () =>
    EXTEND_FINGERPRINTS[kind](context.db, await present(loadScope(context, scenarioId)), common),
  );
  const changed: Record<PlanInput, boolean> = {
    POLICY: policy?.id !== plan.approvalId,
    SCENARIO: now.inputsStamp !== plan.inputsStamp,
    STOCK: now.stockStamp !== plan.stockStamp,
    SHIPMENTS: now.shipmentStamp !== plan.shipmentStamp,
  };
  return (Object.keys(changed) as PlanInput[]).filter((input) => changed[input]);
}

defineNode(PlanRef, {
  description: 'One period’s moves of empty boxes, from real stock and a scenario’s approved policy.',
  prefix: 'plan',
  load: loadPlan,
  fields: (t) => ({
    status: t.expose('status', { type: PlanStatusRef, description: 'Where it stands.' }),
    number: t.exposeInt('number', {
      nullable: true,
      description: 'Given at approval. Its moves are known as `P12-1`, `P12-2`…',
    }),
    startsOn: t.expose('startsOn', {
      type: 'Date',
      description: 'The first day of its period, on which moves by lane leave.',
    }),
    version: t.exposeInt('version', { description: 'Raised whenever it is solved again.' }),
    summary: t.field({ type: PlanSummaryRef, description: 'Its totals.', resolve: summaryOf }),
    warnings: t.stringList({
      description: 'What to check before approving.',
      resolve: (plan) => summaryOf(plan).warnings,
    }),
    changedSince: t.field({
      type: [PlanInputRef],
      description: 'What has changed since a draft was solved. `updatePlan` solves it again.',
      resolve: changedSince,
    }),
    scenario: t.field({
      type: scenarios.ScenarioRef,
      description: 'The scenario that it plans.',
      resolve: ({ scenarioId }, _, context) => present(scenarios.loadScenario(context, scenarioId)),
    }),
    policy: t.field({
      type: ApprovalRef,
      description: 'The policy that it follows.',
      resolve: ({ approvalId }, _, context) => present(loadApproval(context, approvalId)),
    }),
    inputs: t.field({
      type: InputsRef,
      description: 'The scenario as it was when the plan was solved. Of several pools, the first.',
      resolve: ({ fileId }, _, context) => loadInputs(context, fileId),
    }),
    exportUrl: t.string({
      description: 'Where to download its moves, with the same session or key.',
      args: { format: t.arg({ type: FileFormatRef, required: true, description: 'The kind of file.' }) },
      resolve: ({ id }, { format }, { origin }) => `${origin}/api/plans/${id}/moves.${format}`,
    }),
    workbookUrl: t.string({
      description:
        'Where to download its grid, load lists and lease advice as one XLSX. A threshold plan’s has its moves.',
      resolve: ({ id }, _, { origin }) => `${origin}/api/plans/${id}/plan.xlsx`,
    }),
    createdBy: t.field({
      type: UserRef,
      description: 'Who drafted it.',
      resolve: ({ createdById }, _, context) => present(loadUser(context, createdById)),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was drafted.' }),
    approvedBy: t.field({
      type: UserRef,
      nullable: true,
      description: 'Who approved it.',
      resolve: ({ approvedById }, _, context) => (approvedById ? loadUser(context, approvedById) : null),
    }),
    approvedAt: t.expose('approvedAt', { type: 'DateTime', nullable: true, description: 'When it was approved.' }),
  }),
});

defineLookup('plan', PlanRef, loadPlan);
