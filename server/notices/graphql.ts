import { requireCaller } from '../access/roles.js';
import { WorkspaceRef } from '../accounts/graphql/refs.js';
import { type Notice, type NoticeKind, Prisma } from '../db/client.js';
import { builder, describedEnum } from '../graphql/builder.js';
import { defineLoader, present } from '../graphql/context.js';
import { defineMutation, workspaceRole } from '../graphql/mutation.js';
import { connectionOf, pageArgs } from '../graphql/pagination.js';
import { pageBySequence } from '../graphql/sequence-pages.js';
import { notPrivateToOthers } from '../scenarios/access.js';
import { loadScenario, ScenarioRef } from '../scenarios/graphql/refs.js';
import { markReadUpTo, markSubjectRead } from './reading.js';

const NoticeKindRef = describedEnum<NoticeKind>('NoticeKind', 'What a notice is about.', {
  RUN_FINISHED: 'A run that you started has finished.',
  RUN_FAILED: 'A run that you started has failed.',
  POLICY_PROPOSED: 'A schedule has proposed new thresholds, or approved them.',
  PLAN_APPROVED: 'A plan was approved.',
  SCHEDULE_TROUBLE: 'A schedule could not do its work.',
  ORDERS_BROKEN: 'The ships’ schedule has broken orders.',
  ORDERS_RESCHEDULED: 'The ships’ schedule has moved orders, or can carry them again.',
});

const loadBookmark = defineLoader<{ workspaceId: string; sequence: number }>(
  ({ db, caller }, ids) =>
    db.noticeBookmark.findMany({ where: { workspaceId: { in: ids }, userId: requireCaller(caller).user.id } }),
  ({ workspaceId }) => workspaceId,
);

const NoticeConnection = connectionOf(
  builder.objectRef<Notice>('Notice').implement({
    description: 'Word of something that happened. Notices are kept for 90 days.',
    fields: (t) => ({
      id: t.exposeID('id', { description: 'Its id.' }),
      kind: t.expose('kind', { type: NoticeKindRef, description: 'What it is about.' }),
      text: t.exposeString('text', { description: 'What happened.' }),
      subjectId: t.exposeID('subjectId', {
        description: 'The id of the run, proposal, plan or schedule, or of the first shipment.',
      }),
      scenario: t.field({
        type: ScenarioRef,
        description: 'The scenario that it concerns.',
        resolve: ({ scenarioId }, _, context) => present(loadScenario(context, scenarioId)),
      }),
      read: t.boolean({
        description: 'Whether you have marked it as read.',
        resolve: async ({ workspaceId, sequence, readerIds }, _, context) =>
          readerIds.includes(requireCaller(context.caller).user.id) ||
          sequence <= ((await loadBookmark(context, workspaceId))?.sequence ?? 0),
      }),
      createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When.' }),
    }),
  }),
);

builder.objectField(WorkspaceRef, 'notices', (t) =>
  t.field({
    type: NoticeConnection,
    description: 'Your notices, newest first.',
    args: { unread: t.arg.boolean({ description: 'If true, only those that you have not read.' }), ...pageArgs(t.arg) },
    resolve: ({ id }, { unread, ...page }, context) => {
      const userId = requireCaller(context.caller).user.id;
      const isUnread = Prisma.sql`${userId} <> ALL(item."readerIds") AND item.sequence > coalesce(
        (SELECT sequence FROM "NoticeBookmark" mark WHERE mark."workspaceId" = parent.id AND mark."userId" = ${userId}), 0)`;
      const isMine = Prisma.sql`coalesce(item."recipientId", ${userId}) = ${userId}`;
      return pageBySequence<Notice>(context, page, {
        table: 'Notice',
        parent: ['workspaceId', id],
        where: [notPrivateToOthers(context.caller), isMine, unread && isUnread],
      });
    },
  }),
);

defineMutation('markNoticesRead', {
  description: 'Marks your notices in a workspace as read.',
  input: (t) => ({
    workspaceId: t.id({ required: true, description: 'The workspace.' }),
    upTo: t.id({ description: 'The newest notice that you have seen. All of them unless given.' }),
    subjectId: t.id({
      description: 'Only the notices about this run, proposal, plan or schedule, in place of `upTo`.',
    }),
  }),
  output: { workspace: { type: WorkspaceRef, description: 'The workspace.' } },
  authorize: workspaceRole('VIEWER'),
  async resolve(member, { workspaceId, upTo, subjectId }, { db }) {
    await (subjectId ? markSubjectRead(db, member, subjectId) : markReadUpTo(db, member, upTo ?? null));
    return { workspace: await db.workspace.findUnique({ where: { id: workspaceId } }) };
  },
});
