// Undoing an import must leave what a later one that stands has said too. That one takes the change over, so that
// undoing it in turn brings back what was there before both.

import { groupBy } from '../../engine/arrays.js';
import type { Import } from '../db/client.js';
import { supersedes } from '../demand/overlap.js';
import type { ChangeSet } from '../network/change-set.js';
import { trackedTable } from '../network/deletion.js';
import { type MasterTableName, rowId } from '../network/master-tables.js';
import type { Change, TrackedTable } from '../network/tracked-table.js';
import { type Journal, type JournalRow, MASTER_TABLE_OF, readJournal, rowOf } from './journal.js';

type RowTest = (row: JournalRow) => boolean;

/** For each table: the rows that an import with these rows would have removed, had they been there. */
const RULES_OUT: Partial<Record<MasterTableName, (given: JournalRow[], later: LaterImport) => RowTest>> = {
  laneCosts: (_, later) => (row) => later.replacesAll && row.costTableId === later.file.costTableId,
  portCosts: (_, later) => (row) => later.replacesAll && row.costTableId === later.file.costTableId,
  substitutions: (_, later) => () => later.replacesAll,
  sailings(given, { replacesAll }) {
    const byService = groupBy(replacesAll ? given : [], ({ serviceId }) => serviceId);
    return (row) => byService.get(row.serviceId)?.some(({ startsOn }) => `${startsOn}` <= `${row.startsOn}`) ?? false;
  },
  weeklyDemand(given, { replacesAll }) {
    const placeOf = ({ fromPortId, toPortId }: JournalRow): string => rowId(fromPortId, toPortId);
    const typeOf = ({ equipmentTypeId }: JournalRow): string | null => equipmentTypeId ?? null;
    const [byPlace, anywhere] = [groupBy(given, placeOf), new Set(given.map(typeOf))];
    return (row) => replacesAll || supersedes(byPlace.get(placeOf(row))?.map(typeOf) ?? [], anywhere, typeOf(row));
  },
};

export class LaterImport {
  readonly changes: Map<string, Change<JournalRow>>;
  private readonly repeated: Set<string>;
  private isAltered = false;
  rulesOut: RowTest = () => false;

  constructor(
    readonly file: Import,
    private readonly journal: Journal,
    private readonly name: MasterTableName,
    private readonly table: TrackedTable<JournalRow>,
  ) {
    this.changes = new Map(journal[name]?.map((change) => [table.keyOf(rowOf(change)), change]));
    this.repeated = new Set(journal.repeated);
  }

  get replacesAll(): boolean {
    return this.journal.replacesAll ?? false;
  }

  get keys(): string[] {
    return [...this.changes.keys(), ...this.repeated];
  }

  speaksOf = (key: string): boolean => this.changes.has(key) || this.repeated.has(key);

  lacks = (column: string): boolean => this.journal.absentColumns?.includes(column) ?? false;

  /** `undone` is the earlier import's change, and `kept` what stays of it. */
  takeOver(key: string, [before, after]: Change<JournalRow>, kept: JournalRow | null): void {
    const own = this.changes.get(key);
    if (own && !this.table.isSame(own[0], after)) return;
    this.changes.set(key, [before, own ? own[1] : kept]);
    this.repeated.delete(key);
    this.isAltered = true;
  }

  async save({ db }: ChangeSet): Promise<void> {
    if (!this.isAltered) return;
    const journal = { ...this.journal, [this.name]: [...this.changes.values()], repeated: [...this.repeated] };
    const importId = this.file.id;
    await db.importJournal.update({
      where: { importId },
      data: { changes: JSON.stringify(journal) },
      select: { importId: true },
    });
  }
}

/** Those that stand and whose own table this is, oldest first. */
export async function laterImports(
  changeSet: ChangeSet,
  undone: Import,
  name: MasterTableName,
): Promise<LaterImport[]> {
  const { db, workspaceId } = changeSet;
  const where = { workspaceId, undoneAt: null, sequence: { gt: undone.sequence } };
  const later: LaterImport[] = [];
  for (const file of await db.import.findMany({ where, orderBy: { sequence: 'asc' } })) {
    if (MASTER_TABLE_OF[file.table] === name)
      later.push(new LaterImport(file, await readJournal(db, file.id), name, trackedTable(changeSet, name)));
  }
  return later;
}

/** A column that goes with another: that a figure is an estimate is said by whoever gives the figure. */
const GOES_WITH: Record<string, string> = { transitEstimated: 'transitDays' };

/** Returns the changes that no later import takes over, and the rows that go back only in some columns. */
export async function handOver(
  changeSet: ChangeSet,
  name: MasterTableName,
  changes: Change<JournalRow>[],
  later: LaterImport[],
): Promise<{ left: Change<JournalRow>[]; partlyUndone: JournalRow[] }> {
  const table: TrackedTable<JournalRow> = trackedTable(changeSet, name);
  const rule = RULES_OUT[name];
  if (rule && later.length > 0 && changes.some(([, after]) => !after)) {
    await table.load(changeSet.db);
    for (const one of later) {
      const given = one.keys
        .map((key) => one.changes.get(key)?.[1] ?? table.get(key))
        .filter((row) => row !== undefined);
      one.rulesOut = rule(given, one);
    }
  }
  const [left, partlyUndone] = [[] as Change<JournalRow>[], [] as JournalRow[]];
  for (const change of changes) {
    const [before, after] = change;
    const key = table.keyOf(rowOf(change));
    const heirs = later.filter((one) => one.speaksOf(key) || (!after && one.rulesOut(rowOf(change))));
    if (heirs.length === 0) {
      left.push(change);
      continue;
    }
    const isUnsaid = (column: string): boolean => heirs.every((one) => one.lacks(GOES_WITH[column] ?? column));
    const earlier = Object.entries(before ?? {}).filter(([column]) => isUnsaid(column));
    const kept = after && { ...after, ...Object.fromEntries(earlier) };
    if (kept && earlier.length > 0) partlyUndone.push(kept);
    heirs[0].takeOver(key, change, kept);
  }
  for (const one of later) await one.save(changeSet);
  return { left, partlyUndone };
}
