// Which pools a scenario's picks make of the equipment that has demand.
import { sum } from '../../../engine/arrays.js';
import type { Transaction } from '../../db/client.js';
import { loadPool, type Pool } from '../../network/pool.js';
import { identityOfPool } from '../pools.js';
import { NoDemand } from './demand-model.js';
import { type Picked, refusePick } from './picked.js';

export const MOST_POOLS = 40;
/** Where more of the demand than this names no type, pools by type would miss the point. */
const MOST_UNTYPED_SHARE = 0.5;

export interface Pooled<Demand> {
  pools: { pool: Pool; demand: Demand }[];
  warnings: string[];
}

/** In the order of their names. */
async function possiblePools(db: Transaction, { workspaceId, picks, pool }: Picked): Promise<Pool[]> {
  const known = new Set((await db.equipmentType.findMany({ where: { workspaceId } })).map(({ id }) => id));
  const joined = picks.joinedTypeIds ?? [];
  for (const [group, ids] of joined.entries()) {
    const unknown = ids.findIndex((id) => !known.has(id));
    if (unknown >= 0) refusePick(['joinedTypeIds', group, unknown], 'There is no such equipment type.');
  }
  const alone = [...known].filter((id) => pool.weightOf(id) > 0 && !joined.flat().includes(id));
  const pools: Pool[] = [];
  for (const ids of [...joined, ...alone.map((id) => [id])]) pools.push(await loadPool(db, workspaceId, ids));
  return pools.sort((one, other) => (identityOfPool(one).name < identityOfPool(other).name ? -1 : 1));
}

async function mayHaveUntyped(db: Transaction, { workspaceId, pool }: Picked): Promise<boolean> {
  const where = { workspaceId, equipmentTypeId: null };
  return (
    pool.types.length === 0 && (await db.demandFlow.count({ where })) + (await db.weeklyDemand.count({ where })) > 0
  );
}

/**
 * @param load gives the demand of the pool that it is handed, or throws `NoDemand`
 * @param sizeOf in the pool's units
 */
export async function loadPooled<Demand>(
  db: Transaction,
  picked: Picked,
  load: (picked: Picked) => Promise<Demand>,
  sizeOf: (demand: Demand) => number,
): Promise<Pooled<Demand>> {
  const whole = async (): Promise<Pooled<Demand>['pools']> => [{ pool: picked.pool, demand: await load(picked) }];
  if (!picked.picks.poolByType) return { pools: await whole(), warnings: [] };

  const pools: Pooled<Demand>['pools'] = [];
  for (const pool of await possiblePools(db, picked)) {
    try {
      pools.push({ pool, demand: await load({ ...picked, pool }) });
    } catch (error) {
      if (!(error instanceof NoDemand)) throw error;
    }
    if (pools.length > MOST_POOLS)
      refusePick(['poolByType'], `A scenario can have ${MOST_POOLS} pools at most. Join some types, or pick fewer.`);
  }
  if (pools.length === 0) return { pools: await whole(), warnings: [] };
  if (!(await mayHaveUntyped(db, picked))) return { pools, warnings: [] };

  const teuOf = (some: typeof pools): number => sum(some.map(({ pool, demand }) => pool.teuPerUnit * sizeOf(demand)));
  const all = await whole();
  const untyped = 1 - teuOf(pools) / teuOf(all);
  if (!(untyped >= 0.005)) return { pools, warnings: [] };
  const fact = `About ${Math.round(100 * untyped)}% of the demand names no equipment type`;
  return untyped > MOST_UNTYPED_SHARE
    ? { pools: all, warnings: [`${fact}, so all equipment is planned as one pool, in TEU.`] }
    : {
        pools,
        warnings: [`${fact}, and is in no pool. Import it again with its types, or plan all equipment as one pool.`],
      };
}
