// Approving a draft puts its moves under way, and cancelling the plan takes them back.

import { someOf } from '../../engine/history/warnings.js';
import type { Move } from '../../engine/plan/types.js';
import { type Plan, Prisma, type Transaction } from '../db/client.js';
import { Refusal } from '../errors.js';
import { isoOfDate } from '../inventory/days.js';
import { lockInventory, PENDING } from '../inventory/entries.js';
import { teamScope } from '../inventory/scope.js';
import { loadShipments, ShipmentEntry } from '../inventory/shipment-store.js';
import type { View } from '../inventory/view.js';
import { recordActivity } from '../outbox/activity.js';
import type { Services } from '../services.js';
import { announcePlanApproved } from './announce.js';
import { arrivalOf, referenceOf, startOfPeriod } from './days.js';
import { logPlan, type PlanGrant, readContent, refuseIfChanged, refuseUnlessDraft, storeSolved } from './drafts.js';
import { loadBoxFingerprints } from './fingerprints.js';
import { loadPlanInputs } from './inputs.js';
import { type Solved, solvePlan } from './solve.js';
import type { PlanTables } from './types.js';

const outOfDate = (): Refusal =>
  new Refusal(
    'CONFLICT',
    [],
    'Stock, boxes under way or the scenario have changed since this draft was solved, and its moves no longer fit. Solve it again first.',
  );

function ordersOf({ moves }: PlanTables): string {
  const order = ({ from, to, quantity }: Move): unknown[] => [from, to, quantity];
  return JSON.stringify(moves.map((move) => [...order(move), move.unitCost, move.transitPeriods]));
}

function ordersFor(view: View, plan: Plan, { tables, stock }: Solved): ShipmentEntry {
  const entry = new ShipmentEntry(view.scope);
  const equipmentTypeId = view.onlyTypeId;
  for (const [index, move] of tables.moves.entries()) {
    const { from, to, quantity } = move;
    const order = { reference: referenceOf(plan, index), planId: plan.id, orderedIn: PENDING };
    const shares = equipmentTypeId ? null : stock.get(from)?.shares;
    const dates = { departsOn: startOfPeriod(plan, 0), arrivesOn: arrivalOf(plan, move) };
    entry.add(
      { ...order, to, toPortId: view.placeOf(to).portId, equipmentTypeId, shares },
      { from, fromPortId: view.placeOf(from).portId, ordered: quantity, ...dates },
    );
  }
  return entry;
}

/** The draft is solved once more on what is known now, and approved only if that gives the same moves. */
export async function approvePlan(services: Services, grant: PlanGrant, version?: number | null): Promise<Plan> {
  const { member, scenario, plan: draft } = grant;
  const { workspaceId } = draft;
  refuseUnlessDraft(draft);
  refuseIfChanged(draft, version);
  const inputs = await loadPlanInputs(services, scenario, isoOfDate(draft.startsOn));
  const { edits, tables } = await readContent(services.db, draft.id);
  const solved = await solvePlan(services, inputs, { startsOn: isoOfDate(draft.startsOn), edits, changes: {} });
  if (solved.restsOn.pool !== draft.pool || ordersOf(solved.tables) !== ordersOf(tables)) throw outOfDate();

  return services.db.$transaction(async (tx) => {
    await lockInventory(tx, workspaceId);
    await storeSolved(tx, member, draft, solved);
    const { stockStamp, shipmentStamp } = await loadBoxFingerprints(tx, inputs.view.scope);
    if (stockStamp !== solved.restsOn.stockStamp || shipmentStamp !== solved.restsOn.shipmentStamp) throw outOfDate();
    const { _max } = await tx.plan.aggregate({ where: { workspaceId }, _max: { number: true } });
    const plan = await tx.plan.update({
      where: { id: draft.id },
      data: { status: 'APPROVED', number: (_max.number ?? 0) + 1, approvedById: member.userId, approvedAt: new Date() },
    });
    await ordersFor(inputs.view, plan, solved).store(tx, { source: 'PLAN', userId: member.userId });
    await logPlan(tx, grant, 'approved');
    await announcePlanApproved(tx, scenario, plan);
    return plan;
  });
}

/** Moves that are known to be loaded or to have arrived stay so. */
export async function cancelPlan(tx: Transaction, grant: PlanGrant): Promise<Plan> {
  const { id, workspaceId, scenarioId } = grant.plan;
  await lockInventory(tx, workspaceId);
  const [plan] = await tx.plan.updateManyAndReturn({
    where: { id, status: 'APPROVED' },
    data: { status: 'CANCELLED' },
  });
  if (!plan) throw new Refusal('WRONG_STATE', ['planId'], 'Only an approved plan can be cancelled.');
  const entry = new ShipmentEntry(teamScope(workspaceId));
  const open = await loadShipments(
    tx,
    Prisma.sql`"scenarioId" = ${scenarioId} AND ("planId" = ${id} OR "replacesId" IN (SELECT id FROM "Shipment" WHERE "planId" = ${id}))
      AND status = 'UNDER_WAY' AND coalesce(loaded, 0) = 0`,
  );
  for (const shipment of open) entry.change(shipment, { status: 'CANCELLED' });
  await entry.store(tx, { source: 'PLAN', userId: grant.member.userId });
  await logPlan(tx, grant, 'cancelled');
  // The team cannot see that entry where the scenario has become private since the approval.
  const teams = new Set(open.flatMap(({ isPrivate, reference }) => (isPrivate ? [] : (reference ?? []))));
  if (grant.scenario.visibility === 'PRIVATE' && teams.size > 0) {
    const summary = `cancelled the boxes under way as ${someOf([...teams].sort())}`;
    await recordActivity(tx, grant.member, { kind: 'PLAN', summary });
  }
  return plan;
}
