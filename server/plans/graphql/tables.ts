// A plan's ports, and its projection.
import {
  type Outlooks,
  type PortProjection,
  PROJECTED_PERIODS,
  type ProjectedPeriod,
} from '../../../engine/plan/types.js';
import type { Plan } from '../../db/client.js';
import { builder } from '../../graphql/builder.js';
import { defineLoader, present } from '../../graphql/context.js';
import { connectionOf, pageArgs, pageOfArray } from '../../graphql/pagination.js';
import { startOfPeriod } from '../days.js';
import { portsOfAllPools } from '../look-ahead/positions.js';
import { poolsNamed, TABLE_COST, tableOf } from './content.js';
import { PlanRef } from './refs.js';
import { OpenDeficitRef, PlanPortRef } from './rows.js';

const loadProjection = defineLoader<{ id: string; ports: PortProjection[] }>(
  ({ db }, ids) =>
    db.$queryRaw`SELECT "planId" AS id, projection AS ports FROM "PlanContent" WHERE "planId" = ANY(${ids}::text[])`,
);

const StockOutlookRef = builder.objectRef<ProjectedPeriod>('StockOutlook').implement({
  description: 'A port’s stock once a period’s exports have left. Below zero, boxes are on hire.',
  fields: (t) => ({
    low: t.exposeFloat('low', { description: 'It is lower one time in ten.' }),
    mean: t.exposeFloat('mean', { description: 'On average.' }),
    high: t.exposeFloat('high', { description: 'It is higher one time in ten.' }),
    shortChance: t.exposeFloat('shortChance', { description: 'That it is below zero, from 0 to 1.' }),
    position: t.exposeFloat('position', {
      description:
        'Mean stock plus empties under way, after the moves and before the exports: what the threshold sets.',
    }),
  }),
});

interface PeriodOutlook extends Record<keyof Outlooks, ProjectedPeriod> {
  startsOn: string;
}

const PeriodOutlookRef = builder.objectRef<PeriodOutlook>('PeriodOutlook').implement({
  description: 'One period of a port’s projection.',
  fields: (t) => ({
    startsOn: t.expose('startsOn', { type: 'Date', description: 'Its first day.' }),
    withPlan: t.expose('withPlan', { type: StockOutlookRef, description: 'If the plan’s moves are made.' }),
    withoutPlan: t.expose('withoutPlan', {
      type: StockOutlookRef,
      description: 'If no moves are made in the plan’s period.',
    }),
  }),
});

const PortProjectionRef = builder.objectRef<PortProjection & { plan: Plan }>('PortProjection').implement({
  description: 'One port’s stock over the plan’s period and the seven after it.',
  fields: (t) => ({
    port: t.exposeString('code', { description: 'Its code.' }),
    threshold: t.exposeFloat('threshold', { description: 'The target for stock plus empties under way.' }),
    laden: t.exposeFloat('laden', { description: 'Laden boxes that are out now and will come back empty here.' }),
    periods: t.field({
      type: [PeriodOutlookRef],
      description: 'Earliest first.',
      extensions: { listSize: PROJECTED_PERIODS },
      args: {
        laterMoves: t.arg.boolean({
          defaultValue: true,
          description: 'Whether later periods move boxes by the policy. If false, nothing moves after this plan.',
        }),
      },
      resolve: (port, { laterMoves }) => {
        const { withPlan, withoutPlan } = laterMoves === false ? port.noLaterMoves : port;
        return withPlan.map((outlook, period) => ({
          startsOn: startOfPeriod(port.plan, period),
          withPlan: outlook,
          withoutPlan: withoutPlan[period],
        }));
      },
    }),
  }),
});

const PortConnection = connectionOf(PlanPortRef);
const DeficitConnection = connectionOf(OpenDeficitRef);
const ProjectionConnection = connectionOf(PortProjectionRef);

builder.objectFields(PlanRef, (t) => ({
  ports: t.field({
    type: PortConnection,
    description: 'Each port’s position, by code.',
    extensions: TABLE_COST,
    args: {
      port: t.arg.string({ description: 'Only this port.' }),
      pool: t.arg.string({ description: 'Only this pool, in its own unit. Without it, several are added up in TEU.' }),
      ...pageArgs(t.arg),
    },
    resolve: async (plan, { port, pool, ...page }, context) => {
      const rows = (await tableOf(context, plan, 'ports')).filter(
        (row) => (!port || row.code === port) && (!pool || row.pool === pool),
      );
      return pageOfArray(
        page,
        portsOfAllPools(rows, poolsNamed(plan, pool)).map((own) => ({ ...own, plan })),
      );
    },
  }),
  openDeficits: t.field({
    type: DeficitConnection,
    description: 'The deficits that it leaves open, dearest first.',
    extensions: TABLE_COST,
    args: pageArgs(t.arg),
    resolve: async (plan, page, context) => pageOfArray(page, await tableOf(context, plan, 'openDeficits')),
  }),
  projections: t.field({
    type: ProjectionConnection,
    description: 'Each port’s projected stock, by code.',
    extensions: { cost: 2_000 },
    args: { port: t.arg.string({ description: 'Only this port.' }), ...pageArgs(t.arg) },
    resolve: async (plan, { port, ...page }, context) => {
      const ports = (await present(loadProjection(context, plan.id))).ports.filter(
        ({ code }) => !port || code === port,
      );
      return pageOfArray(
        page,
        ports.map((projection) => ({ ...projection, plan })),
      );
    },
  }),
}));
