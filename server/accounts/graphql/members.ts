import { lookUpAgain } from '../../access/callers.js';
import { requireRole, requireSession } from '../../access/roles.js';
import type { Membership } from '../../db/client.js';
import { builder } from '../../graphql/builder.js';
import { present } from '../../graphql/context.js';
import { defineMutation, workspaceRole } from '../../graphql/mutation.js';
import { connectionOf, pageArgs } from '../../graphql/pagination.js';
import { pageBySequence } from '../../graphql/sequence-pages.js';
import { removeMember, setMemberRole } from '../workspaces.js';
import { loadUser, RoleRef, UserRef, WorkspaceRef } from './refs.js';

const MemberRef = builder.objectRef<Membership>('Member').implement({
  description: 'A user’s place in a workspace.',
  fields: (t) => ({
    user: t.field({
      type: UserRef,
      description: 'Who.',
      resolve: ({ userId }, _, context) => present(loadUser(context, userId)),
    }),
    role: t.expose('role', { type: RoleRef, description: 'What they may do.' }),
    joinedAt: t.expose('createdAt', { type: 'DateTime', description: 'Since when.' }),
  }),
});

const MemberConnection = connectionOf(MemberRef);

builder.objectField(WorkspaceRef, 'members', (t) =>
  t.field({
    type: MemberConnection,
    description: 'Its members, newest first.',
    args: pageArgs(t.arg),
    resolve: ({ id }, args, context) =>
      pageBySequence<Membership>(context, args, { table: 'Membership', parent: ['workspaceId', id] }),
  }),
);

defineMutation('setMemberRole', {
  description: 'Changes a member’s role. For owners. The last owner cannot step down.',
  input: (t) => ({
    workspaceId: t.id({ required: true, description: 'The workspace.' }),
    userId: t.id({ required: true, description: 'The member’s user.' }),
    role: t.field({ type: RoleRef, required: true, description: 'Their role from now on.' }),
  }),
  output: { member: { type: MemberRef, description: 'The member.' } },
  authorize: workspaceRole('OWNER'),
  resolve: async (owner, { userId, role }, context) => {
    const member = await context.db.$transaction((tx) => setMemberRole(tx, owner, userId, role));
    // The request may hold further mutations, and the caller may just have given up rights.
    context.caller &&= await lookUpAgain(context, context.caller);
    return { member };
  },
});

defineMutation('removeMember', {
  description:
    'Removes a member and revokes their keys. For owners, but anyone can remove themselves. The last owner cannot.',
  input: (t) => ({
    workspaceId: t.id({ required: true, description: 'The workspace.' }),
    userId: t.id({ required: true, description: 'The member’s user.' }),
  }),
  output: { removedUserId: { type: 'ID', description: 'Who is no longer a member.' } },
  authorize: ({ caller }, { workspaceId, userId }) =>
    userId === caller?.user.id
      ? requireRole(requireSession(caller), workspaceId, 'VIEWER')
      : requireRole(caller, workspaceId, 'OWNER'),
  resolve: async (actor, { userId }, context) => {
    await context.db.$transaction((tx) => removeMember(tx, actor, userId));
    context.caller &&= await lookUpAgain(context, context.caller);
    return { removedUserId: userId };
  },
});
