// Reads a demand file as an import would, with no workspace behind it.
import { type Day, isoOfDay } from '../../engine/history/days.js';
import { cellText, columnLetter } from './cells.js';
import { type DemandSink, demandTable } from './kinds/demand.js';
import { PLAIN_VOCABULARY } from './kinds/vocabulary.js';
import { readTable, refusalOf } from './read-table.js';
import type { Question, ReadOptions, TableSource } from './types.js';

export interface CheckedRow {
  /** Null in a table with no dates. */
  date: string | null;
  from: string;
  to: string;
  teu: number;
}

export interface DemandCheck {
  /** In file order. */
  rows: CheckedRow[];
  warnings: string[];
  /** The header that each field was read from. */
  columns: Record<string, string>;
}

function rowList(): DemandSink<CheckedRow[]> {
  const rows: CheckedRow[] = [];
  const dates = new Map<Day | null, string | null>([[null, null]]);
  return {
    add({ day, from, to, amount }) {
      if (day !== null && !dates.has(day)) dates.set(day, isoOfDay(day));
      rows.push({ date: dates.get(day) ?? null, from, to, teu: amount.teu });
    },
    finish: () => rows,
  };
}

/** Throws InputError. */
export async function checkDemand(
  source: TableSource,
  options: ReadOptions = {},
  howToAnswer: (question: Question) => string = () => '',
): Promise<DemandCheck> {
  const { result, findings, layout } = await readTable(source, demandTable(PLAIN_VOCABULARY, rowList), options);
  if (result === null || layout === null) throw refusalOf(source.name, findings, howToAnswer);
  const columns = [...layout.columns]
    .sort((a, b) => a[1] - b[1])
    .map(([field, column]) => [field, cellText(layout.header[column]) || columnLetter(column)]);
  return { rows: result, warnings: findings.warnings, columns: Object.fromEntries(columns) };
}
