import { WorkspaceRef } from '../../accounts/graphql/refs.js';
import { builder } from '../../graphql/builder.js';
import { weeklyEntry } from '../../network/entries.js';
import { defineEdits, EQUIPMENT_DESCRIPTION, routeInput } from '../../network/graphql/edits.js';
import { EQUIPMENT_JOIN, gridField, ROUTE, type Route, routeFields } from '../../network/graphql/grid.js';
import { putWeeklyDemand } from '../weekly.js';

const ABOUT = {
  mean: 'In a week: boxes of the equipment type, or TEU where there is none.',
  sd: 'The standard deviation of a week. Null: a scenario assumes one.',
};

const WeeklyDemandRef = builder
  .objectRef<Route & { equipment: string | null; mean: number; sd: number | null }>('WeeklyDemand')
  .implement({
    description: 'A flow’s mean demand, for those who have no dated history.',
    fields: (t) => ({
      ...routeFields(t),
      equipment: t.exposeString('equipment', { nullable: true, description: 'The equipment type’s code.' }),
      mean: t.exposeFloat('mean', { description: ABOUT.mean }),
      sd: t.exposeFloat('sd', { nullable: true, description: ABOUT.sd }),
    }),
  });

builder.objectField(WorkspaceRef, 'weeklyDemand', (t) =>
  gridField(t, {
    row: WeeklyDemandRef,
    description: 'Its weekly means.',
    rows: `SELECT own.id, ${ROUTE.columns}, kind.code AS equipment, mean, sd
      FROM "WeeklyDemand" AS own ${ROUTE.joins()} ${EQUIPMENT_JOIN} WHERE own."workspaceId" = parent.id`,
    orders: ['from', 'to', 'equipment', 'mean', 'sd'],
    searchIn: ['from', 'fromName', 'to', 'toName', 'equipment'],
  }),
);

defineEdits({
  name: 'WeeklyDemand',
  noun: 'weekly mean',
  table: 'weeklyDemand',
  identity: 'their ports and equipment type',
  input: builder.inputType('WeeklyDemandInput', {
    description: 'A flow’s mean demand.',
    fields: (t) => ({
      ...routeInput(t),
      equipment: t.string({ description: EQUIPMENT_DESCRIPTION }),
      mean: t.float({ required: true, description: ABOUT.mean }),
      sd: t.float({ description: ABOUT.sd }),
    }),
  }),
  entry: weeklyEntry,
  put: putWeeklyDemand,
});
