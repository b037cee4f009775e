import { WorkspaceRef } from '../../accounts/graphql/refs.js';
import type { Lane } from '../../db/client.js';
import { builder } from '../../graphql/builder.js';
import { laneEntry } from '../entries.js';
import { putLanes } from '../lanes.js';
import { defineEdits, routeInput } from './edits.js';
import { gridField, ROUTE, type Route, routeFields } from './grid.js';
import { countLanes } from './lane-count.js';

const ABOUT = {
  transitDays: 'How long an empty is under way.',
  distance: 'In nautical miles.',
  capacity: 'The most TEU that may leave on it in a week. Null for no limit.',
};

const LaneRef = builder.objectRef<Route & Lane>('Lane').implement({
  description: 'A way to move empties from one port to another. Its costs are in the cost tables.',
  fields: (t) => ({
    ...routeFields(t),
    transitDays: t.exposeFloat('transitDays', { nullable: true, description: ABOUT.transitDays }),
    transitEstimated: t.exposeBoolean('transitEstimated', {
      description: 'Whether the transit is an estimate from distance.',
    }),
    distance: t.exposeFloat('distance', { nullable: true, description: ABOUT.distance }),
    capacity: t.exposeFloat('capacity', { nullable: true, description: ABOUT.capacity }),
  }),
});

builder.objectField(WorkspaceRef, 'lanes', (t) =>
  gridField(t, {
    row: LaneRef,
    description: 'Its lanes.',
    rows: `SELECT own."fromPortId" || '.' || own."toPortId" AS id, ${ROUTE.columns}, "transitDays", "transitEstimated", distance, capacity
      FROM "Lane" AS own ${ROUTE.joins()} WHERE own."workspaceId" = parent.id`,
    orders: ['from', 'to', 'transitDays', 'distance', 'capacity'],
    searchIn: ['from', 'fromName', 'to', 'toName'],
    countAll: countLanes,
  }),
);

defineEdits({
  name: 'Lanes',
  noun: 'lane',
  table: 'lanes',
  identity: 'their ports',
  input: builder.inputType('LaneInput', {
    description: 'A lane.',
    fields: (t) => ({
      ...routeInput(t),
      transitDays: t.float({ description: ABOUT.transitDays }),
      distance: t.float({ description: ABOUT.distance }),
      capacity: t.float({ description: ABOUT.capacity }),
    }),
  }),
  entry: laneEntry,
  put: putLanes,
  dependents: 'costs in every cost table',
});
