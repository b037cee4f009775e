// Which earlier records a load of history replaces, so that loading the same days again does not double them.
import { setImmediate as letOthersRun } from 'node:timers/promises';
import type { DemandFlow, DemandOverlap } from '../db/client.js';
import type { ChangeCounts } from '../network/tracked-table.js';
import { type DayTotals, findFlow, recordCount } from './bookings.js';
import type { DaySpan, StoredDay } from './history-store.js';

export interface Scope extends DaySpan {
  overlap: DemandOverlap;
  /** For each flow that the load speaks for, the load's flows that stand in its place. */
  rivals: Map<number, number[]>;
}

/**
 * Rows with no equipment type stand for all equipment at their place, so they and typed rows replace each other.
 * A type that the load does not have anywhere is another file's business.
 */
export function supersedes(
  ownAtPlace: (string | null)[],
  ownAnywhere: Set<string | null>,
  other: string | null,
): boolean {
  return ownAtPlace.length > 0 && (other === null || ownAtPlace.includes(null) || ownAnywhere.has(other));
}

export function scopeOf(overlap: DemandOverlap, span: DaySpan, flowIds: number[], all: DemandFlow[]): Scope {
  const ownIds = new Set(flowIds);
  const ownByPair = new Map<string, DemandFlow[]>();
  const ownTypes = new Set<string | null>();
  const pairOf = (flow: DemandFlow): string => `${flow.fromPortId} ${flow.toPortId}`;
  for (const flow of all.filter(({ id }) => ownIds.has(id))) {
    ownByPair.set(pairOf(flow), [...(ownByPair.get(pairOf(flow)) ?? []), flow]);
    ownTypes.add(flow.equipmentTypeId);
  }
  const rivals = new Map<number, number[]>();
  for (const flow of overlap === 'ADD' ? [] : all) {
    const own = ownByPair.get(pairOf(flow)) ?? [];
    const { equipmentTypeId: type } = flow;
    const standIns = own.filter(
      ({ equipmentTypeId }) => type === null || equipmentTypeId === null || equipmentTypeId === type,
    );
    const isCovered =
      overlap === 'REPLACE_ALL' ||
      (overlap === 'REPLACE_DAYS'
        ? standIns.length > 0
        : supersedes(
            own.map(({ equipmentTypeId }) => equipmentTypeId),
            ownTypes,
            type,
          ));
    if (isCovered)
      rivals.set(
        flow.id,
        standIns.map(({ id }) => id),
      );
  }
  return { overlap, firstDay: span.firstDay, lastDay: span.lastDay, rivals };
}

/** `own` is the load's totals for the record's day, where it has any. */
export function covers({ overlap, rivals }: Scope, own: DayTotals | undefined, flowId: number): boolean {
  const standIns = rivals.get(flowId);
  if (!standIns || overlap !== 'REPLACE_DAYS') return standIns !== undefined;
  return own !== undefined && standIns.some((id) => findFlow(own.flowIds, id) >= 0);
}

export interface Comparison extends ChangeCounts {
  /** The earlier days that lose records, each with their indexes. Equal records are replaced too. */
  replaced: [StoredDay, Int32Array][];
}

/** `earlier` must lie within the scope's days. */
export async function compareWithEarlier(totals: DayTotals[], scope: Scope, earlier: StoredDay[]): Promise<Comparison> {
  const ownByDay = new Map(totals.map((own) => [own.day, own]));
  const before = new Map<DayTotals, Float64Array>();
  const replaced: Comparison['replaced'] = [];
  let removed = 0;
  for (const stored of earlier) {
    const own = ownByDay.get(stored.day);
    const sums = (own && before.get(own)) ?? new Float64Array(own?.flowIds.length ?? 0).fill(Number.NaN);
    if (own) before.set(own, sums);
    const indexes: number[] = [];
    for (let index = 0; index < stored.flowIds.length; index++) {
      if (stored.replacedBy[index] || !covers(scope, own, stored.flowIds[index])) continue;
      indexes.push(index);
      const total = own ? findFlow(own.flowIds, stored.flowIds[index]) : -1;
      if (total < 0) removed++;
      else sums[total] = (sums[total] || 0) + stored.quantities[index];
    }
    if (indexes.length > 0) replaced.push([stored, Int32Array.from(indexes)]);
    await letOthersRun();
  }
  let [repeated, changed] = [0, 0];
  for (const [{ quantities }, sums] of before) {
    for (let total = 0; total < sums.length; total++) {
      if (sums[total] === quantities[total]) repeated++;
      else if (!Number.isNaN(sums[total])) changed++;
    }
  }
  return { added: recordCount(totals) - repeated - changed, changed, removed, replaced };
}
