import { WorkspaceRef } from '../../accounts/graphql/refs.js';
import { type EquipmentType, type Port, Prisma, type Scenario, type Shipment } from '../../db/client.js';
import { builder } from '../../graphql/builder.js';
import { type Context, defineLoader, loadChildren } from '../../graphql/context.js';
import { defineNode } from '../../graphql/node.js';
import { badArgument, connectionOf, pageArgs } from '../../graphql/pagination.js';
import { pageBySequence, withStatus } from '../../graphql/sequence-pages.js';
import { ShipmentStatusRef } from '../../inventory/graphql/refs.js';
import { DisruptionRef, flagOf, ShipmentSailingRef } from '../../inventory/graphql/sailings.js';
import { loadRecords, ShipmentRecordRef } from '../../inventory/graphql/shipment-records.js';
import { inScope, teamScope } from '../../inventory/scope.js';
import { carriedOf, unitsPerBox } from '../../inventory/shipments.js';
import type { Passage } from '../../network/ships/passages.js';
import { notPrivateToOthers } from '../../scenarios/access.js';
import { loadScenario, ScenarioRef } from '../../scenarios/graphql/refs.js';
import { loadPlan, loadScope, loadShipment, PlanRef, ShipmentRef } from './refs.js';

const loadPort = defineLoader<Port>(({ db }, ids) => db.port.findMany({ where: { id: { in: ids } } }));
const loadType = defineLoader<EquipmentType>(({ db }, ids) =>
  db.equipmentType.findMany({ where: { id: { in: ids } } }),
);

const codeOf = async (context: Context, portId: string | null): Promise<string | undefined> =>
  portId ? (await loadPort(context, portId))?.code : undefined;

const typeOf = async (context: Context, { equipmentTypeId }: Shipment): Promise<EquipmentType | null> =>
  equipmentTypeId ? loadType(context, equipmentTypeId) : null;

async function someScenario(shipment: Shipment, _: unknown, context: Context): Promise<Scenario> {
  const own = shipment.scenarioId && (await loadScenario(context, shipment.scenarioId));
  if (own) return own;
  const [first] = await loadChildren<Scenario>(
    context,
    shipment.workspaceId,
    Prisma.sql`SELECT * FROM "Scenario" item WHERE "workspaceId" = parent.id AND ${notPrivateToOthers(context.caller, 'id')}
      ORDER BY "archivedAt" IS NOT NULL, visibility DESC, sequence LIMIT 1`,
  );
  return first ?? badArgument('The workspace has no scenario. Ask for `enteredIn`, which may be null.');
}

