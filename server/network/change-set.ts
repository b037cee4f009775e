// Changes to a workspace's master data, gathered in memory so that they land whole, or are only previewed.
import { InputError } from '../../engine/input-error.js';
import { inFigures } from '../../engine/scenario/fields.js';
import type { EquipmentType, Port, Transaction } from '../db/client.js';
import { newId } from '../db/ids.js';
import { Refusal } from '../errors.js';
import { quoted } from '../tables/cells.js';
import { knownPorts } from '../tables/gazetteer.js';
import { codeKey, isLocode, isUsableCode, tidyCode } from '../tables/values/codes.js';
import { readSizeType } from '../tables/values/size-types.js';
import { EquipmentIndex, PortIndex } from './catalog.js';
import { adoptShipments } from './file-units.js';
import { DATA_LIMITS } from './limits.js';
import { type Changes, emptyMasterTables, MASTER_TABLE_NAMES, type MasterTables } from './master-tables.js';
import { touchRevisions } from './revisions.js';
import { linkShipments } from './shipment-links.js';
import type { TrackedTable } from './tracked-table.js';

/** A row's index among those given, its field, and the item where that field is a list. */
export type RowField = [index: number, field: string] | [index: number, field: string, item: number];

export interface RowProblem {
  at: RowField;
  /** A sentence. */
  cause: string;
}

export function assertRoom(count: number, limit: number, things: string): void {
  if (count > limit)
    throw new Refusal('LIMIT_EXCEEDED', [], `A workspace holds at most ${inFigures(limit)} ${things}.`);
}

export class ChangeSet {
  readonly tables: MasterTables;
  readonly problems: RowProblem[] = [];
  readonly warnings: string[] = [];
  /** Ports that were made because a row of another table named them. */
  readonly newPorts: Port[] = [];
  /** A known UN/LOCODE always becomes a port when it is first named. This lets any other code become one too. */
  createsPorts = false;
  private indexes: { ports?: PortIndex; equipment?: EquipmentIndex } = {};
  private readonly foundPorts = new Map<string, Port>();

  private constructor(
    readonly db: Transaction,
    readonly workspaceId: string,
  ) {
    this.tables = emptyMasterTables(workspaceId);
  }

  /** Has all ports and equipment types loaded. To be saved, it must be opened under the data lock. */
  static async open(db: Transaction, workspaceId: string): Promise<ChangeSet> {
    const changeSet = new ChangeSet(db, workspaceId);
    await changeSet.tables.ports.load(db);
    await changeSet.tables.equipmentTypes.load(db);
    return changeSet;
  }

  get portIndex(): PortIndex {
    this.indexes.ports ??= new PortIndex(this.tables.ports.rows);
    return this.indexes.ports;
  }

  get equipmentIndex(): EquipmentIndex {
    this.indexes.equipment ??= new EquipmentIndex(this.tables.equipmentTypes.rows);
    return this.indexes.equipment;
  }

  /** After codes, names or aliases have changed. */
  reindex(): void {
    this.indexes = {};
    this.foundPorts.clear();
  }

  complain(at: RowField, cause: string): null {
    this.problems.push({ at, cause });
    return null;
  }

  blankPort(code: string): Port {
    const known = knownPorts().get(code);
    return {
      id: newId('port'),
      workspaceId: this.workspaceId,
      code,
      key: codeKey(code),
      name: known?.name ?? null,
      locode: known && isLocode(code) ? code : null,
      latitude: known?.latitude ?? null,
      longitude: known?.longitude ?? null,
      aliases: [],
      formerCodes: null,
    };
  }

  port(text: string, at: RowField): Port | null {
    const port = this.foundPorts.get(text) ?? this.portIndex.find(text) ?? this.createPort(tidyCode(text), at);
    if (port) this.foundPorts.set(text, port);
    return port;
  }

  private createPort(code: string, at: RowField): Port | null {
    if (!isUsableCode(code)) return this.complain(at, `${quoted(code)} cannot be a port’s code.`);
    if (!this.createsPorts && !knownPorts().has(code)) {
      return this.complain(at, `There is no port ${quoted(code)}. Add it first, or make it an alias of another.`);
    }
    assertRoom(this.tables.ports.size + 1, DATA_LIMITS.ports, 'ports');
    const port = this.tables.ports.put(this.blankPort(code));
    this.portIndex.add(port);
    this.newPorts.push(port);
    return port;
  }

  /** Null where either is unknown, or both are the same. */
  pair({ from, to }: { from: string; to: string }, index: number): { fromPortId: string; toPortId: string } | null {
    const [origin, destination] = [this.port(from, [index, 'from']), this.port(to, [index, 'to'])];
    if (!origin || !destination) return null;
    if (origin.id === destination.id) return this.complain([index, 'to'], `${origin.code} is the origin too.`);
    return { fromPortId: origin.id, toPortId: destination.id };
  }

  /** A standard size-type becomes an equipment type when it is first named. Null for none, or on a problem. */
  equipment(text: string | null | undefined, at: RowField): EquipmentType | null {
    if (!text?.trim()) return null;
    const own = this.equipmentIndex.find(text);
    if (own) return own;
    const standard = readSizeType(text);
    if (!standard) return this.complain(at, `There is no equipment type ${quoted(text)}. Add it with its TEU factor.`);
    assertRoom(this.tables.equipmentTypes.size + 1, DATA_LIMITS.equipmentTypes, 'equipment types');
    const type = { id: newId('eq'), workspaceId: this.workspaceId, key: standard.code, minimumLot: null, ...standard };
    this.equipmentIndex.add(this.tables.equipmentTypes.put(type));
    return type;
  }

  /** Puts a row, unless an earlier one of the same request has its key. */
  putOnce<Row extends object>(table: TrackedTable<Row>, row: Row, at: RowField): void {
    if (table.isTouched(table.keyOf(row))) this.complain(at, 'An earlier row is about the same thing.');
    else table.put(row);
  }

  /** Returns what it changed. Throws where a row has a problem. */
  async save(): Promise<Changes> {
    if (this.problems.length > 0) {
      throw new InputError(this.problems.map(({ at, cause }) => ({ path: ['rows', ...at], place: '', cause })));
    }
    const changed = MASTER_TABLE_NAMES.map((name) => {
      const table = this.tables[name] as unknown as TrackedTable<object>;
      return { name, table, changes: table.changes };
    }).filter(({ changes }) => changes.length > 0);
    for (const { table, changes } of changed.toReversed()) {
      await table.erase(
        this.db,
        changes.flatMap(([before, after]) => (before && !after ? [before] : [])),
      );
    }
    for (const { table, changes } of changed) {
      await table.write(
        this.db,
        changes.flatMap(([, after]) => after ?? []),
      );
    }
    const changes: Changes = Object.fromEntries(changed.map(({ name, changes }) => [name, changes]));
    if (changes.equipmentTypes) await adoptShipments(this.db, this.workspaceId);
    if (changes.ports) await linkShipments(this.db, this.workspaceId);
    await touchRevisions(this.db, this.workspaceId, changes);
    return changes;
  }
}
