// Corrects stock counts by the shipments that they cannot know of. Without this, a second plan on the same count
// would order the same boxes again.
import { sum } from '../../engine/arrays.js';
import { dayOfDate, isoOfDay } from '../../engine/history/days.js';
import { type Calendar, periodsUntil } from '../../engine/plan/calendar.js';
import type { Arrival } from '../../engine/plan/types.js';
import type { Transaction } from '../db/client.js';
import type { ShipmentScope } from './fingerprints.js';
import { type ShipmentTotal, totalsFrom } from './shipment-store.js';
import { dayOfCount, onHand, type PortStock } from './stock.js';
import type { PlanTables } from './types.js';

interface Correction {
  code: string;
  change: number;
  /** Set where a plan ordered it, and it takes effect, on the very day of the count. */
  sameDayPlanId: string | null;
}

function correctionsFor(
  ports: Map<string, PortStock>,
  shipments: ShipmentTotal[],
  calendar: Calendar,
): { corrections: Correction[]; arrivals: Arrival[] } {
  const corrections: Correction[] = [];
  const arrivals: Arrival[] = [];
  for (const { from, to, quantity, departsOn, arrivesOn, status, planId } of shipments) {
    const [departure, arrival] = [departsOn && dayOfDate(departsOn), dayOfDate(arrivesOn)];
    const hasArrived = status === 'ARRIVED';
    const isInCount = (port: PortStock, day: number): boolean =>
      day < dayOfCount(port, calendar) || (hasArrived && arrival <= dayOfCount(port, calendar));
    const correct = (code: string, port: PortStock, change: number, day: number): void => {
      const isSameDay = day === departure && day === dayOfCount(port, calendar);
      corrections.push({ code, change, sameDayPlanId: isSameDay ? planId : null });
    };
    const [sender, receiver] = [ports.get(from ?? ''), ports.get(to)];
    if (from && sender?.count && departure !== null && !isInCount(sender, departure))
      correct(from, sender, -quantity, departure);
    if (!receiver || isInCount(receiver, arrival)) continue;
    const periods = hasArrived ? 0 : periodsUntil(calendar, arrival);
    if (periods === 0) correct(to, receiver, quantity, arrival);
    else arrivals.push({ to, quantity, periods });
  }
  return { corrections, arrivals };
}

function apply(port: PortStock, corrections: Correction[]): void {
  for (const { change } of corrections) port[change < 0 ? 'orderedOut' : 'arrived'] += Math.abs(change);
}

/** Changes `ports`, and returns the shipments that are still to come. */
export async function applyShipments(
  db: Transaction,
  scope: ShipmentScope,
  ports: Map<string, PortStock>,
  calendar: Calendar,
): Promise<Arrival[]> {
  const oldestCount = Math.min(...[...ports.values()].map((port) => dayOfCount(port, calendar)));
  const shipments = await totalsFrom(db, scope, isoOfDay(oldestCount));
  const { corrections, arrivals } = correctionsFor(ports, shipments, calendar);
  for (const correction of corrections) {
    if (!correction.sameDayPlanId) apply(ports.get(correction.code) as PortStock, [correction]);
  }

  const sameDayPlans = await db.planContent.findMany({
    where: { planId: { in: [...new Set(corrections.flatMap(({ sameDayPlanId }) => sameDayPlanId ?? []))] } },
    select: { planId: true, tables: true },
    orderBy: { plan: { number: 'asc' } },
  });
  for (const { planId, tables } of sameDayPlans) {
    const ofPlan = corrections.filter(({ sameDayPlanId }) => sameDayPlanId === planId);
    const stockBefore = new Map((tables as unknown as PlanTables).ports.map(({ code, stock }) => [code, stock]));
    for (const [code, port] of ports) {
      const own = ofPlan.filter((correction) => correction.code === code);
      // A date cannot say whether a port was counted again before or after that day's moves, but the figure can.
      const shift = onHand(port) - (stockBefore.get(code) ?? onHand(port));
      const showsMoves = Math.abs(shift - sum(own.map(({ change }) => change))) < Math.abs(shift);
      if (!showsMoves) apply(port, own);
    }
  }
  return arrivals;
}
