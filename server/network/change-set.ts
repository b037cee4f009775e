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
import { DATA_LIMITS } from './limits.js';
import { type Changes, emptySheets, SHEET_NAMES, type Sheets } from './master-tables.js';
import { touchRevisions } from './revisions.js';
import type { Sheet } from './tracked-table.js';

/** A row's index among those given, and its field. */
export type RowField = [index: number, field: string];

export interface RowProblem {
  at: RowField;
  /** A sentence. */
  cause: string;
}

export function assertRoom(count: number, limit: number, things: string): void {
  if (count > limit)
    throw new Refusal('LIMIT_EXCEEDED', [], `A workspace holds at most ${inFigures(limit)} ${things}.`);
}

export class Draft {
  readonly sheets: Sheets;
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
    this.sheets = emptySheets(workspaceId);
  }

  /** Has all ports and equipment types loaded. To be saved, it must be opened under the data lock. */
  static async open(db: Transaction, workspaceId: string): Promise<Draft> {
    const draft = new Draft(db, workspaceId);
    await draft.sheets.ports.load(db);
    await draft.sheets.equipmentTypes.load(db);
    return draft;
  }

  get portIndex(): PortIndex {
    this.indexes.ports ??= new PortIndex(this.sheets.ports.rows);
    return this.indexes.ports;
  }

  get equipmentIndex(): EquipmentIndex {
    this.indexes.equipment ??= new EquipmentIndex(this.sheets.equipmentTypes.rows);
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
    assertRoom(this.sheets.ports.size + 1, DATA_LIMITS.ports, 'ports');
    const port = this.sheets.ports.put(this.blankPort(code));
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
    assertRoom(this.sheets.equipmentTypes.size + 1, DATA_LIMITS.equipmentTypes, 'equipment types');
    const type = { id: newId('eq'), workspaceId: this.workspaceId, key: standard.code, ...standard };
    this.equipmentIndex.add(this.sheets.equipmentTypes.put(type));
    return type;
  }

  /** Puts a row, unless an earlier one of the same request has its key. */
  putOnce<Row extends object>(sheet: Sheet<Row>, row: Row, at: RowField): void {
    if (sheet.isTouched(sheet.keyOf(row))) this.complain(at, 'An earlier row is about the same thing.');
    else sheet.put(row);
  }

  /** Returns what it changed. Throws where a row has a problem. */
  async save(): Promise<Changes> {
    if (this.problems.length > 0) {
      throw new InputError(this.problems.map(({ at, cause }) => ({ path: ['rows', ...at], place: '', cause })));
    }
    const changed = SHEET_NAMES.map((name) => {
      const sheet = this.sheets[name] as unknown as Sheet<object>;
      return { name, sheet, changes: sheet.changes };
    }).filter(({ changes }) => changes.length > 0);
    for (const { sheet, changes } of changed.toReversed()) {
      await sheet.erase(
        this.db,
        changes.flatMap(([before, after]) => (before && !after ? [before] : [])),
      );
    }
    for (const { sheet, changes } of changed) {
      await sheet.write(
        this.db,
        changes.flatMap(([, after]) => after ?? []),
      );
    }
    const changes: Changes = Object.fromEntries(changed.map(({ name, changes }) => [name, changes]));
    await touchRevisions(this.db, this.workspaceId, changes);
    return changes;
  }
}
