// Brings shipments into line with the schedule. It runs in the transaction of whatever changed either.
import { dayOfIso, isoOfDay } from '../../../engine/history/days.js';
import { Prisma, type Transaction } from '../../db/client.js';
import { readServices, timetablesOf } from '../../network/ships/load.js';
import { codeKey } from '../../tables/values/codes.js';
import { today } from '../days.js';
import { addEntry, lockInventory, PENDING } from '../entries.js';
import { inScope, teamScope } from '../scope.js';
import { writeChanges, writeFigures } from '../shipment-table.js';
import { applyChange, isUnchanged } from '../shipments.js';
import { announceFollowing, type Following } from './announce.js';
import { type Booking, bookingsOf, loadByShip, loadTeuOf } from './bookings.js';
import { verdictsOn } from './verdicts.js';

/** A shipment that was due longer ago than this is taken to have come, though nobody has said so. */
const FOLLOWED_DAYS = 30;

/** Those that share slots: the team's, and for each private scenario those that it sees. */
async function circlesOf(tx: Transaction, workspaceId: string, all: Booking[]): Promise<Map<string | null, Booking[]>> {
  const circles = new Map<string | null, Booking[]>([[null, all.filter(({ shipment }) => !shipment.isPrivate)]]);
  for (const scenarioId of new Set(all.flatMap(({ shipment }) => (shipment.isPrivate && shipment.scenarioId) || []))) {
    const seen = await tx.$queryRaw<{ id: string }[]>`SELECT id FROM "Shipment" item
      WHERE passage IS NOT NULL AND ${inScope({ ...teamScope(workspaceId), scenarioId, isPrivate: true })}`;
    const ids = new Set(seen.map(({ id }) => id));
    circles.set(
      scenarioId,
      all.filter(({ shipment }) => ids.has(shipment.id)),
    );
  }
  return circles;
}

/** Moves their dates, raises and clears their flags, and says so. With nothing to change it does nothing. */
export async function followSchedule(tx: Transaction, workspaceId: string): Promise<void> {
  await lockInventory(tx, workspaceId);
  const day = dayOfIso(today());
  const shipments = await loadByShip(
    tx,
    Prisma.sql`"workspaceId" = ${workspaceId} AND status = 'UNDER_WAY'
      AND ("arrivesOn" >= ${isoOfDay(day - FOLLOWED_DAYS)}::date OR disruption IS NOT NULL)`,
  );
  if (shipments.length === 0) return;
  const first = shipments.reduce((least, { passage }) => Math.min(least, dayOfIso(passage.discharge.usualOn)), day);
  const names = [...new Set(shipments.flatMap(({ passage }) => [passage.serviceId, codeKey(passage.service)]))];
  const services = await readServices(
    tx,
    Prisma.sql`"workspaceId" = ${workspaceId} AND ARRAY[id, key] && ${names}::text[]`,
  );
  const timetables = await timetablesOf(tx, services, first);
  const bookings = await bookingsOf(shipments, timetables, await loadTeuOf(tx, workspaceId));
  const ports = await tx.port.findMany({ where: { workspaceId }, select: { id: true, code: true } });
  const codes = new Map(ports.map(({ id, code }) => [id, code]));
  const setting = { today: day, codeOf: (portId: string): string => codes.get(portId) ?? 'a deleted port' };

  const steps: Following[] = [];
  for (const [owner, circle] of await circlesOf(tx, workspaceId, bookings)) {
    for (const [{ shipment: before }, verdict] of verdictsOn(circle, setting)) {
      const change = { ...verdict, follows: before.passage };
      const after = applyChange(before, change, PENDING);
      if (before.isPrivate === (owner !== null) && !isUnchanged(before, after)) steps.push({ before, change, after });
    }
  }
  if (steps.length === 0) return;
  const entryId = await addEntry(tx, workspaceId, { source: 'SCHEDULE', userId: null });
  await writeFigures(
    tx,
    steps.map(({ after }) => after),
    entryId,
  );
  await writeChanges(tx, entryId, steps);
  await announceFollowing(tx, workspaceId, steps, codes);
}
