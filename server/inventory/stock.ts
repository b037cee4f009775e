// The ways in which a workspace's counts are given: rows of a request or of a file.
import { z } from 'zod';
import { someOf } from '../../engine/history/warnings.js';
import { LIMITS } from '../../engine/limits.js';
import { numberFrom, textUpTo } from '../../engine/scenario/fields.js';
import type { CountReach, CountTiming, Transaction } from '../db/client.js';
import type { ChangeSet } from '../network/change-set.js';
import { code, date, optionalCode } from '../network/entries.js';
import { type Level, levelId, loadLevels, type PendingCounts, prepareCounts } from './count-store.js';
import { latestDayOf } from './counts.js';
import { today } from './days.js';
import { lockInventory, type PendingEntry } from './entries.js';

export const stockEntry = z.object({
  port: code,
  depot: textUpTo(LIMITS.nameLength).trim().nullish(),
  equipment: optionalCode,
  condition: z.enum(['SOUND', 'DAMAGED']).nullish(),
  quantity: numberFrom(-LIMITS.quantity, LIMITS.quantity),
  asOf: date.nullish(),
  time: z
    .string()
    .regex(/^(?:[01]\d|2[0-3]):[0-5]\d$/, 'must be like 08:30')
    .nullish(),
  timing: z.enum(['START_OF_DAY', 'END_OF_DAY']).nullish(),
});

export type StockEntry = z.output<typeof stockEntry>;

function warningsOf({ tables }: ChangeSet, { levels, outdated }: PendingCounts, given: Set<string>): string[] {
  const ports = (some: Level[]): string =>
    someOf([...new Set(some.map(({ portId }) => tables.ports.get(portId)?.code ?? ''))].sort());
  const older = levels.filter(({ id, quantity, condition }) => !given.has(id) && quantity && condition === 'SOUND');
  return [
    outdated.length > 0 &&
      `Later counts are on record for ${ports(outdated)}, and stand. To use these instead, choose to remove the rows that this file does not have.`,
    older.length > 0 &&
      `Earlier stock that the file does not speak of stays, at ${ports(older)}. To clear it, choose to remove the rows that this file does not have.`,
  ].filter((warning) => warning !== false);
}

/** Problems with the rows go to the change set, as do the ports and types that they bring. */
export async function prepareStock(
  changeSet: ChangeSet,
  entries: StockEntry[],
  reach: CountReach,
): Promise<PendingEntry> {
  const [given, moments] = [new Set<string>(), new Set<string>()];
  const undated = today();
  const counts = entries.flatMap((entry, index) => {
    const portId = changeSet.port(entry.port, [index, 'port'])?.id;
    const equipmentTypeId = changeSet.equipment(entry.equipment, [index, 'equipment'])?.id ?? null;
    if (!portId) return [];
    const count = {
      portId,
      depot: entry.depot ?? '',
      equipmentTypeId,
      condition: entry.condition ?? 'SOUND',
      quantity: entry.quantity,
      asOf: entry.asOf ?? undated,
      time: entry.time ?? null,
      timing: entry.timing ?? null,
    };
    const moment = `${levelId(count)} ${count.asOf} ${count.time}`;
    if (moments.has(moment)) changeSet.complain([index, 'port'], 'An earlier row is about the same thing.');
    moments.add(moment);
    given.add(levelId(count));
    return [count];
  });
  const pending = await prepareCounts(changeSet.db, changeSet.workspaceId, counts, reach);
  return { ...pending, warnings: reach === 'LINES' ? [] : warningsOf(changeSet, pending, given) };
}

async function restate(
  tx: Transaction,
  workspaceId: string,
  pick: (levels: Level[]) => (Omit<Level, 'quantity'> & { quantity: number | null })[],
): Promise<PendingCounts> {
  await lockInventory(tx, workspaceId);
  const counts = pick(await loadLevels(tx, workspaceId)).map(({ id: _, ...count }) => count);
  return prepareCounts(tx, workspaceId, counts, 'LINES');
}

/** An id names one line, or a port's sound boxes of one type in all its depots. */
export function prepareDeletion(tx: Transaction, workspaceId: string, ids: string[]): Promise<PendingCounts> {
  const doomed = new Set(ids);
  const isNamed = ({ id, portId, equipmentTypeId, condition }: Level): boolean =>
    doomed.has(id) || (condition === 'SOUND' && doomed.has(`${portId}.${equipmentTypeId ?? ''}`));
  return restate(tx, workspaceId, (levels) => levels.filter(isNamed).map((level) => ({ ...level, quantity: null })));
}

/** Says of a port's latest counts, of one type or of all, whether they include their day's moves. */
export function prepareTiming(
  tx: Transaction,
  workspaceId: string,
  { portId, equipmentTypeId, timing }: { portId: string; equipmentTypeId?: string; timing: CountTiming },
): Promise<PendingCounts> {
  const isMeant = (level: Level): boolean =>
    level.portId === portId &&
    level.condition === 'SOUND' &&
    (!equipmentTypeId || equipmentTypeId === level.equipmentTypeId);
  return restate(tx, workspaceId, (levels) =>
    latestDayOf(levels.filter(isMeant)).map((level) => ({ ...level, timing })),
  );
}
