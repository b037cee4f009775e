// A table kind's view of the current row: typed readers for its fields, which note what is wrong with a cell.
import type { Day } from '../../engine/history/days.js';
import { LIMITS } from '../../engine/limits.js';
import { cellText, columnLetter, isDateCell, meansNothing, quoted, UNCALCULATED } from './cells.js';
import { DateColumn } from './date-column.js';
import { type Field, hasField, type Layout } from './fields.js';
import { Findings } from './findings.js';
import { markOfOtherColumns, orderOfOtherColumns } from './format-hints.js';
import type { RowRules } from './meanings.js';
import { MOST_REMEMBERED, NumberColumn, type NumberStyle } from './number-column.js';
import { RowSorter } from './row-sorter.js';
import type { Cell, DateOrder, DecimalMark, ReadOptions, Separator } from './types.js';
import { isUsableCode } from './values/codes.js';
import type { DateHint } from './values/dates.js';
import type { Amendments } from './versions.js';

/** How each field's doubtful cells are read. */
export interface Conventions {
  marks: Record<string, DecimalMark>;
  orders: Record<string, DateOrder>;
  /** The columns that hold nothing but what counts if it is alone, such as forecasts. */
  alone: number[];
  amendments: Amendments;
}

export interface NumberRule extends NumberStyle {
  required?: boolean;
  min: number;
  max: number;
}

/** Returns null where the cell is empty, or has a problem. */
export type Reader<Value> = () => Value | null;

/** What a text stands for, or why it is refused. */
export type Lookup<Value> = (text: string) => Value | BadCell;

/** Why a cell cannot be read. It is returned, not thrown, so that the other cells are still read. */
export class BadCell {
  constructor(readonly cause: string) {}
}

const NOT_CALCULATED =
  'this formula was never calculated. Open the workbook in a spreadsheet program, and save it again';

export class Columns {
  readonly findings = new Findings();
  line = 0;
  cells: Cell[] = [];
  /** In a table with columns across, the one being read. */
  acrossColumn = -1;
  /** Of the current row, which may yet turn out to be a total or a note. */
  readonly rowProblems: { column: number; cause: string }[] = [];
  /** The columns that say what a row is about. A total row leaves them empty, or labels one. */
  readonly keyColumns: number[] = [];
  readonly numberColumns: number[] = [];
  /** The field that a total row would add up, and its value in the current row. */
  readonly summed = { field: '', value: 0 };
  /** The lines of text that were left out between and below the rows. */
  readonly notes: string[] = [];
  readonly sorter: RowSorter;
  private readonly numbers = new Map<string, NumberColumn>();
  private readonly dates = new Map<string, DateColumn>();

  constructor(
    readonly layout: Layout,
    private readonly fields: Field[],
    readonly options: ReadOptions,
    private readonly conventions: Conventions,
    rules?: RowRules,
  ) {
    this.sorter = new RowSorter(layout, rules, options.filters ?? [], conventions.alone, conventions.amendments);
  }

  has(field: string): boolean {
    return hasField(this.layout, field);
  }

  header(field: string): string {
    const column = this.layout.columns.get(field);
    return column === undefined ? this.label(field) : cellText(this.layout.header[column]) || columnLetter(column);
  }

  private label(field: string): string {
    return this.fields.find(({ key }) => key === field)?.label ?? field;
  }

  /** The column that the field is read from in the current row. */
  columnOf(field: string): number {
    const own = this.layout.columns.get(field) ?? this.acrossColumn;
    const isFilled = (column: number): boolean => !meansNothing(cellText(this.cells[column]));
    const fallbacks = this.layout.fallbacks.get(field);
    return !fallbacks || isFilled(own) ? own : (fallbacks.find(isFilled) ?? own);
  }

  refuse(field: string, cause: string): null {
    const column = this.columnOf(field);
    this.rowProblems.push({ column, cause: this.cells[column] === UNCALCULATED ? NOT_CALCULATED : cause });
    return null;
  }

  cell(field: string): () => Cell {
    const { columns, across, header } = this.layout;
    const column = columns.get(field);
    if (this.layout.fallbacks.has(field)) return () => this.cells[this.columnOf(field)] ?? '';
    if (column !== undefined) return () => this.cells[column] ?? '';
    if (across?.headerField === field) return () => header[this.acrossColumn];
    return across?.cellField === field ? () => this.cells[this.acrossColumn] : () => '';
  }

  private noteColumn(list: number[], field: string): void {
    const column = this.layout.columns.get(field);
    if (column !== undefined) list.push(column);
  }

  text(field: string, longest: number): Reader<string> {
    const cell = this.cell(field);
    return () => {
      const text = cellText(cell()).replaceAll('\0', '');
      return text.length > longest ? this.refuse(field, `the text is longer than ${longest} characters`) : text || null;
    };
  }

