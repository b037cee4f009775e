// A look-ahead plan's grid of ports by weeks.
import { PROJECTED_PERIODS } from '../../../engine/plan/types.js';
import type { Plan } from '../../db/client.js';
import { builder, describedEnum } from '../../graphql/builder.js';
import { connectionOf, pageArgs, pageOfArray } from '../../graphql/pagination.js';
import { startOfPeriod } from '../days.js';
import { type ShownCell, type ShownRow, type StockState, shownRows } from '../look-ahead/grid.js';
import { poolsNamed, RESHAPING_COST, tableOf } from './content.js';
import { PlanRef } from './refs.js';

const StockStateRef = describedEnum<StockState>('StockState', 'How a week’s closing stock stands against its target.', {
  SHORT: 'Below zero, so that boxes are on hire. For all equipment, in any of its pools.',
  LOW: 'Below the band.',
  OK: 'Within the band.',
  OVER: 'Above the band.',
});

const CellRef = builder.objectRef<ShownCell & { startsOn: string }>('PlanGridCell').implement({
  description:
    'A port’s week, if demand is as forecast and all the plan’s moves are made: `opening + returns + arrivals + substituted − departures − exports = closing`.',
  fields: (t) => ({
    week: t.exposeInt('week', { description: 'The period, counted from 0.' }),
    startsOn: t.expose('startsOn', { type: 'Date', description: 'Its first day.' }),
    opening: t.exposeFloat('opening', { description: 'The stock on hand, and then the week before’s `closing`.' }),
    returns: t.exposeFloat('returns', { description: 'Laden boxes that came back empty in the week before.' }),
    arrivals: t.exposeFloat('arrivals', { description: 'Empties that can be used from this week on.' }),
    substituted: t.exposeFloat('substituted', {
      description: 'Exports that leave in boxes of another type, less these boxes that stand in for another.',
    }),
    departures: t.exposeFloat('departures', { description: 'Empties that the plan sends away.' }),
    exports: t.exposeFloat('exports', { description: 'As forecast.' }),
    booked: t.exposeFloat('booked', { description: 'The part of `exports` that is booked.' }),
    closing: t.exposeFloat('closing', { description: 'Below zero, boxes on hire.' }),
    low: t.exposeFloat('low', { description: 'Where the target band for `closing` begins.' }),
    high: t.exposeFloat('high', { description: 'Where it ends.' }),
    shortChance: t.exposeFloat('shortChance', {
      description: 'That the stock closes below zero, from 0 to 1. For all equipment, the highest of its pools’.',
    }),
    state: t.expose('state', { type: StockStateRef, description: 'Short, over or neither.' }),
    shortPools: t.exposeStringList('shortPools', { description: 'The pools that close below zero.' }),
  }),
});

const RowRef = builder.objectRef<ShownRow & { plan: Plan }>('PlanGridRow').implement({
  description: 'One port’s stock over a plan’s weeks.',
  fields: (t) => ({
    port: t.exposeString('port', { description: 'Its code.' }),
    name: t.exposeString('name', { nullable: true, description: 'Its name.' }),
    unit: t.exposeString('unit', { description: 'What the cells count.' }),
    cells: t.field({
      type: [CellRef],
      description: 'Earliest first.',
      extensions: { listSize: PROJECTED_PERIODS },
      resolve: ({ plan, cells }) => cells.map((cell) => ({ ...cell, startsOn: startOfPeriod(plan, cell.week) })),
    }),
  }),
});

const RowConnection = connectionOf(RowRef);

builder.objectField(PlanRef, 'grid', (t) =>
  t.field({
    type: RowConnection,
    description: 'Each port’s stock by week against its target, by code. Empty in a threshold plan.',
    extensions: RESHAPING_COST,
    args: {
      pool: t.arg.string({ description: 'A pool’s name. Without it, several pools are added up in TEU.' }),
      port: t.arg.string({ description: 'Only this port.' }),
      ...pageArgs(t.arg),
    },
    async resolve(plan, { pool, port, ...page }, context) {
      const grid = (await tableOf(context, plan, 'grid')).filter((row) => !port || row.port === port);
      return pageOfArray(
        page,
        shownRows(grid, poolsNamed(plan, pool)).map((row) => ({ ...row, plan })),
      );
    },
  }),
);
