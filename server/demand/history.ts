// A workspace's dated demand in memory, forward bookings included, day by day and flow by flow.
import { setImmediate as letOthersRun } from 'node:timers/promises';
import type { Coverage } from '../../engine/history/coverage.js';
import { type Day, dayOfDate } from '../../engine/history/days.js';
import { knownCoverage } from '../../engine/history/known.js';
import type { DatedFlow } from '../../engine/history/periods.js';
import { lruCache } from '../concurrency/lru-cache.js';
import type { DataRevision, DemandFlow, Port, Transaction } from '../db/client.js';
import type { Pool } from '../network/pool.js';
import { readDataRevision } from '../network/revisions.js';
import { today } from './calendar.js';
import { type LiveDay, readFlows, readLiveDays } from './history-store.js';

export interface StoredFlow extends DemandFlow {
  days: Int32Array;
  quantities: Float64Array;
}

export interface History {
  /** Oldest first. */
  days: LiveDay[];
  flows: StoredFlow[];
  flowById: Map<number, StoredFlow>;
  /**
   * The day of the latest import. Later rows are bookings, and stay so when their day comes: a book that nobody has
   * brought up to date thins out, and would read as falling demand.
   */
  knownUntil: Day;
  /** Of the history of all flows: a quiet flow has zeros wherever the others have rows. Null where there is none. */
  coverage: Coverage | null;
}

async function byFlow(flows: DemandFlow[], days: LiveDay[]): Promise<StoredFlow[]> {
  const indexOf = new Map(flows.map(({ id }, index) => [id, index]));
  const starts = new Int32Array(flows.length + 1);
  const indexes = days.map(({ flowIds }) => flowIds.map((id) => indexOf.get(id) ?? -1));
  for (const ofDay of indexes) for (const index of ofDay) if (index >= 0) starts[index + 1]++;
  for (let index = 0; index < flows.length; index++) starts[index + 1] += starts[index];
  await letOthersRun();
  const [dayOf, quantities] = [new Int32Array(starts[flows.length]), new Float64Array(starts[flows.length])];
  const next = starts.slice();
  for (const [position, ofDay] of days.entries()) {
    indexes[position].forEach((index, row) => {
      if (index < 0) return;
      dayOf[next[index]] = ofDay.day;
      quantities[next[index]++] = ofDay.quantities[row];
    });
  }
  return flows.map((flow, index) => ({
    ...flow,
    days: dayOf.subarray(starts[index], starts[index + 1]),
    quantities: quantities.subarray(starts[index], starts[index + 1]),
  }));
}

export async function latestImportDay(db: Transaction, workspaceId: string): Promise<Day> {
  const where = { workspaceId, table: 'DEMAND', undoneAt: null } as const;
  const { _max } = await db.import.aggregate({ where, _max: { createdAt: true } });
  return _max.createdAt ? dayOfDate(_max.createdAt) : today();
}

const remembered = lruCache<History>(4);

export async function loadHistory(db: Transaction, workspaceId: string): Promise<History> {
  return historyAt(db, await readDataRevision(db, workspaceId));
}

/** For a revision that has just been read. */
export async function historyAt(db: Transaction, revision: DataRevision): Promise<History> {
  const { workspaceId, history: token, historyRows } = revision;
  if (historyRows === 0) return { days: [], flows: [], flowById: new Map(), knownUntil: today(), coverage: null };
  return remembered(token, async () => {
    const days = await readLiveDays(db, workspaceId);
    const flows = (await byFlow(await readFlows(db, workspaceId), days)).filter((flow) => flow.days.length > 0);
    const knownUntil = await latestImportDay(db, workspaceId);
    return {
      days,
      flows,
      flowById: new Map(flows.map((flow) => [flow.id, flow])),
      knownUntil,
      coverage: knownCoverage(flows, knownUntil),
    };
  });
}

/** The history of the pool's flows between these ports, by port code and in the pool's unit. It has no bookings. */
export function flowsOfPool(
  { flows, coverage }: History,
  pool: Pool,
  ports: Map<string, Pick<Port, 'code'>>,
): DatedFlow[] {
  return flows.flatMap(({ fromPortId, toPortId, equipmentTypeId, days, quantities }) => {
    const [from, to, weight] = [ports.get(fromPortId), ports.get(toPortId), pool.weightOf(equipmentTypeId)];
    const end = days.findLastIndex((day) => coverage !== null && day <= coverage.lastBooking) + 1;
    if (!from || !to || weight === 0 || end === 0) return [];
    const past = quantities.subarray(0, end);
    return [
      {
        from: from.code,
        to: to.code,
        days: days.subarray(0, end),
        quantities: weight === 1 ? past : past.map((boxes) => boxes * weight),
      },
    ];
  });
}
