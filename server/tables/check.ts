// Reads a file as an import would, with no workspace behind it.
import { cellText, columnLetter } from './cells.js';
import type { Group } from './groups.js';
import { readTable, refusalOf } from './read-table.js';
import type { TableSpec } from './spec.js';
import type { Question, ReadOptions, TableSource } from './types.js';

export interface TableCheck<Row> {
  /** In file order. */
  rows: Row[];
  warnings: string[];
  /** The header that each field was read from. */
  columns: Record<string, string>;
  /** With the groups into which each splits the rows. */
  unusedColumns: { header: string; groups: Omit<Group, 'basis'>[] }[];
}

export type HowToAnswer = (question: Question) => string;

/** Throws InputError. */
export async function checkTable<Row>(
  source: TableSource,
  spec: TableSpec<Row[]>,
  options: ReadOptions = {},
  howToAnswer: HowToAnswer = () => '',
): Promise<TableCheck<Row>> {
  const { result, findings, layout, otherColumns = [] } = await readTable(source, spec, options);
  if (result === null || layout === null) throw refusalOf(source.name, findings, howToAnswer);
  const columns = [...layout.columns]
    .sort((a, b) => a[1] - b[1])
    .map(([field, column]) => [field, cellText(layout.header[column]) || columnLetter(column)]);
  return {
    rows: result,
    warnings: findings.warnings,
    columns: Object.fromEntries(columns),
    unusedColumns: otherColumns
      .filter(({ isUsed }) => !isUsed)
      .map(({ header, groups }) => ({ header, groups: groups.map(({ basis: _, ...group }) => group) })),
  };
}
