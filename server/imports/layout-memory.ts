// Remembers how a workspace reads files of a layout, so that next week's export needs no second answer.
import type { DataTable, Prisma } from '../db/client.js';
import { cellText } from '../tables/cells.js';
import type { Layout } from '../tables/fields.js';
import { findColumn } from '../tables/headers.js';
import { layoutKey } from '../tables/layout-key.js';
import { TABLE_LIMITS } from '../tables/limits.js';
import { peekTable } from '../tables/read-table.js';
import type { TableSpec } from '../tables/spec.js';
import type { ColumnName, ReadOptions, TableSource } from '../tables/types.js';
import type { ImportSetting } from './importer.js';
import { IMPORTERS } from './importers.js';

/** Beyond this, a workspace's longest unused layouts are forgotten. */
const MOST_LAYOUTS = 200;

/** This is stored. */
export interface LayoutChoices {
  table: DataTable;
  options: ReadOptions;
}

export interface LayoutMemory {
  key: string;
  /** Null for a layout that is new. */
  choices: LayoutChoices | null;
}

/** Finds the header the same way whatever the file is taken for, and however it is corrected. */
function anyTable(setting: ImportSetting): TableSpec<unknown> {
  const specs = Object.values(IMPORTERS).map((importer) => importer(setting).spec);
  const fields = [...new Set(specs.flatMap((spec) => spec.fields))].filter(({ names }) => names.length > 0);
  return { fields, collect: specs[0].collect };
}

/** Null for a file with no header to know it by. */
export async function findLayoutMemory(
  setting: ImportSetting,
  source: TableSource,
  { sheet }: ReadOptions,
): Promise<LayoutMemory | null> {
  const { db, workspaceId } = setting.changeSet;
  const table = await peekTable(source, anyTable(setting), { sheet });
  const key = table && layoutKey(table.layout);
  if (!key) return null;
  const stored = await db.knownLayout.findUnique({ where: { workspaceId_key: { workspaceId, key } } });
  return { key, choices: (stored?.choices as LayoutChoices | undefined) ?? null };
}

export const overlaid = (earlier: ReadOptions, given: ReadOptions): ReadOptions => {
  const taken = Object.values(given.columns ?? {});
  const free = Object.entries(earlier.columns ?? {}).filter(([, column]) => column === null || !taken.includes(column));
  return {
    ...earlier,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
    columns: { ...Object.fromEntries(free), ...given.columns },
    filters: [...(earlier.filters ?? []), ...(given.filters ?? [])],
  };
};

/** How a file is written can change with the computer that saved it. What its columns mean does not. */
export const withoutFormats = ({
  dateOrder: _,
  decimalMark: __,
  separator: ___,
  encoding: ____,
  ...rest
}: ReadOptions): ReadOptions => rest;

export const saysAnything = ({ columns = {}, filters = [], ...rest }: ReadOptions): boolean =>
  Object.keys(columns).length + filters.length > 0 || Object.values(rest).some((value) => value !== undefined);

/** Without what holds for one file only, and with columns by their headers, which outlast a week more across the top. */
export function lasting(
  { sheet: _, asOf: __, convertedDates: ___, assumes: ____, ...options }: ReadOptions,
  { header }: Layout,
): ReadOptions {
  function nameOf(column: ColumnName): ColumnName {
    const index = findColumn(header, column);
    const title = cellText(header[index]).replaceAll('\0', '');
    return title !== '' && findColumn(header, title) === index ? title : index;
  }
  const filters = (options.filters ?? []).map((filter) => ({ ...filter, column: nameOf(filter.column) }));
  const latest = new Map(
    filters.map((filter) => [JSON.stringify([filter.column, filter.value?.toLowerCase()]), filter]),
  );
  return {
    ...options,
    columns: Object.fromEntries(
      Object.entries(options.columns ?? {}).map(([field, column]) => [field, column === null ? null : nameOf(column)]),
    ),
    filters: [...latest.values()].slice(-TABLE_LIMITS.choices),
  };
}

export async function rememberLayout(
  { db, workspaceId }: ImportSetting['changeSet'],
  key: string,
  choices: LayoutChoices,
): Promise<void> {
  const data = { choices: JSON.parse(JSON.stringify(choices)) as Prisma.InputJsonValue, usedAt: new Date() };
  await db.knownLayout.upsert({
    where: { workspaceId_key: { workspaceId, key } },
    create: { workspaceId, key, ...data },
    update: data,
  });
  const unused = await db.knownLayout.findMany({
    where: { workspaceId },
    orderBy: { usedAt: 'desc' },
    skip: MOST_LAYOUTS,
    select: { key: true },
  });
  if (unused.length > 0)
    await db.knownLayout.deleteMany({ where: { workspaceId, key: { in: unused.map((each) => each.key) } } });
}
