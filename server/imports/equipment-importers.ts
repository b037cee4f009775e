// Importers of equipment types, and of the rules by which they stand in for each other.
import { someOf } from '../../engine/history/warnings.js';
import { putEquipmentTypes } from '../network/equipment.js';
import { DATA_LIMITS } from '../network/limits.js';
import { putSubstitutions } from '../network/plan-rules.js';
import { type EquipmentRow, equipmentTable } from '../tables/kinds/equipment.js';
import { type SubstitutionRow, substitutionsTable } from '../tables/kinds/substitutions.js';
import type { Lined } from '../tables/kinds/vocabulary.js';
import { appliedRows, type Importer, type ImportSetting } from './importer.js';
import { removeUntouched } from './snapshots.js';

export const equipmentImporter = ({ changeSet }: ImportSetting): Importer<Lined<EquipmentRow>> => ({
  spec: equipmentTable(DATA_LIMITS),
  async apply(rows) {
    putEquipmentTypes(changeSet, rows);
    const titles = { code: 'Code', name: 'Name', teuFactor: 'TEU factor', minimumLot: 'Minimum lot' };
    return appliedRows('EQUIPMENT_TYPES', rows, titles);
  },
});

export const substitutionsImporter = (setting: ImportSetting): Importer<Lined<SubstitutionRow>> => ({
  spec: substitutionsTable(setting.vocabulary, DATA_LIMITS.costPerDay),
  async apply(rows) {
    await putSubstitutions(setting.changeSet, rows);
    if (setting.replaceAll) removeUntouched(setting.changeSet.tables.substitutions);
    const free = rows
      .filter(({ cost, allowed }) => cost === undefined && allowed !== false)
      .map(({ line }) => `${line}`);
    if (free.length > 0)
      setting.changeSet.warnings.push(
        `A new rule with no cost is free, and a known one keeps its cost: row ${someOf(free)}.`,
      );
    const shown = rows.map((row) => ({
      ...row,
      port: row.port ?? 'everywhere',
      allowed: row.allowed === undefined ? undefined : row.allowed ? 'yes' : 'no',
    }));
    const types = { equipment: 'Give', inPlaceOf: 'In place of' };
    return appliedRows('SUBSTITUTIONS', shown, { ...types, port: 'At', cost: 'Cost of a box', allowed: 'Allowed' });
  },
});
