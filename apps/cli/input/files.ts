import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { InputError, problemAt } from '../../../engine/input-error.js';
import { LIMITS } from '../../../engine/limits.js';
import { shown } from '../../../engine/scenario/fields.js';
import { parseJsonText, repeatedKey } from '../../../engine/scenario/json-text.js';
import { parseScenario } from '../../../engine/scenario/parse.js';
import type { ByPort, DemandRow, Scenario } from '../../../engine/scenario/types.js';
import { evidentEncoding } from '../../../server/tables/formats/encoding.js';
import { megabytes } from '../../../server/tables/limits.js';
import { type Measure, measureOfUnit } from '../../../server/tables/measure.js';
import { fileSource, firstBytes } from '../../../server/tables/source.js';
import type { TableSource } from '../../../server/tables/types.js';
import { warn } from '../output/text.js';
import { inFile } from './origins.js';

export const codesOf = ({ ports }: Scenario): string[] => ports.map(({ code }) => code);

export const measureOf = ({ equipment, unit }: Scenario): Measure =>
  equipment ? { ...measureOfUnit(equipment.code), teuPerUnit: equipment.teu } : measureOfUnit(unit);

/** JSON should be UTF-8, but Windows' editors and shells also save it as UTF-16. */
const decode = (bytes: Buffer): string => iconv.decode(bytes, evidentEncoding(bytes) ?? 'utf-8');

export async function readText(source: TableSource): Promise<string> {
  const refusal = (cause: string): InputError => new InputError([{ path: [], place: source.name, cause }]);
  if (source.size > LIMITS.fileBytes) throw refusal(`the limit is ${megabytes(LIMITS.fileBytes)}`);
  const bytes = await firstBytes(source, source.size);
  const text = decode(bytes);
  if ((evidentEncoding(bytes) ?? 'utf-8') === 'utf-8' && !isUtf8(bytes)) {
    const line = text.slice(0, text.indexOf('\uFFFD')).split('\n').length;
    throw refusal(`line ${line} has letters in an unknown encoding. Save the file as UTF-8`);
  }
  return text;
}

export async function isJson(source: TableSource): Promise<boolean> {
  return /^\s*(?:[{[]|\/[/*])/.test(decode(await firstBytes(source, 4_096)));
}

export async function readScenario(file: string): Promise<Scenario> {
  const text = await readText(await fileSource(file));
  return inFile(file, () => parseScenario(parseJsonText(text)));
}

type Meaning = 'threshold' | 'safety stock' | 'stock';

function portNumbersIn(text: string, meaning: Meaning): ByPort {
  const json = parseJsonText(text) as Record<string, unknown>;
  // The output of `tare optimize --json` serves as a file of thresholds, or of safety stocks.
  const key = meaning === 'safety stock' ? 'safetyStock' : 'thresholds';
  if (typeof json[key] === 'object') return json[key] as ByPort;
  if (typeof json.thresholds === 'object')
    throw new InputError([problemAt([], 'holds thresholds, but no safety stocks')]);
  const repeated = repeatedKey(text);
  if (repeated !== undefined) throw new InputError([problemAt([], `${shown(repeated)} is listed twice`)]);
  return json as ByPort;
}

/** A JSON object or a table. The engine checks the numbers, and that every port has one. */
export async function readByPort(file: string, meaning: Meaning, scenario: Scenario): Promise<ByPort> {
  const source = await fileSource(file);
  if (await isJson(source)) {
    const text = await readText(source);
    return inFile(file, () => portNumbersIn(text, meaning));
  }
  const { readPortNumbers, readStock } = await import('../../../server/tables/run-inputs.js');
  const options = { codes: codesOf(scenario), assumes: true };
  const { values, warnings } = await (meaning === 'stock'
    ? readStock(source, measureOf(scenario), options)
    : readPortNumbers(source, meaning, options));
  warn(warnings);
  return values;
}

export const readIfGiven = async (
  file: string | undefined,
  meaning: Meaning,
  scenario: Scenario,
): Promise<ByPort | undefined> => (file === undefined ? undefined : readByPort(file, meaning, scenario));

export async function readDemand(file: string, scenario: Scenario): Promise<DemandRow[]> {
  const { readPeriodDemand } = await import('../../../server/tables/run-inputs.js');
  const { rows, warnings } = await readPeriodDemand(await fileSource(file), { codes: codesOf(scenario) });
  warn(warnings);
  return rows;
}