  /** `lookUp` runs once for each spelling. `isKnown` lets a real code through that looks like a label, such as TOTAL. */
  code<Value>(
    field: string,
    lookUp: Lookup<Value>,
    rule: { required?: boolean; isKnown?: (text: string) => boolean; cell?: () => Cell } = {},
  ): Reader<Value> {
    const cell = rule.cell ?? this.cell(field);
    const label = this.label(field);
    const remembered = new Map<Cell, Value | BadCell | null>();
    this.noteColumn(this.keyColumns, field);
    const read = (text: string): Value | BadCell | null => {
      if (text !== '' && rule.isKnown?.(text)) return lookUp(text);
      if (meansNothing(text)) return rule.required ? new BadCell(`the ${label} is missing`) : null;
      if (text.length > LIMITS.codeLength)
        return new BadCell(`the ${label} is longer than ${LIMITS.codeLength} characters`);
      return isUsableCode(text) ? lookUp(text) : new BadCell(`${quoted(text)} cannot be the ${label}`);
    };
    return () => {
      const written = cell();
      let value = remembered.get(written);
      if (value === undefined) {
        value = read(cellText(written));
        if (typeof written !== 'object' && remembered.size < MOST_REMEMBERED) remembered.set(written, value);
      }
      return value instanceof BadCell ? this.refuse(field, value.cause) : value;
    };
  }

  number(field: string, rule: NumberRule): Reader<number> {
    if (!this.has(field)) return () => null;
    const cell = this.cell(field);
    const label = this.label(field);
    const chosen = this.options.decimalMark;
    const mark = chosen ?? this.conventions.marks[field] ?? 'point';
    const column = new NumberColumn(this.header(field), rule, mark, chosen !== undefined);
    this.numbers.set(field, column);
    this.noteColumn(this.numberColumns, field);
    if (rule.required) this.summed.field ||= field;
    const isSummed = this.summed.field === field;

    const explain = (text: string): number | null => {
      // The accounting format shows zero as a dash.
      if (rule.counts && /^[-–—]$/.test(text)) return 0;
      if (meansNothing(text))
        return rule.required ? this.refuse(field, `the ${label} is missing${text && ` (${quoted(text)})`}`) : null;
      return this.refuse(field, `${quoted(text)} is not a number${chosen ? ` with a decimal ${chosen}` : ''}`);
    };
    return () => {
      const written = cell();
      if (isDateCell(written)) return this.refuse(field, `${cellText(written)} is a date, not a number`);
      if (typeof written === 'object' && written.mayBeUncalculated)
        this.findings.warnOfRow(this.line, 'a formula gives 0, and the workbook says that it needs calculating again.');
      const value =
        column.read(typeof written === 'object' ? written.value : written, this.line) ?? explain(cellText(written));
      if (isSummed) this.summed.value = value ?? Number.NaN;
      if (value === null || (value >= rule.min && value <= rule.max)) return value;
      const bound =
        value > rule.max
          ? `above ${rule.max.toLocaleString('en-US')}`
          : rule.min === 0
            ? 'negative'
            : `below ${rule.min}`;
      return this.refuse(field, `the ${label} cannot be ${bound} (${quoted(cellText(written))})`);
    };
  }

  /** `cell` stands in for the field's own where a date is spread over several columns. */
  date(field: string, hint: DateHint, rule: { required?: boolean; cell?: () => Cell } = {}): Reader<Day> {
    const cell = rule.cell ?? this.cell(field);
    const order = this.options.dateOrder ?? this.conventions.orders[field] ?? 'dmy';
    const column = new DateColumn(this.header(field), hint, order, this.options, this.layout.sheet?.countsFrom1904);
    this.dates.set(field, column);
    this.noteColumn(this.keyColumns, field);
    return () => {
      const written = cell();
      const day = column.read(written, this.line);
      if (day !== null) return day;
      if (!meansNothing(cellText(written))) return this.refuse(field, column.whyNot(written));
      return rule.required ? this.refuse(field, `the ${this.label(field)} is missing`) : null;
    };
  }

  /** The conventions to read the file again with, or null where the rows so far were read rightly. */
  settle(separator: Separator | null, findings: Findings): Conventions | null {
    const settled: Conventions = { ...this.conventions, marks: {}, orders: {} };
    let wasRight = true;
    let markOfDates: DecimalMark | null = null;
    for (const [field, column] of this.dates) {
      settled.orders[field] = column.settle(findings, orderOfOtherColumns(this.layout));
      wasRight &&= settled.orders[field] === column.order;
      // Dotted dates go with the decimal comma, and the month comes first only where the point is used.
      markOfDates ??= settled.orders[field] === 'mdy' ? 'point' : column.isDotted ? 'comma' : null;
    }
    const formatHints = {
      marks: new Set([...this.numbers.values()].flatMap(({ proofs }) => Object.keys(proofs) as DecimalMark[])),
      separator,
      likelyMark: markOfOtherColumns(this.layout) ?? markOfDates,
    };
    for (const [field, column] of this.numbers) {
      settled.marks[field] = column.settle(formatHints, findings);
      wasRight &&= settled.marks[field] === column.mark;
      column.warnOfStrayFractions(findings);
    }
    return wasRight ? null : settled;
  }
}
