// Reads a file into a change set. A preview shows the outcome, and an import stores it.
import { someOf } from '../../engine/history/warnings.js';
import type { CountTiming, DataTable, DemandOverlap } from '../db/client.js';
import type { ChangeSet } from '../network/change-set.js';
import { findCostTable } from '../network/cost-tables.js';
import { cellText, countOf, quoted } from '../tables/cells.js';
import { type Field, type Layout, unusedColumns } from '../tables/fields.js';
import { type Reading, readTable } from '../tables/read-table.js';
import type { ReadOptions, TableSource } from '../tables/types.js';
import { type Applied, type ImportSetting, vocabularyOf } from './importer.js';
import { guessTable, IMPORTERS } from './importers.js';
import type { PreparedImport } from './record.js';

export interface FileImport {
  /** Guessed unless given. */
  table?: DataTable | null;
  costTableId?: string | null;
  overlap?: DemandOverlap | null;
  replaceAll?: boolean | null;
  countTiming?: CountTiming | null;
  createPorts?: boolean | null;
  options: ReadOptions;
}

export interface FileOutcome extends PreparedImport, Omit<Reading<unknown>, 'result'> {
  fields: Field[];
  /** Null where the file could not be read. */
  applied: Applied | null;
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

export async function prepareFile(
  changeSet: ChangeSet,
  source: TableSource,
  request: FileImport,
): Promise<FileOutcome> {
  const { db, workspaceId } = changeSet;
  changeSet.createsPorts = request.createPorts ?? true;
  const setting: ImportSetting = {
    changeSet,
    vocabulary: vocabularyOf(changeSet),
    costTable: request.costTableId ? await findCostTable(db, workspaceId, request.costTableId, 'costTableId') : null,
    overlap: request.overlap ?? 'REPLACE_LANES',
    replaceAll: request.replaceAll ?? false,
    countTiming: request.countTiming,
  };
  const asked = request.table ?? (await guessTable(source, setting, request.options));
  const isCosts = asked === 'LANE_COSTS' || asked === 'PORT_COSTS';
  const importer = IMPORTERS[asked](setting);
  const { result, ...reading } =
    (await importer.readDocument?.(source)) ?? (await readTable(source, importer.spec, request.options));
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
  changeSet.warnings.unshift(
    ...findings.warnings,
    ...unreadCostWarnings(asked, reading.layout),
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
    applied,
  };
}
