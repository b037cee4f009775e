// A port's position on a day: its counts, the shipments that they do not include, and the exports and returns since.
// Every plan, page and query gets its stock from here.

import { groupBy } from '../../engine/arrays.js';
import { dayOfIso } from '../../engine/history/days.js';
import { Prisma, type Transaction } from '../db/client.js';
import { type LadenMove, loadLadenMoves } from '../demand/expected.js';
import { type EnteredCount, type Level, loadLevels } from './count-store.js';
import { type Count, latestFirst } from './counts.js';
import { countsInView, coverageOfEntered, type PortCounts } from './entered.js';
import { type DescribedEntry, loadEntries, PENDING } from './entries.js';
import { inScope, isApart } from './scope.js';
import { type Shares, sharesFinder, sharesOf } from './shares.js';
import { loadShipments } from './shipment-table.js';
import type { Shipment } from './shipments.js';
import { firstDayAfter, LONGEST_CARRY_DAYS, type Move, Tally } from './tally.js';
import type { Position } from './terms.js';
import type { View } from './view.js';

export interface PositionRequest {
  day: string;
  /** All of the view's unless given. */
  ports?: string[];
  /** A plan's own counts, oldest first. */
  entered?: EnteredCount[];
  /** A scenario's own idea of when laden boxes come back. */
  returns?: { customerDays: number; ignoreTransit: boolean };
}

export interface PortState extends PortCounts {
  position: Position;
  /** Of the boxes on hand, where their types are known. */
  shares: Shares | null;
  /** It has a count with no type, which a view of some types leaves out. */
  hasUnusedCount: boolean;
}

function loadMovesSince(db: Transaction, view: View, counts: Count[], day: string): Promise<Shipment[]> {
  const firstDay = [day, ...new Set(counts.map(({ asOf }) => asOf))].sort()[0];
  const firstEntry = counts.reduce((first, { entryId }) => Math.min(first, entryId), PENDING);
  return loadShipments(
    db,
    Prisma.sql`${inScope(view.scope)} AND status <> 'CANCELLED'
      AND ("arrivesOn" >= ${firstDay}::date OR "orderedIn" > ${firstEntry}::bigint)`,
  );
}

async function loadLadenSince(
  db: Transaction,
  { scope }: View,
  counts: Count[],
  { day, returns }: PositionRequest,
): Promise<LadenMove[]> {
  const lastDay = dayOfIso(day) - 1;
  const firstDays = counts.map(firstDayAfter).filter((first) => lastDay - first < LONGEST_CARRY_DAYS);
  const firstDay = firstDays.reduce((earliest, first) => Math.min(earliest, first), Infinity);
  if (firstDay > lastDay || isApart(scope)) return [];
  return loadLadenMoves(db, scope.workspaceId, { firstDay, lastDay, ...returns });
}

const isSound = ({ condition }: Count): boolean => condition === 'SOUND';

function latestTypedCounts(view: View, levels: Level[]): Map<string | null, Count> {
  const typed = levels.filter((level) => level.equipmentTypeId && isSound(level)).sort(latestFirst);
  return new Map(typed.reverse().map((level) => [view.codeOf({ portId: level.portId, code: null }), level]));
}

function portsWithUnusedCount(view: View, levels: Level[]): Set<string | null> {
  const unused = levels.filter((level) => !level.equipmentTypeId && isSound(level));
  return new Set(view.pool.types.length > 0 ? unused.map(({ portId }) => view.codeOf({ portId, code: null })) : []);
}

/** By port code, at the start of the day. A count from a later day stands for this one. */
export async function positionsOn(
  db: Transaction,
  view: View,
  request: PositionRequest,
): Promise<Map<string, PortState>> {
  const { day, ports = [...view.portIds.keys()], entered = [] } = request;
  const levels = await loadLevels(db, view.scope.workspaceId);
  const stored = [...levels, ...entered].map(({ entryId }) => entryId).filter((id) => id !== PENDING);
  const entries = await loadEntries(db, stored);
  const pending = coverageOfEntered(entered.filter(({ entryId }) => entryId === PENDING));
  const entryOf = (id: number): Omit<DescribedEntry, 'createdAt'> =>
    entries.get(id) ?? { ...pending, source: 'PLAN', name: null };
  const counts = countsInView(view, levels, entered, entryOf);
  const byType = latestTypedCounts(view, levels);
  const soundAt = (port: string): Count[] => counts.get(port)?.lines.filter(isSound) ?? [];
  const inUse = ports.flatMap((port) => (soundAt(port).length > 0 ? soundAt(port) : (byType.get(port) ?? [])));

  const shipments = await loadMovesSince(db, view, inUse, day);
  const family = new Set<string | null>(view.scope.file?.familyIds);
  const at = (portId: string | null, code: string | null, { scenarioId }: Shipment): string | null =>
    view.codeOf({ portId, code }, family.has(scenarioId));
  const arriving = groupBy(shipments, (shipment) => at(shipment.toPortId, shipment.to, shipment));
  const leaving = groupBy(shipments, (shipment) => at(shipment.fromPortId, shipment.from, shipment));
  const laden = groupBy(await loadLadenSince(db, view, inUse, request), ({ portId }) => portId);
  const sharesOfShipment = sharesFinder(view, levels);
  const unused = portsWithUnusedCount(view, levels);

  function stateOf(port: string): PortState {
    const own = counts.get(port) ?? { lines: [], entered: [] };
    const tally = new Tally(view, sharesOfShipment, { port, day, lines: own.lines, otherCount: byType.get(port) });
    const byDay = (moves: Move[]): Move[] => moves.sort((one, other) => one.day.localeCompare(other.day));
    const arrivals = (arriving.get(port) ?? []).map((shipment) => ({
      shipment,
      day: shipment.arrivesOn,
      confirmedIn: shipment.arrivedIn,
    }));
    const departures = (leaving.get(port) ?? []).flatMap((shipment) =>
      shipment.departsOn ? [{ shipment, day: shipment.departsOn, confirmedIn: shipment.loadedIn }] : [],
    );
    tally.addCounts(entryOf);
    for (const move of byDay(arrivals)) tally.addMove('ARRIVAL', move);
    for (const move of byDay(departures)) tally.addMove('DEPARTURE', move);
    tally.addLaden(laden.get(view.portIds.get(port) ?? '') ?? []);
    const isTyped = own.lines.every(({ equipmentTypeId, condition }) => equipmentTypeId || condition === 'DAMAGED');
    const shares = isTyped ? sharesOf(tally.teuByType) : null;
    return { ...own, position: tally.position, shares, hasUnusedCount: unused.has(port) };
  }
  return new Map(ports.map((port) => [port, stateOf(port)]));
}
