// Each port's stock count: the workspace's, or one that a planner has entered.
import { dayOfIso } from '../../engine/history/days.js';
import { someOf } from '../../engine/history/warnings.js';
import type { Calendar } from '../../engine/plan/calendar.js';
import type { Transaction } from '../db/client.js';
import { loadStock } from '../network/stock.js';
import type { PlanInputs } from './inputs.js';
import type { EnteredCount, PlanPort, StockCount } from './types.js';

export type PortStock = Pick<PlanPort, 'count' | 'isEntered' | 'orderedOut' | 'arrived'>;

export interface WorkspaceStock {
  counts: Map<string, StockCount>;
  warnings: string[];
}

/** A scenario with a file of its own has no equipment types, so the workspace's stock only fits it in TEU. */
export async function loadWorkspaceStock(
  db: Transaction,
  { scenario, picks, planner }: PlanInputs,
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
