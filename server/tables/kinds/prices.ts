// Reads costs into the currency and the unit of the cost table that they go into.
import { cellText, meansNothing, quoted } from '../cells.js';
import { readColumnRole } from '../column-roles.js';
import { BadCell, type Columns, type Reader } from '../columns.js';
import { captionOf, type Field, type Layout, mostly, names, unreadColumns, valuesIn } from '../fields.js';
import { columnsNaming } from '../headers.js';
import type { RowRules } from '../meanings.js';
import { type Currency, currencyIn, splitCurrency } from '../values/currencies.js';
import { readSizeType, type SizeType } from '../values/size-types.js';
import { NO_TERMS, type Terms, termsOf, withoutPriceWords } from './price-terms.js';

/** What a cost table's costs are in, and for. Null stands for what has not been chosen yet. */
export interface Pricing {
  currency: string | null;
  /** Null for costs per TEU. */
  equipment: SizeType | null;
}

/** A list of rates may also hold those for laden boxes, and those that no longer apply. */
export const RATE_ROWS: RowRules = {
  live: true,
  sound: true,
  empty: true,
  actual: true,
  carriersOwn: true,
  laden: 'ifAlone',
  loaded: 'ifAlone',
  estimate: 'ifAlone',
  shippersOwn: 'ifAlone',
  cancelled: false,
};

export const CURRENCY: Field = {
  key: 'currency',
  label: 'currency',
  names: names('=currency, =ccy, =cur, =curr, =währung, =devise, =moneda, =valuta, 币种'),
};

export const PRICED_UNIT: Field = {
  key: 'per',
  label: 'unit that a cost is for',
  names: names(
    '=unit, =UOM, unit of measure, =per, =basis, rate basis, rate unit, price unit, charge unit, =einheit, =unité, =unidad',
  ),
};

const wrongCurrency = (found: Currency | null, { currency }: Pricing): string | null =>
  found === null || currency === null || found.codes.includes(currency)
    ? null
    : `this is in ${found.name}, but the cost table is in ${currency}. Tare converts no currencies`;

/** Checks the row's currency column, where there is one. */
export function currencyCheck(columns: Columns, pricing: Pricing): Reader<string> {
  if (!columns.has('currency')) return () => null;
  return columns.code('currency', (text) => {
    const found = currencyIn(text) ?? { name: text.toUpperCase(), codes: [text.toUpperCase()] };
    const cause = wrongCurrency(found, pricing);
    return cause ? new BadCell(cause) : text;
  });
}

/** What may follow a cost in its cell, as in "500 / FFE" or "2 USD per TEU per day". */
const TERMS_IN_CELL =
  /(?<=[\d\p{L}\p{Sc}]) ?(?:\/|\b(?:per|pro|par|por) )\s*(?:\p{L}|[24][05]\b|[24][05]\p{L}).*$|(?<=\d) ?(?:teu|ffe|feu)$/iu;

export interface Price {
  /** For the cost table's unit. */
  cost: number;
  /** Null where nothing says what time it is for. */
  days: number | null;
}