defineNode(ShipmentRef, {
  description: 'Empties on their way: a move of an approved plan, or one that was entered or imported.',
  prefix: 'shp',
  load: loadShipment,
  fields: (t) => ({
    reference: t.exposeString('reference', { nullable: true, description: 'Yours, or the plan’s, such as `P12-3`.' }),
    from: t.string({
      nullable: true,
      description: 'The sender’s code.',
      resolve: async ({ fromPortId, from }, _, context) => (await codeOf(context, fromPortId)) ?? from,
    }),
    to: t.string({
      description: 'The receiver’s code.',
      resolve: async ({ toPortId, to }, _, context) => (await codeOf(context, toPortId)) ?? to,
    }),
    equipment: t.string({
      nullable: true,
      description: 'Its equipment type’s code. One that was ordered or entered in TEU has none.',
      resolve: async (shipment, _, context) => (await typeOf(context, shipment))?.code,
    }),
    quantity: t.float({
      description: 'What it carries as far as is known, in the unit of the scenario that it was entered in, or in TEU.',
      resolve: async (shipment, _, context) =>
        carriedOf(shipment) * unitsPerBox(shipment, await typeOf(context, shipment)),
    }),
    unit: t.string({
      description:
        'What `ordered`, `loaded` and `discharged` count: its type, TEU, or the unit of its scenario’s file.',
      resolve: async (shipment, _, context) => (await typeOf(context, shipment))?.code ?? shipment.ownUnit ?? 'TEU',
    }),
    ordered: t.exposeFloat('ordered', { description: 'What was ordered.' }),
    loaded: t.exposeFloat('loaded', {
      nullable: true,
      description: 'What left, where that is known. The rest of the order stays in the sender’s stock.',
    }),
    discharged: t.exposeFloat('discharged', { nullable: true, description: 'What came, where that is known.' }),
    departsOn: t.expose('departsOn', { type: 'Date', nullable: true, description: 'When it leaves.' }),
    arrivesOn: t.expose('arrivesOn', { type: 'Date', description: 'When it is due, or came.' }),
    status: t.expose('status', { type: ShipmentStatusRef, description: 'What is known of it.' }),
    sailing: t.field({
      type: ShipmentSailingRef,
      nullable: true,
      description: 'Its ship. Null by lane, and where no ship was named.',
      resolve: ({ passage }) => passage as Passage | null,
    }),
    disruption: t.field({
      type: DisruptionRef,
      nullable: true,
      description: 'Null unless the schedule has broken it.',
      resolve: flagOf,
    }),
    history: t.field({
      type: [ShipmentRecordRef],
      description: 'How it stood after each change, oldest first.',
      extensions: { cost: 5, listSize: 5 },
      resolve: async ({ id }, _, context) => (await loadRecords(context, id))?.records ?? [],
    }),
    scenario: t.field({
      type: ScenarioRef,
      description: 'The scenario that it was planned or entered in, or else the workspace’s first.',
      deprecationReason: 'An imported shipment belongs to no scenario. Use `enteredIn`.',
      resolve: someScenario,
    }),
    enteredIn: t.field({
      type: ScenarioRef,
      nullable: true,
      description:
        'The scenario that it was planned or entered in. Null where it was imported, or that is now private to another.',
      resolve: ({ scenarioId }, _, context) => (scenarioId ? loadScenario(context, scenarioId) : null),
    }),
    plan: t.field({
      type: PlanRef,
      nullable: true,
      description: 'The plan that ordered it, if you may see that.',
      resolve: ({ planId }, _, context) => (planId ? loadPlan(context, planId) : null),
    }),
  }),
});

const ShipmentConnection = connectionOf(ShipmentRef);

/** A stand-in counts nowhere once its scenario is shared. */
const NO_IDLE_STAND_IN = Prisma.sql`NOT item."isPrivate"
  OR (SELECT visibility FROM "Scenario" WHERE id = item."scenarioId") = 'PRIVATE'`;

async function countedBy(context: Context, scenarioId: string): Promise<Prisma.Sql> {
  const scope = await loadScope(context, scenarioId);
  return scope ? inScope(scope) : Prisma.sql`false`;
}

builder.objectField(WorkspaceRef, 'shipments', (t) =>
  t.field({
    type: ShipmentConnection,
    description: 'Empties that are or were under way, newest first.',
    args: {
      scenarioId: t.arg.id({
        description:
          'Only those that this scenario’s plans count: its own, and the team’s that may hold its equipment.',
      }),
      teamOnly: t.arg.boolean({ description: 'Only those that `stockPositions` counts: none that are private.' }),
      status: t.arg({ type: [ShipmentStatusRef], description: 'Only those with one of these statuses.' }),
      arrivesFrom: t.arg({ type: 'Date', description: 'Only those that arrive on or after this day, or are broken.' }),
      broken: t.arg.boolean({ description: 'If true, only those that the schedule has broken.' }),
      ...pageArgs(t.arg),
    },
    resolve: async ({ id }, { scenarioId, teamOnly, status, arrivesFrom, broken, ...page }, context) =>
      pageBySequence<Shipment>(context, page, {
        table: 'Shipment',
        parent: ['workspaceId', id],
        where: [
          Prisma.sql`NOT item."isPrivate" OR ${notPrivateToOthers(context.caller)}`,
          withStatus(status),
          broken && Prisma.sql`item.disruption IS NOT NULL`,
          arrivesFrom && Prisma.sql`item."arrivesOn" >= ${arrivesFrom}::date OR item.disruption IS NOT NULL`,
          scenarioId ? await countedBy(context, scenarioId) : NO_IDLE_STAND_IN,
          teamOnly && inScope(teamScope(id)),
        ],
      }),
  }),
);
