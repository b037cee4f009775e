import { isoOfDay } from '../../../engine/history/days.js';
import { IDEMPOTENCY_KEY_DESCRIPTION } from '../../access/idempotency.js';
import { inWorkspacesOf, requireRole } from '../../access/roles.js';
import { loadUser, UserRef, WorkspaceRef } from '../../accounts/graphql/refs.js';
import type { ForecastOverride } from '../../db/client.js';
import { notFound } from '../../errors.js';
import { builder, describedEnum } from '../../graphql/builder.js';
import { defineLoader, perRequest, present } from '../../graphql/context.js';
import { defineMutation, workspaceRole } from '../../graphql/mutation.js';
import { defineNode } from '../../graphql/node.js';
import { connectionOf, offsetPageArgs, pageArgs, pageByOffset } from '../../graphql/pagination.js';
import { pageBySequence } from '../../graphql/sequence-pages.js';
import { ChangeSet } from '../../network/change-set.js';
import { type ChangeKind, type ForecastChange, type Scope, scopeOf } from '../forecast/changes.js';
import { overrideForecast, undoOverride } from '../forecast/overrides.js';

const ForecastChangeKindRef = describedEnum<ChangeKind>('ForecastChangeKind', 'What a change does to a forecast.', {
  RAISE_PERCENT: 'Raises it by a percentage.',
  LOWER_PERCENT: 'Lowers it by a percentage.',
  RAISE: 'Adds an amount to each week.',
  LOWER: 'Takes an amount off each week.',
  SET: 'Sets each week to an amount.',
});

const ABOUT = {
  change: 'A change to the forecast of some flows, shared among them by their size. It never cuts into bookings.',
  kind: 'What it does.',
  amount: 'A percentage, or a week’s total: in boxes where `equipment` is given, else in TEU.',
  from: 'The origin’s code. Null: any.',
  to: 'The destination’s code. Null: any.',
  equipment: 'The equipment type’s code. Null: all.',
};

const ForecastChangeInputRef = builder.inputType('ForecastChangeInput', {
  description: ABOUT.change,
  fields: (t) => ({
    kind: t.field({ type: ForecastChangeKindRef, required: true, description: ABOUT.kind }),
    amount: t.float({ required: true, description: ABOUT.amount }),
    from: t.string({ description: ABOUT.from }),
    to: t.string({ description: ABOUT.to }),
    equipment: t.string({ description: ABOUT.equipment }),
    firstWeek: t.field({
      type: 'Date',
      required: true,
      description: 'Any day of the first week. Weeks start on Monday.',
    }),
    lastWeek: t.field({ type: 'Date', required: true, description: 'Any day of the last week.' }),
  }),
});

type Change = Scope & { kind: ChangeKind; amount: number; firstDate: string; lastDate: string };

const ForecastChangeRef = builder.objectRef<Change>('ForecastChange').implement({
  description: ABOUT.change,
  fields: (t) => ({
    kind: t.expose('kind', { type: ForecastChangeKindRef, description: ABOUT.kind }),
    amount: t.exposeFloat('amount', { description: ABOUT.amount }),
    from: t.exposeString('from', { nullable: true, description: ABOUT.from }),
    to: t.exposeString('to', { nullable: true, description: ABOUT.to }),
    equipment: t.exposeString('equipment', { nullable: true, description: ABOUT.equipment }),
    firstDate: t.expose('firstDate', { type: 'Date', description: 'Its first day.' }),
    lastDate: t.expose('lastDate', { type: 'Date', description: 'Its last day.' }),
  }),
});

const OverrideRef = builder.objectRef<ForecastOverride>('ForecastOverride');

const loadOverride = defineLoader<ForecastOverride>(({ db, caller }, ids) =>
  db.forecastOverride.findMany({ where: { id: { in: ids }, ...inWorkspacesOf(caller) } }),
);

const loadChanges = defineLoader<{ overrideId: string; json: string }>(
  ({ db }, ids) => db.forecastChanges.findMany({ where: { overrideId: { in: ids } } }),
  ({ overrideId }) => overrideId,
);

const loadImportUndoing = defineLoader<{ id: string; undoneAt: Date | null }>(({ db }, ids) =>
  db.import.findMany({ where: { id: { in: ids } }, select: { id: true, undoneAt: true } }),
);

