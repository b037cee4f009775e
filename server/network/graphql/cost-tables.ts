import type { InputFieldRef } from '@pothos/core';
import { IDEMPOTENCY_KEY_DESCRIPTION } from '../../access/idempotency.js';
import type { Member } from '../../access/roles.js';
import { WorkspaceRef } from '../../accounts/graphql/refs.js';
import { type CostTable, Prisma } from '../../db/client.js';
import { builder, type Types } from '../../graphql/builder.js';
import { type Context, present } from '../../graphql/context.js';
import { defineMutation, workspaceRole } from '../../graphql/mutation.js';
import { defineLookup, defineNode } from '../../graphql/node.js';
import { countChildren } from '../../graphql/sequence-pages.js';
import { recordActivity } from '../../outbox/activity.js';
import { countOf } from '../../tables/cells.js';
import { changeData } from '../change-data.js';
import type { ChangeSet } from '../change-set.js';
import { createCostTable, findCostTable, updateCostTable } from '../cost-tables.js';
import { deleteCostTable } from '../deletion.js';
import { USUAL_KNOTS } from '../distance.js';
import { estimateLaneCosts } from '../estimates.js';
import { gridField } from './grid.js';
import { CostTableRef, EquipmentTypeRef, loadCostTable, loadEquipmentType, requireCostTable } from './refs.js';

const ABOUT = {
  name: 'Unique in its workspace.',
  currency: 'A three-letter code, such as USD.',
  equipment: 'The type whose boxes it prices. Null: it prices one TEU of any equipment.',
  holding: 'For ports with no holding cost of their own.',
  leasing: 'For ports with no leasing cost of their own.',
};

function countRows(context: Context, { id }: CostTable, rows: string): Promise<number> {
  return countChildren(context, id, Prisma.raw(`FROM ${rows} AND "costTableId" = parent.id`));
}

defineNode(CostTableRef, {
  description: 'A set of lane, holding and leasing costs. A workspace can keep several side by side.',
  prefix: 'costs',
  load: loadCostTable,
  fields: (t) => ({
    name: t.exposeString('name', { description: ABOUT.name }),
    currency: t.exposeString('currency', { description: ABOUT.currency }),
    equipmentType: t.field({
      type: EquipmentTypeRef,
      nullable: true,
      description: ABOUT.equipment,
      resolve: ({ equipmentTypeId }, _, context) =>
        equipmentTypeId ? loadEquipmentType(context, equipmentTypeId) : null,
    }),
    defaultHoldingCostPerDay: t.exposeFloat('defaultHoldingCostPerDay', { nullable: true, description: ABOUT.holding }),
    defaultLeasingCostPerDay: t.exposeFloat('defaultLeasingCostPerDay', { nullable: true, description: ABOUT.leasing }),
    laneCostCount: t.int({
      description: 'How many lanes it prices.',
      resolve: (table, _, context) => countRows(context, table, '"LaneCost" WHERE true'),
    }),
    estimateCount: t.int({
      description: 'How many of those costs are estimates.',
      resolve: (table, _, context) => countRows(context, table, '"LaneCost" WHERE estimated'),
    }),
    portCostCount: t.int({
      description: 'How many ports have costs of their own.',
      resolve: (table, _, context) => countRows(context, table, '"PortCost" WHERE true'),
    }),
    updatedAt: t.expose('updatedAt', { type: 'DateTime', description: 'When it or one of its costs last changed.' }),
  }),
});

defineLookup('costTable', CostTableRef, loadCostTable);

builder.objectField(WorkspaceRef, 'costTables', (t) =>
  gridField(t, {
    row: CostTableRef,
    description: 'Its cost tables.',
    rows: 'SELECT * FROM "CostTable" WHERE "workspaceId" = parent.id',
    orders: ['name', 'updatedAt'],
    searchIn: ['name', 'currency'],
  }),
);

type Optional<Value> = InputFieldRef<Types, Value | null | undefined>;
type SettingFields = Record<'currency' | 'equipmentTypeId', Optional<string>> &
  Record<'defaultHoldingCostPerDay' | 'defaultLeasingCostPerDay', Optional<number>>;

const settingFields = (t: PothosSchemaTypes.InputFieldBuilder<Types, 'InputObject'>): SettingFields => ({
  currency: t.string({ description: ABOUT.currency }),
  equipmentTypeId: t.id({ description: ABOUT.equipment }),
  defaultHoldingCostPerDay: t.float({ description: ABOUT.holding }),
  defaultLeasingCostPerDay: t.float({ description: ABOUT.leasing }),
});

