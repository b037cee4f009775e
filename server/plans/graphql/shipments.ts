import { WorkspaceRef } from '../../accounts/graphql/refs.js';
import { Prisma, type Shipment, type ShipmentStatus } from '../../db/client.js';
import { builder, describedEnum } from '../../graphql/builder.js';
import { type Context, present } from '../../graphql/context.js';
import { defineNode } from '../../graphql/node.js';
import { connectionOf, pageArgs } from '../../graphql/pagination.js';
import { pageBySequence, withStatus } from '../../graphql/sequence-pages.js';
import { notPrivateToOthers } from '../../scenarios/access.js';
import { currentRevision, loadScenario, ScenarioRef } from '../../scenarios/graphql/refs.js';
import { scopeOf } from '../fingerprints.js';
import { inScope } from '../shipment-store.js';
import { loadPlan, loadShipment, PlanRef, ShipmentRef } from './refs.js';

export const ShipmentStatusRef = describedEnum<ShipmentStatus>('ShipmentStatus', 'What is known of a shipment.', {
  UNDER_WAY: 'Plans count it until a stock count from after its arrival date takes its place.',
  ARRIVED: 'Its arrival is confirmed: stock counts from that day on include it.',
  CANCELLED: 'Plans no longer count it.',
});

defineNode(ShipmentRef, {
  description: 'Empties on their way: a move of an approved plan, or one that was entered.',
  prefix: 'shp',
  load: loadShipment,
  fields: (t) => ({
    reference: t.exposeString('reference', { nullable: true, description: 'Yours, or the plan’s, such as `P12-3`.' }),
    from: t.exposeString('from', { nullable: true, description: 'The sender’s code.' }),
    to: t.exposeString('to', { description: 'The receiver’s code.' }),
    quantity: t.exposeFloat('quantity', { description: 'In its scenario’s unit.' }),
    departsOn: t.expose('departsOn', { type: 'Date', nullable: true, description: 'When it leaves.' }),
    arrivesOn: t.expose('arrivesOn', { type: 'Date', description: 'When it is due, or came.' }),
    status: t.expose('status', { type: ShipmentStatusRef, description: 'What is known of it.' }),
    scenario: t.field({
      type: ScenarioRef,
      description: 'The scenario that it was planned or entered in.',
      resolve: ({ scenarioId }, _, context) => present(loadScenario(context, scenarioId)),
    }),
    plan: t.field({
      type: PlanRef,
      nullable: true,
      description: 'The plan that ordered it.',
      resolve: ({ planId }, _, context) => (planId ? loadPlan(context, planId) : null),
    }),
  }),
});

const ShipmentConnection = connectionOf(ShipmentRef);

async function countedBy(context: Context, id: string): Promise<Prisma.Sql> {
  const scenario = await loadScenario(context, id);
  if (!scenario) return Prisma.sql`false`;
  return inScope(scopeOf(await currentRevision(context, scenario)));
}

builder.objectField(WorkspaceRef, 'shipments', (t) =>
  t.field({
    type: ShipmentConnection,
    description: 'Empties that are or were under way, newest first.',
    args: {
      scenarioId: t.arg.id({
        description:
          'Only those that this scenario’s plans count: its own, and those of shared scenarios on the same equipment.',
      }),
      status: t.arg({ type: [ShipmentStatusRef], description: 'Only those with one of these statuses.' }),
      arrivesFrom: t.arg({ type: 'Date', description: 'Only those that arrive on or after this day.' }),
      ...pageArgs(t.arg),
    },
    resolve: async ({ id }, { scenarioId, status, arrivesFrom, ...page }, context) =>
      pageBySequence<Shipment>(context, page, {
        table: 'Shipment',
        parent: ['workspaceId', id],
        where: [
          notPrivateToOthers(context.caller),
          withStatus(status),
          arrivesFrom && Prisma.sql`item."arrivesOn" >= ${arrivesFrom}::date`,
          scenarioId && (await countedBy(context, scenarioId)),
        ],
      }),
  }),
);
