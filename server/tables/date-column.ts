// Reads one column's dates, and gathers the evidence that settles whether 02/03/2026 is in March or February.
import { type Day, dateOfDay, dayOfParts, isoOfDay } from '../../engine/history/days.js';
import { cellText, quoted } from './cells.js';
import type { Findings } from './findings.js';
import { type Example, MOST_REMEMBERED } from './number-column.js';
import { type Cell, DATE_ORDERS, type DateOrder, type ReadOptions } from './types.js';
import { asSerialOf1900, type DateHint, type DateReading, FIRST_YEAR, LAST_YEAR, readDate } from './values/dates.js';

export const ORDER_NAMES: Record<DateOrder, string> = {
  dmy: 'day/month/year',
  mdy: 'month/day/year',
  ymd: 'year/month/day',
};

/** As in "ETD (dd/mm/yyyy)". */
const HEADER_FORMATS: [RegExp, DateOrder][] = [
  [/\b(?:dd?|tt|jj)\W?mm?\W?(?:yy|jj|aa)/i, 'dmy'],
  [/\bmm?\W?dd?\W?yy/i, 'mdy'],
  [/\byy\W?mm\W?dd/i, 'ymd'],
];

export const spelledOut = (day: Day | null): string =>
  day === null ? '' : dateOfDay(day).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' });

/** With day and month exchanged. Null where the day is beyond the twelfth. */
function swapped(day: Day): Day | null {
  const date = dateOfDay(day);
  return dayOfParts(date.getUTCFullYear(), date.getUTCDate(), date.getUTCMonth() + 1);
}

const LONGEST_USUAL_GAP = 366;
/** 2018-01-01. A two-digit year before it is likelier a day of the month. */
const FIRST_LIKELY_DAY = 17_532;

type Ordered = Extract<DateReading, { kind: 'ordered' }>;

export class DateColumn {
  private readonly days = new Map<string | number, Day | null>();
  private readonly evidence = Object.fromEntries(
    DATE_ORDERS.map((order) => [order, { misfits: 0, first: Infinity, last: -Infinity }]),
  ) as Record<DateOrder, { misfits: number; first: Day; last: Day }>;
  private example: (Example & Ordered) | null = null;
  private allDotted = true;
  /** Each day that was read, with the first row that has it. */
  private readonly lines = new Map<Day, number>();
  /** The days of a workbook's date cells. */
  private readonly converted = new Set<Day>();
  private hasTextInBothOrders = false;

  constructor(
    private readonly header: string,
    private readonly hint: DateHint,
    readonly order: DateOrder,
    private readonly options: Pick<ReadOptions, 'dateOrder' | 'convertedDates'>,
    private readonly countsFrom1904 = false,
  ) {}

  private get isChosen(): boolean {
    return this.options.dateOrder !== undefined;
  }

  get isDotted(): boolean {
    return this.example !== null && this.allDotted;
  }

  private weigh(reading: Ordered, text: string, line: number): void {
    const tellsOrders = ({ days }: Ordered): boolean => days.dmy !== days.mdy;
    if (!this.example || (!tellsOrders(this.example) && tellsOrders(reading)))
      this.example = { ...reading, line, text };
    this.allDotted &&= reading.dotted;
    this.hasTextInBothOrders ||= reading.days.dmy !== null && reading.days.mdy !== null;
    for (const order of DATE_ORDERS) {
      const [day, evidence] = [reading.days[order], this.evidence[order]];
      if (day === null) evidence.misfits++;
      else Object.assign(evidence, { first: Math.min(evidence.first, day), last: Math.max(evidence.last, day) });
    }
  }

  /** Null where the cell is no date. */
  read(cell: Cell, line: number): Day | null {
    if (typeof cell === 'object') return 'day' in cell ? this.noted(this.readDateCell(cell.day), line) : null;
    const known = this.days.get(cell);
    if (known !== undefined) return known;
    // A spreadsheet shows the week 2026.10 as 2026.1.
    const text = typeof cell === 'number' && cell < 3000 && !Number.isInteger(cell) ? cell.toFixed(2) : cellText(cell);
    const reading = readDate(this.countsFrom1904 ? asSerialOf1900(text) : text, this.hint);
    if (reading?.kind === 'ordered') this.weigh(reading, text, line);
    const day = reading && (reading.kind === 'certain' ? reading.day : reading.days[this.order]);
    if (this.days.size < MOST_REMEMBERED) this.days.set(cell, day);
    return this.noted(day, line);
  }

  private readDateCell(day: Day): Day | null {
    const year = dateOfDay(day).getUTCFullYear();
    if (!(year >= FIRST_YEAR && year <= LAST_YEAR)) return null;
    this.converted.add(day);
    return this.options.convertedDates === 'swap' ? (swapped(day) ?? day) : day;
  }

  private noted(day: Day | null, line: number): Day | null {
    if (day !== null && !this.lines.has(day)) this.lines.set(day, line);
    return day;
  }

