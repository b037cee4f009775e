import { requireCaller } from '../../access/roles.js';
import { loadUser, UserRef, WorkspaceRef } from '../../accounts/graphql/refs.js';
import { type Firing, Prisma, type Role, type Schedule, type ScheduleTrigger } from '../../db/client.js';
import { Refusal } from '../../errors.js';
import { builder, describedEnum } from '../../graphql/builder.js';
import { type Context, defineLoader, present } from '../../graphql/context.js';
import { defineLookup, defineNode } from '../../graphql/node.js';
import { connectionOf, pageArgs } from '../../graphql/pagination.js';
import { newestOf, pageBySequence } from '../../graphql/sequence-pages.js';
import { notPrivateToOthers } from '../../scenarios/access.js';
import { loadScenario, ScenarioRef } from '../../scenarios/graphql/refs.js';
import { checkCron, checkTimeZone, describeCron, firingsAfter } from '../cron.js';
import { IN_PROGRESS } from '../progress.js';
import { obstacleTo } from '../trouble.js';
import { loadSchedule, ScheduleRef } from './refs.js';

export const TriggerRef = describedEnum<ScheduleTrigger>('ScheduleTrigger', 'What sets a schedule off.', {
  CRON: 'The times of a cron expression, in a time zone.',
  NEW_DEMAND: 'New demand in the workspace, once no more has arrived for the settling time.',
});

const UPCOMING = 5;

const loadOwnerRole = defineLoader<{ id: string; role: Role }>(
  ({ db }, ids) => db.$queryRaw`
    SELECT schedule.id, role FROM "Schedule" schedule
    JOIN "Membership" member ON member."workspaceId" = schedule."workspaceId" AND member."userId" = schedule."ownerId"
    WHERE schedule.id = ANY(${ids}::text[])`,
);

async function troubleOf({ id, scenarioId, ownerId }: Schedule, _: unknown, context: Context): Promise<string | null> {
  const hasVerdict = Prisma.sql`item.status::text <> ALL(${[...IN_PROGRESS, 'SKIPPED']}::text[])`;
  const [scenario, owner, membership, last] = await Promise.all([
    present(loadScenario(context, scenarioId)),
    present(loadUser(context, ownerId)),
    loadOwnerRole(context, id),
    newestOf<Firing>(context, { table: 'Firing', parent: ['scheduleId', id], where: [hasVerdict] }),
  ]);
  return (
    obstacleTo(scenario, owner, membership?.role) ??
    (last?.status === 'FAILED' ? `The last firing failed. ${last.message}` : null)
  );
}

function upcomingOf({ nextFiringAt, cron, timeZone }: Schedule): Date[] {
  if (!nextFiringAt) return [];
  return [
    nextFiringAt,
    ...(cron ? firingsAfter(cron, timeZone, new Date(Math.max(+nextFiringAt, Date.now())), UPCOMING - 1) : []),
  ];
}

defineNode(ScheduleRef, {
  description: 'Optimizes a scenario again and again, and proposes new thresholds where they are worth having.',
  prefix: 'sch',
  load: loadSchedule,
  fields: (t) => ({
    trigger: t.expose('trigger', { type: TriggerRef, description: 'What sets it off.' }),
    cron: t.exposeString('cron', { nullable: true, description: 'Its cron expression.' }),
    cronInWords: t.string({
      nullable: true,
      description: 'The same in English.',
      resolve: ({ cron }) => cron && describeCron(cron),
    }),
    timeZone: t.exposeString('timeZone', { description: 'In which the expression is read.' }),
    settleSeconds: t.exposeInt('settleSeconds', { description: 'How long new demand must have stopped arriving.' }),
    minimumSavingPercent: t.exposeFloat('minimumSavingPercent', {
      description: 'A proposal must save more than this.',
    }),
    autoApprove: t.exposeBoolean('autoApprove', { description: 'Whether it approves its own proposals.' }),
    paused: t.exposeBoolean('paused', { description: 'While paused, it fires only when told to.' }),
    nextFiringAt: t.expose('nextFiringAt', {
      type: 'DateTime',
      nullable: true,
      description: 'Null while paused, or with no new demand.',
    }),
    upcoming: t.field({
      type: ['DateTime'],
      description: `Its next ${UPCOMING} firings.`,
      extensions: { cost: 200 },
      resolve: upcomingOf,
    }),
    trouble: t.string({
      nullable: true,
      description: 'Why it cannot do its work, or null where all is well.',
      resolve: troubleOf,
    }),
    scenario: t.field({
      type: ScenarioRef,
      description: 'What it optimizes.',
      resolve: ({ scenarioId }, _, context) => present(loadScenario(context, scenarioId)),
    }),
    owner: t.field({
      type: UserRef,
      description: 'Who last set its rules. It works only while they may plan the scenario.',
      resolve: ({ ownerId }, _, context) => present(loadUser(context, ownerId)),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was made.' }),
  }),
});

defineLookup('schedule', ScheduleRef, loadSchedule);

const ScheduleConnection = connectionOf(ScheduleRef);

for (const [ref, column] of [
  [WorkspaceRef, 'workspaceId'],
  [ScenarioRef, 'scenarioId'],
] as const) {
  builder.objectField(ref as typeof WorkspaceRef, 'schedules', (t) =>
    t.field({
      type: ScheduleConnection,
      description: 'Its schedules, newest first.',
      args: pageArgs(t.arg),
      resolve: ({ id }, page, context) =>
        pageBySequence<Schedule>(context, page, {
          table: 'Schedule',
          parent: [column, id],
          where: [notPrivateToOthers(context.caller)],
        }),
    }),
  );
}

interface CronPreview {
  problem: string | null;
  inWords: string | null;
  upcoming: Date[];
}

const CronPreviewRef = builder.objectRef<CronPreview>('CronPreview').implement({
  description: 'What a cron expression would do.',
  fields: (t) => ({
    problem: t.exposeString('problem', { nullable: true, description: 'Why it would be refused.' }),
    inWords: t.exposeString('inWords', { nullable: true, description: 'The expression in English.' }),
    upcoming: t.expose('upcoming', { type: ['DateTime'], description: `Its next ${UPCOMING} firings.` }),
  }),
});

function previewCron(text: string, timeZone: string): CronPreview {
  try {
    const cron = checkCron(text);
    return {
      problem: null,
      inWords: describeCron(cron),
      upcoming: firingsAfter(cron, checkTimeZone(timeZone), new Date(), UPCOMING),
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return {
      problem: error.path[0] === 'cron' ? `The expression ${error.message}.` : `${error.message}.`,
      inWords: null,
      upcoming: [],
    };
  }
}

builder.queryField('cronPreview', (t) =>
  t.field({
    type: CronPreviewRef,
    description: 'Tries a cron expression out.',
    extensions: { cost: 10_000 },
    args: {
      cron: t.arg.string({ required: true, description: 'Five fields, such as `0 6 * * 1` for Mondays at 06:00.' }),
      timeZone: t.arg.string({ required: true, description: 'An IANA name, such as `Europe/Amsterdam`.' }),
    },
    resolve: (_, { cron, timeZone }, { caller }) => {
      requireCaller(caller);
      return previewCron(cron, timeZone);
    },
  }),
);
