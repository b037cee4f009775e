// The ways from a workspace and from a scenario to their plans, and what the latest plans foresee.
import { WorkspaceRef } from '../../accounts/graphql/refs.js';
import { type Plan, Prisma } from '../../db/client.js';
import { builder } from '../../graphql/builder.js';
import { type Context, loadChildren } from '../../graphql/context.js';
import { connectionOf, pageArgs, pageOfArray } from '../../graphql/pagination.js';
import { newestOf, pageBySequence, withStatus } from '../../graphql/sequence-pages.js';
import { today } from '../../inventory/days.js';
import { notPrivateToOthers } from '../../scenarios/access.js';
import { ScenarioRef } from '../../scenarios/graphql/refs.js';
import { startOfPeriod, summaryOf } from '../days.js';
import { PlanStatusRef } from './plan.js';
import { PlanRef } from './refs.js';

const PlanConnection = connectionOf(PlanRef);

const filterArgs = builder.args((t) => ({
  status: t.field({ type: [PlanStatusRef], description: 'Only plans with one of these statuses.' }),
}));

for (const [ref, column] of [
  [WorkspaceRef, 'workspaceId'],
  [ScenarioRef, 'scenarioId'],
] as const) {
  builder.objectField(ref as typeof WorkspaceRef, 'plans', (t) =>
    t.field({
      type: PlanConnection,
      description: 'Its plans, newest first.',
      args: { ...filterArgs, ...pageArgs(t.arg) },
      resolve: ({ id }, { status, ...page }, context) =>
        pageBySequence<Plan>(context, page, {
          table: 'Plan',
          parent: [column, id],
          where: [notPrivateToOthers(context.caller), withStatus(status)],
        }),
    }),
  );
}

builder.objectField(ScenarioRef, 'latestPlan', (t) =>
  t.field({
    type: PlanRef,
    nullable: true,
    description: 'Its newest plan.',
    args: filterArgs,
    resolve: ({ id }, { status }, context) =>
      newestOf<Plan>(context, { table: 'Plan', parent: ['scenarioId', id], where: [withStatus(status)] }),
  }),
);

interface Shortage {
  plan: Plan;
  port: string;
  name: string | null;
  pool?: string;
  startsOn: string;
  chance: number;
  meanStock: number;
}

const ShortageConnection = connectionOf(
  builder.objectRef<Shortage>('LikelyShortage').implement({
    description: 'A port that is more likely than not to run short, even with the plan.',
    fields: (t) => ({
      plan: t.expose('plan', { type: PlanRef, description: 'The plan whose projection says so.' }),
      port: t.exposeString('port', { description: 'Its code.' }),
      name: t.exposeString('name', { nullable: true, description: 'Its name.' }),
      pool: t.exposeString('pool', {
        nullable: true,
        description: 'In a look-ahead plan, the equipment that runs short first.',
      }),
      startsOn: t.expose('startsOn', { type: 'Date', description: 'Of the first such period that is not yet over.' }),
      chance: t.exposeFloat('chance', { description: 'Of running short in that period, from 0 to 1.' }),
      meanStock: t.exposeFloat('meanStock', {
        description: 'Once that period’s exports have left, in the pool’s unit.',
      }),
    }),
  }),
);

async function likelyShortages(context: Context, workspaceId: string): Promise<Shortage[]> {
  const latest = await loadChildren<Plan>(
    context,
    workspaceId,
    Prisma.sql`SELECT DISTINCT ON (item."scenarioId") item.* FROM "Plan" item JOIN "Scenario" own ON own.id = item."scenarioId"
      WHERE item."workspaceId" = parent.id AND item.status <> 'CANCELLED' AND own."archivedAt" IS NULL
        AND ${notPrivateToOthers(context.caller)}
      ORDER BY item."scenarioId", item."startsOn" DESC, item.sequence DESC`,
  );
  const shortages = latest.flatMap((plan) =>
    summaryOf(plan).shortages.flatMap(({ port, name, pool, periods }) => {
      const first = periods.find(({ period }) => startOfPeriod(plan, period + 1) > today());
      return first ? [{ ...first, plan, port, name, pool, startsOn: startOfPeriod(plan, first.period) }] : [];
    }),
  );
  return shortages.sort((one, other) => one.startsOn.localeCompare(other.startsOn) || one.meanStock - other.meanStock);
}

builder.objectField(WorkspaceRef, 'likelyShortages', (t) =>
  t.field({
    type: ShortageConnection,
    description: 'The ports that are likely to run short, by each scenario’s latest plan. Soonest first.',
    args: pageArgs(t.arg),
    resolve: async ({ id }, page, context) => pageOfArray(page, await likelyShortages(context, id)),
  }),
);
