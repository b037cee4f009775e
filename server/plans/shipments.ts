// Entering empties that are under way, in a scenario's ports and unit.
import { z } from 'zod';
import type { InputPath } from '../../engine/input-error.js';
import { LIMITS } from '../../engine/limits.js';
import { inFigures, numberFrom, shown, textUpTo } from '../../engine/scenario/fields.js';
import type { Member } from '../access/roles.js';
import type { ShipmentStatus, Transaction } from '../db/client.js';
import { parseInput, Refusal } from '../errors.js';
import type { ShipNames } from '../inventory/aboard/named-ships.js';
import { refuseDayOutOfRange } from '../inventory/days.js';
import { prepareShipments, type ShipmentRow } from '../inventory/shipment-rows.js';
import { ARRIVES_TOO_EARLY, MORE_THAN_LOADED, MOST_SHIPMENTS_AT_ONCE } from '../inventory/shipments.js';
import { recordActivity } from '../outbox/activity.js';
import { countOf, quoted } from '../tables/cells.js';
import { LONGEST_REFERENCE } from '../tables/kinds/shipments.js';
import { scenarioPortSchema } from './edits.js';
import type { PlanInputs } from './inputs.js';

export interface ShipmentInput {
  reference?: string | null;
  from?: string | null;
  to: string;
  equipment?: string | null;
  status?: ShipmentStatus | null;
  quantity: number;
  loaded?: number | null;
  discharged?: number | null;
  departsOn?: string | null;
  arrivesOn: string;
  sailing?: ShipNames | null;
}

function refuseTooMany(rows: unknown[]): void {
  if (rows.length > MOST_SHIPMENTS_AT_ONCE)
    throw new Refusal('LIMIT_EXCEEDED', ['rows'], `At most ${inFigures(MOST_SHIPMENTS_AT_ONCE)} shipments at once.`);
}

export function rowsOfInput({ compiled, view }: PlanInputs, rows: ShipmentInput[]): ShipmentRow[] {
  refuseTooMany(rows);
  const amount = numberFrom(0, LIMITS.quantity);
  const row = z.object({
    reference: textUpTo(LONGEST_REFERENCE).nullish(),
    from: textUpTo(LIMITS.codeLength).nullish(),
    to: scenarioPortSchema(new Set(compiled.network.codes)),
    quantity: amount,
    loaded: amount.nullish(),
    discharged: amount.nullish(),
    sailing: z.record(z.string(), textUpTo(LIMITS.nameLength).nullish()).nullish(),
  });
  parseInput(z.array(row), rows, ['rows']);
  return rows.map(({ reference, from, to, equipment, status, quantity, departsOn, arrivesOn, ...done }, index) => {
    const at = (field: string): InputPath => ['rows', index, field];
    const [loaded, discharged] = [done.loaded ?? null, done.discharged ?? null];
    const type = equipment ? view.findType(equipment) : undefined;
    refuseDayOutOfRange(arrivesOn, at('arrivesOn'));
    if (departsOn) refuseDayOutOfRange(departsOn, at('departsOn'));
    if (departsOn && departsOn > arrivesOn) throw new Refusal('INVALID', at('arrivesOn'), ARRIVES_TOO_EARLY);
    if (from === to) throw new Refusal('INVALID', at('to'), `${shown(to)} is the origin too`);
    if ((discharged ?? 0) > (loaded ?? Infinity)) throw new Refusal('INVALID', at('discharged'), MORE_THAN_LOADED);
    if (equipment && !(type && view.hasType(type.id)))
      throw new Refusal('INVALID', at('equipment'), `${quoted(equipment)} is no equipment type of the scenario`);
    const isCancelled = status === 'CANCELLED' || quantity === 0;
    return {
      ...view.routeOf(from || null, to),
      reference: reference || null,
      equipmentTypeId: type?.id ?? view.onlyTypeId,
      status: isCancelled ? 'CANCELLED' : discharged === null ? (status ?? 'UNDER_WAY') : 'ARRIVED',
      ordered: quantity,
      loaded,
      discharged,
      departsOn: departsOn ?? null,
      arrivesOn,
      ship: done.sailing ?? undefined,
    };
  });
}

export async function upsertShipments(
  tx: Transaction,
  member: Member,
  { scenario, view }: PlanInputs,
  { rows, isTable }: { rows: ShipmentRow[]; isTable: boolean },
): Promise<{ created: number; updated: number; warnings: string[] }> {
  refuseTooMany(rows);
  const entry = await prepareShipments(tx, view.scope, rows, { teuOf: (id) => view.teuOf(id), isTable });
  const { created, updated, warnings } = entry;
  await entry.store({ source: 'EDIT', userId: member.userId });
  const summary = `entered ${countOf(created + updated, 'shipment')} under way for “${scenario.name}”`;
  if (created + updated > 0) await recordActivity(tx, member, { kind: 'PLAN', summary, scenarioId: scenario.id });
  return { created, updated, warnings };
}
