// What a look-ahead plan must keep to: the slots that are taken, the workspace's rules, and the last plan.
import { groupBy, sum } from '../../../engine/arrays.js';
import { type Day, dayOfIso, isoOfDay, mondayOf } from '../../../engine/history/days.js';
import type { BookedSlots, NamedMove as EngineMove, SubstitutionRule } from '../../../engine/plan/look-ahead-types.js';
import { planStartOf } from '../../../engine/plan/start.js';
import { PROJECTED_PERIODS } from '../../../engine/plan/types.js';
import type { Scenario } from '../../../engine/scenario/types.js';
import { type Plan, Prisma, type Transaction } from '../../db/client.js';
import { bookedSlots } from '../../inventory/booked-slots.js';
import { inScope } from '../../inventory/scope.js';
import { loadShipments } from '../../inventory/shipment-table.js';
import { sentOf } from '../../inventory/shipments.js';
import { loadSubstitutions, substitutionsAt } from '../../network/plan-rules.js';
import { loadAllMoves, loadEdits, loadTable } from '../content.js';
import { referenceOf, summaryOf } from '../days.js';
import { underTodaysCodes } from '../edits.js';
import type { PlanInputs } from '../inputs.js';
import { keyOfDeparture } from './departure-ids.js';
import type { Pool } from './pools.js';
import type { NamedMove } from './types.js';

/** The ships of a scenario's own file are not the workspace's, so only the plans know which orders are aboard. */
async function bookedInFile(db: Transaction, { view }: PlanInputs, day: string): Promise<BookedSlots[]> {
  const shipments = await loadShipments(
    db,
    Prisma.sql`${inScope(view.scope)} AND "scenarioId" = ANY(${view.scope.file?.familyIds}::text[])
      AND "planId" IS NOT NULL AND status <> 'CANCELLED' AND "arrivesOn" >= ${day}::date`,
  );
  const byPlan = groupBy(shipments, ({ planId }) => planId ?? '');
  const booked: BookedSlots[] = [];
  for (const plan of await db.plan.findMany({
    where: { id: { in: [...byPlan.keys()] } },
    orderBy: { sequence: 'asc' },
  })) {
    const byReference = groupBy(byPlan.get(plan.id) ?? [], ({ reference }) => reference);
    for (const [index, move] of (await loadTable(db, plan.id, 'moves')).entries()) {
      const boxes = sum((byReference.get(referenceOf(plan, index)) ?? []).map(sentOf));
      if (!('departure' in move) || boxes === 0) continue;
      booked.push({ ...move.departure, from: move.from, to: move.to, teu: (boxes * move.teu) / move.boxes });
    }
  }
  return booked.filter(({ service, departsOn = day }) => service !== null || departsOn >= day);
}

/**
 * A lane's capacity is not new with every plan: what has left since Monday has used some of it. A file that has
 * periods of its own counts from the first day of the planned one.
 */
function firstDayOfLanes({ view }: PlanInputs, file: Scenario, day: string): Day {
  const { date, periodStart } = planStartOf(file, day);
  if (view.scope.file && file.startsOn) return Math.floor(periodStart);
  return Math.max(mondayOf(date), date + 1 - Math.ceil(file.periodDays));
}

/** Of any equipment and scenario, on the ships and on the lanes that have a capacity. */
export async function loadBooked(
  db: Transaction,
  inputs: PlanInputs,
  [{ file }]: Pool[],
  day: string,
): Promise<BookedSlots[]> {
  const { scope, portIds } = inputs.view;
  const portCodes = new Map(file.ports.map(({ code }) => [portIds.get(code) ?? '', code]));
  const lanesFrom = firstDayOfLanes(inputs, file, day);
  const booked = scope.file
    ? await bookedInFile(db, inputs, isoOfDay(lanesFrom))
    : await bookedSlots(db, scope, { day: dayOfIso(day), lanesFrom, portCodes });
  const services = new Set(file.services?.map(({ code }) => code));
  const limited = file.lanes.filter(({ capacity }) => capacity !== undefined);
  const lanes = new Set(limited.map(({ from, to }) => JSON.stringify([from, to])));
  return booked.flatMap((booking): BookedSlots[] => {
    const { service, from, to, departsOn = day } = booking;
    if (service) return services.has(service) ? [booking] : [];
    return lanes.has(JSON.stringify([from, to])) ? [{ ...booking, departsOn: departsOn < day ? day : departsOn }] : [];
  });
}

