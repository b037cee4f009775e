// From dated stock counts and shipments to what each port has on the plan's first day.
import { dayOfDate, dayOfIso } from '../../engine/history/days.js';
import { someOf } from '../../engine/history/warnings.js';
import { type Calendar, periodsUntil } from '../../engine/plan/calendar.js';
import type { Arrival } from '../../engine/plan/types.js';
import type { Shipment, Transaction } from '../db/client.js';
import { loadStock } from '../network/stock.js';
import type { Basis } from './basis.js';
import type { EnteredCount, PlanPort, StockCount } from './types.js';

export type PortStock = Pick<PlanPort, 'count' | 'isEntered' | 'orderedOut' | 'arrived'>;

export interface WorkspaceStock {
  counts: Map<string, StockCount>;
  warnings: string[];
}

/** A scenario with a file of its own has no equipment types, so the workspace's stock only fits it in TEU. */
export async function loadWorkspaceStock(
  db: Transaction,
  { scenario, picks, planner }: Basis,
): Promise<WorkspaceStock> {
  if (!picks && (planner.outline.unit ?? 'TEU') !== 'TEU') return { counts: new Map(), warnings: [] };
  const { byPort, countedOn, warnings } = await loadStock(db, scenario.workspaceId, picks?.equipmentTypeIds ?? []);
  const counts = Object.entries(byPort).map(([port, quantity]): [string, StockCount] => [
    port,
    { quantity, countedOn: countedOn[port] },
  ]);
  return { counts: new Map(counts), warnings };
}

export function stillHolding(entered: EnteredCount[], { counts }: WorkspaceStock): EnteredCount[] {
  return entered.filter(({ port, replaces }) => {
    const now = counts.get(port);
    return !now || (now.quantity === replaces?.quantity && now.countedOn === replaces.countedOn);
  });
}

export function countsByPort(
  codes: string[],
  entered: EnteredCount[],
  { counts }: WorkspaceStock,
): Map<string, PortStock> {
  const own = new Map(entered.map(({ port, quantity, countedOn }) => [port, { quantity, countedOn }]));
  return new Map(
    codes.map((code) => [
      code,
      { count: own.get(code) ?? counts.get(code) ?? null, isEntered: own.has(code), orderedOut: 0, arrived: 0 },
    ]),
  );
}

/** A count dated after the plan's first day, as time zones can make it, stands for that day. */
export function dayOfCount({ count }: PortStock, { start }: Calendar): number {
  return count ? Math.min(dayOfIso(count.countedOn), start) : start;
}

/**
 * Corrects each count by the shipments that it cannot know of, and returns those that are still to come. Without this,
 * a second plan on the same count would order the same boxes again.
 */
export function applyShipments(ports: Map<string, PortStock>, shipments: Shipment[], calendar: Calendar): Arrival[] {
  const arrivals: Arrival[] = [];
  for (const { from, to, quantity, departsOn, arrivesOn, status } of shipments) {
    const arrival = dayOfDate(arrivesOn);
    const hasArrived = status === 'ARRIVED';
    const isInCount = (port: PortStock, day: number): boolean =>
      day < dayOfCount(port, calendar) || (hasArrived && arrival <= dayOfCount(port, calendar));
    const [sender, receiver] = [ports.get(from ?? ''), ports.get(to)];
    if (sender?.count && departsOn && !isInCount(sender, dayOfDate(departsOn))) sender.orderedOut += quantity;
    if (!receiver || isInCount(receiver, arrival)) continue;
    const periods = hasArrived ? 0 : periodsUntil(calendar, arrival);
    if (periods === 0) receiver.arrived += quantity;
    else arrivals.push({ to, quantity, periods });
  }
  return arrivals;
}

export const onHand = ({ count, orderedOut, arrived }: PortStock): number =>
  (count?.quantity ?? 0) - orderedOut + arrived;

export function stockWarnings(ports: Map<string, PortStock>, calendar: Calendar): string[] {
  const codesWhere = (test: (port: PortStock) => boolean): string[] =>
    [...ports].filter(([, port]) => test(port)).map(([code]) => code);
  const uncounted = codesWhere(({ count }) => !count);
  const old = codesWhere((port) => calendar.start - dayOfCount(port, calendar) >= calendar.periodDays);
  return [
    uncounted.length > 0 && `There is no stock count for ${someOf(uncounted)}, so the plan takes it as 0.`,
    old.length > 0 && `The stock count for ${someOf(old)} is at least a period old, and misses the demand since.`,
  ].filter((warning) => warning !== false);
}