defineNode(OverrideRef, {
  description:
    'A planner’s word on the forecast, or one import of the company’s own. Each applies on top of the earlier.',
  prefix: 'ovr',
  load: loadOverride,
  fields: (t) => ({
    summary: t.exposeString('summary', { description: 'What it does, in words.' }),
    reason: t.exposeString('reason', { description: 'Why.' }),
    firstWeek: t.expose('firstWeek', { type: 'Date', description: 'The Monday of the first week that it touches.' }),
    lastWeek: t.expose('lastWeek', { type: 'Date', description: 'The Monday of the last.' }),
    changes: t.field({
      type: connectionOf(ForecastChangeRef),
      description: 'In the order in which they apply, but for those whose port or type has been deleted.',
      args: offsetPageArgs(t.arg),
      extensions: { cost: 1_000 },
      async resolve({ id, workspaceId }, args, context) {
        const { tables } = await perRequest(context, `catalog of ${workspaceId}`, () =>
          ChangeSet.open(context.db, workspaceId),
        );
        const stored: ForecastChange[] = JSON.parse((await present(loadChanges(context, id))).json);
        const all = stored.flatMap((change) => {
          const scope = scopeOf(change, tables);
          return scope ? change.spans.map((span) => ({ scope, kind: change.kind, span })) : [];
        });
        const slice = ({ skip, take }: { skip: number; take: number }): Change[] =>
          all.slice(skip, skip + take).map(({ scope, kind, span: [first, last, amount] }) => ({
            ...scope,
            kind,
            amount,
            firstDate: isoOfDay(first),
            lastDate: isoOfDay(last),
          }));
        return pageByOffset(args, slice, () => all.length);
      },
    }),
    importId: t.exposeID('importId', { nullable: true, description: 'The import that brought it, if a file did.' }),
    createdBy: t.field({
      type: UserRef,
      nullable: true,
      description: 'Who made it.',
      resolve: ({ createdById }, _, context) => (createdById ? loadUser(context, createdById) : null),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When.' }),
    undoneBy: t.field({
      type: UserRef,
      nullable: true,
      description: 'Null while it stands, and where its import was undone.',
      resolve: ({ undoneById }, _, context) => (undoneById ? loadUser(context, undoneById) : null),
    }),
    undoneAt: t.field({
      type: 'DateTime',
      nullable: true,
      description: 'Null while it stands.',
      resolve: async ({ undoneAt, importId }, _, context) =>
        importId ? (await present(loadImportUndoing(context, importId))).undoneAt : undoneAt,
    }),
  }),
});

builder.objectField(WorkspaceRef, 'forecastOverrides', (t) =>
  t.field({
    type: connectionOf(OverrideRef),
    description: 'The overrides of its forecast, undone ones too, newest first.',
    args: pageArgs(t.arg),
    resolve: ({ id }, args, context) =>
      pageBySequence<ForecastOverride>(context, args, { table: 'ForecastOverride', parent: ['workspaceId', id] }),
  }),
);

defineMutation('overrideForecast', {
  description: 'Raises, lowers or sets the forecast of ports, flows or types over some weeks.',
  input: (t) => ({
    workspaceId: t.id({ required: true, description: 'The workspace.' }),
    changes: t.field({ type: [ForecastChangeInputRef], required: true, description: 'They apply in this order.' }),
    reason: t.string({ required: true, description: 'Why.' }),
    idempotencyKey: t.string({ description: IDEMPOTENCY_KEY_DESCRIPTION }),
  }),
  output: {
    override: { type: OverrideRef, description: 'What `undoForecastOverride` takes back.' },
    warnings: { type: ['String'], description: 'Where it does less than it says.' },
  },
  authorize: workspaceRole('PLANNER'),
  async resolve(member, input, context) {
    const { id, warnings } = await overrideForecast(context.db, member, input);
    return { override: await present(loadOverride(context, id)), warnings };
  },
});

defineMutation('undoForecastOverride', {
  description: 'Leaves the forecast as if an override had never been made. For one from a file, use `undoImport`.',
  input: (t) => ({ overrideId: t.id({ required: true, description: 'The override.' }) }),
  output: { override: { type: OverrideRef, description: 'The override as it is now.' } },
  async authorize(context, { overrideId }) {
    const { workspaceId } = (await loadOverride(context, overrideId)) ?? notFound('override');
    return requireRole(context.caller, workspaceId, 'PLANNER');
  },
  async resolve(member, { overrideId: id }, { db }) {
    await undoOverride(db, member, id);
    return { override: await db.forecastOverride.findUniqueOrThrow({ where: { id } }) };
  },
});