const note = ({ db }: ChangeSet, member: Member, done: string, { id, name }: CostTable): Promise<void> =>
  recordActivity(db, member, { kind: 'DATA', summary: `${done} the cost table “${name}”`, subjectId: id });

/** The table as it is under the lock. */
const lockedTable = ({ db, workspaceId }: ChangeSet, id: string): Promise<CostTable> =>
  findCostTable(db, workspaceId, id, 'costTableId');

defineMutation('createCostTable', {
  description: 'Makes a cost table: an empty one in USD, unless told otherwise.',
  input: (t) => ({
    workspaceId: t.id({ required: true, description: 'The workspace.' }),
    name: t.string({ required: true, description: ABOUT.name }),
    ...settingFields(t),
    copyOfId: t.id({ description: 'A cost table whose costs and settings it starts with.' }),
    idempotencyKey: t.string({ description: IDEMPOTENCY_KEY_DESCRIPTION }),
  }),
  output: { costTable: { type: CostTableRef, description: 'The new table.' } },
  authorize: workspaceRole('PLANNER'),
  async resolve(member, input, context) {
    const id = await changeData(context.db, member, 'createCostTable', input, async (changeSet) => {
      const table = await createCostTable(changeSet, input);
      await note(changeSet, member, 'created', table);
      return table.id;
    });
    return { costTable: await loadCostTable(context, id) };
  },
});

defineMutation('updateCostTable', {
  description:
    'Changes a cost table’s settings, and converts none of its costs. A field that is left out stays as it is.',
  input: (t) => ({
    costTableId: t.id({ required: true, description: 'The cost table.' }),
    name: t.string({ description: ABOUT.name }),
    ...settingFields(t),
  }),
  output: { costTable: { type: CostTableRef, description: 'The changed table.' } },
  authorize: (context, { costTableId }) => requireCostTable(context, costTableId),
  resolve: ({ member, table }, input, { db }) =>
    changeData(db, member, 'updateCostTable', {}, async (changeSet) => {
      const costTable = await updateCostTable(changeSet, await lockedTable(changeSet, table.id), input);
      await note(changeSet, member, 'changed', costTable);
      return { costTable };
    }),
});

defineMutation('deleteCostTable', {
  description: 'Deletes a cost table with its costs, unless a scenario uses it.',
  input: (t) => ({ costTableId: t.id({ required: true, description: 'The cost table.' }) }),
  output: { deletedId: { type: 'ID', description: 'The id that it had.' } },
  authorize: (context, { costTableId }) => requireCostTable(context, costTableId),
  resolve: ({ member, table }, _, { db }) =>
    changeData(db, member, 'deleteCostTable', {}, async (changeSet) => {
      await deleteCostTable(changeSet, member, await lockedTable(changeSet, table.id));
      await note(changeSet, member, 'deleted', table);
      return { deletedId: table.id };
    }),
});

defineMutation('estimateLaneCosts', {
  description:
    'Estimates lane costs and transit days from the lanes’ distances, or else from sea routes between the ports’ positions. It marks them as estimates, and keeps every value that a user gave.',
  input: (t) => ({
    costTableId: t.id({ required: true, description: 'The cost table.' }),
    costPerMile: t.float({ required: true, description: 'Of moving one of the table’s units one nautical mile.' }),
    costPerMove: t.float({ description: 'Added to every move, for handling at both ends. 0 unless given.' }),
    knots: t.float({ description: `The speed over a whole voyage. ${USUAL_KNOTS} unless given.` }),
    portIds: t.idList({
      description: 'The ports to join. Unless given, those that have demand, or all where none has.',
    }),
    existingLanesOnly: t.boolean({ description: 'Makes no new lanes.' }),
  }),
  output: {
    costTable: { type: CostTableRef, description: 'The table.' },
    estimated: { type: 'Int', description: 'How many lanes have an estimate from this request.' },
    warnings: { type: ['String'], description: 'What could not be estimated.' },
  },
  authorize: (context, { costTableId }) => requireCostTable(context, costTableId),
  async resolve({ member, table }, input, context) {
    const outcome = await changeData(context.db, member, 'estimateLaneCosts', {}, async (changeSet) => {
      const estimated = await estimateLaneCosts(changeSet, (await lockedTable(changeSet, table.id)).id, input);
      await changeSet.save();
      if (estimated > 0) await note(changeSet, member, `estimated ${countOf(estimated, 'lane cost')} in`, table);
      return { estimated, warnings: changeSet.warnings };
    });
    context.loaders.clear();
    return { ...outcome, costTable: await present(loadCostTable(context, table.id)) };
  },
});
