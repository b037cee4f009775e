import { cellText, meansNothing, quoted } from '../../cells.js';
import { BadCell, type Columns, type Reader } from '../../columns.js';
import { captionOf, mostly, valuesIn } from '../../fields.js';
import { wordsOf } from '../../headers.js';
import { currencyIn } from '../../values/currencies.js';
import { readDate } from '../../values/dates.js';
import { unitAmong } from '../../values/units.js';
import { readWeekday } from '../../values/weekdays.js';
import { slotsReader } from './fields.js';
import type { When } from './pro-forma-times.js';

/** What the file has no column for is left out, and so stays as it is. */
export interface CallTerms {
  slots?: number | null;
  cost?: number | null;
  loadCost?: number | null;
  dischargeCost?: number | null;
}

export interface ProFormaLimits {
  slots: number;
  laneCost: number;
  roundTripDays: number;
}

const FREQUENCIES: [RegExp, number][] = [
  [/^(?:weekly|every week|wöchentlich|hebdomadaire|semanal|1 ?x? ?(?:a|per|\/) ?week)$/i, 7],
  [/^(?:fortnightly|bi-?weekly|every other week|14-tägig|quincenal)$/i, 14],
  [/^(?:twice (?:a |per )?week(?:ly)?|2 ?x? ?(?:a|per|\/) ?week)$/i, 3.5],
  [/^(?:daily|täglich)$/i, 1],
];

/** In days, from 70, "10 weeks" or "weekly". */
export function spanReader(columns: Columns, key: string, most: number): Reader<number> {
  if (!columns.has(key)) return () => null;
  const words = wordsOf(columns.header(key)).join(' ');
  return columns.code(key, (text) => {
    const [, number, unit = words] = /^(?:every )?(\d+(?:[.,]\d)?) ?(d|days?|w|wks?|weeks?)?$/i.exec(text) ?? [];
    const count = Number(number?.replace(',', '.'));
    const written = /(?:per|a) week/.test(unit) ? 7 / count : count * (/\b(?:w|wks?|weeks?)\b/i.test(unit) ? 7 : 1);
    const days = FREQUENCIES.find(([pattern]) => pattern.test(text))?.[1] ?? written;
    return days >= 1 && days <= most ? days : new BadCell(`${quoted(text)} is not a number of days from 1 to ${most}`);
  });
}

/** A column holds day numbers, weekdays or dates, as its first rows show. */
export function whenReader(columns: Columns, key: string, most: number): Reader<When> {
  const sample = valuesIn(columns.layout, columns.layout.columns.get(key) ?? -1).filter((text) => !meansNothing(text));
  const as =
    (kind: When['kind'], read: Reader<number>): Reader<When> =>
    () => {
      const value = read();
      return value === null ? null : { kind, value };
    };
  if (mostly(sample, (text) => readDate(text, 'date'))) return as('date', columns.date(key, 'date'));
  if (mostly(sample, (text) => readWeekday(text) !== null)) {
    return as(
      'weekday',
      columns.code(key, (text) => readWeekday(text) ?? new BadCell(`${quoted(text)} is not a weekday`)),
    );
  }
  const dayIn = (text: string): number => Number(/^(?:day|d) ?\+? ?(\d{1,3})$/i.exec(text)?.[1]);
  if (mostly(sample, (text) => dayIn(text) >= 0)) {
    return as(
      'number',
      columns.code(key, (text) => (dayIn(text) >= 0 ? dayIn(text) : new BadCell(`${quoted(text)} is not a day`))),
    );
  }
  return as('number', columns.number(key, { min: -most, max: most, small: true }));
}

export const teuIn = (header: string): number | null => {
  const unit = unitAmong(wordsOf(header).map((word) => ({ 20: 'teu', 40: 'ffe' })[word] ?? word));
  return unit ? { teu: 1, ffe: 2 }[unit] : null;
};

export const COSTS = ['cost', 'loadCost', 'dischargeCost', 'liftCost'] as const;

export function termsReader(columns: Columns, limits: ProFormaLimits): () => CallTerms {
  const slotsOf = slotsReader(columns, 'slots', limits.slots);
  const [costOf, loadOf, dischargeOf, liftOf] = COSTS.map((key): Reader<number> => {
    const [header, number] = [columns.header(key), columns.number(key, { min: 0, max: limits.laneCost, money: true })];
    const teu = teuIn(header) ?? 1;
    if (teu > 1) columns.findings.warn(`Column ${quoted(header)} is for an FFE, and was halved to give a TEU’s cost.`);
    if (key === 'cost' && /box|container|unit/i.test(header))
      columns.findings.warn(`Column ${quoted(header)} was read as the cost of a TEU: a forty-foot box pays it twice.`);
    return () => {
      const cost = number();
      return cost === null ? null : cost / teu;
    };
  });
  return () => {
    const lift = liftOf();
    return {
      ...(columns.has('slots') && { slots: slotsOf() }),
      ...(columns.has('cost') && { cost: costOf() }),
      ...((columns.has('loadCost') || columns.has('liftCost')) && { loadCost: loadOf() ?? lift }),
      ...((columns.has('dischargeCost') || columns.has('liftCost')) && { dischargeCost: dischargeOf() ?? lift }),
    };
  };
}

export function currencyReader(columns: Columns): Reader<string> {
  const cells = ['currency', ...COSTS].map((key) => columns.cell(key));
  const headers = COSTS.filter((key) => columns.has(key)).map((key) => columns.header(key));
  return () => {
    const [own, ...costs] = cells.map((cell) => cellText(cell()));
    const named = [
      currencyIn(own)?.name ?? own.toUpperCase(),
      ...[...costs, ...headers].map((text) => currencyIn(text)?.name),
    ];
    const found = [...new Set(named.flatMap((code) => (code && code !== '$' ? code : [])))];
    if (found.length > 1)
      return columns.refuse(
        COSTS.find((key) => columns.has(key)) ?? 'currency',
        `the row has costs in ${found.join(' and ')}. Tare converts no currencies`,
      );
    return found[0] ?? (currencyIn(captionOf(columns.layout))?.name.replace('$', '') || null);
  };
}
