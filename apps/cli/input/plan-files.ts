// The lists that `tare plan` takes, each as JSON or as a table. The engine checks what JSON holds.
import { isoOfDay } from '../../../engine/history/days.js';
import { InputError, problemAt } from '../../../engine/input-error.js';
import { LIMITS } from '../../../engine/limits.js';
import { periodsUntil } from '../../../engine/plan/calendar.js';
import type { NamedMove } from '../../../engine/plan/look-ahead-types.js';
import type { PlanStart } from '../../../engine/plan/start.js';
import type { Arrival } from '../../../engine/plan/types.js';
import { isRecord, rowsOf, shown } from '../../../engine/scenario/fields.js';
import { parseJsonText } from '../../../engine/scenario/json-text.js';
import type { Scenario } from '../../../engine/scenario/types.js';
import { EQUIPMENT, FROM, QUANTITY, TO } from '../../../server/tables/kinds/common-fields.js';
import { SERVICE } from '../../../server/tables/kinds/ships/fields.js';
import { DEPARTURE, VOYAGE } from '../../../server/tables/kinds/ships/sailing-fields.js';
import type { Measure } from '../../../server/tables/measure.js';
import {
  readOrRefuse,
  readUnderWay,
  scenarioPortReader,
  scenarioVocabulary,
  type UnderWayRow,
} from '../../../server/tables/run-inputs.js';
import { fileSource } from '../../../server/tables/source.js';
import type { TableSpec } from '../../../server/tables/spec.js';
import { warn } from '../output/text.js';
import { codesOf, isJson, measureOf, readText } from './files.js';
import { inFile } from './origins.js';

/**
 * Null for a table.
 * @param planKeys the lists that are taken from the output of `tare plan --json`
 */
export async function readJsonList<Row>(file: string, planKeys: string[] = []): Promise<Row[] | null> {
  const source = await fileSource(file);
  if (!(await isJson(source))) return null;
  return inFile(file, async () => {
    const json = parseJsonText(await readText(source));
    if (Array.isArray(json)) return json;
    if (isRecord(json) && Array.isArray(json[planKeys[0]]))
      return planKeys.flatMap((key) => rowsOf(json, key)) as Row[];
    throw new InputError([problemAt([], `must be a list, not ${shown(json)}`)]);
  });
}

/** The shipments of a table that are not yet in the stock. */
export async function readDueRows(
  file: string,
  measure: Measure,
  codes: string[],
  { date }: PlanStart,
): Promise<UnderWayRow[]> {
  const { rows, warnings } = await readUnderWay(await fileSource(file), measure, { codes, assumes: true });
  const past = rows.filter(({ arrives }) => 'day' in arrives && arrives.day < date);
  if (past.length > 0) {
    const which = past.length === 1 ? `row ${past[0].line}` : `${past.length} rows, from row ${past[0].line} on,`;
    warnings.push(`${file}: the boxes in ${which} were due before the plan’s date, and are taken to be in the stock.`);
  }
  warn(warnings);
  return rows.filter(({ arrives }) => 'periods' in arrives || arrives.day >= date);
}

export async function readArrivals(file: string, scenario: Scenario, start: PlanStart): Promise<Arrival[]> {
  const calendar = { start: start.periodStart, periodDays: scenario.periodDays };
  return (
    (await readJsonList<Arrival>(file)) ??
    (await readDueRows(file, measureOf(scenario), codesOf(scenario), start)).map(({ to, quantity, arrives }) => ({
      to,
      quantity,
      periods: 'day' in arrives ? periodsUntil(calendar, arrives.day) : arrives.periods,
    }))
  );
}

const MOVE_FIELDS = [FROM, TO, { ...QUANTITY, required: true, names: [...QUANTITY.names, '=TEU', '=boxes', '=units'] }];
/** Beside a sailing, a column headed Departure holds its date. */
const DATED_FROM = {
  ...FROM,
  names: FROM.names.filter(
    (name) => !DEPARTURE.names.includes(name) && !DEPARTURE.names.includes(name.replace('=', '')),
  ),
};
const SAILING_FIELDS = [EQUIPMENT, SERVICE, VOYAGE, { ...DEPARTURE, names: ['departs on', ...DEPARTURE.names] }].map(
  (field) => ({
    ...field,
    required: false,
  }),
);

/** @param measure of a look-ahead plan, whose moves may name their equipment and their sailing */
function movesTable(codes: string[], measure?: Measure): TableSpec<NamedMove[]> {
  return {
    fields: measure ? [DATED_FROM, ...MOVE_FIELDS.slice(1), ...SAILING_FIELDS] : MOVE_FIELDS,
    mayBeEmpty: true,
    collect(columns) {
      const [fromOf, toOf] = ['from', 'to'].map((field) => scenarioPortReader(columns, field, codes));
      const quantityOf = columns.number('quantity', { required: true, min: 0, max: LIMITS.quantity, counts: true });
      const [typeOf, serviceOf, voyageOf] = [EQUIPMENT, SERVICE, VOYAGE].map(({ key }) =>
        columns.text(key, LIMITS.nameLength),
      );
      const dayOf = columns.has(DEPARTURE.key) ? columns.date(DEPARTURE.key, 'date') : (): null => null;
      const findType = measure && scenarioVocabulary(measure).findEquipment;
      const moves: NamedMove[] = [];
      return {
        read(): NamedMove | null {
          const [from, to, quantity] = [fromOf(), toOf(), quantityOf()];
          const [type, service, voyageName, day] = [typeOf(), serviceOf(), voyageOf(), dayOf()];
          if (from === null || to === null || quantity === null) return null;
          return {
            ...{ from, to, quantity },
            ...(type && { equipment: findType?.(type)?.code ?? type }),
            ...(service && { service: service.toLowerCase() === 'lane' ? null : service }),
            // A pattern's voyage has only its number.
            ...(voyageName && { voyageName, ...(/^-?\d+$/.test(voyageName) && { voyage: Number(voyageName) }) }),
            ...(day !== null && { departsOn: isoOfDay(day) }),
          };
        },
        keep: (move: NamedMove) => void moves.push(move),
        finish: () => moves,
      };
    },
  };
}

export async function readMoves(
  file: string,
  codes: string[],
  measure?: Measure,
  planKeys?: string[],
): Promise<NamedMove[]> {
  const listed = await readJsonList<NamedMove>(file, planKeys);
  if (listed) return listed;
  const { result, warnings } = await readOrRefuse(await fileSource(file), movesTable(codes, measure), {});
  warn(warnings);
  return result;
}
