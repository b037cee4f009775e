// What `tare plan` reads for each pool of a look-ahead plan. A file may hold all pools, told apart by their equipment.
import { isoOfDay } from '../../../engine/history/days.js';
import { InputError, problemAt } from '../../../engine/input-error.js';
import { periodsUntil } from '../../../engine/plan/calendar.js';
import type { BookedSlots, DatedArrival } from '../../../engine/plan/look-ahead-types.js';
import type { PlanStart } from '../../../engine/plan/start.js';
import { isRecord, shown, someOf } from '../../../engine/scenario/fields.js';
import { parseJsonText } from '../../../engine/scenario/json-text.js';
import type { ByPort, Scenario } from '../../../engine/scenario/types.js';
import { unitOf } from '../../../engine/scenario/unit.js';
import { onHand } from '../../../server/tables/kinds/stock.js';
import { inUnits, type Measure } from '../../../server/tables/measure.js';
import { readStock, type UnderWayRow } from '../../../server/tables/run-inputs.js';
import { fileSource } from '../../../server/tables/source.js';
import { warn } from '../output/text.js';
import { codesOf, isJson, measureOf, readByPort, readText } from './files.js';
import { inFile } from './origins.js';
import { readDueRows, readJsonList } from './plan-files.js';

const refusal = (cause: string): InputError => new InputError([problemAt([], cause)]);

const nameOf = (scenario: Scenario): string => unitOf(scenario) ?? '';

export const allCodes = (scenarios: Scenario[]): string[] => [...new Set(scenarios.flatMap(codesOf))];

/** Knows each pool as an equipment type, so that a table's rows come back with their pools' names. */
export function measureOfAll(scenarios: Scenario[]): Measure {
  if (scenarios.length === 1) return measureOf(scenarios[0]);
  const typeOf = (scenario: Scenario): Measure['types'][number] => ({
    code: nameOf(scenario),
    name: nameOf(scenario),
    teuFactor: measureOf(scenario).teuPerUnit,
  });
  return { teuPerUnit: 1, types: scenarios.map(typeOf) };
}

/** A flag names one file for all pools, or one for each in the order of the scenarios. */
export async function readForPools<Value>(
  flag: string,
  files: string[],
  scenarios: Scenario[],
  read: (file: string, scenarios: Scenario[]) => Promise<Value[]>,
): Promise<Value[]> {
  if (files.length === 1) return read(files[0], scenarios);
  if (files.length > 0 && files.length !== scenarios.length) {
    const cause = `is given ${files.length} times. Give it once for all equipment, or once for each of the ${scenarios.length} scenarios`;
    throw new InputError([{ path: [], place: flag, cause }]);
  }
  const values: Value[] = [];
  for (const [pool, file] of files.entries()) values.push(...(await read(file, [scenarios[pool]])));
  return values;
}

/** Null where the JSON is not by equipment and port, in either order. */
function byEquipmentIn(json: unknown, scenarios: Scenario[]): (ByPort | undefined)[] | null {
  if (!isRecord(json)) return null;
  const names = scenarios.map(nameOf);
  if (names.some((name) => isRecord(json[name]))) return names.map((name) => json[name] as ByPort | undefined);
  const ports = Object.entries(json).filter((entry): entry is [string, ByPort] => isRecord(entry[1]));
  if (!ports.some(([, boxes]) => names.some((name) => Object.hasOwn(boxes, name)))) return null;
  return scenarios.map((scenario) => {
    const counts = ports.map(([port, boxes]): [string, number] => [port, boxes[nameOf(scenario)] ?? 0]);
    return Object.fromEntries(counts.filter(([port, boxes]) => boxes !== 0 || codesOf(scenario).includes(port)));
  });
}

const needsEquipment = (scenarios: Scenario[], what: string): InputError =>
  refusal(
    `${what} does not say which equipment it counts: ${someOf(scenarios.map(nameOf))}. Name it, or give a file for each scenario`,
  );

