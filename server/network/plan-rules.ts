// What a plan may do with the equipment: which type may stand in for which, and how small a move may be.
import { groupBy } from '../../engine/arrays.js';
import type { EquipmentType, Substitution, Transaction } from '../db/client.js';
import { assertRoom, type ChangeSet } from './change-set.js';
import type { SubstitutionEntry } from './entries.js';
import { DATA_LIMITS } from './limits.js';
import { rowId } from './master-tables.js';

export const USUAL_MINIMUM_LOT = 5;

/** In boxes, or in TEU where there is no type. */
export const minimumLotOf = (type: Pick<EquipmentType, 'minimumLot'> | null): number =>
  type?.minimumLot ?? USUAL_MINIMUM_LOT;

export const loadSubstitutions = (db: Transaction, workspaceId: string): Promise<Substitution[]> =>
  db.substitution.findMany({ where: { workspaceId }, orderBy: { id: 'asc' } });

/** What is allowed at a port. Its own rule on two types goes before the one for everywhere. */
export function substitutionsAt(rules: Substitution[], portId: string | null): Substitution[] {
  const inForce = rules.filter((rule) => rule.portId === null || rule.portId === portId);
  return [...groupBy(inForce, ({ equipmentTypeId, standsForId }) => rowId(equipmentTypeId, standsForId)).values()]
    .map((same) => same.find((rule) => rule.portId !== null) ?? same[0])
    .filter(({ allowed }) => allowed);
}

export async function putSubstitutions(changeSet: ChangeSet, entries: SubstitutionEntry[]): Promise<void> {
  const { db, workspaceId } = changeSet;
  const { substitutions } = changeSet.tables;
  await substitutions.load(db);
  for (const [index, entry] of entries.entries()) {
    const given = changeSet.equipment(entry.equipment, [index, 'equipment']);
    const booked = changeSet.equipment(entry.inPlaceOf, [index, 'inPlaceOf']);
    const port = entry.port ? changeSet.port(entry.port, [index, 'port']) : undefined;
    if (!given || !booked || port === null) continue;
    if (given.id === booked.id) {
      changeSet.complain([index, 'inPlaceOf'], `${given.code} cannot stand in for itself.`);
      continue;
    }
    const id = rowId(given.id, booked.id, port?.id);
    const earlier = substitutions.get(id);
    const terms = { cost: entry.cost ?? earlier?.cost ?? 0, allowed: entry.allowed ?? earlier?.allowed ?? true };
    const rule = { id, workspaceId, equipmentTypeId: given.id, standsForId: booked.id, portId: port?.id ?? null };
    changeSet.putOnce(substitutions, { ...rule, ...terms }, [index, 'inPlaceOf']);
  }
  assertRoom(substitutions.size, DATA_LIMITS.substitutions, 'substitution rules');
}
