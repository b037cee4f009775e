// The rows of a plan's tables of ports.
import type { OpenDeficit } from '../../../engine/plan/types.js';
import type { Plan } from '../../db/client.js';
import { builder } from '../../graphql/builder.js';
import { StockPositionRef } from '../../inventory/graphql/refs.js';
import { type Position, type Term, totalOf } from '../../inventory/terms.js';
import { startOfPeriod, summaryOf } from '../days.js';
import type { PlanPort } from '../types.js';

/** A plan of release 0.1.0 has only the totals. */
function positionOf({
  plan,
  code,
  name,
  position,
  count,
  arrived,
  orderedOut,
  underWay,
}: PlanPort & { plan: Plan }): Position {
  if (position) return position;
  const total = (kind: Term['kind'], quantity: number): Term[] => (quantity ? [{ kind, quantity, day: null }] : []);
  const counts: Term[] = count ? [{ kind: 'COUNT', quantity: count.quantity, day: count.countedOn }] : [];
  return {
    port: code,
    portName: name,
    day: startOfPeriod(plan, 0),
    unit: summaryOf(plan).unit ?? 'TEU',
    terms: [...counts, ...total('ARRIVAL', arrived), ...total('DEPARTURE', -orderedOut)],
    inCount: [],
    due: total('ARRIVAL', underWay),
    damaged: 0,
  };
}

export const PlanPortRef = builder.objectRef<PlanPort & { plan: Plan }>('PlanPort').implement({
  description: 'One port’s position on a plan’s first day.',
  fields: (t) => ({
    code: t.exposeString('code', { description: 'Its code.' }),
    name: t.exposeString('name', { nullable: true, description: 'Its name.' }),
    counted: t.float({ nullable: true, description: 'Its stock count.', resolve: ({ count }) => count?.quantity }),
    countedOn: t.field({
      type: 'Date',
      nullable: true,
      description: 'The day of its latest count.',
      resolve: ({ count }) => count?.countedOn,
    }),
    isEntered: t.exposeBoolean('isEntered', {
      description: 'Whether the count was given for a plan, and is not the workspace’s.',
    }),
    orderedOut: t.exposeFloat('orderedOut', { description: 'Shipments from here that the count still includes.' }),
    arrived: t.exposeFloat('arrived', { description: 'Shipments that were due here since the count.' }),
    returned: t.float({
      description: 'Laden boxes that have come back empty since the count, by history or the forecast.',
      resolve: (port) => totalOf(positionOf(port).terms, 'RETURNS'),
    }),
    exported: t.float({
      description: 'Empties that exports have taken since the count, by history or the forecast.',
      resolve: (port) => 0 - totalOf(positionOf(port).terms, 'EXPORTS'),
    }),
    position: t.field({ type: StockPositionRef, description: 'How `stock` adds up.', resolve: positionOf }),
    stock: t.exposeFloat('stock', {
      description: 'On hand: `counted − orderedOut + arrived + returned − exported`. Below zero, boxes on hire.',
    }),
    underWay: t.exposeFloat('underWay', { description: 'Empties that are still to arrive.' }),
    threshold: t.exposeFloat('threshold', {
      description: 'The target for stock plus empties under way. In a look-ahead plan, what this week’s moves aim at.',
    }),
    surplus: t.exposeFloat('surplus', { description: 'What it can spare, in whole boxes.' }),
    deficit: t.exposeFloat('deficit', { description: 'What it lacks, in whole boxes.' }),
    sent: t.exposeFloat('sent', { description: 'By this plan.' }),
    received: t.exposeFloat('received', { description: 'By this plan.' }),
    shortChance: t.exposeFloat('shortChance', {
      description: 'Its highest chance of running short in a projected period, from 0 to 1.',
    }),
  }),
});

const ReasonRef = builder.enumType('OpenDeficitReason', {
  description: 'Why a deficit stays open.',
  values: {
    NO_SURPLUS: { value: 'no-surplus', description: 'No port has boxes left to spare.' },
    NO_ROUTE: {
      value: 'no-route',
      description: 'No lanes lead here from the ports that have, or no ship comes in time.',
    },
    LOCKED: { value: 'locked', description: 'A locked or removed move rules out the ports that have.' },
  } as const,
});

export const OpenDeficitRef = builder.objectRef<OpenDeficit>('OpenDeficit').implement({
  description: 'A port that stays below its threshold, or in a look-ahead plan leases in the first week.',
  fields: (t) => ({
    port: t.exposeString('port', { description: 'Its code.' }),
    quantity: t.exposeFloat('quantity', { description: 'What it still lacks after the moves.' }),
    reason: t.expose('reason', { type: ReasonRef, description: 'Why.' }),
    expectedLeasedUnits: t.exposeFloat('expectedLeasedUnits', {
      description: 'Boxes on hire at the end of this period.',
    }),
    expectedLeasingCost: t.exposeFloat('expectedLeasingCost', { description: 'Their cost for this period.' }),
    projectedLeasingCost: t.exposeFloat('projectedLeasingCost', {
      description: 'Its expected leasing over all eight periods.',
    }),
  }),
});
