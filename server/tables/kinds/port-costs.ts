// A table of what it costs to hold and to lease a box at each port.
import { cellText, quoted } from '../cells.js';
import type { Columns } from '../columns.js';
import { type Field, names } from '../fields.js';
import { missingField } from '../layout.js';
import type { TableSpec } from '../spec.js';
import type { SizeType } from '../values/size-types.js';
import { EQUIPMENT, PORT } from './common-fields.js';
import { pricedEquipmentReader, refinePricedEquipment, rowsForTable } from './priced-equipment.js';
import {
  CURRENCY,
  checkNotedTerms,
  currencyCheck,
  PRICED_UNIT,
  type Pricing,
  priceReader,
  RATE_ROWS,
  refineTerms,
} from './prices.js';
import { inForce, refineValidity, VALIDITY_FIELDS, type Validity, validityReader } from './validity.js';
import { type Lined, portReader, type Vocabulary } from './vocabulary.js';

export interface PortCostRow {
  port: string;
  holdingCostPerDay?: number;
  leasingCostPerDay?: number;
}

const HOLDING: Field = {
  key: 'holding',
  label: 'holding cost',
  names: names(
    'holding, storage, inventory cost, depot cost, lagerkosten, lagergeld, lagerung, stockage, almacenaje, 堆存费',
  ),
  unless: names('free, capacity'),
};

const LEASING: Field = {
  key: 'leasing',
  label: 'leasing cost',
  names: names('leasing, lease, hire, per diem, rental, rent, shortage, leasingkosten, miete, alquiler, 租金'),
  unless: names('free, company'),
};

/** How many days a cost is for, where the file does not say. */
function chosenDays(columns: Columns, field: string): number {
  const chosen = columns.options.costPeriod;
  if (!chosen) {
    columns.findings.ask({
      key: 'costPeriod',
      text: `Are the costs in column ${quoted(columns.header(field))} for a day or for a week?`,
      options: [
        { value: 'day', label: 'For a day' },
        { value: 'week', label: 'For a week' },
      ],
    });
  }
  return chosen === 'week' ? 7 : 1;
}

type PricedPort = PortCostRow & { equipment: SizeType | null; validity: Validity };

const keyOf = ({ port, equipment }: PricedPort): string => `${port}\n${equipment?.code}`;

function oneForEachPort({ findings, layout }: Columns, rows: Lined<PricedPort>): Lined<PricedPort> {
  const first = new Map<string, Lined<PricedPort>[number]>();
  const column = layout.columns.get('port') ?? null;
  for (const row of rows) {
    const earlier = first.get(keyOf(row)) ?? row;
    first.set(keyOf(row), earlier);
    if (earlier.holdingCostPerDay === row.holdingCostPerDay && earlier.leasingCostPerDay === row.leasingCostPerDay)
      continue;
    const place = { row: row.line, column, header: cellText(layout.header[column ?? -1]) };
    findings.refuse(`${quoted(row.port)} is in row ${earlier.line} too, with other costs`, place);
  }
  return [...first.values()];
}

export const portCostsTable = (
  vocabulary: Vocabulary,
  pricing: Pricing,
  largestCost: number,
): TableSpec<Lined<PortCostRow>> => ({
  fields: [HOLDING, LEASING, CURRENCY, PRICED_UNIT, ...VALIDITY_FIELDS, PORT, EQUIPMENT],
  counts: RATE_ROWS,
  refine(layout, findings, settled) {
    refinePricedEquipment(layout, settled, vocabulary.findEquipment);
    refineTerms(layout, settled, [HOLDING, LEASING], pricing);
    refineValidity(layout, findings, settled);
  },
  lacks: (has) => (has('holding') || has('leasing') ? [] : [`${missingField(HOLDING)} or ${missingField(LEASING)}`]),
  collect(columns) {
    const portOf = portReader(columns, 'port', vocabulary);
    const equipmentOf = pricedEquipmentReader(columns, vocabulary.findEquipment);
    const checkCurrency = currencyCheck(columns, pricing);
    const [holdingOf, leasingOf] = ['holding', 'leasing'].map((field) => {
      const priceOf = priceReader(columns, field, pricing, largestCost);
      return (): number | undefined => {
        const price = priceOf();
        return price === null ? undefined : price.cost / (price.days ?? chosenDays(columns, field));
      };
    });
    const validityOf = validityReader(columns);
    const rows: Lined<PricedPort> = [];
    return {
      read(): PricedPort | null {
        const [port, equipment, holdingCostPerDay, leasingCostPerDay] = [
          portOf(),
          equipmentOf(),
          holdingOf(),
          leasingOf(),
        ];
        checkCurrency();
        if (port === null || columns.rowProblems.length > 0) return null;
        if (holdingCostPerDay === undefined && leasingCostPerDay === undefined) {
          columns.findings.warnOfRow(columns.line, 'left out, because there is no cost.');
          return null;
        }
        return { port, equipment, holdingCostPerDay, leasingCostPerDay, validity: validityOf() };
      },
      keep: (row: PricedPort, line) => void rows.push({ ...row, line }),
      finish() {
        checkNotedTerms(columns, ['holding', 'leasing'], pricing);
        const valid = oneForEachPort(columns, inForce(columns, rows, keyOf));
        return rowsForTable(columns, valid, pricing).map(([{ port, line, ...row }, scale]) => ({
          port,
          line,
          holdingCostPerDay: row.holdingCostPerDay && row.holdingCostPerDay * scale,
          leasingCostPerDay: row.leasingCostPerDay && row.leasingCostPerDay * scale,
        }));
      },
    };
  },
});
