import type { DataTable } from '../db/client.js';
import type { OpenTable } from '../tables/open-table.js';
import { peekTable } from '../tables/read-table.js';
import { hasField } from '../tables/spec.js';
import type { ReadOptions, TableSource } from '../tables/types.js';
import { demandImporter } from './demand-importer.js';
import type { Importer, ImportSetting } from './importer.js';
import {
  equipmentImporter,
  laneCostsImporter,
  lanesImporter,
  portCostsImporter,
  portsImporter,
  stockImporter,
} from './master-importers.js';

export const IMPORTERS: Record<DataTable, (setting: ImportSetting) => Importer> = {
  PORTS: portsImporter,
  LANES: lanesImporter,
  EQUIPMENT_TYPES: equipmentImporter,
  LANE_COSTS: laneCostsImporter,
  PORT_COSTS: portCostsImporter,
  DEMAND: demandImporter,
  WEEKLY_DEMAND: demandImporter,
  STOCK: stockImporter,
};

const hasAny = ({ layout }: OpenTable, ...fields: string[]): boolean => fields.some((field) => hasField(layout, field));

/** A file is the first of these tables that it can be read as. */
const GUESSES: [DataTable, (table: OpenTable) => boolean][] = [
  [
    'DEMAND',
    ({ layout }) =>
      !['from', 'to'].includes(layout.across?.headerField ?? '') &&
      (layout.across?.headerField !== 'equipment' || layout.columns.has('date') || layout.columns.has('week')),
  ],
  ['LANE_COSTS', () => true],
  ['LANES', (table) => hasAny(table, 'transitDays', 'distance') || table.layout.header.length === 2],
  ['PORTS', (table) => hasAny(table, 'latitude', 'position', 'aliases')],
  ['PORT_COSTS', () => true],
  [
    'EQUIPMENT_TYPES',
    (table) =>
      hasAny(table, 'teuFactor') &&
      (hasAny(table, 'name') ||
        table.layout.header.some((cell) => /fa[ck]tor/i.test(String(cell))) ||
        (table.score === table.layout.header.length &&
          table.layout.sample.every(({ cells }) => /^\d\d/.test(String(cells[0]))))),
  ],
  ['STOCK', () => true],
  ['PORTS', () => true],
];

/** Where nothing fits, demand: its refusal says best what is missing. */
export async function guessTable(
  source: TableSource,
  setting: ImportSetting,
  options: ReadOptions,
): Promise<DataTable> {
  for (const [kind, isLikely] of GUESSES) {
    const table = await peekTable(source, IMPORTERS[kind](setting).spec, { ...options, columns: undefined });
    if (!table) break;
    if (table.isComplete && isLikely(table)) return kind;
  }
  return 'DEMAND';
}
