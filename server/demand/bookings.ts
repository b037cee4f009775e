// Gathers a load's bookings in typed arrays, and adds up those of one flow and day. A million take 16 MB.
import { createHash } from 'node:crypto';
import { setImmediate as letOthersRun } from 'node:timers/promises';
import type { Day } from '../../engine/history/days.js';
import { assertRoom } from '../network/draft.js';
import { DATA_LIMITS } from '../network/limits.js';

/** By the codes that the load uses. */
export interface NamedFlow {
  from: string;
  to: string;
  equipment: string | null;
  /** Where it first appears: a row's index, or a file's line. */
  place: number;
}

/** One total for each day and flow, sorted by day and then by flow. */
export interface DailyTotals {
  days: Int32Array;
  flowIds: Int32Array;
  quantities: Float64Array;
}

/** Far below a box, and far above what adding in another order or converting from TEU can change. */
export const tidyQuantity = (quantity: number): number =>
  Number.isInteger(quantity) || Math.abs(quantity) > 1e6 ? quantity : Math.round(quantity * 1e9) / 1e9;

function doubled<Values extends Int32Array | Float64Array>(values: Values, larger: Values): Values {
  larger.set(values);
  return larger;
}

/** A stable counting sort of `order` by keys from 0 up to `keyCount`. */
function sortedBy(order: Int32Array, keyOf: (row: number) => number, keyCount: number): Int32Array {
  const starts = new Int32Array(keyCount + 1);
  const keys = new Int32Array(order.length);
  for (let at = 0; at < order.length; at++) {
    keys[at] = keyOf(order[at]);
    starts[keys[at] + 1]++;
  }
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  const sorted = new Int32Array(order.length);
  for (let at = 0; at < order.length; at++) sorted[starts[keys[at]]++] = order[at];
  return sorted;
}

export class Bookings {
  readonly flows: NamedFlow[] = [];
  count = 0;
  firstDay: Day = Number.POSITIVE_INFINITY;
  lastDay: Day = Number.NEGATIVE_INFINITY;
  private readonly flowIndexes = new Map<string | null, Map<string, Map<string, number>>>();
  private days = new Int32Array(1024);
  private flowOfRow = new Int32Array(1024);
  private quantities = new Float64Array(1024);

  private indexOf(from: string, to: string, equipment: string | null, place: number): number {
    const known = this.flowIndexes.get(equipment)?.get(from)?.get(to);
    if (known !== undefined) return known;
    assertRoom(this.flows.length + 1, DATA_LIMITS.flows, 'flows');
    const origins = this.flowIndexes.get(equipment) ?? new Map<string, Map<string, number>>();
    const destinations = origins.get(from) ?? new Map<string, number>();
    this.flowIndexes.set(equipment, origins.set(from, destinations.set(to, this.flows.length)));
    return this.flows.push({ from, to, equipment, place }) - 1;
  }

  add(day: Day, from: string, to: string, equipment: string | null, quantity: number, place: number): void {
    const row = this.count++;
    if (row === this.days.length) {
      this.days = doubled(this.days, new Int32Array(2 * row));
      this.flowOfRow = doubled(this.flowOfRow, new Int32Array(2 * row));
      this.quantities = doubled(this.quantities, new Float64Array(2 * row));
    }
    this.days[row] = day;
    this.flowOfRow[row] = this.indexOf(from, to, equipment, place);
    this.quantities[row] = quantity;
    if (day < this.firstDay) this.firstDay = day;
    if (day > this.lastDay) this.lastDay = day;
  }

  /** @param flowIds the stored flow of each of `flows`. Two spellings may share one. */
  async totals(flowIds: number[]): Promise<DailyTotals> {
    const { count, days, flowOfRow, quantities, firstDay } = this;
    const ranks = new Map([...new Set(flowIds)].sort((a, b) => a - b).map((id, rank) => [id, rank]));
    const rankOfFlow = Int32Array.from(flowIds, (id) => ranks.get(id) ?? 0);
    const given = new Int32Array(count).map((_, row) => row);
    const byFlow = sortedBy(given, (row) => rankOfFlow[flowOfRow[row]], ranks.size);
    await letOthersRun();
    const order = sortedBy(byFlow, (row) => days[row] - firstDay, this.lastDay - firstDay + 1);
    await letOthersRun();

    const totals = { days: new Int32Array(count), flowIds: new Int32Array(count), quantities: new Float64Array(count) };
    let last = -1;
    for (let at = 0; at < count; at++) {
      const row = order[at];
      const flowId = flowIds[flowOfRow[row]];
      if (last < 0 || totals.days[last] !== days[row] || totals.flowIds[last] !== flowId) {
        totals.days[++last] = days[row];
        totals.flowIds[last] = flowId;
      }
      totals.quantities[last] += quantities[row];
    }
    for (let at = 0; at <= last; at++) totals.quantities[at] = tidyQuantity(totals.quantities[at]);
    return {
      days: totals.days.subarray(0, last + 1),
      flowIds: totals.flowIds.subarray(0, last + 1),
      quantities: totals.quantities.subarray(0, last + 1),
    };
  }
}

export function digestOf({ days, flowIds, quantities }: DailyTotals): string {
  return createHash('sha256').update(days).update(flowIds).update(quantities).digest('base64url');
}

/** The total's index, or -1. */
export function findTotal({ days, flowIds }: DailyTotals, day: Day, flowId: number): number {
  let [low, high] = [0, days.length - 1];
  while (low <= high) {
    const middle = (low + high) >>> 1;
    const order = days[middle] - day || flowIds[middle] - flowId;
    if (order === 0) return middle;
    if (order < 0) low = middle + 1;
    else high = middle - 1;
  }
  return -1;
}
