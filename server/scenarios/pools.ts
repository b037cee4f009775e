// A scenario plans its equipment in one or more pools. Each has a scenario file of its own.
import { InputError } from '../../engine/input-error.js';
import type { Scenario } from '../../engine/scenario/types.js';
import { unitOf } from '../../engine/scenario/unit.js';
import { notFound } from '../errors.js';
import type { Pool } from '../network/pool.js';

/** Stored with runs, so keys are for keeps. */
export interface PoolIdentity {
  /** It lasts through a change of the types' codes. */
  key: string;
  name: string;
  /** Sorted. Empty for all equipment, and for a scenario's own file. */
  equipmentTypeIds: string[];
  /** The code of its only type, or TEU. A file may name none. */
  unit: string | null;
  /** Of one unit. */
  teu: number;
}

export type NamedFile = Pick<PoolIdentity, 'name'> & { file: Scenario };

const ALL_EQUIPMENT = 'All equipment';

export const poolKey = (equipmentTypeIds: string[]): string => [...new Set(equipmentTypeIds)].sort().join('.') || 'all';

export function identityOfPool({ types, unit, teuPerUnit }: Pool): PoolIdentity {
  const equipmentTypeIds = types.map(({ id }) => id).sort();
  const codes = types.map(({ code }) => code).sort();
  return {
    key: poolKey(equipmentTypeIds),
    name: codes.join(' + ') || ALL_EQUIPMENT,
    equipmentTypeIds,
    unit,
    teu: teuPerUnit,
  };
}

export function identityOfFile(file: Pick<Scenario, 'unit' | 'equipment'>): PoolIdentity {
  const unit = unitOf(file) ?? null;
  const name = unit === null || unit === 'TEU' ? ALL_EQUIPMENT : unit;
  return { key: poolKey([]), name, equipmentTypeIds: [], unit, teu: file.equipment?.teu ?? 1 };
}

/** The first, unless a key is given. */
export const choosePool = <Each extends Pick<PoolIdentity, 'key'>>(pools: Each[], key: unknown): Each =>
  pools.find((pool) => (key ?? pool.key) === pool.key) ?? notFound('pool');

/** What a pool's units count for in a total: one pool keeps its unit, and several add up in TEU. */
export const weightsOf = (pools: Pick<PoolIdentity, 'teu'>[]): number[] =>
  pools.map(({ teu }) => (pools.length > 1 ? teu : 1));

/** Where there are several pools, a problem says which one it is about. */
export function mapPools<Each extends Pick<PoolIdentity, 'name'>, Result>(
  pools: Each[],
  work: (pool: Each, index: number) => Result,
): Result[] {
  return pools.map((pool, index) => {
    try {
      return work(pool, index);
    } catch (error) {
      if (!(error instanceof InputError) || pools.length === 1) throw error;
      throw new InputError(
        error.problems.map((problem) => ({ ...problem, cause: `${problem.cause} (for ${pool.name})` })),
      );
    }
  });
}

/** Each text once, after the names of its pools unless it holds for all. */
export function mergeNotes(pools: Pick<PoolIdentity, 'name'>[], notes: string[][]): string[] {
  return [...new Set(notes.flat())].map((note) => {
    const names = pools.filter((_, index) => notes[index].includes(note)).map(({ name }) => name);
    return names.length === pools.length ? note : `${names.join(', ')}: ${note}`;
  });
}