/** A cell's own words or number format come first, then the row's unit, the header, and last the title. */
export function priceReader(columns: Columns, field: string, pricing: Pricing, max: number): Reader<Price> {
  if (!columns.has(field)) return () => null;
  const { layout, findings } = columns;
  const header = columns.header(field);
  const titles = (layout.across?.columns ?? [])
    .map((column) => cellText(layout.header[column]))
    .filter((title) => /\W/.test(title));
  const ofHeader = { ...termsOf(header), currency: currencyIn([header, ...titles].join(' ')) };
  const ofTitle = termsOf(captionOf(layout), true);
  const ofSheet = termsOf(layout.sheet?.name ?? '', true);
  const stated = ofHeader.currency ?? (columns.has('currency') ? null : ofTitle.currency);
  // A sheet called EUR may be the European trade.
  if (!stated && !columns.has('currency') && wrongCurrency(ofSheet.currency, pricing))
    findings.warn(`The sheet's name may be a currency. Its costs were read as ${pricing.currency}.`);
  const statedCause = wrongCurrency(stated, pricing);
  if (statedCause) findings.refuse(statedCause, { column: layout.columns.get(field) ?? null, header });

  const [cell, number] = [
    columns.cell(field),
    columns.number(field, { min: 0, max, money: true, suffix: TERMS_IN_CELL }),
  ];
  const perCell = columns.cell('per');
  const remembered = new Map<string, Terms>([['', NO_TERMS]]);
  const termsIn = (text: string): Terms =>
    remembered.get(text) ?? remembered.set(text, termsOf(text)).get(text) ?? NO_TERMS;
  return () => {
    const value = number();
    if (value === null) return null;
    const [text, per] = [cellText(cell()), cellText(perCell())];
    // The figure itself is no length of a box.
    const ofCell = termsIn(/\p{L}|\p{Sc}/u.test(text) ? text.replace(/\d[\d\s.,']*/, '1 ') : '');
    const ofRow = termsIn(per);
    if (!meansNothing(per) && Object.values(ofRow).every((part) => part === null))
      return columns.refuse('per', `${quoted(per)} is not a unit such as TEU, FFE or box`);
    const cause = wrongCurrency(ofCell.currency, pricing) ?? wrongCurrency(ofRow.currency, pricing);
    if (cause) return columns.refuse(field, cause);
    const days = ofCell.days ?? ofRow.days ?? ofHeader.days ?? (columns.options.costPeriod ? null : ofTitle.days);
    const ofFile = columns.has('equipment')
      ? null
      : (ofHeader.teu ?? ofTitle.teu ?? ofSheet.teu ?? TEU_OF_UNIT[columns.options.unit ?? 'boxes']);
    return { cost: value * scaleOf(columns, ofCell.teu ?? ofRow.teu ?? ofFile, pricing), days };
  };
}

const BOX_SIZES = [
  { value: 'teu', label: 'Twenty feet: 1 TEU' },
  { value: 'ffe', label: 'Forty feet: 2 TEU' },
];
const TEU_OF_UNIT = { teu: 1, ffe: 2, boxes: null };

/** Turns a cost for `teu` into one for the row's own type, or else for the cost table's unit. */
function scaleOf(columns: Columns, teu: number | null, pricing: Pricing): number {
  const { options, findings } = columns;
  if (Number.isNaN(teu) && !pricing.equipment && !columns.has('equipment')) {
    if (options.unit) return scaleOf(columns, TEU_OF_UNIT[options.unit], pricing);
    findings.ask({
      key: 'unit',
      text: 'The costs are for a box, and the cost table’s for a TEU. How long is the box?',
      options: BOX_SIZES,
      assumed: 'teu',
    });
  }
  if (teu === null || Number.isNaN(teu)) return 1;
  const own = readSizeType(withoutPriceWords(cellText(columns.cell('equipment')())));
  const target = own ?? pricing.equipment;
  const scale = (target?.teuFactor ?? 1) / teu;
  const from = { 1: 'TEU', 2: 'FFE' }[teu] ?? '45-foot box';
  if (scale !== 1)
    columns.findings.warn(`Costs per ${from} were multiplied by ${scale}, to give costs per ${target?.code ?? 'TEU'}.`);
  return scale;
}

/** A footnote such as "All rates in EUR per FFE" comes too late for the rows above it. */
export function checkNotedTerms(columns: Columns, fields: string[], pricing: Pricing): void {
  const { layout, notes, findings, options } = columns;
  const above = [captionOf(layout), ...fields.map((field) => columns.header(field))].map((text) => termsOf(text));
  const says = (part: keyof Terms): boolean => above.some((terms) => terms[part] !== null);
  for (const note of notes) {
    const { currency, teu } = termsOf(note, true);
    const cause = columns.has('currency') || says('currency') ? null : wrongCurrency(currency, pricing);
    if (cause) findings.refuse(`a note says ${quoted(note)}: ${cause}`);
    const isOpen = !options.unit && !says('teu') && !columns.has('per') && !columns.has('equipment');
    if (!isOpen || !teu || teu === (pricing.equipment?.teuFactor ?? 1)) continue;
    const choices = ['teu', 'ffe'].map((value) => ({ value, label: `Per ${value.toUpperCase()}` }));
    findings.ask({ key: 'unit', text: `A note says ${quoted(note)}. What are the costs for?`, options: choices });
  }
}

/** Finds the currency and the unit under any header, and of two columns of one cost, that in the table's currency. */
export function refineTerms(layout: Layout, settled: ReadonlySet<string>, costs: Field[], pricing: Pricing): void {
  const { columns, header } = layout;
  const holding = (test: (text: string) => unknown): number | undefined =>
    unreadColumns(layout).find(
      (column) =>
        mostly(valuesIn(layout, column), (text) => text.length <= 30 && test(text)) &&
        readColumnRole(layout, column).role !== 'harmless',
    );
  const namesUnit = (text: string): boolean =>
    /^\D|^[24][05](?!\d)/.test(text) && (termsOf(text).teu ?? termsOf(text).days) !== null;
  if (
    !settled.has('per') &&
    !valuesIn(layout, columns.get('per') ?? -1).some(
      (text) => namesUnit(text) || /^(?:per )?(?:tons?|kg|cbm|w\/m|b\/?l|shipment)$/i.test(text),
    )
  )
    columns.delete('per');
  const found = {
    currency: holding((text) => splitCurrency(text).rest === '' && text.length > 0 && !/^[A-Z]{2}$/.test(text)),
    per: holding((text) => namesUnit(text) && /teu|ffe|feu|^(?:per|pro) |\//i.test(text)),
  };
  for (const [key, column] of Object.entries(found))
    if (column !== undefined && !columns.has(key) && !settled.has(key)) columns.set(key, column);
  for (const field of costs.filter(({ key }) => !settled.has(key))) {
    const named = columnsNaming(header, field).filter(
      (column) => column === columns.get(field.key) || unreadColumns(layout).includes(column),
    );
    const foreign = named.filter((column) => wrongCurrency(currencyIn(cellText(header[column])), pricing));
    const [own, ...others] = named.filter((column) => !foreign.includes(column));
    if (foreign.length === 0 || own === undefined || others.length > 0) continue;
    columns.set(field.key, own);
    for (const column of foreign) layout.passedOver.add(column);
  }
}
