import type { DataTable } from '../db/client.js';
import { cellText } from '../tables/cells.js';
import { captionOf, hasField, type Layout, valuesIn } from '../tables/fields.js';
import { looksLikeForecast } from '../tables/kinds/forecast.js';
import { looksLikeShipments } from '../tables/kinds/shipments.js';
import { holdsVesselSchedules } from '../tables/kinds/ships/vessel-schedules.js';
import { looksLikeStock } from '../tables/kinds/stock-columns.js';
import { looksLikeSubstitutions } from '../tables/kinds/substitutions.js';
import { peekTable } from '../tables/read-table.js';
import type { ReadOptions, TableSource } from '../tables/types.js';
import { readSizeType } from '../tables/values/size-types.js';
import { demandImporter } from './demand-importer.js';
import { equipmentImporter, substitutionsImporter } from './equipment-importers.js';
import { forecastImporter } from './forecast-importer.js';
import type { Importer, ImportSetting } from './importer.js';
import { shipmentsImporter, stockImporter } from './inventory-importers.js';
import { laneCostsImporter, lanesImporter, portCostsImporter, portsImporter } from './master-importers.js';
import { looksLikeSailings, looksLikeServices, sailingsImporter, servicesImporter } from './ship-importers.js';

export const IMPORTERS: Record<DataTable, (setting: ImportSetting) => Importer> = {
  PORTS: portsImporter,
  LANES: lanesImporter,
  SERVICES: servicesImporter,
  SAILINGS: sailingsImporter,
  EQUIPMENT_TYPES: equipmentImporter,
  LANE_COSTS: laneCostsImporter,
  PORT_COSTS: portCostsImporter,
  DEMAND: demandImporter,
  WEEKLY_DEMAND: demandImporter,
  FORECAST: forecastImporter,
  STOCK: stockImporter,
  SHIPMENTS: shipmentsImporter,
  SUBSTITUTIONS: substitutionsImporter,
};

const hasAny = (layout: Layout, ...fields: string[]): boolean => fields.some((field) => hasField(layout, field));

/** With numbers across and no dates, a table is taken for costs unless its title says otherwise. */
function isDemand(layout: Layout): boolean {
  // A lane's capacity is in TEU too.
  if ([...layout.columns.values()].some((column) => /capacity/i.test(cellText(layout.header[column])))) return false;
  const caption = captionOf(layout);
  const isTitledDemand = /demand|volume|booking|lifting/i.test(caption) && !/cost|rate/i.test(caption);
  return !layout.across || hasAny(layout, 'date', 'week', 'month') || isTitledDemand;
}

const isLaneCosts = (layout: Layout): boolean =>
  !layout.across || /cost|rate/i.test(captionOf(layout)) || !/transit|days|distan|miles/i.test(captionOf(layout));

/** Stock has a port and TEU too, but no sizes for codes. */
const isEquipment = (layout: Layout): boolean =>
  hasAny(layout, 'teuFactor', 'minimumLot') &&
  (layout.header.some((cell) => /fa[ck]tor/i.test(cellText(cell))) ||
    (layout.header.length <= 3 + Number(layout.columns.has('minimumLot')) &&
      valuesIn(layout, layout.columns.get('code') ?? -1).every(readSizeType) &&
      !layout.header.some((cell) => /port|depot|loca/i.test(cellText(cell)))));

/** A file is the first of these tables that it can be read as. */
const GUESSES: [DataTable, (layout: Layout, fileName: string, isForProgram: boolean) => boolean][] = [
  ['SUBSTITUTIONS', looksLikeSubstitutions],
  ['SAILINGS', looksLikeSailings],
  ['SERVICES', looksLikeServices],
  ['SHIPMENTS', looksLikeShipments],
  ['FORECAST', looksLikeForecast],
  ['DEMAND', isDemand],
  ['LANE_COSTS', isLaneCosts],
  ['LANES', (layout) => hasAny(layout, 'transitDays', 'distance', 'capacity') || layout.header.length === 2],
  ['PORTS', (layout) => hasAny(layout, 'latitude', 'position', 'aliases')],
  ['PORT_COSTS', () => true],
  ['EQUIPMENT_TYPES', isEquipment],
  ['STOCK', looksLikeStock],
  ['PORTS', () => true],
];

/** Null where nothing fits. */
export async function recognizeTable(
  source: TableSource,
  setting: ImportSetting,
  options: ReadOptions,
): Promise<DataTable | null> {
  if (await holdsVesselSchedules(source)) return 'SAILINGS';
  for (const [kind, isLikely] of GUESSES) {
    const table = await peekTable(source, IMPORTERS[kind](setting).spec, {
      ...options,
      columns: undefined,
      filters: undefined,
    });
    if (!table) break;
    if (table.isComplete && isLikely(table.layout, source.name, options.assumes ?? false)) return kind;
  }
  return null;
}
