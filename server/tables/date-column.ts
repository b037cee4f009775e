// Reads one column's dates, and gathers the evidence that settles whether 02/03/2026 is in March or February.
import { type Day, dateOfDay } from '../../engine/history/days.js';
import { cellText, quoted } from './cells.js';
import type { Findings } from './findings.js';
import { type Example, MOST_REMEMBERED } from './number-column.js';
import { type Cell, DATE_ORDERS, type DateOrder } from './types.js';
import { type DateHint, type DateReading, FIRST_YEAR, LAST_YEAR, readDate } from './values/dates.js';

const ORDER_NAMES: Record<DateOrder, string> = { dmy: 'day/month/year', mdy: 'month/day/year', ymd: 'year/month/day' };

const spelledOut = (day: Day | null): string =>
  day === null ? '' : dateOfDay(day).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' });

type Ordered = Extract<DateReading, { kind: 'ordered' }>;

export class DateColumn {
  private readonly readings = new Map<string | number, DateReading | null>();
  private readonly evidence = Object.fromEntries(
    DATE_ORDERS.map((order) => [order, { misfits: 0, first: Infinity, last: -Infinity }]),
  ) as Record<DateOrder, { misfits: number; first: Day; last: Day }>;
  private example: (Example & Ordered) | null = null;
  private allDotted = true;

  constructor(
    private readonly header: string,
    private readonly hint: DateHint,
    readonly order: DateOrder,
    private readonly isChosen: boolean,
  ) {}

  get isDotted(): boolean {
    return this.example !== null && this.allDotted;
  }

  private weigh(reading: Ordered, text: string, line: number): void {
    const tellsOrders = ({ days }: Ordered): boolean => days.dmy !== days.mdy;
    if (!this.example || (!tellsOrders(this.example) && tellsOrders(reading)))
      this.example = { ...reading, line, text };
    this.allDotted &&= reading.dotted;
    for (const order of DATE_ORDERS) {
      const [day, evidence] = [reading.days[order], this.evidence[order]];
      if (day === null) evidence.misfits++;
      else Object.assign(evidence, { first: Math.min(evidence.first, day), last: Math.max(evidence.last, day) });
    }
  }

  /** Null where the cell is no date. */
  read(cell: Cell, line: number): Day | null {
    if (typeof cell === 'object') {
      const year = dateOfDay(cell.day).getUTCFullYear();
      return year >= FIRST_YEAR && year <= LAST_YEAR ? cell.day : null;
    }
    let reading = this.readings.get(cell);
    if (reading === undefined) {
      reading = readDate(cellText(cell), this.hint);
      if (reading?.kind === 'ordered') this.weigh(reading, cellText(cell), line);
      if (this.readings.size < MOST_REMEMBERED) this.readings.set(cell, reading);
    }
    return reading === null ? null : reading.kind === 'certain' ? reading.day : reading.days[this.order];
  }

  whyNot(cell: Cell): string {
    const text = cellText(cell);
    if (readDate(text, this.hint)?.kind === 'ordered') {
      const source = this.isChosen ? 'as chosen' : 'which the other rows use';
      return `${quoted(text)} is not a date in the order ${ORDER_NAMES[this.order]}, ${source}`;
    }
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
    // 26-03-02 and 26-03-16 fit day first too, but only by lying fourteen years apart.
    const fitsYearFirst = evidence.ymd.misfits === 0 && orders.every((order) => span('ymd') < span(order) - 300);
    return fitsYearFirst && evidence.ymd.first > FIRST_LIKELY_DAY ? [...orders, 'ymd'] : orders;
  }

  /** The order that the column should have been read in. */
  settle(findings: Findings): DateOrder {
    const { example } = this;
    if (!example || this.isChosen) return this.order;
    const orders = this.candidates();
    const subject = `${quoted(example.text)} in row ${example.line}, column ${quoted(this.header)},`;
    if (orders.length === 1) return orders[0];
    // Two orders that each fail on some rows are a mix, which no answer mends. The misfits are reported instead.
    if (this.evidence[orders[0]].misfits > 0 && !orders.includes('ymd')) return orders[0];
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

/** 2015-01-01. A year-first reading before it is likelier a day of the month. */
const FIRST_LIKELY_DAY = 16_436;