/** Between pools of one type each. The types of a joined pool stand in for each other anyway. */
export async function loadSubstitutionRules(db: Transaction, pools: Pool[]): Promise<SubstitutionRule[]> {
  const [{ view, file }] = pools;
  const names = new Map(pools.flatMap(({ name, types }) => (types.length === 1 ? [[types[0].id, name]] : [])));
  const rules = (await loadSubstitutions(db, view.scope.workspaceId)).filter(
    ({ equipmentTypeId, standsForId }) => names.has(equipmentTypeId) && names.has(standsForId),
  );
  const inForce = file.ports.flatMap(({ code }) =>
    substitutionsAt(rules, view.portIds.get(code) ?? null).map((rule) => ({ rule, code })),
  );
  return [...groupBy(inForce, ({ rule }) => rule)].map(([{ equipmentTypeId, standsForId, cost }, places]) => ({
    give: names.get(equipmentTypeId) ?? '',
    for: names.get(standsForId) ?? '',
    ports: places.map(({ code }) => code),
    cost,
  }));
}

/** The scenario's last approved look-ahead plan that reaches this day, since people act on it. Else its last draft. */
export async function previousPlanOf(
  db: Transaction,
  { scenario, compiled }: PlanInputs,
  startsOn: string,
  draft: Plan | null,
): Promise<Plan | null> {
  const day = new Date(startsOn);
  const reach = PROJECTED_PERIODS * compiled.outline.periodDays * 86_400_000;
  const where = { scenarioId: scenario.id, startsOn: { lte: day, gt: new Date(day.getTime() - reach) } };
  const candidates = [
    await db.plan.findFirst({ where: { ...where, status: 'APPROVED' }, orderBy: { number: 'desc' } }),
    await db.plan.findFirst({
      where: { ...where, status: 'DRAFT', sequence: { lt: draft?.sequence } },
      orderBy: { sequence: 'desc' },
    }),
  ];
  return candidates.find((plan) => plan && summaryOf(plan).lookAhead) ?? null;
}

/** Its moves that are still to be ordered, by today's pools and port codes. */
export async function movesToKeep(
  db: Transaction,
  inputs: PlanInputs,
  plan: Plan,
  pools: Pool[],
  startsOn: string,
): Promise<EngineMove[]> {
  const poolOf = new Map(pools.flatMap((pool) => pool.types.map(({ id }) => [id, pool])));
  const open = ((await loadAllMoves(db, plan.id)) as NamedMove[]).filter(
    ({ week, equipmentTypeId, departure }) =>
      (week > 0 || plan.status === 'DRAFT') && departure.departsOn >= startsOn && poolOf.has(equipmentTypeId),
  );
  const { standing: moves } = await underTodaysCodes(db, inputs, open, (await loadEdits(db, plan.id)).writtenAt);
  const keyOf = ({ equipmentTypeId, from, to, departure }: NamedMove): string =>
    JSON.stringify([poolOf.get(equipmentTypeId)?.key, from, to, keyOfDeparture(departure)]);
  return [...groupBy(moves, keyOf).values()].map((parts) => {
    const [{ equipmentTypeId, from, to, departure }] = parts;
    const pool = poolOf.get(equipmentTypeId) as Pool;
    const quantity = Math.round(sum(parts.map(({ teu }) => teu)) / pool.teu);
    return { equipment: pool.name, from, to, quantity, ...departure };
  });
}
