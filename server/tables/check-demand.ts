// Reads a demand file as an import would, with no workspace behind it.
import { type Day, isoOfDay } from '../../engine/history/days.js';
import { checkTable, type HowToAnswer, type TableCheck } from './check.js';
import { type DemandSink, demandTable } from './kinds/demand.js';
import { PLAIN_VOCABULARY } from './kinds/vocabulary.js';
import type { ReadOptions, TableSource } from './types.js';

export interface CheckedRow {
  /** Null in a table with no dates. */
  date: string | null;
  from: string;
  to: string;
  teu: number;
}

export type DemandCheck = TableCheck<CheckedRow>;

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
export const checkDemand = (
  source: TableSource,
  options: ReadOptions = {},
  howToAnswer?: HowToAnswer,
): Promise<DemandCheck> => checkTable(source, demandTable(PLAIN_VOCABULARY, rowList), options, howToAnswer);
