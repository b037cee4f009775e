// How a shipment that was ordered in TEU divides among the equipment types, for the plans of single types.
import { groupBy, sum } from '../../engine/arrays.js';
import type { Level } from './count-store.js';
import type { Shipment } from './shipments.js';
import type { View } from './view.js';

/** By equipment type's id. They sum to 1. */
export type Shares = Record<string, number>;

/** Null where there is nothing of any type. */
export function sharesOf(teuByType: Map<string, number>): Shares | null {
  const held = [...teuByType].filter(([, teu]) => teu > 0);
  const total = sum(held.map(([, teu]) => teu));
  return held.length > 0 ? Object.fromEntries(held.map(([id, teu]) => [id, teu / total])) : null;
}

/** As when it was ordered; else as the counts of its sender, its receiver or the workspace; else evenly. */
export function sharesFinder(view: View, levels: Level[]): (shipment: Shipment) => Shares {
  const typed = levels.filter(({ equipmentTypeId, condition }) => equipmentTypeId && condition === 'SOUND');
  const teuByType = (some: Level[]): Map<string | null, number> =>
    new Map(
      [...groupBy(some, ({ equipmentTypeId }) => equipmentTypeId)].map(([id, own]) => [
        id,
        sum(own.map(({ quantity }) => quantity)) * view.teuOf(id),
      ]),
    );
  const byPort = new Map([...groupBy(typed, ({ portId }) => portId)].map(([id, own]) => [id, teuByType(own)]));
  const everywhere = teuByType(typed);
  return ({ shares, poolTypeIds, fromPortId, toPortId }) => {
    const types = view.candidates(poolTypeIds);
    const like = (stock?: Map<string | null, number>): Shares | null =>
      sharesOf(new Map(types.map((id) => [id, stock?.get(id) ?? 0])));
    return (
      shares ??
      like(byPort.get(fromPortId ?? '')) ??
      like(byPort.get(toPortId ?? '')) ??
      like(everywhere) ??
      Object.fromEntries(types.map((id) => [id, 1 / types.length]))
    );
  };
}
