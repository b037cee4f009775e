// The activity log, and the subscription that tells of each change as it happens.
import { requireRole } from '../access/roles.js';
import { loadUser, UserRef, WorkspaceRef } from '../accounts/graphql/refs.js';
import { type Activity, type ChangeKind, Prisma } from '../db/client.js';
import type { Change, PlatformEvent } from '../events/events.js';
import { builder, describedEnum } from '../graphql/builder.js';
import { type Context, defineLoader } from '../graphql/context.js';
import { follow } from '../graphql/live.js';
import { connectionOf, pageArgs } from '../graphql/pagination.js';
import { pageBySequence } from '../graphql/sequence-pages.js';
import { notPrivateToOthers } from '../scenarios/access.js';
import { loadScenario, ScenarioRef } from '../scenarios/graphql/refs.js';

const ChangeKindRef = describedEnum<ChangeKind>('ChangeKind', 'What a change is about.', {
  WORKSPACE: 'The workspace itself. In a subscription also: anything may have changed, so fetch again.',
  MEMBER: 'A member or an invitation.',
  API_KEY: 'An API key.',
  DATA: 'Ports, lanes, costs, demand or stock.',
  SCENARIO: 'A scenario.',
  COMMENT: 'A comment.',
  RUN: 'A run was started, or its status changed.',
  APPROVAL: 'A scenario’s policy.',
  PLAN: 'A plan.',
  SCHEDULE: 'A schedule or one of its firings.',
  NOTICE: 'A notice.',
  WEBHOOK: 'A webhook or one of its deliveries.',
});

const loadKeyName = defineLoader<{ id: string; name: string }>(({ db }, ids) =>
  db.apiKey.findMany({ where: { id: { in: ids } }, select: { id: true, name: true } }),
);

const ActivityRef = builder.objectRef<Activity>('Activity').implement({
  description: 'One entry of the log of who did what.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    kind: t.expose('kind', { type: ChangeKindRef, description: 'What it is about.' }),
    summary: t.exposeString('summary', {
      description: 'Continues the actor’s name: `saved revision 3 of “Peak season”`.',
    }),
    subjectId: t.exposeID('subjectId', { nullable: true, description: 'The id of what changed.' }),
    scenario: t.field({
      type: ScenarioRef,
      nullable: true,
      description: 'The scenario that it concerns.',
      resolve: ({ scenarioId }, _, context) => (scenarioId ? loadScenario(context, scenarioId) : null),
    }),
    actor: t.field({
      type: UserRef,
      nullable: true,
      description: 'Who did it. Null where Tare or its operator did.',
      resolve: ({ actorId }, _, context) => (actorId ? loadUser(context, actorId) : null),
    }),
    apiKeyName: t.string({
      nullable: true,
      description: 'The key that was used, if one was.',
      resolve: async ({ apiKeyId }, _, context) => apiKeyId && (await loadKeyName(context, apiKeyId))?.name,
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When.' }),
  }),
});

const ActivityConnection = connectionOf(ActivityRef);

const filterArgs = builder.args((t) => ({
  kind: t.field({ type: [ChangeKindRef], description: 'Only entries of these kinds.' }),
}));

for (const [ref, column] of [
  [WorkspaceRef, 'workspaceId'],
  [ScenarioRef, 'scenarioId'],
] as const) {
  builder.objectField(ref as typeof WorkspaceRef, 'activity', (t) =>
    t.field({
      type: ActivityConnection,
      description: 'Who changed or approved what, newest first.',
      args: { ...filterArgs, ...pageArgs(t.arg) },
      resolve: ({ id }, { kind, ...page }, context) =>
        pageBySequence<Activity>(context, page, {
          table: 'Activity',
          parent: [column, id],
          where: [notPrivateToOthers(context.caller), kind && Prisma.sql`item.kind::text = ANY(${kind}::text[])`],
        }),
    }),
  );
}

const ChangeRef = builder.objectRef<Change>('Change').implement({
  description: 'Word that something has changed. It says what to fetch again.',
  fields: (t) => ({
    kind: t.expose('kind', { type: ChangeKindRef, description: 'What it is about.' }),
    subjectId: t.exposeID('subjectId', { nullable: true, description: 'The id of what changed.' }),
    scenarioId: t.exposeID('scenarioId', { nullable: true, description: 'The scenario that it concerns.' }),
    actor: t.field({
      type: UserRef,
      nullable: true,
      description: 'Who did it. Null where Tare did.',
      resolve: ({ actorId }, _, context) => (actorId ? loadUser(context, actorId) : null),
    }),
  }),
});

async function changeToTell(context: Context, workspaceId: string, event: PlatformEvent): Promise<Change | null> {
  if (event.type !== 'change')
    return { workspaceId, kind: 'WORKSPACE', subjectId: null, scenarioId: null, actorId: null };
  const { change } = event;
  if (!change.scenarioId || (await loadScenario(context, change.scenarioId))) return change;
  return change.withdrawn ? change : null;
}

builder.subscriptionField('workspaceChanged', (t) =>
  t.field({
    type: ChangeRef,
    description:
      'Each change in a workspace that you may see. The first message, of the kind WORKSPACE, says that it is listening.',
    args: { workspaceId: t.arg.id({ required: true, description: 'The workspace.' }) },
    subscribe: (_, { workspaceId }, context) =>
      follow(context, {
        wants: (event) => event.type === 'change' && event.change.workspaceId === workspaceId,
        async read(events) {
          requireRole(context.caller, workspaceId, 'VIEWER');
          const changes = await Promise.all(events.map((event) => changeToTell(context, workspaceId, event)));
          return { messages: changes.filter((change) => change !== null) };
        },
      }),
    resolve: (change) => change as Change,
  }),
);
