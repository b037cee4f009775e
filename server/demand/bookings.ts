// Gathers a load's bookings in typed arrays, and adds up those of one flow and day. A million take 16 MB.
import { createHash } from 'node:crypto';
import { setImmediate as letOthersRun } from 'node:timers/promises';
import type { Day } from '../../engine/history/days.js';
import { assertRoom } from '../network/change-set.js';
import { DATA_LIMITS } from '../network/limits.js';

/** By the codes that the load uses. */
export interface NamedFlow {
  from: string;
  to: string;
  equipment: string | null;
  /** Where it first appears: a row's index, or a file's line. */
  place: number;
}

/** One day's total for each flow, by ascending flow. */
export interface DayTotals {
  day: Day;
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

const DAYS_A_TURN = 50;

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

  countAfter(day: Day): number {
    return this.days.subarray(0, this.count).reduce((count, own) => count + Number(own > day), 0);
  }

  /** A counting sort. Returns where each day's rows start. */
  private sortByDay(): { starts: Int32Array; flows: Int32Array; quantities: Float64Array } {
    const { count, days, firstDay } = this;
    const starts = new Int32Array(this.lastDay - firstDay + 2);
    for (let row = 0; row < count; row++) starts[days[row] - firstDay + 1]++;
    for (let day = 1; day < starts.length; day++) starts[day] += starts[day - 1];
    const next = starts.slice();
    const [flows, quantities] = [new Int32Array(count), new Float64Array(count)];
    for (let row = 0; row < count; row++) {
      const at = next[days[row] - firstDay]++;
      flows[at] = this.flowOfRow[row];
      quantities[at] = this.quantities[row];
    }
    return { starts, flows, quantities };
  }

  /** Oldest first. `flowIds` has the stored flow of each of `flows`, and two spellings may share one. */
  async totals(flowIds: number[]): Promise<DayTotals[]> {
    const idOfRank = Int32Array.from(new Set(flowIds)).sort();
    const ranks = new Map([...idOfRank].map((id, rank) => [id, rank]));
    const rankOfFlow = Int32Array.from(flowIds, (id) => ranks.get(id) ?? 0);
    const { starts, flows, quantities } = this.sortByDay();
    const sums = new Float64Array(ranks.size);
    const lastSeen = new Int32Array(ranks.size).fill(-1);
    const seen = new Int32Array(ranks.size);

    function totalsOf(day: number): Omit<DayTotals, 'day'> {
      let count = 0;
      for (let row = starts[day]; row < starts[day + 1]; row++) {
        const rank = rankOfFlow[flows[row]];
        if (lastSeen[rank] !== day) {
          lastSeen[rank] = day;
          sums[rank] = 0;
          seen[count++] = rank;
        }
        sums[rank] += quantities[row];
      }
      const totals = { flowIds: seen.slice(0, count).sort(), quantities: new Float64Array(count) };
      for (let at = 0; at < count; at++) {
        totals.quantities[at] = tidyQuantity(sums[totals.flowIds[at]]);
        totals.flowIds[at] = idOfRank[totals.flowIds[at]];
      }
      return totals;
    }

    const days: DayTotals[] = [];
    for (let day = 0; day < starts.length - 1; day++) {
      if (starts[day] === starts[day + 1]) continue;
      if (days.push({ day: this.firstDay + day, ...totalsOf(day) }) % DAYS_A_TURN === 1) await letOthersRun();
    }
    return days;
  }
}

export const recordCount = (days: DayTotals[]): number =>
  days.reduce((count, { flowIds }) => count + flowIds.length, 0);

export function digestOf(days: DayTotals[]): string {
  const hash = createHash('sha256');
  for (const { day, flowIds, quantities } of days)
    hash.update(`${day} ${flowIds.length}`).update(flowIds).update(quantities);
  return hash.digest('base64url');
}

/** The flow's index among a day's, or -1. */
export function findFlow(flowIds: Int32Array, flowId: number): number {
  let [low, high] = [0, flowIds.length - 1];
  while (low <= high) {
    const middle = (low + high) >>> 1;
    if (flowIds[middle] === flowId) return middle;
    if (flowIds[middle] < flowId) low = middle + 1;
    else high = middle - 1;
  }
  return -1;
}
