import { isIsoDate } from '@/format/dates';
import { formatExact, parseNumber } from '@/format/numbers';

export type CellValue = string | number | boolean | null;
export type GridRow = { id: string } & Record<string, CellValue>;

export interface GridColumn<Row extends GridRow> {
  /** Also the name of the API's input field, so that its errors find their cell. */
  key: keyof Row & string;
  header: string;
  unit?: string;
  numeric?: boolean;
  isDate?: boolean;
  isYesOrNo?: boolean;
  /** The least width in pixels; spare room is shared out in proportion. */
  width: number;
  /** `once`: given when the row is added, and fixed after that. Left out: never typed. */
  input?: 'always' | 'once';
  required?: boolean;
  hint?: string;
  /** What an empty cell stands for. */
  blank?: string;
  /** It only explains the column before it, as a port's name does. */
  dimmed?: boolean;
  /** The API can order by it. */
  sortable?: boolean;
  /** A word beside the value, such as "estimate". */
  tag?: (row: Row) => string | null;
}

export interface Sort {
  key: string;
  descending: boolean;
}

/** The API's name for a column as an order. */
export const orderName = (key: string): string => key.replace(/[A-Z]/g, '_$&').toUpperCase();

export function cellText(value: CellValue): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return typeof value === 'number' ? formatExact(value) : String(value ?? '');
}

export type Parsed = { value: CellValue } | { problem: string };

export function parseCell(
  column: Pick<GridColumn<GridRow>, 'numeric' | 'isDate' | 'isYesOrNo' | 'required'>,
  text: string,
): Parsed {
  if (text.trim() === '') return column.required ? { problem: 'A value is needed.' } : { value: null };
  if (column.isDate && !isIsoDate(text.trim()))
    return { problem: `“${text}” is not a date. Write it as in 2026-03-02.` };
  if (column.isYesOrNo)
    return /^(?:y|yes|n|no)$/i.test(text.trim()) ? { value: /y/i.test(text) } : { problem: 'Write yes or no.' };
  if (!column.numeric) return { value: text.trim() };
  const value = parseNumber(text);
  return value === null
    ? { problem: `“${text}” is not a number. Write decimals with a point, as in 12.5.` }
    : { value };
}
