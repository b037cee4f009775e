// Finds rows of a text file whose cells have slipped sideways, where a wrong cell could pass for a good number.
import { cellText, isBlank, quoted } from './cells.js';
import { commonest, isValue } from './layout.js';
import type { OpenTable } from './opened.js';
import type { Cell } from './types.js';

export interface Misalignment {
  column: number;
  cause: string;
}

const QUOTE_IT = 'Put quotation marks around a value that holds the separator';

export function misalignmentCheck(
  { layout, format }: OpenTable,
  numberColumns: number[],
): (cells: Cell[]) => Misalignment | null {
  if (format.separator === null) return () => null;
  const { header, sample, headerRow } = layout;
  const width = header.length;
  const usualWidth = commonest(sample.map(({ cells }) => cells.length)).value;
  const whole = sample.filter(({ cells }) => cells.length >= width);
  // Some programs end every row, but not the header, with a separator.
  const fullWidth = whole.length > 1 ? Math.min(...whole.map(({ cells }) => cells.length)) : width;

  // An unquoted 1,250 in a comma-separated file splits in two, and its first half reads as a good number.
  const afterNumbers = format.separator === 'comma' && headerRow > 0 ? numberColumns.map((column) => column + 1) : [];
  const unnamed = afterNumbers.filter((column) => column < width && isBlank(header[column]));
  const isRemark = (column: number): boolean => /remark|note|comment|bemerkung/i.test(cellText(header[column]));
  const isSplit = (cells: Cell[], column: number): boolean =>
    /^\d[\d.]*$/.test(String(cells[column] ?? '')) &&
    (unnamed.includes(column) || cells.length > fullWidth || (cells.length > usualWidth && isRemark(column)));

  // A cell that was left out pulls a number into a column of words.
  const holdsWords = (column: number): boolean =>
    whole.some(({ cells }) => !isBlank(cells[column])) && !whole.some(({ cells }) => isValue(cells[column]));
  const wordColumns = [...header.keys()].filter((column) => numberColumns.includes(column + 1) && holdsWords(column));

  return (cells) => {
    if (cells.length === width && width === usualWidth && unnamed.length === 0) return null;
    const beyond = cells.findIndex((cell, column) => column >= width && !isBlank(cell));
    const surplus = afterNumbers.find((column) => isSplit(cells, column)) ?? beyond;
    if (surplus >= 0) {
      const where =
        surplus === beyond ? 'stands beyond the header’s columns' : 'may be the rest of the number before it';
      return { column: surplus, cause: `${quoted(cellText(cells[surplus]))} ${where}. ${QUOTE_IT}` };
    }
    const slipped =
      cells.length < width
        ? wordColumns.find((column) => column + 1 < cells.length && isValue(cells[column]))
        : undefined;
    return slipped === undefined
      ? null
      : { column: slipped, cause: 'the row has fewer cells than the header, and one seems to be missing here' };
  };
}
