// Approving a draft puts its moves under way, and cancelling the plan takes them back.

import { dayOfDate } from '../../engine/history/days.js';
import { someOf } from '../../engine/history/warnings.js';
import { forEachYielding } from '../concurrency/yielding.js';
import { type Plan, Prisma, type ScenarioPolicy, type Transaction } from '../db/client.js';
import { Refusal } from '../errors.js';
import { isoOfDate } from '../inventory/days.js';
import { lockInventory, type Origin, PENDING } from '../inventory/entries.js';
import { teamScope } from '../inventory/scope.js';
import { ShipmentEntry } from '../inventory/shipment-store.js';
import { loadShipments } from '../inventory/shipment-table.js';
import { replaceStranded } from '../inventory/stranded.js';
import { View } from '../inventory/view.js';
import { loadTimetables } from '../network/ships/load.js';
import { findPassage } from '../network/ships/passages.js';
import { recordActivity } from '../outbox/activity.js';
import { currentApproval } from '../runs/approvals.js';
import { refuseIfArchived } from '../scenarios/access.js';
import { loadDataFingerprints } from '../scenarios/inputs/fingerprint.js';
import { latestRevision } from '../scenarios/revisions.js';
import type { Services } from '../services.js';
import { inNaturalOrder } from '../text.js';
import { announcePlanApproved } from './announce.js';
import { loadTable } from './content.js';
import { policyKindOf, referenceOf } from './days.js';
import {
  changedMeanwhile,
  logPlan,
  type PlanGrant,
  refuseIfChanged,
  refuseUnlessDraft,
  solveDraft,
  storeSolved,
} from './drafts.js';
import { inputsFingerprintOf, isSame, loadFingerprints } from './fingerprints.js';
import { type ShownMove, shownMoves } from './moves.js';
import { portIdsOf, scopeOf } from './scopes.js';
import type { Solved } from './solve.js';
import type { StoredMove } from './types.js';

const outOfDate = (): Refusal =>
  new Refusal(
    'CONFLICT',
    [],
    'Stock, boxes under way or the scenario have changed since this draft was solved, and its moves no longer fit. Solve it again first.',
  );

function ordersOf(plan: Plan, moves: StoredMove[]): string {
  const order = ({ from, to, boxes, equipmentTypeId, unitCost, departure }: ShownMove): unknown[] => [
    ...[from, to, boxes, equipmentTypeId, unitCost],
    ...[departure.service, departure.departsOn, departure.arrivesOn],
  ];
  return JSON.stringify(shownMoves(plan, moves).map(order));
}

async function storeOrders(
  tx: Transaction,
  view: View,
  plan: Plan,
  solved: Solved | null,
  origin: Origin,
): Promise<void> {
  const moves = shownMoves(plan, await loadTable(tx, plan.id, 'moves'));
  const byShip = !view.scope.file && moves.some(({ departure }) => departure.service);
  const timetables = byShip ? await loadTimetables(tx, plan.workspaceId, dayOfDate(plan.startsOn)) : [];
  const entry = new ShipmentEntry(view.scope);
  await forEachYielding(moves, ({ from, to, boxes, departure, ...move }, index) => {
    const { service, vessel, voyageName: voyage, departsOn, arrivesOn } = departure;
    const [fromPortId, toPortId] = [view.placeOf(from).portId, view.placeOf(to).portId];
    const equipmentTypeId = move.equipmentTypeId ?? view.onlyTypeId;
    const shares = equipmentTypeId ? null : solved?.stocks[0].get(from)?.shares;
    const route = { fromPortId, departsOn, arrivesOn };
    const passage = byShip && service ? findPassage(timetables, { ...route, toPortId, service, vessel, voyage }) : null;
    entry.add(
      {
        reference: referenceOf(plan, index),
        planId: plan.id,
        orderedIn: PENDING,
        to,
        toPortId,
        equipmentTypeId,
        shares,
      },
      { ...route, from, ordered: boxes, ...(passage && { passage }) },
    );
  });
  await entry.store(tx, origin);
}

async function isCurrent(db: Transaction, { scenario }: PlanGrant, view: View, plan: Plan): Promise<boolean> {
  const revision = await latestRevision(db, await db.scenario.findUniqueOrThrow({ where: { id: scenario.id } }));
  const inputsStamp = inputsFingerprintOf(revision, await loadDataFingerprints(db, plan.workspaceId));
  const now = await loadFingerprints(db, { view, inputsStamp }, policyKindOf(plan));
  return isSame(now, plan) && (await currentApproval(db, scenario.id))?.id === plan.approvalId;
}

/** A threshold plan is solved in a moment, and its orders in TEU need the senders' mix of types as it is now. */
const IS_ALWAYS_SOLVED_AGAIN: Record<ScenarioPolicy, boolean> = { THRESHOLD: true, LOOK_AHEAD: false };

/** Null where nothing has changed since the draft was solved. Else it must still give the same orders. */
async function confirm(services: Services, grant: PlanGrant, view: View): Promise<Solved | null> {
  const { plan: draft } = grant;
  if (!IS_ALWAYS_SOLVED_AGAIN[policyKindOf(draft)] && (await isCurrent(services.db, grant, view, draft))) return null;
  const solved = await solveDraft(services, grant, isoOfDate(draft.startsOn), {});
  const seen = ordersOf(draft, await loadTable(services.db, draft.id, 'moves'));
  if (solved.restsOn.pool !== draft.pool || ordersOf(draft, solved.tables.moves) !== seen) throw outOfDate();
  return solved;
}

/** Under the inventory's lock nothing may have changed since, so no two plans order the same boxes or slots. */
export async function approvePlan(services: Services, grant: PlanGrant, version?: number | null): Promise<Plan> {
  const { db } = services;
  const { member, scenario, plan: draft } = grant;
  const { workspaceId } = draft;
  refuseUnlessDraft(draft);
  refuseIfChanged(draft, version);
  refuseIfArchived(scenario);
  const view = await View.open(db, await scopeOf(db, await latestRevision(db, scenario)));
  const solved = await confirm(services, grant, view);

  return db.$transaction(async (tx) => {
    await lockInventory(tx, workspaceId);
    const confirmed = solved ? await storeSolved(tx, member, draft, solved) : draft;
    const { _max } = await tx.plan.aggregate({ where: { workspaceId }, _max: { number: true } });
    const [plan] = await tx.plan.updateManyAndReturn({
      where: { id: draft.id, version: confirmed.version, status: 'DRAFT' },
      data: { status: 'APPROVED', number: (_max.number ?? 0) + 1, approvedById: member.userId, approvedAt: new Date() },
    });
    if (!plan) throw changedMeanwhile();
    if (!(await isCurrent(tx, grant, view, plan))) throw outOfDate();
    const origin = { source: 'PLAN', userId: member.userId } as const;
    const codes = (await loadTable(tx, plan.id, 'ports')).map(({ code }) => code);
    await replaceStranded(tx, view.scope, origin, portIdsOf(view, codes));
    await storeOrders(tx, view, plan, solved, origin);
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
    const summary = `cancelled the boxes under way as ${someOf(inNaturalOrder(teams))}`;
    await recordActivity(tx, grant.member, { kind: 'PLAN', summary });
  }
  return plan;
}
