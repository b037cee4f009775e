// A table of what it costs to hold and to lease a box at each port.
import { quoted } from '../cells.js';
import type { Columns } from '../columns.js';
import { type Field, names } from '../fields.js';
import { captionWords, wordsOf } from '../headers.js';
import { missingField } from '../layout.js';
import type { TableSpec } from '../spec.js';
import type { SizeType } from '../values/size-types.js';
import { EQUIPMENT, PORT } from './common-fields.js';
import {
  CURRENCY,
  currencyCheck,
  type Pricing,
  pricedEquipmentReader,
  priceReader,
  refinePricedEquipment,
  rowsForTable,
} from './prices.js';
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

const PERIOD_WORDS: [RegExp, number][] = [
  [/^(?:day|daily|d|diem|tag|täglich|jour|dia)$/, 1],
  [/^(?:week|weekly|wk|woche|semaine|semana)$/, 7],
  [/^(?:month|monthly|monat|mois|mes)$/, 365.25 / 12],
  [/^(?:year|yearly|annual|annum|jahr)$/, 365.25],
];

/** How many days the column's costs are for. */
function daysOf(columns: Columns, field: string): number {
  const header = columns.header(field);
  const named = PERIOD_WORDS.find(([pattern]) => wordsOf(header).some((word) => pattern.test(word)));
  if (named) return named[1];
  const titled = PERIOD_WORDS.filter(([pattern]) =>
    captionWords(columns.layout).some(
      (word, at, words) => pattern.test(word) && /^(?:per|pro|teu|ffe)$/.test(words[at - 1]),
    ),
  );
  if (titled.length === 1 && !columns.options.costPeriod) return titled[0][1];
  const chosen = columns.options.costPeriod;
  if (!chosen && columns.has(field)) {
    columns.findings.ask({
      key: 'costPeriod',
      text: `Are the costs in column ${quoted(header)} for a day or for a week?`,
      options: [
        { value: 'day', label: 'For a day' },
        { value: 'week', label: 'For a week' },
      ],
    });
  }
  return chosen === 'week' ? 7 : 1;
}

type PricedPort = PortCostRow & { equipment: SizeType | null };

export const portCostsTable = (
  vocabulary: Vocabulary,
  pricing: Pricing,
  largestCost: number,
): TableSpec<Lined<PortCostRow>> => ({
  fields: [HOLDING, LEASING, CURRENCY, PORT, EQUIPMENT],
  refine(layout, _, settled) {
    refinePricedEquipment(layout, settled, vocabulary.findEquipment);
  },
  lacks: (has) => (has('holding') || has('leasing') ? [] : [`${missingField(HOLDING)} or ${missingField(LEASING)}`]),
  collect(columns) {
    const portOf = portReader(columns, 'port', vocabulary);
    const equipmentOf = pricedEquipmentReader(columns, vocabulary.findEquipment);
    const checkCurrency = currencyCheck(columns, pricing);
    const [holdingOf, leasingOf] = ['holding', 'leasing'].map((field) => {
      const [priceOf, days] = [priceReader(columns, field, pricing, largestCost), daysOf(columns, field)];
      return (): number | undefined => {
        const price = priceOf();
        return price === null ? undefined : price / days;
      };
    });
    const rows = new Map<string, Lined<PricedPort>[number]>();
    const keyOf = ({ port, equipment }: PricedPort): string => `${port}\n${equipment?.code}`;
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
        const row = { port, equipment, holdingCostPerDay, leasingCostPerDay };
        const earlier = rows.get(keyOf(row));
        if (!earlier) return row;
        const isSame =
          earlier.holdingCostPerDay === holdingCostPerDay && earlier.leasingCostPerDay === leasingCostPerDay;
        return isSame
          ? null
          : columns.refuse('port', `${quoted(port)} is in row ${earlier.line} too, with other costs`);
      },
      keep: (row: PricedPort, line) => void rows.set(keyOf(row), { ...row, line }),
      finish: () =>
        rowsForTable(columns, [...rows.values()], pricing).map(([{ port, line, ...row }, scale]) => ({
          port,
          line,
          holdingCostPerDay: row.holdingCostPerDay && row.holdingCostPerDay * scale,
          leasingCostPerDay: row.leasingCostPerDay && row.leasingCostPerDay * scale,
        })),
    };
  },
});
