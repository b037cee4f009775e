// A workspace's whole history in memory, day by day and flow by flow.
import { setImmediate as letOthersRun } from 'node:timers/promises';
import { type Coverage, coverageOf, type DatedFlow } from '../../engine/history/periods.js';
import { lruCache } from '../concurrency/lru-cache.js';
import type { DemandFlow, Port, Transaction } from '../db/client.js';
import type { Pool } from '../network/pool.js';
import { readDataRevision } from '../network/revisions.js';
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
  /** Of all flows: a quiet flow has zeros wherever the others have bookings. Null where there are none. */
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

const remembered = lruCache<History>(4);

export async function loadHistory(db: Transaction, workspaceId: string): Promise<History> {
  const { history: token, historyRows } = await readDataRevision(db, workspaceId);
  if (historyRows === 0) return { days: [], flows: [], flowById: new Map(), coverage: null };
  return remembered(token, async () => {
    const days = await readLiveDays(db, workspaceId);
    const flows = (await byFlow(await readFlows(db, workspaceId), days)).filter((flow) => flow.days.length > 0);
    return {
      days,
      flows,
      flowById: new Map(flows.map((flow) => [flow.id, flow])),
      coverage: coverageOf(days.map(({ day }) => day)),
    };
  });
}

/** The pool's flows between these ports, by port code and in the pool's unit. */
export function flowsOfPool({ flows }: History, pool: Pool, ports: Map<string, Pick<Port, 'code'>>): DatedFlow[] {
  return flows.flatMap(({ fromPortId, toPortId, equipmentTypeId, days, quantities }) => {
    const [from, to, weight] = [ports.get(fromPortId), ports.get(toPortId), pool.weightOf(equipmentTypeId)];
    if (!from || !to || weight === 0) return [];
    return [
      {
        from: from.code,
        to: to.code,
        days,
        quantities: weight === 1 ? quantities : quantities.map((boxes) => boxes * weight),
      },
    ];
  });
}
