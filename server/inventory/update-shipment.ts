// Records what has become of one shipment.
import { z } from 'zod';
import { dayOfIso } from '../../engine/history/days.js';
import { LIMITS } from '../../engine/limits.js';
import { numberFrom } from '../../engine/scenario/fields.js';
import type { Member } from '../access/roles.js';
import { Prisma, type ShipmentStatus, type Transaction } from '../db/client.js';
import { notFound, parseInput, Refusal } from '../errors.js';
import { loadTimetables } from '../network/ships/load.js';
import { findPassage } from '../network/ships/passages.js';
import { recordActivity } from '../outbox/activity.js';
import type { ShipNames } from './aboard/named-ships.js';
import { refuseDayOutOfRange, today } from './days.js';
import { lockInventory } from './entries.js';
import type { Scope } from './scope.js';
import { ShipmentEntry } from './shipment-store.js';
import { loadShipments } from './shipment-table.js';
import {
  ARRIVES_TOO_EARLY,
  confirmedArrival,
  MORE_THAN_LOADED,
  type Shipment,
  type ShipmentChange,
  SOUND,
  unitsPerBox,
} from './shipments.js';

/** Null clears `loaded`, `discharged` and `sailing`, and leaves any other as it is. */
export interface ShipmentUpdate {
  status?: ShipmentStatus | null;
  /** In the unit of the shipment's scenario. It corrects the last of the three quantities that is known. */
  quantity?: number | null;
  ordered?: number | null;
  loaded?: number | null;
  discharged?: number | null;
  departsOn?: string | null;
  arrivesOn?: string | null;
  /** Null takes it off its ship. */
  sailing?: ShipNames | null;
}

const amount = numberFrom(0, LIMITS.quantity).nullish();
const amounts = z.object({ quantity: amount, ordered: amount, loaded: amount, discharged: amount });

function quantitiesOf(shipment: Shipment, update: ShipmentUpdate, unitsInBox: number): ShipmentChange {
  const { quantity, ordered, loaded, discharged } = parseInput(amounts, update);
  const last = shipment.discharged !== null ? 'discharged' : shipment.loaded !== null ? 'loaded' : 'ordered';
  return {
    ...(typeof quantity === 'number' && { [last]: quantity / unitsInBox }),
    ...(typeof ordered === 'number' && { ordered }),
    ...(loaded !== undefined && { loaded }),
    ...(discharged !== undefined && { discharged }),
  };
}

function changeOf(shipment: Shipment, update: ShipmentUpdate, unitsInBox: number): ShipmentChange {
  const { ordered, ...done } = quantitiesOf(shipment, update, unitsInBox);
  const { loaded, discharged } = { ...shipment, ...done };
  if ((discharged ?? 0) > (loaded ?? Infinity)) throw new Refusal('INVALID', ['discharged'], MORE_THAN_LOADED);
  const implied = ordered === 0 ? 'CANCELLED' : typeof done.discharged === 'number' ? 'ARRIVED' : null;
  const status = update.status === 'CANCELLED' ? update.status : (implied ?? update.status);
  const { departsOn } = update;
  const leaves = departsOn ?? shipment.departsOn;
  const arrivesOn = update.arrivesOn ?? (status === 'ARRIVED' ? confirmedArrival(shipment.arrivesOn, leaves) : null);
  if (departsOn) refuseDayOutOfRange(departsOn, ['departsOn']);
  if (arrivesOn) refuseDayOutOfRange(arrivesOn, ['arrivesOn']);
  if (leaves && (arrivesOn ?? shipment.arrivesOn) < leaves)
    throw new Refusal('INVALID', ['arrivesOn'], ARRIVES_TOO_EARLY);
  return {
    ...done,
    ...(ordered && { ordered }),
    ...(status && { status }),
    ...(departsOn && { departsOn }),
    ...(arrivesOn && { arrivesOn }),
  };
}

/** On another ship it takes that one's dates, but for those that the change gives. */
async function rebooking(tx: Transaction, shipment: Shipment, names: ShipNames | null): Promise<ShipmentChange> {
  if (!names) return { passage: null };
  const timetables = await loadTimetables(tx, shipment.workspaceId, dayOfIso(today()));
  // A name that fits no ship must not fall back on the service's nearest, which is the one that it is on.
  const service = names.vessel || names.voyage ? null : names.service;
  const passage = findPassage(timetables, { ...shipment, ...names, service });
  if (!passage)
    throw new Refusal('INVALID', ['sailing'], `The schedule has no such ship to ${shipment.to} near these dates.`);
  const { departsOn, arrivesOn } = passage;
  return { passage: { ...passage, firstArrivesOn: arrivesOn }, ...SOUND, arrivesOn, ...(departsOn && { departsOn }) };
}

const VERBS = { UNDER_WAY: 'changed', ARRIVED: 'confirmed the arrival of', CANCELLED: 'cancelled' };

/** Returns the id of the shipment that has the change: in a private scope, that of a stand-in for the team's. */
export async function updateShipment(
  tx: Transaction,
  member: Member,
  { id, scope }: { id: string; scope: Scope },
  update: ShipmentUpdate,
): Promise<string> {
  await lockInventory(tx, member.workspaceId);
  const found = await loadShipments(
    tx,
    Prisma.sql`id = ${id} OR (${scope.isPrivate} AND "replacesId" = ${id} AND "scenarioId" = ${scope.scenarioId})`,
  );
  const shipment = found.at(-1) ?? notFound('shipment');
  const type = await tx.equipmentType.findFirst({ where: { id: shipment.equipmentTypeId ?? '' } });
  const own = changeOf(shipment, update, unitsPerBox(shipment, type));
  const byShip = update.sailing !== undefined && (await rebooking(tx, { ...shipment, ...own }, update.sailing));
  const change = { ...byShip, ...own };
  const entry = new ShipmentEntry(scope);
  const updated = entry.change(shipment, change);
  await entry.store(tx, { source: 'EDIT', userId: member.userId });
  const { from, to, planId } = updated;
  const summary = `${VERBS[change.status ?? 'UNDER_WAY']} a shipment ${from ? `from ${from} ` : ''}to ${to}`;
  const scenarioId = (scope.isPrivate ? scope.scenarioId : updated.scenarioId) ?? undefined;
  // The team hears of a change to its shipment, but not of the scenario or plan if those have become private.
  const isOfHidden =
    !scope.isPrivate &&
    !updated.isPrivate &&
    (await tx.scenario.count({ where: { id: scenarioId ?? '', visibility: 'PRIVATE' } })) > 0;
  const about = isOfHidden ? {} : { subjectId: planId ?? undefined, scenarioId };
  await recordActivity(tx, member, { kind: 'PLAN', summary, ...about });
  return updated.id;
}
