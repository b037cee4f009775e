// Counts that are entered in a plan. They lie over the workspace's, until that has a newer one for their port.

import { groupBy } from '../../engine/arrays.js';
import type { Transaction } from '../db/client.js';
import { appendCounts, type EnteredCount, type Level } from './count-store.js';
import { type Count, coverageOf, layOver } from './counts.js';
import { addEntry, type Coverage, PENDING } from './entries.js';
import type { View } from './view.js';

export interface PortCounts {
  /** Sound and damaged, of the view's equipment. */
  lines: (Level | EnteredCount)[];
  /** The entered ones among them. */
  entered: EnteredCount[];
}

export const coverageOfEntered = (counts: Count[]): Coverage => coverageOf(counts, 'PLACES');

/** By port code. A count in TEU with no type says nothing of one type, unless it was entered for just these. */
export function countsInView(
  view: View,
  levels: Level[],
  entered: EnteredCount[],
  coverageOfEntry: (entryId: number) => Coverage,
): Map<string | null, PortCounts> {
  const ofPool = levels.filter(({ equipmentTypeId }) => view.pool.weightOf(equipmentTypeId) > 0);
  const shared = groupBy(ofPool, ({ portId }) => view.codeOf({ portId, code: null }));
  // A file's counts have no type where they were entered before its unit named one.
  const fileTypeId = view.scope.file && view.onlyTypeId;
  const typed = entered.map((count) => ({ ...count, equipmentTypeId: count.equipmentTypeId ?? fileTypeId }));
  const coverageInView = (entryId: number): Coverage => ({
    ...coverageOfEntry(entryId),
    ...(fileTypeId && { equipmentTypeIds: [fileTypeId] }),
  });
  const own = groupBy(typed, ({ portId, portCode }) => view.codeOf({ portId, code: portCode }));
  function atPort(code: string | null): PortCounts {
    let lines: PortCounts['lines'] = shared.get(code) ?? [];
    const newest = lines.reduce((id, line) => (line.condition === 'SOUND' ? Math.max(id, line.entryId) : id), 0);
    const holding = (own.get(code) ?? []).filter(({ entryId }) => entryId > newest);
    for (const [entryId, counts] of groupBy(holding, (count) => count.entryId))
      lines = layOver<PortCounts['lines'][number]>(lines, counts, coverageInView(entryId)).lines;
    const standing = new Set<Count>(lines);
    return { lines, entered: holding.filter((count) => standing.has(count)) };
  }
  return new Map([...new Set([...shared.keys(), ...own.keys()])].map((code) => [code, atPort(code)]));
}

/** Stores those that are new, and returns the ids of all. */
export async function storeEntered(
  tx: Transaction,
  { workspaceId, userId }: { workspaceId: string; userId: string },
  counts: EnteredCount[],
): Promise<number[]> {
  const known = counts.flatMap(({ id }) => id ?? []);
  const added = counts.filter(({ entryId }) => entryId === PENDING);
  if (added.length === 0) return known;
  const entryId = await addEntry(tx, workspaceId, { source: 'PLAN', userId }, coverageOfEntered(added));
  return [...known, ...(await appendCounts(tx, workspaceId, entryId, added))];
}
