// Finds the ports across the top of a long-term schedule, each with one column or with one for ETA and one for ETD.
import { cellText, isBlank, meansNothing } from '../../cells.js';
import type { Layout } from '../../fields.js';
import { knownPorts } from '../../gazetteer.js';
import type { Cell } from '../../types.js';
import { readWeekday } from '../../values/weekdays.js';
import type { Vocabulary } from '../vocabulary.js';
import { looksLikeCall } from './schedule-dates.js';

export interface PortColumns {
  port: string;
  /** One, or the arrival's and the departure's. */
  columns: number[];
  /** Whether its only column is headed ETA. */
  isArrival: boolean;
}

const ARRIVAL = /\b(?:eta|etb|ata|arr(?:iv(?:al|es?))?)\b\.?/i;
const DEPARTURE = /\b(?:etd|ets|atd|dep(?:art(?:ure|s)?)?)\b\.?/i;
const ASIDE =
  /\b(?:[nesw]\/?b|(?:north|south|east|west)bound|(?:1st|2nd|3rd)(?: call)?)\b|\(\s*(?:\d|[nesw])\s*\)|[._]\d$/gi;
const NOT_A_PORT = /\b(?:cut|clos\w*|week|wk|date|updated?|valid|vgm|docs?|remarks?|notes?|status|deadline)\b/i;

const withoutTimes = (text: string): string =>
  text
    .replace(ARRIVAL, '')
    .replace(DEPARTURE, '')
    .replace(ASIDE, '')
    .replace(/\(\W*\)/g, '')
    .replace(/^[\s/:,-]+|[\s/:,-]+$/g, '');

/** A header may add the terminal, or give both the name and the code. */
function portIn(text: string, vocabulary: Vocabulary): string {
  const parts = [text, ...text.split(/[\n(),/]/), ...text.split(/\s+/).filter((word) => /^[A-Z\d]{5}$/.test(word))];
  const known = parts.map((part) => part.trim()).find((part) => vocabulary.findPort(part) ?? knownPorts().has(part));
  return known ?? text.split('\n')[0].trim();
}

/** A row that only says ETA and ETD, or the weekdays, under the ports. */
export const isSubheader = (cells: Cell[]): boolean => {
  const texts = cells.map(cellText).filter(Boolean);
  const isLabel = (text: string): boolean => withoutTimes(text) === '' || readWeekday(text.split(/[-/]/)[0]) !== null;
  return !cells.some(looksLikeDate) && 2 * texts.filter(isLabel).length > texts.length;
};

const looksLikeDate = (cell: Cell): boolean => /\d/.test(cellText(cell)) && looksLikeCall(cell);

/** `taken` are the columns of the vessel and the like. */
export function portColumnsOf(layout: Layout, taken: ReadonlySet<number>, vocabulary: Vocabulary): PortColumns[] {
  const { header, sample, above } = layout;
  const below = sample.slice(0, 2).filter(({ cells }) => isSubheader(cells));
  const rows = sample.filter((row) => !below.includes(row));
  const width = Math.max(header.length, ...below.map(({ cells }) => cells.length));
  const over = isSubheader(header)
    ? above
        .slice(-2)
        .map(({ cells }) => cells)
        .filter((cells) => cells.filter((cell) => !isBlank(cell)).length > 1)
    : [];
  const found: (PortColumns & { isOpen: boolean })[] = [];
  for (let column = 0; column < width; column++) {
    const labels = [header, ...below.map(({ cells }) => cells)].map((cells) => cellText(cells[column])).join(' ');
    const [isArrival, isDeparture] = [ARRIVAL.test(labels), DEPARTURE.test(labels)];
    const titles = [header, ...over]
      .map((cells) => withoutTimes(cellText(cells[column])))
      .filter((text) => text && readWeekday(text) === null);
    const candidates = titles.map((title) => portIn(title, vocabulary));
    const known = candidates.find((text) => vocabulary.findPort(text) ?? knownPorts().has(text));
    const port = known ?? candidates[0];
    const cells = rows.map((row) => row.cells[column] ?? '').filter((cell) => !meansNothing(cellText(cell)));
    const holdsCalls =
      known !== undefined || (cells.length === 0 ? !port : 2 * cells.filter(looksLikeCall).length > cells.length);
    if (taken.has(column) || !holdsCalls || (!known && NOT_A_PORT.test(port ?? ''))) continue;
    const left = found.at(-1);
    // A port's cell is merged over its two columns, or stands over each.
    if (
      left?.isOpen &&
      left.columns[0] === column - 1 &&
      (port ? port === left.port && isDeparture : isDeparture || cells.length > 0)
    ) {
      Object.assign(left, { columns: [column - 1, column], isOpen: false, isArrival: false });
    } else if (port)
      found.push({ port, columns: [column], isArrival: isArrival && !isDeparture, isOpen: !isDeparture });
  }
  return found;
}
