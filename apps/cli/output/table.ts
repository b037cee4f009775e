import Table from 'cli-table3';
import { figure } from './text.js';

/** A heading, and how to fill the column. Numbers are formatted, and numbers and percentages stand to the right. */
export type Column<Row> = [heading: string, cell: (row: Row) => string | number];

const NO_LINES = Object.fromEntries(
  ['top', 'bottom', 'left', 'right', 'mid'].flatMap((side) =>
    ['', '-mid', '-left', '-right'].map((part) => [side + part, '']),
  ),
);

export function table<Row>(rows: Row[], columns: Column<Row>[]): string {
  const cells = rows.map((row) => columns.map(([, cell]) => cell(row)));
  const isFigure = (cell: string | number): boolean => typeof cell === 'number' || cell.endsWith('%');
  const layout = new Table({
    head: columns.map(([heading]) => heading),
    colAligns: columns.map((_, column) => (cells.some((row) => isFigure(row[column])) ? 'right' : 'left')),
    chars: { ...NO_LINES, middle: '  ' },
    style: { head: [], border: [], 'padding-left': 0, 'padding-right': 0 },
  });
  layout.push(...cells.map((row) => row.map((cell) => (typeof cell === 'number' ? figure(cell) : cell))));
  return layout.toString().replace(/ +$/gm, '');
}
