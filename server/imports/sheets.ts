// Imports the sheets of a workbook together.
import type { Member } from '../access/roles.js';
import type { Database, DataTable } from '../db/client.js';
import { Refusal } from '../errors.js';
import { changeData } from '../network/change-data.js';
import { ChangeSet } from '../network/change-set.js';
import { quoted } from '../tables/cells.js';
import { visibleSheets } from '../tables/open-table.js';
import type { TableSource } from '../tables/types.js';
import { identityOf, inPreviewTurn, landFile, TABLE_NAMES } from './import-data.js';
import { recognizeTable } from './importers.js';
import { findLayoutMemory } from './layout-memory.js';
import { type FileImport, settingOf } from './prepare.js';
import { type FinishedUpload, uploadSource } from './uploads.js';

export const MOST_SHEETS = 30;

export interface SheetGuess {
  name: string;
  table: DataTable | null;
}

async function tableOfSheet(changeSet: ChangeSet, source: TableSource, sheet?: string): Promise<DataTable | null> {
  const setting = await settingOf(changeSet, { options: {} });
  const memory = await findLayoutMemory(setting, source, { sheet });
  return memory?.choices?.table ?? recognizeTable(source, setting, { sheet });
}

async function guessSheets(changeSet: ChangeSet, source: TableSource): Promise<SheetGuess[]> {
  const guesses: SheetGuess[] = [];
  for (const name of (await visibleSheets(source)).slice(0, MOST_SHEETS))
    guesses.push({ name, table: await tableOfSheet(changeSet, source, name) });
  return guesses;
}

export const listSheets = (db: Database, upload: FinishedUpload): Promise<SheetGuess[]> =>
  inPreviewTurn(upload.workspaceId, async () =>
    guessSheets(await ChangeSet.open(db, upload.workspaceId), uploadSource(db, upload)),
  );

/** Two sheets of one kind may be two months, or a budget beside the actuals. */
function everyKnownSheet(guesses: SheetGuess[]): FileImport[] {
  const known = guesses.filter(({ table }) => table !== null);
  if (known.length === 0)
    throw new Refusal('INVALID', ['uploadId'], 'This is no workbook with a table that Tare knows.');
  for (const { name, table } of known) {
    const first = known.find((other) => other.table === table)?.name ?? name;
    if (table && first !== name)
      throw new Refusal(
        'INVALID',
        ['sheets'],
        `Sheets ${quoted(first)} and ${quoted(name)} both hold ${TABLE_NAMES[table]}. Name those to import.`,
      );
  }
  return known.map(({ name, table }) => ({ table, options: { sheet: name } }));
}

/** What other tables refer to comes first. The rest keep the workbook's order. */
const FIRST_TABLES: (DataTable | null)[] = ['PORTS', 'EQUIPMENT_TYPES', 'LANES', 'SERVICES', 'SAILINGS'];

/** Returns the imports' ids. */
export function importSheets(
  db: Database,
  member: Member,
  upload: FinishedUpload,
  input: { requests?: FileImport[]; idempotencyKey?: string | null },
): Promise<string[]> {
  return changeData(db, member, 'importSheets', identityOf(input, upload), async (opened) => {
    const source = uploadSource(opened.db, upload);
    const ranked: { request: FileImport; index: number; rank: number }[] = [];
    for (const [index, request] of (input.requests ?? everyKnownSheet(await guessSheets(opened, source))).entries()) {
      const rank = FIRST_TABLES.indexOf(request.table ?? (await tableOfSheet(opened, source, request.options.sheet)));
      ranked.push({ request, index, rank: rank < 0 ? FIRST_TABLES.length : rank });
    }
    const ids: string[] = [];
    for (const { request, index } of ranked.sort((a, b) => a.rank - b.rank)) {
      const changeSet = await ChangeSet.open(opened.db, member.workspaceId);
      const name = `${upload.name}, sheet ${request.options.sheet}`;
      ids.push(await landFile(member, changeSet, source, request, { name, path: ['sheets', index] }));
    }
    return ids;
  });
}
