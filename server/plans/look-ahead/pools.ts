// The pools that a look-ahead plan solves together, each with its boxes as the inventory counts them.
import type { Scenario } from '../../../engine/scenario/types.js';
import type { Transaction } from '../../db/client.js';
import { onHand } from '../../inventory/terms.js';
import { View } from '../../inventory/view.js';
import { minimumLotOf } from '../../network/plan-rules.js';
import type { ResolvedPool } from '../../scenarios/resolve.js';
import type { PlanStock } from '../stock.js';
import type { Held } from './split.js';

/** What a move can carry. Boxes that are counted with no type have no id, and are in the pool's unit. */
export interface BoxType extends Omit<Held, 'boxes'> {
  id: string | null;
  code: string | null;
}

export interface Pool extends Pick<ResolvedPool, 'key' | 'name' | 'unit' | 'teu' | 'fleet'> {
  file: Scenario;
  view: View;
  /** More than one where it joins types, and is then counted in TEU. */
  types: BoxType[];
}

export interface CountedPool extends Pool {
  stock: PlanStock;
}

function typesOf(view: View, { unit, teu }: ResolvedPool): BoxType[] {
  const ids = view.scope.equipmentTypeIds;
  const types = view.candidates(ids).flatMap((id) => view.types.get(id) ?? []);
  const untyped = { id: null, code: unit === 'TEU' ? null : unit, teu, minimumLot: minimumLotOf(null) };
  return [
    ...types.map((type) => ({ id: type.id, code: type.code, teu: type.teuFactor, minimumLot: minimumLotOf(type) })),
    ...(ids.length === 0 ? [untyped] : []),
  ];
}

export async function openPools(db: Transaction, whole: View, resolved: ResolvedPool[]): Promise<Pool[]> {
  const pools: Pool[] = [];
  for (const pool of resolved) {
    const { equipmentTypeIds } = pool;
    const view = whole.scope.file ? whole : await View.open(db, { ...whole.scope, equipmentTypeIds });
    pools.push({ ...pool, view, types: typesOf(view, pool) });
  }
  return pools;
}

/** In the pool's unit: the least that makes a lot of any of its types. */
export const lotOf = ({ types, teu }: Pool): number =>
  Math.ceil(Math.min(...types.map((type) => type.minimumLot * type.teu)) / teu);

/** The whole boxes of each of the pool's types that a port has on hand. */
export function heldAt({ types, teu, stock }: CountedPool, port: string): Held[] {
  const state = stock.get(port);
  const teuOnHand = state ? Math.max(0, onHand(state.position)) * teu : 0;
  const shareOf = ({ id }: BoxType): number =>
    types.length === 1 ? 1 : state?.shares ? (state.shares[id ?? ''] ?? 0) : Number(id === null);
  return types.map((type) => ({ ...type, boxes: Math.floor((teuOnHand * shareOf(type)) / type.teu + 1e-6) }));
}
