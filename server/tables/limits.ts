import { UnreadableFile } from './types.js';

export const MEGABYTE = 1024 * 1024;

/** The largest files that Tare reads. Anything beyond is refused as soon as it shows. */
export const TABLE_LIMITS = {
  textBytes: 500 * MEGABYTE,
  /** A workbook is held in memory while its sheet is streamed out of it. */
  workbookBytes: 100 * MEGABYTE,
  unzippedBytes: 1024 * MEGABYTE,
  /** Of a workbook's shared texts, which are held in memory too. */
  sharedTextBytes: 128 * MEGABYTE,
  workbookParts: 5_000,
  mergedRanges: 2_000_000,
  rows: 5_000_000,
  columns: 2_000,
  /** Of one row of a text file, or one cell of a workbook. */
  rowCharacters: 1_000_000,
  /** The header must be among this many filled rows from the top. */
  headerSearchRows: 100,
  /** A column with more different values than this does not split the rows into groups. */
  groups: 30,
  /** Of each of a request's corrected columns, answers and filters. */
  choices: 200,
  /** Problems beyond this many are counted but not listed. */
  listedProblems: 1_000,
  /** At this many, reading stops. */
  countedProblems: 10_000,
} as const;

export const megabytes = (bytes: number): string => `${Math.ceil(bytes / MEGABYTE).toLocaleString('en-US')} MB`;

export const tooManyRows = (): UnreadableFile =>
  new UnreadableFile(`the table has more than ${TABLE_LIMITS.rows.toLocaleString('en-US')} rows. Split it`);
