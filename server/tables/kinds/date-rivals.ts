// Settles which of several dates of one event is read, by what their headers mean: ATA before revised ETA before ETA.
import { cellText, meansNothing } from '../cells.js';
import { assignColumn, type Layout, mostly, valuesIn } from '../fields.js';
import type { Findings } from '../findings.js';
import { describeColumn, wordsOf } from '../headers.js';
import { readDate } from '../values/dates.js';

const EVENTS = {
  arrival: /^(?:[eaps]ta|arriv.*|due|discharged?|ankunft|llegada|chegada|aankomst|到港.*)$/,
  departure: /^(?:[eaps]td|ets|depart.*|sail(?:ing|ed)?|abfahrt|salida|partida|partenza|vertrek|开船.*)$/,
};
export type DatedEvent = keyof typeof EVENTS;

const [ACTUAL, REVISED, ESTIMATED, PLANNED] = [0, 1, 2, 3];
const QUALIFIERS: [RegExp, number][] = [
  [
    /^(?:original|orig|initial|first|old|previous|prev|planned|plan|scheduled|sched|proforma|requested|booked|[ps]t[ad]|geplante?|soll|alte?|prevue?|prevista|initiale)$/,
    PLANNED,
  ],
  [
    /^(?:actual|act|reali[sz]ed|real|at[ad]|arrived|sailed|departed|discharged|ist|tatsachliche?|reel(?:le)?|effective)$/,
    ACTUAL,
  ],
  [
    /^(?:revised|rev|new|updated?|latest|current|amended|adjusted|delayed|rescheduled|predicted|live|neue?|aktuelle?|nouvelle|revisee?|nueva|revisad[ao]|nova|nieuwe?)$/,
    REVISED,
  ],
  [/^(?:estimated|est|expected|date|time|datum|fecha|data|of|on|at|de|d|port|local|lt|utc|vessel)$/, ESTIMATED],
];
const PLACES = { arrival: /^(?:pod|dest|destination)$/, departure: /^(?:pol|origin)$/ };

/** Lower is surer. Null where the header is not about the event, or has a word that is not known. */
export function certaintyOf(title: string, event: DatedEvent): number | null {
  const words = wordsOf(title);
  const isKnown = (word: string): boolean =>
    [EVENTS[event], PLACES[event], ...QUALIFIERS.map(([pattern]) => pattern)].some((each) => each.test(word));
  if (!words.some((word) => EVENTS[event].test(word)) || !words.every(isKnown)) return null;
  return QUALIFIERS.find(([pattern]) => words.some((word) => pattern.test(word)))?.[1] ?? ESTIMATED;
}

export const isActual = (title: string, event: DatedEvent): boolean => certaintyOf(title, event) === ACTUAL;

export const holdsDates = (layout: Layout, column: number): boolean =>
  mostly(
    valuesIn(layout, column).filter((text) => !meansNothing(text)),
    (text) => (!/^\d{1,5}$/.test(text) || /^4\d{4}$/.test(text)) && readDate(text, 'date'),
  );

/** Each row takes the surest of its dates that is filled. */
export function rankDates(
  layout: Layout,
  field: string,
  event: DatedEvent,
  findings: Findings,
  settled: ReadonlySet<string>,
): void {
  const { columns, header } = layout;
  const isChosenElsewhere = (column: number): boolean =>
    [...settled].some((key) => key !== field && columns.get(key) === column);
  const ranked = header
    .flatMap((cell, column) => {
      const certainty = certaintyOf(cellText(cell), event);
      const isDates =
        certainty !== null && (valuesIn(layout, column).every(meansNothing) || holdsDates(layout, column));
      return isDates && !isChosenElsewhere(column) ? [{ column, certainty }] : [];
    })
    .sort((a, b) => a.certainty - b.certainty);
  const current = columns.get(field);
  // A column of the user's choice that is not known, such as "Delayed to", may be filled for a few rows only.
  if (settled.has(field)) {
    const others = ranked.map(({ column }) => column).filter((column) => column !== current);
    if (current !== undefined && others.length > 0) layout.fallbacks.set(field, others);
    return;
  }
  // Two of one rank are left for the user to choose between.
  const order = ranked
    .filter(({ certainty }, index) => certainty !== ranked[index - 1]?.certainty)
    .map(({ column }) => column);
  if (
    order.length === 0 ||
    (current !== undefined && order.length === 1 && ranked.some(({ column }) => column === current))
  )
    return;
  const [first, ...rest] = order;
  assignColumn(layout, field, first);
  if (rest.length === 0) return;
  for (const [key, column] of columns) if (rest.includes(column)) columns.delete(key);
  layout.fallbacks.set(field, rest);
  const [own, ...others] = order.map((column) => describeColumn(header, column));
  findings.warn(`The ${event} is read from column ${own} and, where that is empty, from ${others.join(' or ')}.`);
}
