// Approving a draft puts its moves under way, and cancelling the plan takes them back.

import type { Move } from '../../engine/plan/types.js';
import type { Plan, Transaction } from '../db/client.js';
import { Refusal } from '../errors.js';
import type { Services } from '../services.js';
import { announcePlanApproved } from './announce.js';
import { isoOfDate, startOfPeriod } from './days.js';
import { logPlan, type PlanGrant, readContent, refuseIfChanged, refuseUnlessDraft, storeSolved } from './drafts.js';
import { loadBoxFingerprints } from './fingerprints.js';
import { loadPlanInputs } from './inputs.js';
import { insertShipments, lockShipments } from './shipment-store.js';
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

function putUnderWay(tx: Transaction, plan: Plan, { content }: Solved): Promise<void> {
  const rows = content.tables.moves.map(({ from, to, quantity, transitPeriods }, index) => ({
    reference: `P${plan.number}-${index + 1}`,
    from,
    to,
    quantity,
    departsOn: startOfPeriod(plan, 0),
    arrivesOn: startOfPeriod(plan, transitPeriods),
  }));
  return insertShipments(tx, plan, rows, plan.id);
}

/** The draft is solved once more on what is known now, and approved only if that gives the same moves. */
export async function approvePlan(services: Services, grant: PlanGrant, version?: number | null): Promise<Plan> {
  const { member, scenario, plan: draft } = grant;
  const { workspaceId } = draft;
  refuseUnlessDraft(draft);
  refuseIfChanged(draft, version);
  const inputs = await loadPlanInputs(services, scenario);
  const { edits, tables } = await readContent(services.db, draft.id);
  const solved = await solvePlan(services, inputs, { startsOn: isoOfDate(draft.startsOn), edits, changes: {} });
  if (inputs.scope.pool !== draft.pool || ordersOf(solved.content.tables) !== ordersOf(tables)) throw outOfDate();

  return services.db.$transaction(async (tx) => {
    await lockShipments(tx, workspaceId);
    await storeSolved(tx, draft, solved);
    if ((await loadBoxFingerprints(tx, workspaceId)).shipments(inputs.scope) !== solved.restsOn.shipmentStamp)
      throw outOfDate();
    const { _max } = await tx.plan.aggregate({ where: { workspaceId }, _max: { number: true } });
    const plan = await tx.plan.update({
      where: { id: draft.id },
      data: { status: 'APPROVED', number: (_max.number ?? 0) + 1, approvedById: member.userId, approvedAt: new Date() },
    });
    await putUnderWay(tx, plan, solved);
    await logPlan(tx, grant, 'approved');
    await announcePlanApproved(tx, scenario, plan);
    return plan;
  });
}

/** Moves that are marked as arrived stay so. */
export async function cancelPlan(tx: Transaction, grant: PlanGrant): Promise<Plan> {
  const { id, workspaceId } = grant.plan;
  await lockShipments(tx, workspaceId);
  const [plan] = await tx.plan.updateManyAndReturn({
    where: { id, status: 'APPROVED' },
    data: { status: 'CANCELLED' },
  });
  if (!plan) throw new Refusal('WRONG_STATE', ['planId'], 'Only an approved plan can be cancelled.');
  await tx.shipment.updateMany({
    where: { planId: id, status: 'UNDER_WAY' },
    data: { status: 'CANCELLED', version: { increment: 1 } },
  });
  await logPlan(tx, grant, 'cancelled');
  return plan;
}
