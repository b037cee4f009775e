// Every change to the inventory is an entry: who recorded it, when, and from where.
import { type InventoryEntry, Prisma, type Transaction } from '../db/client.js';
import { advisoryLock } from '../db/locks.js';
import type { ChangeCounts } from '../network/tracked-table.js';

export type Origin = Pick<InventoryEntry, 'source' | 'userId'> & { importId?: string };

/** What an entry's counts speak for. */
export type Coverage = Pick<InventoryEntry, 'reach' | 'equipmentTypeIds' | 'conditions'>;

/** The id of an entry that is not stored yet, and so is later than any that is. */
export const PENDING = Number.MAX_SAFE_INTEGER;

/** An entry that has been worked out, to be previewed or stored. */
export interface PendingEntry {
  counts: ChangeCounts;
  warnings: string[];
  /** Its ports and equipment types must have been saved. */
  store(origin: Origin): Promise<void>;
}

/** Whoever changes a workspace's inventory, or approves a plan against it, holds this. The data lock comes first. */
export function lockInventory(tx: Transaction, workspaceId: string): Promise<void> {
  return advisoryLock(tx, `inventory of ${workspaceId}`);
}

export async function addEntry(
  tx: Transaction,
  workspaceId: string,
  origin: Origin,
  coverage?: Coverage,
): Promise<number> {
  return (await tx.inventoryEntry.create({ data: { workspaceId, ...origin, ...coverage }, select: { id: true } })).id;
}

/** On the table as `entry`. */
export const IS_UNDONE = Prisma.sql`EXISTS (SELECT FROM "Import" WHERE id = entry."importId" AND "undoneAt" IS NOT NULL)`;

export interface DescribedEntry extends Coverage, Pick<InventoryEntry, 'source' | 'createdAt'> {
  /** The file's name, or else the person's. */
  name: string | null;
}

export async function loadEntries(db: Transaction, ids: Iterable<number>): Promise<Map<number, DescribedEntry>> {
  const entries = await db.inventoryEntry.findMany({
    where: { id: { in: [...new Set(ids)] } },
    include: { import: { select: { name: true } }, user: { select: { name: true } } },
  });
  return new Map(entries.map((entry) => [entry.id, { ...entry, name: (entry.import ?? entry.user)?.name ?? null }]));
}
