// The lists that `tare plan` takes, each as JSON or as a table. The engine checks what JSON holds.
import { LIMITS } from '../../../engine/limits.js';
import { periodsUntil } from '../../../engine/plan/calendar.js';
import type { PlanStart } from '../../../engine/plan/start.js';
import type { Arrival, Move } from '../../../engine/plan/types.js';
import { parseJsonText } from '../../../engine/scenario/json-text.js';
import type { Scenario } from '../../../engine/scenario/types.js';
import { FROM, QUANTITY, TO } from '../../../server/tables/kinds/common-fields.js';
import { readOrRefuse, readUnderWay, scenarioPortReader } from '../../../server/tables/run-inputs.js';
import { fileSource } from '../../../server/tables/source.js';
import type { TableSpec } from '../../../server/tables/spec.js';
import type { TableSource } from '../../../server/tables/types.js';
import { warn } from '../output/text.js';
import { codesOf, isJson, measureOf, readText } from './files.js';
import { inFile } from './origins.js';

async function readList<Row>(
  file: string,
  readRows: (source: TableSource) => Promise<{ rows: Row[]; warnings: string[] }>,
): Promise<Row[]> {
  const source = await fileSource(file);
  if (await isJson(source)) return inFile(file, async () => parseJsonText(await readText(source)) as Row[]);
  const { rows, warnings } = await readRows(source);
  warn(warnings);
  return rows;
}

export function readArrivals(
  file: string,
  scenario: Scenario,
  { date: start, periodStart }: PlanStart,
): Promise<Arrival[]> {
  const calendar = { start: periodStart, periodDays: scenario.periodDays };
  return readList(file, async (source) => {
    const { rows, warnings } = await readUnderWay(source, measureOf(scenario), {
      codes: codesOf(scenario),
      assumes: true,
    });
    const past = rows.filter(({ arrives }) => 'day' in arrives && arrives.day < start);
    if (past.length > 0) {
      const which = past.length === 1 ? `row ${past[0].line}` : `${past.length} rows, from row ${past[0].line} on,`;
      warnings.push(
        `${file}: the boxes in ${which} were due before the plan’s date, and are taken to be in the stock.`,
      );
    }
    const arrivals = rows
      .filter(({ arrives }) => 'periods' in arrives || arrives.day >= start)
      .map(({ to, quantity, arrives }) => ({
        to,
        quantity,
        periods: 'day' in arrives ? periodsUntil(calendar, arrives.day) : arrives.periods,
      }));
    return { rows: arrivals, warnings };
  });
}

export function readLockedMoves(file: string, scenario: Scenario): Promise<Move[]> {
  const spec: TableSpec<Move[]> = {
    fields: [FROM, TO, { ...QUANTITY, required: true, names: [...QUANTITY.names, '=TEU', '=boxes', '=units'] }],
    mayBeEmpty: true,
    collect(columns) {
      const [fromOf, toOf] = ['from', 'to'].map((field) => scenarioPortReader(columns, field, codesOf(scenario)));
      const quantityOf = columns.number('quantity', { required: true, min: 0, max: LIMITS.quantity, counts: true });
      const moves: Move[] = [];
      return {
        read(): Move | null {
          const [from, to, quantity] = [fromOf(), toOf(), quantityOf()];
          return from === null || to === null || quantity === null ? null : { from, to, quantity };
        },
        keep: (move: Move) => void moves.push(move),
        finish: () => moves,
      };
    },
  };
  return readList(file, async (source) => {
    const { result, warnings } = await readOrRefuse(source, spec, {});
    return { rows: result, warnings };
  });
}
