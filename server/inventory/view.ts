// A scope's codes and unit, for records that name ports and equipment types by id.
import type { EquipmentType, Port, Transaction } from '../db/client.js';
import { EquipmentIndex, PortIndex } from '../network/catalog.js';
import { loadPool, type Pool } from '../network/pool.js';
import { isApart, type Scope } from './scope.js';

/** A port as a record has it. */
export interface Place {
  portId: string | null;
  code: string | null;
}

export class View {
  readonly ports: Map<string, Port>;
  readonly types: Map<string, EquipmentType>;
  private readonly portIndex: PortIndex;
  private readonly equipmentIndex: EquipmentIndex;
  /** Every code that it has, with the workspace's port that it means. */
  readonly portIds: Map<string, string | null>;
  private readonly codes: Map<string | null, string>;

  private constructor(
    readonly scope: Scope,
    readonly pool: Pool,
    ports: Port[],
    types: EquipmentType[],
  ) {
    this.ports = new Map(ports.map((port) => [port.id, port]));
    this.types = new Map(types.map((type) => [type.id, type]));
    this.portIndex = new PortIndex(ports);
    this.equipmentIndex = new EquipmentIndex(types);
    this.portIds = scope.file?.portIds ?? new Map(ports.map(({ code, id }) => [code, id]));
    this.codes = new Map([...this.portIds].flatMap(([code, id]) => (id ? [[id, code]] : [])));
  }

  static async open(db: Transaction, scope: Scope): Promise<View> {
    const where = { workspaceId: scope.workspaceId };
    return new View(
      scope,
      await loadPool(db, scope.workspaceId, scope.equipmentTypeIds),
      isApart(scope) ? [] : await db.port.findMany({ where, orderBy: { code: 'asc' } }),
      isApart(scope) ? [] : await db.equipmentType.findMany({ where, orderBy: { code: 'asc' } }),
    );
  }

  get unit(): string {
    return this.scope.file?.ownUnit ?? this.pool.unit;
  }

  /** Null where the place is none of its ports. A file's codes hold only for what its own family has recorded. */
  codeOf({ portId, code }: Place, isOwn = true): string | null {
    const own = isOwn && this.scope.file?.portIds.has(code ?? '') ? code : null;
    return this.codes.get(portId) ?? own;
  }

  /** For any text, such as a sender that is no port of the scenario. */
  placeOf(code: string): Place {
    const portId = this.portIds.has(code) ? this.portIds.get(code) : this.portIndex.find(code)?.id;
    return { portId: portId ?? null, code };
  }

  routeOf(from: string | null, to: string | null): Record<'from' | 'fromPortId' | 'to' | 'toPortId', string | null> {
    const idOf = (code: string | null): string | null => (code === null ? null : this.placeOf(code).portId);
    return { from, fromPortId: idOf(from), to, toPortId: idOf(to) };
  }

  findType(text: string): EquipmentType | undefined {
    return this.equipmentIndex.find(text);
  }

  /** The type of a figure that is given in its unit. */
  get onlyTypeId(): string | null {
    return this.pool.types.length === 1 ? this.pool.types[0].id : null;
  }

  /** Of the types among which a record with none is divided: those in `ids`, or all. */
  candidates(ids: string[]): string[] {
    return ids.length > 0 ? ids : [...this.types.keys()];
  }

  hasType(id: string): boolean {
    return this.pool.weightOf(id) > 0;
  }

  teuOf(equipmentTypeId: string | null): number {
    return this.types.get(equipmentTypeId ?? '')?.teuFactor ?? 1;
  }

  /** Boxes of a type, or TEU with none, in its unit. */
  inUnits(quantity: number, equipmentTypeId: string | null): number {
    return equipmentTypeId === null ? quantity / this.pool.teuPerUnit : quantity * this.pool.weightOf(equipmentTypeId);
  }
}
