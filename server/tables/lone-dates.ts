// Dates with no column of their like to settle their order: in a title, or at the ends of a rate's validity.
import { type Day, dayOfIso } from '../../engine/history/days.js';
import { quoted } from './cells.js';
import type { Columns } from './columns.js';
import { ORDER_NAMES, spelledOut } from './date-column.js';
import { orderOfOtherColumns } from './format-hints.js';
import type { Question, ReadOptions } from './types.js';
import { type DateHint, readDate } from './values/dates.js';

export const asOfDay = ({ asOf }: ReadOptions): Day | null => (asOf ? dayOfIso(asOf) : null);

/** What a text may mean: no day, one, or one with the day first and one with the month first. */
export type DayReadings = Day[];

export function loneDateReader({ options, layout }: Columns): (text: string, hint?: DateHint) => DayReadings {
  const order = options.dateOrder ?? orderOfOtherColumns(layout);
  return (text, hint = 'date') => {
    const reading = readDate(text, hint);
    if (reading?.kind !== 'ordered') return reading ? [reading.day] : [];
    const settled = reading.days[order ?? 'dmy'];
    if ((order || reading.dotted) && settled !== null) return [settled];
    return [...new Set([reading.days.dmy, reading.days.mdy])].filter((day) => day !== null);
  };
}

export const whichOrder = (text: string, [dmy, mdy]: DayReadings, assumed?: 'dmy' | 'mdy'): Question => ({
  key: 'dateOrder',
  text: `Is ${quoted(text)} ${spelledOut(dmy)} or ${spelledOut(mdy)}? No date in the file settles the order of day and month.`,
  options: [
    { value: 'dmy', label: `${ORDER_NAMES.dmy}: ${spelledOut(dmy)}` },
    { value: 'mdy', label: `${ORDER_NAMES.mdy}: ${spelledOut(mdy)}` },
  ],
  assumed,
});

const DATE_IN_TEXT =
  /\d{4}[-/.年] ?\d\d?[-/.月] ?\d\d?日?|\d\d?[-/.]\d\d?[-/.](?:\d{4}|\d\d)|\d\d?(?:st|nd|rd|th|er|\.)?(?: de)?[- ]?\p{L}{3,10}\.?,?(?: de)?[- ]?(?:\d{4}|\d\d(?![\d:]))|\p{L}{3,10}\.? \d\d?(?:st|nd|rd|th)?,? \d{4}|20\d{6}/uy;
const WEEK_IN_TEXT = /\d{4}[- ]?w\d\d?|(?:w|wk|week|cw|kw|semaine|semana) ?\d\d?(?:[-/, ]+| of )\d{4}/giu;

/** The parts of a sentence that are dates, each with where it starts. */
export function datesIn(sentence: string): { text: string; at: number }[] {
  const line = sentence.slice(0, 500);
  const found: { text: string; at: number }[] = [];
  for (let at = 0; at < line.length; at++) {
    if (/^(?:\d\d|\p{L}\p{L})$/u.test(line.slice(Math.max(0, at - 1), at + 1))) continue;
    DATE_IN_TEXT.lastIndex = at;
    const [text] = DATE_IN_TEXT.exec(line) ?? [];
    if (!text || !readDate(text, 'date')) continue;
    found.push({ text, at });
    at += text.length - 1;
  }
  return found.length > 0
    ? found
    : [...line.matchAll(WEEK_IN_TEXT)].map((match) => ({ text: match[0], at: match.index }));
}
