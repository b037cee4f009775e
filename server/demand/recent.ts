import type { Coverage } from '../../engine/history/coverage.js';
import type { Day } from '../../engine/history/days.js';
import type { DatedFlow } from '../../engine/history/periods.js';
import type { Transaction } from '../db/client.js';
import { loadPool } from '../network/pool.js';
import { flowsOfPool, loadHistory } from './history.js';

/** A pool's bookings from one day to another, both included. The coverage is the whole history's. */
export async function loadRecentDemand(
  db: Transaction,
  workspaceId: string,
  equipmentTypeIds: string[],
  fromDay: Day,
  toDay: Day,
): Promise<{ flows: DatedFlow[]; coverage: Coverage | null }> {
  const pool = await loadPool(db, workspaceId, equipmentTypeIds);
  const history = await loadHistory(db, workspaceId);
  const ports = await db.port.findMany({ where: { workspaceId }, select: { id: true, code: true } });
  const recent = history.flows.flatMap((flow) => {
    const [start, end] = [
      flow.days.findIndex((day) => day >= fromDay),
      flow.days.findLastIndex((day) => day <= toDay) + 1,
    ];
    if (start < 0 || end <= start) return [];
    return [{ ...flow, days: flow.days.subarray(start, end), quantities: flow.quantities.subarray(start, end) }];
  });
  const flows = flowsOfPool({ ...history, flows: recent }, pool, new Map(ports.map((port) => [port.id, port])));
  return { flows, coverage: history.coverage };
}
