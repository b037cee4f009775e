// Weekly means: demand for those who have no dated history.

import { forEachYielding } from '../concurrency/yielding.js';
import { assertRoom, type ChangeSet } from '../network/change-set.js';
import { givenOr, type WeeklyEntry } from '../network/entries.js';
import { DATA_LIMITS } from '../network/limits.js';
import { rowId } from '../network/master-tables.js';

export async function putWeeklyDemand(changeSet: ChangeSet, entries: WeeklyEntry[]): Promise<void> {
  const { workspaceId } = changeSet;
  const { weeklyDemand } = changeSet.tables;
  await weeklyDemand.load(changeSet.db);
  await forEachYielding(entries, (entry, index) => {
    const pair = changeSet.pair(entry, index);
    const equipmentTypeId = changeSet.equipment(entry.equipment, [index, 'equipment'])?.id ?? null;
    if (!pair) return;
    const id = rowId(pair.fromPortId, pair.toPortId, equipmentTypeId);
    const sd = givenOr(entry.sd, weeklyDemand.get(id)?.sd);
    changeSet.putOnce(weeklyDemand, { id, workspaceId, ...pair, equipmentTypeId, mean: entry.mean, sd }, [index, 'to']);
  });
  assertRoom(weeklyDemand.size, DATA_LIMITS.flows, 'weekly means');
}
