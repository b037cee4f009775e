// The most TEU that may leave on a lane in a week.
import { cellText, quoted } from '../cells.js';
import type { Columns } from '../columns.js';
import { type Field, names } from '../fields.js';
import { wordsOf } from '../headers.js';
import { slotsReader } from './ships/fields.js';

export const CAPACITY: Field = {
  key: 'capacity',
  label: 'capacity in a week',
  names: names('capacity, allocation, allotment, max TEU, kapazität, capacité, capacidad'),
  unless: names('vessel, ship, nominal, truck, cost, rate, tons, kg, weight, used'),
};

const PERIODS: [RegExp, days: number][] = [
  [/^(?:week|weekly|wk|woche|semaine|semana)$/, 7],
  [/^(?:day|daily|tag|jour|dia)$/, 1],
  [/^(?:month|monthly|monat|mois|mes)$/, 365.25 / 12],
];

/** Null is no limit. Undefined, where the file has no such column, leaves a lane's capacity as it is. */
export function capacityReader(columns: Columns, most: number): () => number | null | undefined {
  if (!columns.has('capacity')) return () => undefined;
  const [header, cell] = [columns.header('capacity'), columns.cell('capacity')];
  const days = PERIODS.find(([pattern]) => wordsOf(header).some((word) => pattern.test(word)))?.[1];
  if (!days) columns.findings.warn(`Column ${quoted(header)} was read as the most that may leave on a lane in a week.`);
  const weeks = (days ?? 7) / 7;
  const slotsOf = slotsReader(columns, 'capacity', most * weeks);
  return () => {
    const slots = /^(?:unlimited|no limit|∞)$/i.test(cellText(cell())) ? null : slotsOf();
    return slots === null ? null : Number((slots / weeks).toFixed(3));
  };
}
