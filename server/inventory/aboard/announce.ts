// Tells people and webhooks what a change of the schedule has done to their orders: once for the change, not for each order.

import { groupBy } from '../../../engine/arrays.js';
import { dayOfIso } from '../../../engine/history/days.js';
import { someOf } from '../../../engine/history/warnings.js';
import type { Scenario, Transaction } from '../../db/client.js';
import { recordActivity } from '../../outbox/activity.js';
import { addNotice } from '../../outbox/notices.js';
import { queueWorkspaceEvent } from '../../outbox/webhooks.js';
import { countOf } from '../../tables/cells.js';
import { inNaturalOrder } from '../../text.js';
import type { Step } from '../shipment-table.js';
import type { Shipment } from '../shipments.js';
import type { ShipmentByShip } from './bookings.js';
import { shipName } from './verdicts.js';

export type Following = Step & { before: ShipmentByShip };

type Kind = 'ORDERS_BROKEN' | 'ORDERS_RESCHEDULED';

const MOST_IN_EVENT = 500;

/** A flag that stands, or only eases, is no news. */
function kindOf({ before, after }: Following): Kind | null {
  const isWorse = after.disruption !== before.disruption || (after.stranded ?? 0) > (before.stranded ?? 0);
  if (after.disruption && isWorse) return 'ORDERS_BROKEN';
  const figures = ['disruption', 'stranded', 'departsOn', 'arrivesOn'] as const;
  const isOtherVessel = before.passage.vessel !== null && before.passage.vessel !== after.passage?.vessel;
  return isOtherVessel || figures.some((figure) => before[figure] !== after[figure]) ? 'ORDERS_RESCHEDULED' : null;
}

function newsOf({ before, after }: Following): string {
  if (after.disruptionNote && kindOf({ before, after, change: {} }) === 'ORDERS_BROKEN') return after.disruptionNote;
  const ship = shipName(after.passage ?? before.passage);
  if (before.disruption !== after.disruption || before.stranded !== after.stranded)
    return `${ship} can carry ${after.disruption ? 'more of its boxes' : 'its boxes'} again.`;
  const arrives = dayOfIso(after.arrivesOn) - dayOfIso(before.arrivesOn);
  const days = arrives || dayOfIso(after.departsOn ?? after.arrivesOn) - dayOfIso(before.departsOn ?? after.arrivesOn);
  if (days === 0) return `${ship} takes over from ${before.passage.vessel}.`;
  return `${ship} ${arrives ? 'arrives' : 'leaves'} ${countOf(Math.abs(days), 'day')} ${days > 0 ? 'later' : 'earlier'}.`;
}

function textOf(kind: Kind, steps: Following[], nameOf: (shipment: Shipment) => string): string {
  const orders = `${countOf(steps.length, 'order')} (${someOf(inNaturalOrder(new Set(steps.map(({ after }) => nameOf(after)))))})`;
  const news = [...new Set(steps.map(newsOf))];
  const verb = kind === 'ORDERS_BROKEN' ? 'breaks' : 'changes';
  return [`The schedule ${verb} ${orders}.`, ...news.slice(0, 2), ...(news.length > 2 ? ['…'] : [])].join(' ');
}

/** A notice belongs to a scenario. The team's goes to a shared one: that of an order, or else the first. */
async function scenarioFor(tx: Transaction, workspaceId: string, steps: Following[]): Promise<Scenario | null> {
  const { isPrivate } = steps[0].before;
  const where = { workspaceId, visibility: isPrivate ? 'PRIVATE' : 'WORKSPACE' } as const;
  const ids = [...new Set(steps.flatMap(({ before }) => before.scenarioId ?? []))];
  const own = await tx.scenario.findFirst({ where: { ...where, id: { in: ids } }, orderBy: { sequence: 'desc' } });
  return own ?? (isPrivate ? null : tx.scenario.findFirst({ where, orderBy: { sequence: 'asc' } }));
}

export async function announceFollowing(
  tx: Transaction,
  workspaceId: string,
  all: Following[],
  portCodes: ReadonlyMap<string | null, string>,
): Promise<void> {
  const types = await tx.equipmentType.findMany({ where: { workspaceId } });
  const fromOf = ({ fromPortId, from }: Shipment): string | null => portCodes.get(fromPortId) ?? from;
  const toOf = ({ toPortId, to }: Shipment): string => portCodes.get(toPortId) ?? to;
  const describe = ({ before, after }: Following): object => ({
    shipmentId: after.id,
    reference: after.reference,
    from: fromOf(after),
    to: toOf(after),
    unit: types.find(({ id }) => id === after.equipmentTypeId)?.code ?? 'TEU',
    ordered: after.ordered,
    service: after.passage?.service,
    vessel: after.passage?.vessel,
    voyage: after.passage?.voyage,
    departsOn: after.departsOn,
    arrivesOn: after.arrivesOn,
    formerDepartsOn: before.departsOn,
    formerArrivesOn: before.arrivesOn,
    disruption: after.disruption && {
      kind: after.disruption,
      note: after.disruptionNote,
      stranded: after.stranded ?? 0,
    },
  });
  for (const [owner, own] of groupBy(all, ({ before }) => (before.isPrivate ? before.scenarioId : null))) {
    for (const [kind, steps] of groupBy(own, kindOf)) {
      if (!kind) continue;
      const text = textOf(kind, steps, (shipment) => shipment.reference ?? `one to ${toOf(shipment)}`);
      const scenario = await scenarioFor(tx, workspaceId, steps);
      if (scenario) await addNotice(tx, scenario, { kind, text, subjectId: steps[0].after.id });
      const summary = `${kind === 'ORDERS_BROKEN' ? 'flagged' : 'updated'} ${countOf(steps.length, 'order')} to follow the schedule`;
      const tare = { workspaceId, userId: null, apiKeyId: null };
      await recordActivity(tx, tare, { kind: 'PLAN', summary, scenarioId: owner ?? undefined });
      if (owner !== null) continue;
      const orders = steps.slice(0, MOST_IN_EVENT).map(describe);
      await queueWorkspaceEvent(tx, workspaceId, kind, { text, orderCount: steps.length, orders });
    }
  }
}
