// The equipment that a scenario plans together, and the unit in which it counts.
import { InputError } from '../../engine/input-error.js';
import type { EquipmentType, Transaction } from '../db/client.js';

export interface Pool {
  /** Empty for all equipment. */
  types: EquipmentType[];
  /** TEU, or the code of the pool's only type. */
  unit: string;
  teuPerUnit: number;
  /** How many of the pool's units one stored unit is, or 0 where its equipment is outside the pool. */
  weightOf(equipmentTypeId: string | null): number;
}

export async function loadPool(db: Transaction, workspaceId: string, equipmentTypeIds: string[]): Promise<Pool> {
  const all = new Map((await db.equipmentType.findMany({ where: { workspaceId } })).map((type) => [type.id, type]));
  const unknown = equipmentTypeIds.findIndex((id) => !all.has(id));
  if (unknown >= 0) {
    throw new InputError([
      { path: ['equipmentTypeIds', unknown], place: '', cause: 'There is no such equipment type.' },
    ]);
  }
  const types = [...new Set(equipmentTypeIds)].flatMap((id) => all.get(id) ?? []);
  const only = types.length === 1 ? types[0] : null;
  return {
    types,
    unit: only?.code ?? 'TEU',
    teuPerUnit: only?.teuFactor ?? 1,
    weightOf(id) {
      if (types.length > 0 && !equipmentTypeIds.includes(id ?? '')) return 0;
      return only ? 1 : (all.get(id ?? '')?.teuFactor ?? 1);
    },
  };
}
