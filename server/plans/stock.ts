// The ports' positions that a plan starts from, with the counts that its planner has entered.

import { groupBy } from '../../engine/arrays.js';
import { dayOfIso } from '../../engine/history/days.js';
import { someOf } from '../../engine/history/warnings.js';
import { type Calendar, periodsUntil } from '../../engine/plan/calendar.js';
import type { Arrival } from '../../engine/plan/types.js';
import type { Transaction } from '../db/client.js';
import { type EnteredCount, loadEnteredCounts } from '../inventory/count-store.js';
import { type Count, latestDayOf, lineOf } from '../inventory/counts.js';
import { PENDING } from '../inventory/entries.js';
import { type PortState, positionsOn } from '../inventory/position.js';
import { abridge, countedOn, countsOf, type Position, totalOf } from '../inventory/terms.js';
import type { View } from '../inventory/view.js';
import type { PlanChanges } from './edits.js';
import type { PlanInputs } from './inputs.js';
import type { PortStock } from './types.js';

export type PlanStock = Map<string, PortState>;

/** A count for one of the scenario's ports, in boxes of its type or in TEU. */
export type GivenCount = Pick<Count, 'equipmentTypeId' | 'quantity'> &
  Partial<Omit<Count, 'asOf'>> & { port: string; asOf?: string | null };

export interface StockRequest extends Pick<PlanChanges, 'stock' | 'countTiming'> {
  startsOn: string;
  countIds: number[];
  pasted?: GivenCount[];
}

/** Rows that the view cannot tell apart, such as those of types that the workspace does not have, add up. */
function asEntered(view: View, given: GivenCount[], asOf: string): EnteredCount[] {
  const counts = given.map(({ port, ...count }): EnteredCount => {
    const place = view.scope.file ? { portId: null, portCode: port } : { ...view.placeOf(port), portCode: null };
    const { equipmentTypeId, quantity, depot = '', condition = 'SOUND', time = null, timing = null } = count;
    const line = { portId: place.portId, portCode: place.portCode, depot, equipmentTypeId, condition };
    return { ...line, quantity, asOf: count.asOf ?? asOf, time, timing, entryId: PENDING };
  });
  const byLine = groupBy(counts, (count) => JSON.stringify([count.portId, count.portCode, lineOf(count)]));
  return [...byLine.values()].map((parts) => ({
    ...latestDayOf(parts)[0],
    quantity: parts.reduce((total, { quantity }) => total + quantity, 0),
  }));
}

/** Each port's counts again, with its latest ones taken at another time of day. */
function retimed(stock: PlanStock, timings: NonNullable<PlanChanges['countTiming']>): GivenCount[] {
  return timings.flatMap(({ port, timing }) => {
    const lines = stock.get(port)?.lines ?? [];
    const latest = new Set(latestDayOf(lines.filter(({ condition }) => condition === 'SOUND')));
    return lines.map((line) => ({ ...line, port, timing: latest.has(line) ? timing : line.timing }));
  });
}

export async function loadPlanStock(db: Transaction, inputs: PlanInputs, request: StockRequest): Promise<PlanStock> {
  const { view, picks, compiled } = inputs;
  const { startsOn: day, pasted = [] } = request;
  const [stock, timings] = [request.stock ?? [], request.countTiming ?? []];
  function replacing(counts: EnteredCount[], changed: { port: string }[], given: GivenCount[]): EnteredCount[] {
    const ports = new Set<string | null>(changed.map(({ port }) => port));
    const kept = counts.filter(({ portId, portCode }) => !ports.has(view.codeOf({ portId, code: portCode })));
    return [...kept, ...asEntered(view, given, day)];
  }
  const returns = picks ? { customerDays: picks.customerDays, ignoreTransit: picks.ignoreTransit } : undefined;
  const positionsWith = (entered: EnteredCount[]): Promise<PlanStock> =>
    positionsOn(db, view, { day, ports: compiled.network.codes, entered, returns });

  const typed = stock.flatMap(({ port, quantity }) =>
    typeof quantity === 'number' ? [{ port, quantity, equipmentTypeId: view.onlyTypeId }] : [],
  );
  const entered = replacing(await loadEnteredCounts(db, request.countIds), stock, [...typed, ...pasted]);
  const positions = await positionsWith(entered);
  return timings.length > 0 ? positionsWith(replacing(entered, timings, retimed(positions, timings))) : positions;
}

export function arrivalsOf(stock: PlanStock, calendar: Calendar): Arrival[] {
  return [...stock].flatMap(([to, { position }]) =>
    [...groupBy(position.due, ({ day }) => periodsUntil(calendar, dayOfIso(day ?? '')))].map(([periods, due]) => ({
      to,
      quantity: totalOf(due),
      periods,
    })),
  );
}

export function portStockOf({ position, entered }: PortState): PortStock {
  const day = countedOn(position);
  return {
    count: day === null ? null : { quantity: totalOf(position.terms, 'COUNT'), countedOn: day },
    isEntered: entered.length > 0,
    orderedOut: 0 - totalOf(position.terms, 'DEPARTURE'),
    arrived: totalOf(position.terms, 'ARRIVAL'),
    position: abridge(position),
  };
}

export function stockWarnings(stock: PlanStock, { start, periodDays }: Calendar): string[] {
  function isOld(position: Position): boolean {
    const counts = countsOf(position);
    const telling = counts.filter(({ quantity, day }) => quantity !== 0 || day === countedOn(position));
    return telling.some(({ day }) => start - dayOfIso(day ?? '') >= periodDays);
  }
  const isCarried = ({ terms }: Position): boolean => terms.some(({ until }) => until);
  const hasShares = ({ terms, due }: Position): boolean =>
    [...terms, ...due].some(({ isEstimate, until }) => isEstimate && !until);
  // Scenarios that could not see each other, such as one that was private, may each have entered a shipment.
  const hasTwins = ({ due }: Position): boolean =>
    [...groupBy(due, ({ reference }) => reference)].some(([reference, parts]) => {
      const types = new Set(parts.map(({ equipment }) => equipment));
      return reference && parts.length > 1 && (types.size < parts.length || types.has(null));
    });
  const at = (test: (state: PortState) => boolean, say: (ports: string) => string): string[] => {
    const codes = [...stock].filter(([, state]) => test(state)).map(([code]) => code);
    return codes.length > 0 ? [say(someOf(codes))] : [];
  };
  return [
    ...at(
      ({ hasUnusedCount }) => hasUnusedCount,
      (ports) => `Stock with no equipment type is left out, at ${ports}.`,
    ),
    ...at(
      ({ position }) => countedOn(position) === null,
      (ports) => `There is no stock count for ${ports}, so the plan takes it as 0.`,
    ),
    ...at(
      ({ position }) => isOld(position) && !isCarried(position),
      (ports) => `The stock count for ${ports} is at least a period old, and misses the demand since.`,
    ),
    ...at(
      ({ position }) => isOld(position) && isCarried(position),
      (ports) =>
        `The stock count for ${ports} is at least a period old, and is carried forward by the exports and returns since.`,
    ),
    ...at(
      ({ position }) => hasTwins(position),
      (ports) =>
        `A reference is on record twice among the boxes under way to ${ports}. If they are the same boxes, cancel one.`,
    ),
    ...at(
      ({ position }) => hasShares(position),
      (ports) => `Shipments with no equipment type count by this equipment’s estimated share of them, at ${ports}.`,
    ),
  ];
}
