import { newId } from '../db/ids.js';
import { quoted } from '../tables/cells.js';
import { codeKey, isUsableCode, tidyCode } from '../tables/values/codes.js';
import { readSizeType } from '../tables/values/size-types.js';
import { assertRoom, type ChangeSet } from './change-set.js';
import { type EquipmentEntry, givenOr } from './entries.js';
import { DATA_LIMITS } from './limits.js';

/** A standard size-type fills in the name and the TEU factor of a new type. */
export function putEquipmentTypes(changeSet: ChangeSet, entries: EquipmentEntry[]): void {
  const { equipmentTypes } = changeSet.tables;
  for (const [index, entry] of entries.entries()) {
    const code = tidyCode(entry.code);
    const holder = changeSet.equipmentIndex.byCode(code);
    const earlier = entry.id ? equipmentTypes.get(entry.id) : holder;
    const standard = earlier ? null : readSizeType(code);
    const teuFactor = entry.teuFactor ?? earlier?.teuFactor ?? standard?.teuFactor;
    if (entry.id && !earlier) changeSet.complain([index, 'id'], 'There is no such equipment type.');
    else if (!isUsableCode(code)) changeSet.complain([index, 'code'], `${quoted(code)} cannot be a code.`);
    else if (holder && holder.id !== earlier?.id)
      changeSet.complain([index, 'code'], `Another type has the code ${code}.`);
    else if (teuFactor === undefined) {
      changeSet.complain([index, 'teuFactor'], `${code} is not a standard size-type, so it needs its TEU factor.`);
    } else {
      const name = givenOr(entry.name, earlier?.name) || (standard?.name ?? null);
      const { workspaceId } = changeSet;
      const figures = { teuFactor, minimumLot: givenOr(entry.minimumLot, earlier?.minimumLot) };
      const type = { id: earlier?.id ?? newId('eq'), workspaceId, code, key: codeKey(code), name, ...figures };
      changeSet.putOnce(equipmentTypes, type, [index, 'code']);
      changeSet.equipmentIndex.add(type);
    }
  }
  assertRoom(equipmentTypes.size, DATA_LIMITS.equipmentTypes, 'equipment types');
  changeSet.reindex();
}
