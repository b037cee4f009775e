import { forEachYielding } from '../concurrency/yielding.js';
import type { Lane } from '../db/client.js';
import { assertRoom, type ChangeSet } from './change-set.js';
import { givenOr, type LaneEntry } from './entries.js';
import { DATA_LIMITS } from './limits.js';

export type PortPair = Pick<Lane, 'fromPortId' | 'toPortId'>;

/** Returns each entry's ports, or null where it has a problem. */
export async function putLanes(changeSet: ChangeSet, entries: LaneEntry[]): Promise<(PortPair | null)[]> {
  const { db, workspaceId } = changeSet;
  const { lanes } = changeSet.tables;
  const pairs = entries.map((entry, index) => changeSet.pair(entry, index));
  await lanes.load(
    db,
    pairs.flatMap((pair) => pair?.fromPortId ?? []),
  );
  let added = 0;
  await forEachYielding(pairs, (pair, index) => {
    if (!pair) return;
    const entry = entries[index];
    const earlier = lanes.get(lanes.keyOf(pair));
    if (!earlier) added++;
    const transitDays = givenOr(entry.transitDays, earlier?.transitDays);
    // A grid sends back the whole row, so an estimate stays one until its value is changed.
    const staysEstimate = earlier?.transitDays === transitDays && earlier.transitEstimated;
    const transitEstimated = transitDays !== null && (entry.transitEstimated ?? staysEstimate);
    const distance = givenOr(entry.distance, earlier?.distance);
    const capacity = givenOr(entry.capacity, earlier?.capacity);
    changeSet.putOnce(lanes, { workspaceId, ...pair, transitDays, transitEstimated, distance, capacity }, [
      index,
      'to',
    ]);
  });
  if (added > 0) assertRoom((await db.lane.count({ where: { workspaceId } })) + added, DATA_LIMITS.lanes, 'lanes');
  return pairs;
}