  /**
   * A spreadsheet that expects the month first converts 02/03/2026 to February, and leaves 16/03/2026 as text.
   * The sign is that it converted just those dates that fit both orders.
   */
  private askAboutConverted(findings: Findings): void {
    const days = [...this.converted];
    const doubtful = days.find((day) => swapped(day) !== day);
    if (!this.example || this.hasTextInBothOrders || this.options.convertedDates || doubtful === undefined) return;
    if (days.some((day) => swapped(day) === null)) return;
    findings.ask({
      key: 'convertedDates',
      text:
        `Column ${quoted(this.header)} mixes date cells with text such as ${quoted(this.example.text)}, as when a ` +
        `spreadsheet takes day for month. Is row ${this.lines.get(doubtful)} really ${spelledOut(doubtful)}?`,
      options: [
        { value: 'keep', label: `Yes, ${spelledOut(doubtful)}` },
        { value: 'swap', label: `No, ${spelledOut(swapped(doubtful))}: swap day and month in all date cells` },
      ],
    });
  }

  /** A slip in a year would fill the history with years of zero demand. */
  private warnOfGap(findings: Findings): void {
    const days = [...this.lines.keys()].sort((a, b) => a - b);
    // Week 1 under the old year's number lies a little less than a year from the others.
    const longest = (index: number): number =>
      this.hint === 'week' && days.length > 2 && (index === 1 || index === days.length - 1)
        ? LONGEST_USUAL_GAP - 60
        : LONGEST_USUAL_GAP;
    const after = days.findIndex((day, index) => index > 0 && day - days[index - 1] > longest(index));
    if (after < 0) return;
    const [before, next] = [days[after - 1], days[after]].map((day) => `${isoOfDay(day)} (row ${this.lines.get(day)})`);
    findings.warn(`No date lies between ${before} and ${next}. Check for a slip in a year.`);
  }

  whyNot(cell: Cell): string {
    const text = cellText(cell);
    if (readDate(text, this.hint)?.kind === 'ordered') {
      const source = this.isChosen ? 'as chosen' : 'which the other rows use';
      return `${quoted(text)} is not a date in the order ${ORDER_NAMES[this.order]}, ${source}`;
    }
    if (this.hint !== 'date' && /^\D*\d\d?$/.test(text)) return `${quoted(text)} has no year. Add a column called Year`;
    const example = {
      date: 'such as 2026-03-02 or 2026-W10',
      week: 'or ISO week, such as 2026-W10',
      month: 'or month, such as 2026-03',
    };
    return `${quoted(text)} is not a date ${example[this.hint]}`;
  }

  private candidates(): DateOrder[] {
    const { evidence } = this;
    const span = (order: DateOrder): number => evidence[order].last - evidence[order].first;
    const fewest = Math.min(evidence.dmy.misfits, evidence.mdy.misfits);
    let orders = (['dmy', 'mdy'] as DateOrder[]).filter((order) => evidence[order].misfits === fewest);
    if (this.example?.days.dmy === this.example?.days.mdy) orders = orders.slice(0, 1);
    // 26-03-02 and 26-03-16 fit day first too, but only by lying fourteen years apart, or long ago.
    const isUnlikely = (order: DateOrder): boolean =>
      span('ymd') < span(order) - 300 || evidence[order].last < FIRST_LIKELY_DAY;
    const fitsYearFirst = evidence.ymd.misfits === 0 && orders.every(isUnlikely);
    return fitsYearFirst && evidence.ymd.first > FIRST_LIKELY_DAY ? [...orders, 'ymd'] : orders;
  }

  /** The order that the column should have been read in. */
  settle(findings: Findings, orderOfOtherColumns: DateOrder | null): DateOrder {
    this.askAboutConverted(findings);
    const order = this.settleOrder(findings, orderOfOtherColumns);
    if (findings.questions.length === 0) this.warnOfGap(findings);
    return order;
  }

  private settleOrder(findings: Findings, orderOfOtherColumns: DateOrder | null): DateOrder {
    const { example } = this;
    if (!example || this.isChosen) return this.order;
    const orders = this.candidates();
    const subject = `${quoted(example.text)} in row ${example.line}, column ${quoted(this.header)},`;
    if (orders.length === 1) return orders[0];
    // Two orders that each fail on some rows are a mix, which no answer mends. The misfits are reported instead.
    if (this.evidence[orders[0]].misfits > 0 && !orders.includes('ymd')) return orders[0];
    const stated = HEADER_FORMATS.find(([pattern]) => pattern.test(this.header))?.[1];
    if (stated && orders.includes(stated)) return stated;
    if (orderOfOtherColumns && orders.includes(orderOfOtherColumns)) {
      findings.warn(`Dates were read as ${ORDER_NAMES[orderOfOtherColumns]}, as those of another column show.`);
      return orderOfOtherColumns;
    }
    if (this.allDotted && !orders.includes('ymd')) {
      findings.warn(
        `Dates with dots were read day first, as is their custom: ${subject} is ${spelledOut(example.days.dmy)}.`,
      );
      return 'dmy';
    }
    findings.ask({
      key: 'dateOrder',
      text:
        `Is ${subject} ${orders.map((order) => spelledOut(example.days[order])).join(' or ')}? ` +
        'No date in the file settles the order of day and month.',
      options: orders.map((order) => ({
        value: order,
        label: `${ORDER_NAMES[order]}: ${spelledOut(example.days[order])}`,
      })),
    });
    return orders[0];
  }
}
