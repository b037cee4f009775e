// Reads a file as the request says, and as the workspace has read its layout before.
import type { DataTable } from '../db/client.js';
import { captionOf } from '../tables/fields.js';
import { mayBeShipments } from '../tables/kinds/shipment-columns.js';
import { visibleSheets } from '../tables/open-table.js';
import { peekTable, type Reading, readTable } from '../tables/read-table.js';
import type { TableSpec } from '../tables/spec.js';
import type { ReadOptions, TableSource } from '../tables/types.js';
import type { Importer, ImportSetting } from './importer.js';
import { IMPORTERS, recognizeTable } from './importers.js';
import {
  findLayoutMemory,
  type LayoutChoices,
  lasting,
  overlaid,
  saysAnything,
  withoutFormats,
} from './layout-memory.js';

export interface ReadRequest {
  /** Guessed unless given. */
  table?: DataTable | null;
  /** Unless given, earlier choices apply only where the file has a question or a problem without them. */
  remembered?: boolean | null;
  /** Lets no assumed answer stand. */
  strict?: boolean | null;
  options: ReadOptions;
  /** In place of the importer's own, for a table that is read with one scenario's ports and unit. */
  spec?: TableSpec<unknown>;
}

export interface FileReading {
  table: DataTable;
  importer: Importer;
  reading: Reading<unknown>;
  isRemembered: boolean;
  /** What to remember once the file has been imported. */
  memory: { key: string; choices: LayoutChoices } | null;
}

const REMEMBERED = 'Tare has seen this layout before, and read it with the columns, answers and filters chosen then.';

const MAY_BE_SHIPMENTS = 'The file was taken for laden demand. If it lists empties under way, import it as shipments.';
const MAY_BE_DEMAND = 'The file was taken for empties under way. If it lists laden bookings, import it as demand.';

/** The first is taken that leaves nothing open. */
function waysToRead(
  given: LayoutChoices,
  earlier: LayoutChoices,
  remembered: ReadRequest['remembered'],
): LayoutChoices[] {
  const recalled = [earlier.options, withoutFormats(earlier.options)].map((options) => ({
    table: earlier.table,
    options: overlaid(options, given.options),
  }));
  const distinct = JSON.stringify(recalled[0]) === JSON.stringify(recalled[1]) ? recalled.slice(0, 1) : recalled;
  return remembered ? distinct : [given, ...distinct];
}

const faultsOf = ({ findings }: Reading<unknown>): number => 1_000 * findings.problemCount + findings.questions.length;

export async function readFile(
  setting: ImportSetting,
  source: TableSource,
  request: ReadRequest,
): Promise<FileReading> {
  const { options, remembered, strict } = request;
  const table = request.table ?? (await recognizeTable(source, setting, { ...options, assumes: !strict }));
  // Where nothing fits, demand: its refusal says best what is missing.
  const given = { table: table ?? 'DEMAND', options };
  const isOpen = !options.sheet && (await visibleSheets(source)).length > 1;
  const sheet = isOpen
    ? (await peekTable(source, IMPORTERS[given.table](setting).spec, {}))?.format.sheet
    : options.sheet;
  const known = await findLayoutMemory(setting, source, { sheet: sheet ?? undefined });
  const isSameTable = !request.table || IMPORTERS[request.table] === IMPORTERS[known?.choices?.table ?? request.table];
  const earlier = (remembered !== false && isSameTable && known?.choices) || null;
  const isNews = earlier && (saysAnything(earlier.options) || IMPORTERS[earlier.table] !== IMPORTERS[given.table]);

  const attempts: { way: LayoutChoices; importer: Importer; reading: Reading<unknown> }[] = [];
  for (const way of isNews ? waysToRead(given, earlier, remembered) : [given]) {
    const importer = IMPORTERS[way.table](setting);
    const reading =
      (await importer.readDocument?.(source)) ??
      (await readTable(source, request.spec ?? importer.spec, { ...way.options, assumes: !strict }));
    attempts.push({ way, importer, reading });
    if (faultsOf(reading) === 0) break;
  }
  const [{ way, importer, reading }] = attempts.sort((a, b) => faultsOf(a.reading) - faultsOf(b.reading));
  const isRemembered = way !== given;
  if (isRemembered) reading.findings.warn(REMEMBERED);

  const { layout } = reading;
  if (!request.table && !earlier && layout && mayBeShipments(layout)) {
    if (way.table === 'DEMAND') reading.findings.warn(MAY_BE_SHIPMENTS);
    const isUntitled = !captionOf(layout).trim() && !layout.sheet;
    if (way.table === 'SHIPMENTS' && isUntitled && layout.columns.has('departsOn'))
      reading.findings.warn(MAY_BE_DEMAND);
  }
  const isChosen =
    layout && (typeof remembered === 'boolean' || isRemembered || saysAnything(lasting(options, layout)));
  const kept = isRemembered || !earlier ? way.options : overlaid(earlier.options, options);
  const memory =
    known && isChosen ? { key: known.key, choices: { table: way.table, options: lasting(kept, layout) } } : null;
  return { table: way.table, importer, reading, isRemembered, memory };
}
