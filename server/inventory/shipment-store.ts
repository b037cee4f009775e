// Records changes of shipments, and works them out again from that record.
import { groupBy } from '../../engine/arrays.js';
import { Prisma, type Transaction } from '../db/client.js';
import { newId } from '../db/ids.js';
import { linkShipments } from '../network/shipment-links.js';
import { type ChangeCounts, selectRows } from '../network/tracked-table.js';
import { followSchedule } from './aboard/follow.js';
import { addEntry, IS_UNDONE, type Origin, PENDING } from './entries.js';
import { inScope, type Scope } from './scope.js';
import { shareShipments } from './sharing.js';
import { insertShipments, type NewShipment, type Step, writeChanges, writeFigures } from './shipment-table.js';
import {
  applyChange,
  FIGURES,
  type Figures,
  isUnchanged,
  NO_FIGURES,
  type Shipment,
  type ShipmentChange,
} from './shipments.js';

/** What one entry says of shipments. It must be made and stored under the inventory's lock. */
export class ShipmentEntry {
  private readonly steps = new Map<string, Step>();

  constructor(private readonly scope: Scope) {}

  add(shipment: NewShipment, change: ShipmentChange): Shipment {
    const { workspaceId, scenarioId, isPrivate, equipmentTypeIds, file } = this.scope;
    const blank: Shipment = {
      workspaceId,
      scenarioId,
      planId: null,
      isPrivate,
      replacesId: null,
      poolTypeIds: equipmentTypeIds,
      shares: null,
      ownUnit: file?.ownUnit ?? null,
      orderedIn: null,
      ...shipment,
      ...NO_FIGURES,
      id: newId('shp'),
      sequence: 0,
      version: 0,
    };
    const after = applyChange(blank, change, PENDING);
    this.steps.set(after.id, { before: null, change, after });
    return after;
  }

  /** In a private scenario, the team's shipment stays as it is, and a stand-in takes the change. */
  change(before: Shipment, change: ShipmentChange): Shipment {
    const { isPrivate, scenarioId } = this.scope;
    const after = applyChange(before, change, PENDING);
    if (!isPrivate || (before.isPrivate && before.scenarioId === scenarioId)) {
      this.steps.set(before.id, { before, change, after });
      return after;
    }
    if (isUnchanged(before, after)) return before;
    const standIn = { ...after, id: newId('shp'), scenarioId, planId: null, isPrivate, replacesId: before.id };
    const whole = Object.fromEntries(FIGURES.map((figure) => [figure, after[figure]]));
    this.steps.set(standIn.id, { before: null, change: whole, after: standIn });
    return standIn;
  }

  get pending(): Step[] {
    return [...this.steps.values()];
  }

  private get altered(): Step[] {
    return this.pending.filter(({ before, after }) => before && !isUnchanged(before, after));
  }

  get counts(): ChangeCounts {
    const removed = this.altered.filter(({ after }) => after.status === 'CANCELLED').length;
    const added = this.pending.filter(({ before }) => !before).length;
    return { added, changed: this.altered.length - removed, removed };
  }

  async store(tx: Transaction, origin: Origin): Promise<void> {
    if (this.steps.size === 0) return;
    const { workspaceId } = this.scope;
    const entryId = await addEntry(tx, workspaceId, origin);
    const idOf = (id: number | null): number | null => (id === PENDING ? entryId : id);
    const stored = ({ after }: Step): Shipment => ({
      ...after,
      orderedIn: idOf(after.orderedIn),
      loadedIn: idOf(after.loadedIn),
      arrivedIn: idOf(after.arrivedIn),
      version: entryId,
    });
    const steps = this.pending;
    // Last row first, so that lists, which begin with the newest, show them in the order given.
    const added = steps.filter(({ before }) => !before).reverse();
    await insertShipments(tx, added.map(stored));
    await writeFigures(tx, this.altered.map(stored), entryId);
    await writeChanges(tx, entryId, steps);
    // The scenario may have been shared since its scope was read.
    if (this.scope.isPrivate) await shareShipments(tx, workspaceId);
    if (steps.some(({ before, after }) => before?.passage ?? after.passage)) await followSchedule(tx, workspaceId);
  }
}

export interface RecordedChange {
  shipmentId: string;
  entryId: number;
  values: ShipmentChange;
  isUndone: boolean;
}

/** Oldest first. `where` is on the table as `change`. */
export function loadChanges(db: Transaction, where: Prisma.Sql): Promise<RecordedChange[]> {
  return selectRows(
    db,
    Prisma.sql`SELECT "shipmentId", "entryId", "values", ${IS_UNDONE} AS "isUndone"
      FROM "ShipmentChange" change JOIN "InventoryEntry" entry ON entry.id = "entryId" WHERE ${where} ORDER BY "entryId"`,
  );
}

/**
 * A shipment's figures after each of its changes that stand. Where the import that made it is undone but an edit
 * stands, that import's figures are still what the edit was made on. Following the schedule is no edit.
 */
export function historyOf(changes: RecordedChange[]): (Figures & { entryId: number })[] {
  const first = changes.findIndex(({ isUndone, values }) => !isUndone && !values.follows);
  if (first < 0) return [];
  const base = changes[first].values.isListed ? [] : changes.slice(0, first);
  let figures = base.reduce((state, { values, entryId }) => applyChange(state, values, entryId), NO_FIGURES);
  return changes
    .slice(first)
    .filter(({ isUndone }) => !isUndone)
    .map(({ values, entryId }) => {
      figures = applyChange(figures, values, entryId);
      return { ...figures, entryId };
    });
}

/** Works the shipments that these entries spoke of out again. One of which nothing stands is deleted. */
export async function replayShipments(
  tx: Transaction,
  workspaceId: string,
  entryIds: number[],
  version: number,
): Promise<void> {
  const changes = await loadChanges(
    tx,
    Prisma.sql`"shipmentId" IN (SELECT "shipmentId" FROM "ShipmentChange" WHERE "entryId" = ANY(${entryIds}::int[]))`,
  );
  const ports = await tx.port.findMany({ where: { workspaceId }, select: { id: true } });
  const portIds = new Set<string | null>(ports.map(({ id }) => id));
  const [kept, gone] = [[] as (Figures & { id: string })[], [] as string[]];
  for (const [id, own] of groupBy(changes, ({ shipmentId }) => shipmentId)) {
    const figures = historyOf(own).at(-1);
    if (!figures) gone.push(id);
    else kept.push({ ...figures, id, fromPortId: portIds.has(figures.fromPortId) ? figures.fromPortId : null });
  }
  await tx.$executeRaw`DELETE FROM "Shipment" WHERE id = ANY(${gone}::text[])`;
  await writeFigures(tx, kept, version);
  await linkShipments(tx, workspaceId);
  await shareShipments(tx, workspaceId);
}

/** For each scope, a text that changes whenever its shipments do. One statement, for any number of them. */
export async function shipmentFingerprints(db: Transaction, scopes: Scope[]): Promise<string[]> {
  const ofScope = (scope: Scope, index: number): Prisma.Sql => Prisma.sql`
    SELECT ${index}::int AS index, coalesce(string_agg(part, ' ' ORDER BY "scenarioId"), '') AS fingerprint FROM (
      SELECT "scenarioId", concat("scenarioId", ':', sum(version)) AS part FROM "Shipment" item WHERE ${inScope(scope)} GROUP BY 1) parts`;
  const rows = await db.$queryRaw<{ fingerprint: string }[]>`
    ${Prisma.join(scopes.map(ofScope), ' UNION ALL ')} ORDER BY index`;
  return rows.map(({ fingerprint }) => fingerprint);
}
