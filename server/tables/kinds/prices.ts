// Reads costs into the currency and the unit of the cost table that they go into.
import { cellText, quoted } from '../cells.js';
import { BadCell, type Columns, type Reader } from '../columns.js';
import { captionOf, type Field, type Layout, names, valuesIn } from '../fields.js';
import { captionWords, wordsOf } from '../headers.js';
import { currencyIn } from '../values/numbers.js';
import type { SizeType } from '../values/size-types.js';
import { unitAmong } from '../values/units.js';
import type { EquipmentFinder } from './vocabulary.js';

/** What a cost table's costs are in, and for. Null stands for what has not been chosen yet. */
export interface Pricing {
  currency: string | null;
  /** Null for costs per TEU. */
  equipment: SizeType | null;
}

export const CURRENCY: Field = {
  key: 'currency',
  label: 'currency',
  names: names('=currency, =ccy, =cur, =curr, =währung, =devise, =moneda, =valuta, 币种'),
};

const wrongCurrency = (found: string, { currency }: Pricing): string | null =>
  currency === null ||
  found === currency ||
  (found === '$' && !/^(?:EUR|GBP|CHF|JPY|CNY|INR|[DNS][KOE]K)$/.test(currency))
    ? null
    : `this is in ${found}, but the cost table is in ${currency}. Tare converts no currencies`;

/** Checks the row's currency column, where there is one. */
export function currencyCheck(columns: Columns, pricing: Pricing): Reader<string> {
  if (!columns.has('currency')) return () => null;
  return columns.code('currency', (text) => {
    const cause = wrongCurrency(currencyIn(text) ?? text.toUpperCase(), pricing);
    return cause ? new BadCell(cause) : text;
  });
}

/** The TEU that a cost is for, by its header or else the table's title. Null where neither says. */
function teuPriced({ layout }: Columns, header: string): number | null {
  const words = wordsOf(header).map((word) => (word === '20' ? 'teu' : word === '40' ? 'ffe' : word));
  const unit = unitAmong(words) ?? unitAmong(captionWords(layout));
  return unit ? { teu: 1, ffe: 2 }[unit] : null;
}

export function priceReader(columns: Columns, field: string, pricing: Pricing, max: number): Reader<number> {
  if (!columns.has(field)) return () => null;
  const { layout, findings } = columns;
  const header = columns.header(field);
  const titles = (layout.across?.columns ?? [])
    .map((column) => cellText(layout.header[column]))
    .filter((title) => /\W/.test(title));
  const stated =
    currencyIn([header, ...titles].join(' ')) ?? (columns.has('currency') ? null : currencyIn(captionOf(layout)));
  const statedCause = stated && wrongCurrency(stated, pricing);
  if (statedCause) findings.refuse(statedCause, { column: layout.columns.get(field) ?? null, header });

  const teu = columns.has('equipment') ? null : teuPriced(columns, header);
  const scale = teu === null ? 1 : (pricing.equipment?.teuFactor ?? 1) / teu;
  if (scale !== 1) {
    const [from, to] = [teu === 1 ? 'TEU' : 'FFE', pricing.equipment?.code ?? 'TEU'];
    findings.warn(`Costs per ${from} were multiplied by ${scale}, to give the cost table’s costs per ${to}.`);
  }
  const cell = columns.cell(field);
  const number = columns.number(field, { min: 0, max, money: true });
  return () => {
    const value = number();
    const found = value === null ? null : currencyIn(cellText(cell()));
    const cause = found && wrongCurrency(found, pricing);
    if (cause) return columns.refuse(field, cause);
    return value === null ? null : value * scale;
  };
}

/** A column called "Type" is the equipment only where it names some. */
export function refinePricedEquipment(
  layout: Layout,
  settled: ReadonlySet<string>,
  findEquipment: EquipmentFinder,
): void {
  const equipment = valuesIn(layout, layout.columns.get('equipment') ?? -1);
  if (!settled.has('equipment') && !equipment.some(findEquipment)) layout.columns.delete('equipment');
}

export function pricedEquipmentReader(columns: Columns, findEquipment: EquipmentFinder): Reader<SizeType | null> {
  if (!columns.has('equipment')) return () => null;
  const lookUp = (text: string): SizeType | null | BadCell =>
    /^(?:all|any|teu)$/i.test(text)
      ? null
      : (findEquipment(text) ??
        findEquipment(withoutPriceWords(text)) ??
        new BadCell(`${quoted(text)} is not a known equipment type`));
  return columns.code<SizeType | null>('equipment', lookUp);
}

export const withoutPriceWords = (header: string): string =>
  header.replace(/\b(?:costs?|rates?|prices?|per|in|[A-Z]{3}(?<=USD|EUR|GBP|CNY|SGD))\b|[\p{Sc}()[\]]/giu, '');

/**
 * Of a file that prices several equipment types, the rows that suit the cost table, each with the factor that turns
 * its cost into the table's unit. A table per TEU takes the twenty-foot dry box, or the only type that there is.
 */
export function rowsForTable<Row extends { equipment: SizeType | null }>(
  columns: Columns,
  rows: Row[],
  pricing: Pricing,
): [row: Row, scale: number][] {
  const types = new Map(rows.flatMap(({ equipment }) => (equipment ? [[equipment.code, equipment] as const] : [])));
  if (types.size === 0) return rows.map((row) => [row, 1]);
  const all = [...types.values()];
  const wanted =
    pricing.equipment ?? (all.length === 1 ? all[0] : all.find(({ code }) => /^(?:20DV|20DC|20GP|22G\d)$/.test(code)));
  const listed = [...types.keys()].slice(0, 10).join(', ');
  if (!wanted || !types.has(wanted.code)) {
    const remedy = wanted
      ? `but the cost table is for ${wanted.code}`
      : 'so it needs a cost table for one of these types';
    columns.findings.refuse(`the file prices ${listed}, ${remedy}`);
    return [];
  }
  const scale = pricing.equipment ? 1 : 1 / wanted.teuFactor;
  if (types.size > 1) columns.findings.warn(`The file prices ${listed}. Only the costs of ${wanted.code} were read.`);
  if (scale !== 1)
    columns.findings.warn(`The costs of ${wanted.code} were divided by ${wanted.teuFactor}, to give costs per TEU.`);
  return rows
    .filter(({ equipment }) => !equipment || equipment.code === wanted.code)
    .map((row) => [row, row.equipment ? scale : 1]);
}
