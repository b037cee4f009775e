// Entering empties that are under way, and keeping track of them.

import { z } from 'zod';
import { dayOfIso, isoOfDay } from '../../engine/history/days.js';
import { someOf } from '../../engine/history/warnings.js';
import type { InputPath } from '../../engine/input-error.js';
import { LIMITS } from '../../engine/limits.js';
import { dayOfPeriod } from '../../engine/plan/calendar.js';
import { inFigures, numberFrom, shown, textUpTo } from '../../engine/scenario/fields.js';
import type { Member } from '../access/roles.js';
import type { Database, Shipment, ShipmentStatus, Transaction } from '../db/client.js';
import { parseInput, Refusal } from '../errors.js';
import { recordActivity } from '../outbox/activity.js';
import { countOf } from '../tables/cells.js';
import { LONGEST_REFERENCE } from '../tables/kinds/shipments.js';
import { readUnderWay } from '../tables/run-inputs.js';
import { codeKey } from '../tables/values/codes.js';
import { isoOfDate, refuseDayOutOfRange, today } from './days.js';
import { scenarioPortSchema } from './edits.js';
import { measureOf, type PlanInputs } from './inputs.js';
import {
  findLike,
  insertShipments,
  type KnownShipment,
  lockShipments,
  replaceShipments,
  type ShipmentRow,
} from './shipment-store.js';
import { readTableInput, type TableInput } from './table-input.js';

export const MOST_SHIPMENTS_AT_ONCE = 20_000;

const quantityField = numberFrom(0, LIMITS.quantity).positive('must be above 0');
const ARRIVES_TOO_EARLY = 'cannot be before the boxes leave';

function checkRows({ planner }: PlanInputs, rows: ShipmentRow[]): void {
  const row = z.object({
    reference: textUpTo(LONGEST_REFERENCE).nullish(),
    from: textUpTo(LIMITS.codeLength).nullish(),
    to: scenarioPortSchema(new Set(planner.network.codes)),
    quantity: quantityField,
  });
  parseInput(z.array(row), rows, ['rows']);
  for (const [index, { from, to, departsOn, arrivesOn }] of rows.entries()) {
    const at = (field: string): InputPath => ['rows', index, field];
    refuseDayOutOfRange(arrivesOn, at('arrivesOn'));
    if (departsOn) refuseDayOutOfRange(departsOn, at('departsOn'));
    if (departsOn && departsOn > arrivesOn) throw new Refusal('INVALID', at('arrivesOn'), ARRIVES_TOO_EARLY);
    if (from === to) throw new Refusal('INVALID', at('to'), `${shown(to)} is the origin too`);
  }
}

export async function rowsOfTable(
  db: Database,
  member: Member,
  inputs: PlanInputs,
  table: TableInput,
): Promise<{ rows: ShipmentRow[]; warnings: string[] }> {
  const { codes } = inputs.planner.network;
  const measure = await measureOf(db, inputs);
  const { rows, warnings } = await readTableInput(db, member, 'table', table, (source, options) =>
    readUnderWay(source, measure, { ...options, codes }),
  );
  const calendar = { start: dayOfIso(today()), periodDays: inputs.planner.outline.periodDays };
  const byKey = new Map(codes.map((code) => [codeKey(code), code]));
  return {
    rows: rows.map(({ line: _, from, departsOn, arrives, ...row }) => ({
      ...row,
      from: from && (byKey.get(codeKey(from)) ?? from),
      departsOn: departsOn === null ? null : isoOfDay(departsOn),
      arrivesOn: isoOfDay('day' in arrives ? arrives.day : dayOfPeriod(calendar, arrives.periods)),
    })),
    warnings,
  };
}

const voyageKey = ({ from, to, arrivesOn }: Pick<ShipmentRow, 'from' | 'to' | 'arrivesOn'>): string =>
  JSON.stringify([from || null, to, arrivesOn]);
const referenceKey = ({ reference, to }: Pick<ShipmentRow, 'reference' | 'to'>): string =>
  JSON.stringify([reference, to]);

