// A column of versions may count each booking's amendments, or hold the same figures once for each version.
import { cellText } from './cells.js';
import { type Layout, valuesIn } from './fields.js';
import { hashOf, type Tally } from './groups.js';
import { wordsOf } from './headers.js';
import type { Cell } from './types.js';

const NAMES_A_BOOKING = /^(?:booking|bkg|b ?l|order|shipment|ref\w*)(?: (?:no|nr|number|id|ref\w*))?$/;

export const namesBooking = (title: string): boolean => NAMES_A_BOOKING.test(wordsOf(title).join(' '));

/** Of 2, V2 or Rev. 2. NaN for any other text. */
export const versionNumber = (text: string): number =>
  Number(/^(?:[vr][a-z]*\.? ?)?(\d{1,3})(?:\.0)?$/i.exec(text)?.[1]);

/** The column of booking numbers whose amendments these versions count, or −1. */
export function amendedColumn(layout: Layout, versions: string[]): number {
  if (versions.some((text) => Number.isNaN(versionNumber(text)))) return -1;
  return layout.header.findIndex(
    (cell, column) => namesBooking(cellText(cell)) && valuesIn(layout, column).some((text) => /\d/.test(text)),
  );
}

/** 53 bits, so that no two of a file's rows share one by chance. */
const keyOf = (cells: Cell[], columns: number[]): number =>
  (hashOf(cells, columns) >>> 0) * 2 ** 21 + (hashOf(cells, columns, 2_654_435_761) >>> 11);

/** Each booking's latest version. It lasts from one pass over a file to the next. */
export class Amendments {
  private readonly latest = new Map<number, number>();
  /** Whether a row that this pass has counted turned out to be amended further down. */
  cameLate = false;

  isSuperseded(cells: Cell[], bookingColumn: number, versionColumn: number): boolean {
    const version = versionNumber(cellText(cells[versionColumn]));
    if (Number.isNaN(version) || !/\d/.test(cellText(cells[bookingColumn]))) return false;
    const key = keyOf(cells, [bookingColumn]) + versionColumn;
    const latest = this.latest.get(key) ?? version;
    this.cameLate ||= version > latest;
    this.latest.set(key, Math.max(version, latest));
    return version < latest;
  }
}

const MOST_ROWS_COMPARED = 100_000;

/** Counts the rows that are about the same thing as a row of another version. */
export class Overlap {
  private readonly firstGroups = new Map<number, Tally>();
  rows = 0;

  add(cells: Cell[], columns: number[], group: Tally): void {
    const key = keyOf(cells, columns);
    const first = this.firstGroups.get(key);
    if (first) this.rows += Number(first !== group);
    else if (this.firstGroups.size < MOST_ROWS_COMPARED) this.firstGroups.set(key, group);
  }
}
