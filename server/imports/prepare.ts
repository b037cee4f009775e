// Reads a file into a change set. A preview shows the outcome, and an import stores it.
import { someOf } from '../../engine/history/warnings.js';
import type { CountTiming, DataTable, DemandOverlap } from '../db/client.js';
import type { ChangeSet } from '../network/change-set.js';
import { findCostTable } from '../network/cost-tables.js';
import { cellText, countOf, quoted } from '../tables/cells.js';
import { type Field, type Layout, unusedColumns } from '../tables/fields.js';
import type { Reading } from '../tables/read-table.js';
import type { TableSource } from '../tables/types.js';
import { type Applied, type ImportSetting, vocabularyOf } from './importer.js';
import { type FileReading, type ReadRequest, readFile } from './read-file.js';
import type { PreparedImport } from './record.js';
import { transitColumnOf, transitOffer } from './voyage-times.js';

export interface FileImport extends ReadRequest {
  costTableId?: string | null;
  overlap?: DemandOverlap | null;
  replaceAll?: boolean | null;
  countTiming?: CountTiming | null;
  createPorts?: boolean | null;
  voyageTimes?: boolean | null;
}

export interface FileOutcome
  extends PreparedImport,
    Omit<Reading<unknown>, 'result'>,
    Pick<FileReading, 'isRemembered' | 'memory'> {
  fields: Field[];
  warnings: string[];
  /** Null where the file could not be read. */
  understood: Applied['shown'] | null;
  totalTeu: number | null;
  transitColumn: number | null;
}

export function newPortWarnings({ newPorts }: ChangeSet): string[] {
  const unknown = newPorts.filter(({ locode }) => locode === null).map(({ code }) => code);
  if (unknown.length === 0) return [];
  return [
    `${countOf(unknown.length, 'new port')} with no known UN/LOCODE, and so with no position: ${someOf(unknown)}. ` +
      'If such a code means a port that you already have, make it an alias of that port first.',
  ];
}

const COSTS_BESIDE: Partial<Record<DataTable, [header: RegExp, table: string]>> = {
  PORTS: [/holding|storage|leas(?:e|ing)/i, 'port costs'],
  LANES: [/\b(?:costs?|rates?)\b/i, 'lane costs'],
};

/** One sheet often holds a port or a lane together with its costs. */
function unreadCostWarnings(table: DataTable, layout: Layout | null): string[] {
  const [pattern, costs] = COSTS_BESIDE[table] ?? [];
  const title =
    layout &&
    unusedColumns(layout)
      .map((column) => cellText(layout.header[column]))
      .find((text) => pattern?.test(text));
  return title
    ? [`Column ${quoted(title)} is no part of this table. To read it, import the same file again as ${costs}.`]
    : [];
}

/** The change set's problems are about entries. A user needs the file's row and column. */
function placeProblems({ problems }: ChangeSet, { lineOf }: Applied, { findings, layout }: Reading<unknown>): void {
  for (const { at, cause } of problems) {
    const column = layout?.columns.get(at[1]) ?? null;
    const header = column === null ? null : cellText(layout?.header[column]) || null;
    findings.refuse(cause.replace(/\.$/, ''), { row: lineOf(at[0], at[2]) || null, column, header });
  }
}

export async function settingOf(changeSet: ChangeSet, request: FileImport): Promise<ImportSetting> {
  const { db, workspaceId } = changeSet;
  return {
    changeSet,
    vocabulary: vocabularyOf(changeSet),
    costTable: request.costTableId ? await findCostTable(db, workspaceId, request.costTableId, 'costTableId') : null,
    overlap: request.overlap ?? 'REPLACE_LANES',
    replaceAll: request.replaceAll ?? false,
    countTiming: request.countTiming,
    voyageTimes: request.voyageTimes ?? false,
  };
}

export async function prepareFile(
  changeSet: ChangeSet,
  source: TableSource,
  request: FileImport,
): Promise<FileOutcome> {
  const { db, workspaceId } = changeSet;
  changeSet.createsPorts = request.createPorts ?? true;
  const setting = await settingOf(changeSet, request);
  const { table: asked, importer, reading: read, isRemembered, memory } = await readFile(setting, source, request);
  const isCosts = asked === 'LANE_COSTS' || asked === 'PORT_COSTS';
  const { result, ...reading } = read;
  const { findings } = reading;
  if (isCosts && !setting.costTable) findings.refuse('choose the cost table that these costs go into');

  const title = reading.format?.sheet ?? source.name.replace(/\.\w+$/, '');
  const applied = result === null || !findings.isClean ? null : await importer.apply(result, title);
  if (applied) placeProblems(changeSet, applied, { ...reading, result });
  const load = applied?.load ?? null;
  if (
    load?.scope.overlap === 'ADD' &&
    (await db.import.count({ where: { workspaceId, digest: load.digest, undoneAt: null } })) > 0
  ) {
    findings.refuse('exactly these rows have been imported before, and adding them again would double them');
  }
  const transitColumn = asked.endsWith('DEMAND') ? transitColumnOf(reading.layout) : null;
  changeSet.warnings.unshift(
    ...findings.warnings,
    ...unreadCostWarnings(asked, reading.layout),
    ...(setting.voyageTimes ? [] : transitOffer(reading.layout, transitColumn)),
    ...newPortWarnings(changeSet),
  );
  const costTableId = isCosts ? (setting.costTable?.id ?? null) : null;
  return {
    ...reading,
    changeSet,
    table: applied?.table ?? asked,
    costTableId,
    load,
    entry: applied?.entry,
    statement: { absentColumns: applied?.absentColumns, replacesAll: setting.replaceAll },
    fields: importer.spec.fields,
    warnings: changeSet.warnings,
    understood: applied?.shown ?? null,
    totalTeu: applied?.totalTeu ?? null,
    transitColumn,
    isRemembered,
    memory,
  };
}
