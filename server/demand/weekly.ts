// Weekly means: demand for those who have no dated history.

import { forEachPatiently } from '../concurrency/yielding.js';
import { assertRoom, type Draft } from '../network/change-set.js';
import { givenOr, type WeeklyEntry } from '../network/entries.js';
import { DATA_LIMITS } from '../network/limits.js';
import { rowId } from '../network/master-tables.js';

export async function putWeeklyDemand(draft: Draft, entries: WeeklyEntry[]): Promise<void> {
  const { workspaceId } = draft;
  const { weeklyDemand } = draft.sheets;
  await weeklyDemand.load(draft.db);
  await forEachPatiently(entries, (entry, index) => {
    const pair = draft.pair(entry, index);
    const equipmentTypeId = draft.equipment(entry.equipment, [index, 'equipment'])?.id ?? null;
    if (!pair) return;
    const id = rowId(pair.fromPortId, pair.toPortId, equipmentTypeId);
    const sd = givenOr(entry.sd, weeklyDemand.get(id)?.sd);
    draft.putOnce(weeklyDemand, { id, workspaceId, ...pair, equipmentTypeId, mean: entry.mean, sd }, [index, 'to']);
  });
  assertRoom(weeklyDemand.size, DATA_LIMITS.flows, 'weekly means');
}