async function readStockTable(file: string, scenarios: Scenario[]): Promise<ByPort[]> {
  const measure = measureOfAll(scenarios);
  const { values, counts, warnings } = await readStock(await fileSource(file), measure, {
    codes: allCodes(scenarios),
    assumes: true,
  });
  const rows = onHand(counts).filter(({ teu }) => teu !== 0);
  const untyped = rows.find(({ equipment }) => equipment === null);
  if (untyped) await inFile(file, () => Promise.reject(needsEquipment(scenarios, `row ${untyped.line}`)));
  const uncounted = scenarios.map(nameOf).filter((name) => !counts.some(({ equipment }) => equipment === name));
  if (uncounted.length > 0)
    warnings.push(`${file}: no row counts ${someOf(uncounted)}, so that stock is 0 at every port.`);
  const stocks = scenarios.map((scenario, pool) => {
    const stock = new Map(
      codesOf(scenario)
        .filter((port) => Object.hasOwn(values, port))
        .map((port) => [port, 0]),
    );
    const own = { teuPerUnit: measure.types[pool].teuFactor, types: [measure.types[pool]] };
    for (const row of rows.filter(({ equipment }) => equipment === nameOf(scenario))) {
      if (stock.has(row.port)) stock.set(row.port, inUnits(row, own) ?? 0);
      else warnings.push(`${file}: ${row.equipment} is not planned at ${row.port}, so row ${row.line} is left out.`);
    }
    return Object.fromEntries(stock);
  });
  warn(warnings);
  return stocks;
}

/** The engine checks the numbers, and that every port has one. */
export async function readByPoolAndPort(
  file: string,
  meaning: 'stock' | 'safety stock',
  scenarios: Scenario[],
): Promise<(ByPort | undefined)[]> {
  const source = await fileSource(file);
  const json = (await isJson(source)) ? await inFile(file, async () => parseJsonText(await readText(source))) : null;
  const byEquipment = byEquipmentIn(json, scenarios);
  if (byEquipment) return byEquipment;
  if (scenarios.length === 1) return [await readByPort(file, meaning, scenarios[0])];
  if (json === null && meaning === 'stock') return readStockTable(file, scenarios);
  const example = `{ ${shown(nameOf(scenarios[0]))}: { ${shown(scenarios[0].ports[0].code)}: 120 } }`;
  return inFile(file, () =>
    Promise.reject(
      refusal(`must give each equipment’s ${meaning}, such as ${example}. Or give a file for each scenario`),
    ),
  );
}

export interface UnderWay {
  arrivals: DatedArrival[];
  /** What equipment outside the plan takes of the ships. */
  booked: BookedSlots[];
}

type Listed = DatedArrival & { equipment?: string | null; teu?: number };

function listedOf(row: UnderWayRow, scenarios: Scenario[], { periodStart }: PlanStart): Listed {
  const { to, from, quantity, teu, equipment, departsOn, arrives, ship } = row;
  const scenario = scenarios.length === 1 ? scenarios[0] : scenarios.find((each) => nameOf(each) === equipment);
  const boxes =
    scenarios.length === 1 || !scenario ? { quantity } : { equipment, quantity: teu / measureOf(scenario).teuPerUnit };
  if (!('day' in arrives)) return { to, ...boxes, periods: arrives.periods, service: ship?.service };
  if (!ship?.service)
    return {
      to,
      ...boxes,
      periods: periodsUntil({ start: periodStart, periodDays: scenarios[0].periodDays }, arrives.day),
    };
  return {
    ...{ to, from: from ?? undefined, ...boxes },
    ...{ service: ship.service, vessel: ship.vessel ?? undefined, voyageName: ship.voyage ?? undefined },
    ...{ departsOn: departsOn === null ? undefined : isoOfDay(departsOn), arrivesOn: isoOfDay(arrives.day) },
  };
}

export async function readUnderWayOfPools(file: string, scenarios: Scenario[], start: PlanStart): Promise<UnderWay[]> {
  const listed =
    (await readJsonList<Listed>(file)) ??
    (await readDueRows(file, measureOfAll(scenarios), allCodes(scenarios), start)).map((row) =>
      listedOf(row, scenarios, start),
    );
  const names = scenarios.map(unitOf);
  const isForeign = (boxes: Listed): boolean =>
    Boolean(boxes?.equipment) && names[0] !== undefined && !names.includes(boxes.equipment as string);
  if (scenarios.length > 1 && listed.some((boxes) => !boxes?.equipment))
    await inFile(file, () => Promise.reject(needsEquipment(scenarios, 'a shipment')));
  const foreign = listed.filter(isForeign);
  if (foreign.length > 0) {
    const types = someOf([...new Set(foreign.map(({ equipment }) => `${equipment}`))]);
    warn([`${file}: no scenario plans ${types}. Those boxes only keep their slots, as far as they give their teu.`]);
  }
  const booked = foreign.flatMap(({ service = null, teu, ...ride }) =>
    teu === undefined ? [] : [{ ...ride, service, teu }],
  );
  return names.map((name, pool) => ({
    arrivals: listed.filter((boxes) => (scenarios.length === 1 ? !isForeign(boxes) : boxes.equipment === name)),
    booked: pool === 0 ? booked : [],
  }));
}
