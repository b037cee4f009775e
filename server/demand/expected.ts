// The empties that laden trade takes from each port and brings back to it, day by day.
import type { Day } from '../../engine/history/days.js';
import { groupIntoPeriods } from '../../engine/history/periods.js';
import { forEachYielding } from '../concurrency/yielding.js';
import type { Transaction } from '../db/client.js';
import { ChangeSet } from '../network/change-set.js';
import { rowId } from '../network/master-tables.js';
import { readLanes, transitFinder } from '../network/transit-times.js';
import { loadHistory } from './history.js';

/** Boxes of the equipment type, or TEU where there is none. */
export interface LadenMove {
  portId: string;
  equipmentTypeId: string | null;
  day: Day;
  exports: number;
  returns: number;
  /** Of the day's exports. */
  source: 'HISTORY' | 'FORECAST';
}

export interface LadenSpan {
  firstDay: Day;
  lastDay: Day;
  /** How long customers keep a box, at both ends together. */
  customerDays?: number;
  ignoreTransit?: boolean;
}

/** Days that neither history nor the forecast covers have no rows, since returns without exports would mislead. */
export async function loadLadenMoves(
  db: Transaction,
  workspaceId: string,
  { firstDay, lastDay, customerDays = 7, ignoreTransit = false }: LadenSpan,
): Promise<LadenMove[]> {
  const { flows, coverage } = await loadHistory(db, workspaceId);
  if (!coverage) return [];
  const { ports } = (await ChangeSet.open(db, workspaceId)).tables;
  const transitOf = transitFinder(ignoreTransit ? [] : await readLanes(db, workspaceId, null));
  const start = Math.max(firstDay, coverage.from);
  const count = Math.min(lastDay, coverage.to) - start + 1;
  if (count <= 0) return [];
  const moves = new Map<string, LadenMove[]>();
  function movesAt(portId: string, equipmentTypeId: string | null): LadenMove[] {
    const key = rowId(portId, equipmentTypeId);
    const blank = { portId, equipmentTypeId, exports: 0, returns: 0, source: 'HISTORY' } as const;
    if (!moves.has(key))
      moves.set(
        key,
        Array.from({ length: count }, (_, day) => ({ ...blank, day: start + day })),
      );
    return moves.get(key) as LadenMove[];
  }
  await forEachYielding(flows, (flow) => {
    const [from, to] = [ports.get(flow.fromPortId), ports.get(flow.toPortId)];
    if (!from || !to) return;
    const lag = ignoreTransit ? 0 : Math.round(transitOf(from, to).days + customerDays);
    const days = { firstDay: start - lag, periodDays: 1, count: count + lag };
    const shipped = groupIntoPeriods([{ ...flow, from: '', to: '' }], days, coverage.grain).flows[0]?.quantities;
    if (!shipped) return;
    for (const [day, move] of movesAt(from.id, flow.equipmentTypeId).entries()) move.exports += shipped[day + lag];
    for (const [day, move] of movesAt(to.id, flow.equipmentTypeId).entries()) move.returns += shipped[day];
  });
  return [...moves.values()].flat().filter(({ exports, returns }) => exports > 0 || returns > 0);
}
