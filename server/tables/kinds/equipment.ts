// A table of equipment types.
import { LIMITS } from '../../../engine/limits.js';
import { quoted } from '../cells.js';
import { names } from '../fields.js';
import type { TableSpec } from '../spec.js';
import { codeKey, tidyCode } from '../values/codes.js';
import { EQUIPMENT } from './common-fields.js';
import type { Lined } from './vocabulary.js';

export interface EquipmentRow {
  code: string;
  name?: string;
  teuFactor?: number;
  minimumLot?: number;
}

export const equipmentTable = (most: Record<'teuFactor' | 'minimumLot', number>): TableSpec<Lined<EquipmentRow>> => ({
  fields: [
    {
      key: 'minimumLot',
      label: 'minimum lot',
      names: names('minimum lot, min lot, lot size, =lot, =MOQ, mindestmenge'),
      unless: names('TEU, FFE'),
    },
    { key: 'teuFactor', label: 'TEU factor', names: names('TEU factor, TEU, TEUs, =factor, =faktor, =EVP') },
    { key: 'name', label: 'name', names: names('name, description, bezeichnung, =nom, =nombre') },
    { key: 'code', label: 'code', required: true, names: ['=code', ...EQUIPMENT.names, '=id'] },
  ],
  collect(columns) {
    const codeOf = columns.code('code', tidyCode, { required: true });
    const nameOf = columns.text('name', LIMITS.nameLength);
    const factorOf = columns.number('teuFactor', { min: 0.01, max: most.teuFactor, small: true, suffix: / ?TEUs?$/i });
    const lotOf = columns.number('minimumLot', { min: 1, max: most.minimumLot });
    const rows = new Map<string, Lined<EquipmentRow>[number]>();
    return {
      read(): EquipmentRow | null {
        const [code, name, teuFactor, lot] = [codeOf(), nameOf(), factorOf(), lotOf()];
        if (lot !== null && !Number.isInteger(lot)) return columns.refuse('minimumLot', 'a lot is whole boxes');
        if (code === null) return null;
        const earlier = rows.get(codeKey(code));
        if (earlier) return columns.refuse('code', `${quoted(code)} is listed twice, first in row ${earlier.line}`);
        return {
          code,
          name: name?.replace(/\p{Cc}+/gu, ' '),
          teuFactor: teuFactor ?? undefined,
          minimumLot: lot ?? undefined,
        };
      },
      keep: (row: EquipmentRow, line) => void rows.set(codeKey(row.code), { ...row, line }),
      finish: () => [...rows.values()],
    };
  },
});
