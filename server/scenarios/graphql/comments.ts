import { requireRole } from '../../access/roles.js';
import { loadUser, UserRef } from '../../accounts/graphql/refs.js';
import type { Comment } from '../../db/client.js';
import { newId } from '../../db/ids.js';
import { notFound, parseInput } from '../../errors.js';
import { builder } from '../../graphql/builder.js';
import { defineLoader, present } from '../../graphql/context.js';
import { defineMutation } from '../../graphql/mutation.js';
import { defineNode } from '../../graphql/node.js';
import { connectionOf, pageArgs } from '../../graphql/pagination.js';
import { pageBySequence } from '../../graphql/sequence-pages.js';
import { recordActivity } from '../../outbox/activity.js';
import { longText } from '../../text.js';
import { visibleScenarios } from '../access.js';
import { loadScenario, ScenarioRef, scenarioRole } from './refs.js';

const CommentRef = builder.objectRef<Comment>('Comment');

const loadComment = defineLoader<Comment>(({ db, caller }, ids) =>
  db.comment.findMany({ where: { id: { in: ids }, scenario: visibleScenarios(caller) } }),
);

defineNode(CommentRef, {
  description: 'A remark on a scenario.',
  prefix: 'cmt',
  load: loadComment,
  fields: (t) => ({
    text: t.exposeString('text', { description: 'Plain text.' }),
    author: t.field({
      type: UserRef,
      description: 'Who wrote it.',
      resolve: ({ authorId }, _, context) => present(loadUser(context, authorId)),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When.' }),
  }),
});

const CommentConnection = connectionOf(CommentRef);

builder.objectField(ScenarioRef, 'comments', (t) =>
  t.field({
    type: CommentConnection,
    description: 'Its comments, newest first.',
    args: pageArgs(t.arg),
    resolve: ({ id }, args, context) =>
      pageBySequence<Comment>(context, args, { table: 'Comment', parent: ['scenarioId', id] }),
  }),
);

defineMutation('addComment', {
  description: 'Comments on a scenario.',
  input: (t) => ({
    scenarioId: t.id({ required: true, description: 'The scenario.' }),
    text: t.string({ required: true, description: 'Plain text of up to 10,000 characters.' }),
  }),
  output: { comment: { type: CommentRef, description: 'The new comment.' } },
  authorize: scenarioRole('PLANNER'),
  resolve: ({ member, scenario: { id: scenarioId, workspaceId, name } }, input, { db }) =>
    db.$transaction(async (tx) => {
      const text = parseInput(longText.min(1, 'cannot be empty'), input.text, ['text']);
      const comment = await tx.comment.create({
        data: { id: newId('cmt'), workspaceId, scenarioId, authorId: member.userId, text },
      });
      await recordActivity(tx, member, {
        kind: 'COMMENT',
        summary: `commented on “${name}”`,
        subjectId: comment.id,
        scenarioId,
      });
      return { comment };
    }),
});

defineMutation('deleteComment', {
  description: 'Deletes a comment of your own. An owner can delete anyone’s.',
  input: (t) => ({ commentId: t.id({ required: true, description: 'The comment.' }) }),
  output: { scenario: { type: ScenarioRef, description: 'The scenario that it was on.' } },
  authorize: async (context, { commentId }) => {
    const comment = (await loadComment(context, commentId)) ?? notFound('comment');
    const needed = comment.authorId === context.caller?.user.id ? 'PLANNER' : 'OWNER';
    return { comment, member: requireRole(context.caller, comment.workspaceId, needed) };
  },
  resolve: async ({ member, comment: { id, scenarioId } }, _, context) => {
    const scenario = await present(loadScenario(context, scenarioId));
    await context.db.$transaction(async (tx) => {
      await tx.comment.deleteMany({ where: { id } });
      const summary = `deleted a comment on “${scenario.name}”`;
      await recordActivity(tx, member, { kind: 'COMMENT', summary, subjectId: id, scenarioId });
    });
    return { scenario };
  },
});
