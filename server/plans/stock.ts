// The ports' positions that a plan starts from, with the counts that its planner has entered.

import { groupBy } from '../../engine/arrays.js';
import { dayOfIso } from '../../engine/history/days.js';
import { someOf } from '../../engine/history/warnings.js';
import { type Calendar, periodsUntil } from '../../engine/plan/calendar.js';
import type { Arrival } from '../../engine/plan/types.js';
import type { CountTiming, Transaction } from '../db/client.js';
import { Refusal } from '../errors.js';
import { type EnteredCount, loadEnteredCounts } from '../inventory/count-store.js';
import { type Count, latestDayOf, lineOf } from '../inventory/counts.js';
import { PENDING } from '../inventory/entries.js';
import { type PortState, positionsOn } from '../inventory/position.js';
import { abridge, countedOn, countsOf, type Position, type Term, totalOf } from '../inventory/terms.js';
import type { View } from '../inventory/view.js';
import { quoted } from '../tables/cells.js';
import type { PlanChanges, StockInput } from './edits.js';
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

type NamedView = { name: string; view: View };

const isOfPool = ({ view }: NamedView, { equipmentTypeId }: Pick<Count, 'equipmentTypeId'>): boolean =>
  equipmentTypeId === null || view.hasType(equipmentTypeId);

/** Each port's counts again, with its latest ones taken at another time of day. */
function retimed(stock: PlanStock, pools: NamedView[], timings: NonNullable<PlanChanges['countTiming']>): GivenCount[] {
  const timingOf = new Map<Count, CountTiming>();
  for (const [index, { port, pool: name, timing }] of timings.entries()) {
    const meant = pools.filter((pool) => !name || pool.name === name);
    if (meant.length === 0) throw new Refusal('INVALID', ['countTiming', index, 'pool'], 'The plan has no such pool.');
    const sound = stock.get(port)?.lines.filter(({ condition }) => condition === 'SOUND') ?? [];
    for (const line of latestDayOf(sound.filter((each) => meant.some((pool) => isOfPool(pool, each)))))
      timingOf.set(line, timing);
  }
  return [...new Set(timings.map(({ port }) => port))].flatMap((port) =>
    (stock.get(port)?.lines ?? []).map((line) => ({ ...line, port, timing: timingOf.get(line) ?? line.timing })),
  );
}

/** With no type, a count is in the plan's unit, and taking one back takes all of its port's. */
function typeOfEntered(pools: NamedView[], { equipment, quantity }: StockInput, index: number): string | null {
  const [{ view }] = pools;
  const refuse = (message: string): never => {
    throw new Refusal('INVALID', ['stock', index, 'equipment'], message);
  };
  if (!equipment || (equipment === view.unit && pools.length === 1)) {
    if (typeof quantity !== 'number') return null;
    return pools.length === 1 ? view.onlyTypeId : refuse('Say which equipment type is counted.');
  }
  const id = view.findType(equipment)?.id;
  if (id && pools.some((pool) => pool.view.hasType(id))) return id;
  return refuse(`${quoted(equipment)} is no equipment type of the plan`);
}

/** A table that has a type at some place says that there is none where it does not list it. Each pool must hear that. */
function withZeros(pasted: GivenCount[]): GivenCount[] {
  const sound = pasted.filter(({ condition }) => condition !== 'DAMAGED');
  const types = [...new Set(sound.map(({ equipmentTypeId }) => equipmentTypeId))];
  const zeros = [...groupBy(sound, ({ port, depot }) => JSON.stringify([port, depot])).values()].flatMap((counts) =>
    types
      .filter((id) => !counts.some(({ equipmentTypeId }) => equipmentTypeId === id))
      .map((equipmentTypeId) => ({ ...counts[0], equipmentTypeId, quantity: 0 })),
  );
  return [...pasted, ...zeros];
}

/** Counts that are entered together are read as one table. Typing one type's must not zero another's at that port. */
function untouchedBy(typed: GivenCount[], stock: PlanStock): GivenCount[] {
  const types = new Set(typed.map(({ equipmentTypeId }) => equipmentTypeId));
  return [...groupBy(typed, ({ port }) => port)].flatMap(([port, own]) => {
    const isUntouched = ({ equipmentTypeId: id, condition }: Count): boolean =>
      condition === 'SOUND' &&
      types.has(id) &&
      own.every(({ equipmentTypeId }) => equipmentTypeId !== null && equipmentTypeId !== id);
    return (stock.get(port)?.lines ?? []).filter(isUntouched).map((line) => ({ ...line, port }));
  });
}

function pastedFor({ picks }: PlanInputs, pasted: GivenCount[]): GivenCount[] {
  if (!picks?.poolByType) return pasted;
  if (pasted.every(({ equipmentTypeId }) => equipmentTypeId)) return withZeros(pasted);
  const message =
    'This scenario plans each type of box apart, so every row needs one of the workspace’s equipment types.';
  throw new Refusal('INVALID', ['stockTable'], message);
}

/** One for each pool. */
export async function loadPlanStocks(
  db: Transaction,
  inputs: PlanInputs,
  pools: NamedView[],
  request: StockRequest,
): Promise<PlanStock[]> {
  const { view, picks, compiled } = inputs;
  const { startsOn: day } = request;
  const returns = picks ? { customerDays: picks.customerDays, ignoreTransit: picks.ignoreTransit } : undefined;
  const positionsWith = (entered: EnteredCount[], own = view): Promise<PlanStock> =>
    positionsOn(db, own, { day, ports: compiled.network.codes, entered, returns });
  function without(
    counts: EnteredCount[],
    changed: { port: string; equipmentTypeId?: string | null }[],
  ): EnteredCount[] {
    const byPort = groupBy(changed, ({ port }): string | null => port);
    return counts.filter(({ portId, portCode, equipmentTypeId: id }) =>
      (byPort.get(view.codeOf({ portId, code: portCode })) ?? []).every(
        ({ equipmentTypeId }) => equipmentTypeId && id && equipmentTypeId !== id,
      ),
    );
  }

  const stock = (request.stock ?? []).map((count, index) => ({
    ...count,
    equipmentTypeId: typeOfEntered(pools, count, index),
  }));
  const typed = stock.flatMap(({ quantity, ...count }) => (typeof quantity === 'number' ? { ...count, quantity } : []));
  let entered = without(await loadEnteredCounts(db, request.countIds), stock);
  const isMixed = new Set(typed.map(({ equipmentTypeId }) => equipmentTypeId)).size > 1;
  const untouched = isMixed ? untouchedBy(typed, await positionsWith(entered)) : [];
  entered = [...entered, ...asEntered(view, [...typed, ...untouched, ...pastedFor(inputs, request.pasted ?? [])], day)];
  const timings = request.countTiming ?? [];
  if (timings.length > 0) {
    const again = retimed(await positionsWith(entered), pools, timings);
    entered = [...without(entered, timings), ...asEntered(view, again, day)];
  }

  const stocks: PlanStock[] = [];
  for (const pool of pools) {
    const own = entered.filter((count) => isOfPool(pool, count) && (pools.length === 1 || count.equipmentTypeId));
    stocks.push(await positionsWith(own, pool.view));
  }
  return stocks;
}

export function arrivalsOf(stock: PlanStock, calendar: Calendar): Arrival[] {
  const periodsOf = ({ day }: Term): number => periodsUntil(calendar, dayOfIso(day ?? ''));
  return [...stock].flatMap(([to, { position }]) =>
    [...groupBy(position.due, periodsOf)].map(([periods, due]) => ({ to, quantity: totalOf(due), periods })),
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
