// A scenario's pools as a run keeps them.
import type { Revision, Run, Transaction } from '../db/client.js';
import { readFile, storeFile } from './files.js';
import type { Fleet } from './fleets.js';
import type { Outline } from './outline.js';
import { identityOfFile, type PoolIdentity, poolKey } from './pools.js';
import { picksOf, type ResolvedPool } from './resolve.js';
import type { SharingPool } from './shared-slots.js';

/** Stored with each run, so keys are for keeps. */
export interface FrozenPool extends PoolIdentity {
  /** It has only the pool's share of the slots. */
  fileId: string;
  fleet: Fleet;
  /** Of the room on all limited legs and lanes, from 0 to 1. Null where nothing is shared. */
  slotShare: number | null;
}

export async function freezePools(
  tx: Transaction,
  workspaceId: string,
  pools: SharingPool<ResolvedPool>[],
): Promise<FrozenPool[]> {
  const frozen: FrozenPool[] = [];
  for (const { file, ...pool } of pools) frozen.push({ ...pool, fileId: await storeFile(tx, workspaceId, file) });
  return frozen;
}

export async function thawPools(tx: Transaction, pools: FrozenPool[]): Promise<SharingPool<ResolvedPool>[]> {
  const thawed: SharingPool<ResolvedPool>[] = [];
  for (const { fileId, ...pool } of pools) thawed.push({ ...pool, file: await readFile(tx, fileId) });
  return thawed;
}

/** Null for a run from before there were several, whose one pool `onlyPoolOf` gives. */
export const storedPoolsOf = ({ pools }: Pick<Run, 'pools'>): FrozenPool[] | null => pools as FrozenPool[] | null;

export function onlyPoolOf(
  fileId: string,
  revision: Pick<Revision, 'picks'>,
  { unit, fleetSize }: Outline,
): FrozenPool {
  const equipmentTypeIds = [...new Set(picksOf(revision)?.equipmentTypeIds)].sort();
  const identity = { ...identityOfFile({ unit: unit ?? undefined }), key: poolKey(equipmentTypeIds), equipmentTypeIds };
  return { ...identity, fileId, fleet: { size: fleetSize, source: 'SET', count: null }, slotShare: null };
}

export async function frozenPoolsOf(tx: Transaction, run: Pick<Run, 'id' | 'pools' | 'fileId'>): Promise<FrozenPool[]> {
  const stored = storedPoolsOf(run);
  if (stored) return stored;
  const select = { file: { select: { outline: true } }, revision: { select: { picks: true } } };
  const { file, revision } = await tx.run.findUniqueOrThrow({ where: { id: run.id }, select });
  return [onlyPoolOf(run.fileId, revision, file.outline as unknown as Outline)];
}