/** Rows that are the same shipment, such as one for each equipment type, add up. */
function merged(rows: ShipmentRow[]): Map<string, ShipmentRow> {
  const byKey = new Map<string, ShipmentRow>();
  for (const row of rows) {
    const key = row.reference ? referenceKey(row) : voyageKey(row);
    const earlier = byKey.get(key);
    const arrivesOn = earlier && earlier.arrivesOn > row.arrivesOn ? earlier.arrivesOn : row.arrivesOn;
    byKey.set(key, { ...row, arrivesOn, quantity: row.quantity + (earlier?.quantity ?? 0) });
  }
  return byKey;
}

function indexed(shipments: KnownShipment[]): Map<string, KnownShipment> {
  const known = new Map<string, KnownShipment>();
  for (const shipment of shipments) {
    if (shipment.reference) known.set(referenceKey(shipment), shipment);
    if (shipment.status !== 'CANCELLED') known.set(voyageKey(shipment), shipment);
  }
  return known;
}

/** A row replaces the shipment with its reference and destination or, with no reference, its ports and arrival date. */
export async function upsertShipments(
  tx: Transaction,
  member: Member,
  inputs: PlanInputs,
  rows: ShipmentRow[],
): Promise<{ created: number; updated: number; warnings: string[] }> {
  if (rows.length > MOST_SHIPMENTS_AT_ONCE) {
    throw new Refusal('LIMIT_EXCEEDED', ['rows'], `At most ${inFigures(MOST_SHIPMENTS_AT_ONCE)} shipments at once.`);
  }
  checkRows(inputs, rows);
  await lockShipments(tx, member.workspaceId);
  const known = indexed(await findLike(tx, inputs.scope, rows));
  const entries = [...merged(rows)].map(([key, row]) => ({ row, id: known.get(key)?.id }));
  const changed = entries.flatMap(({ row, id }) => (id ? [{ ...row, id }] : []));
  const added = entries.flatMap(({ row, id }) => (id ? [] : [row]));
  await replaceShipments(tx, changed);
  await insertShipments(tx, inputs.scope, added);
  const summary = `entered ${countOf(entries.length, 'shipment')} under way for “${inputs.scenario.name}”`;
  if (entries.length > 0) await recordActivity(tx, member, { kind: 'PLAN', summary, scenarioId: inputs.scenario.id });
  const twins = added.flatMap((row) => {
    const twin = known.get(voyageKey(row));
    return twin?.planId ? [`${row.reference} and ${twin.reference}`] : [];
  });
  const warning = `An approved move has the same ports and arrival date, and both count: ${someOf(twins)}. If they are the same boxes, cancel one.`;
  return { created: added.length, updated: changed.length, warnings: twins.length > 0 ? [warning] : [] };
}

export interface ShipmentChanges {
  status?: ShipmentStatus | null;
  quantity?: number | null;
  arrivesOn?: string | null;
}

const VERBS = { UNDER_WAY: 'changed', ARRIVED: 'confirmed the arrival of', CANCELLED: 'cancelled' };

export async function updateShipment(
  tx: Transaction,
  member: Member,
  shipment: Shipment,
  changes: ShipmentChanges,
): Promise<Shipment> {
  const { id, from, to, departsOn, scenarioId } = shipment;
  const quantity = parseInput(quantityField.optional(), changes.quantity ?? undefined, ['quantity']);
  const leaves = departsOn ? isoOfDate(departsOn) : '';
  // Boxes that are confirmed before they were due have come early.
  const isEarly = changes.status === 'ARRIVED' && isoOfDate(shipment.arrivesOn) > today();
  const arrivesOn = changes.arrivesOn ?? (isEarly ? [today(), leaves].sort()[1] : null);
  if (arrivesOn) refuseDayOutOfRange(arrivesOn, ['arrivesOn']);
  if (arrivesOn && arrivesOn < leaves) throw new Refusal('INVALID', ['arrivesOn'], ARRIVES_TOO_EARLY);
  await lockShipments(tx, member.workspaceId);
  const updated = await tx.shipment.update({
    where: { id },
    data: {
      quantity,
      status: changes.status ?? undefined,
      arrivesOn: arrivesOn ? new Date(arrivesOn) : undefined,
      version: { increment: 1 },
    },
  });
  const summary = `${VERBS[changes.status ?? 'UNDER_WAY']} a shipment ${from ? `from ${from} ` : ''}to ${to}`;
  await recordActivity(tx, member, { kind: 'PLAN', summary, subjectId: shipment.planId ?? undefined, scenarioId });
  return updated;
}
