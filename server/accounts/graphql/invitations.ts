import { reloadCaller } from '../../access/callers.js';
import { inWorkspacesOf, requireRole, requireSession } from '../../access/roles.js';
import { type Invitation, Prisma, type Workspace } from '../../db/client.js';
import { notFound } from '../../errors.js';
import { builder } from '../../graphql/builder.js';
import { present } from '../../graphql/context.js';
import { defineMutation, workspaceRole } from '../../graphql/mutation.js';
import { connectionOf, pageArgs } from '../../graphql/pagination.js';
import { pageBySequence } from '../../graphql/sequence-pages.js';
import { givenFields } from '../../text.js';
import { acceptInvitation, createInvitation, findOpenInvitation, revokeInvitation } from '../invitations.js';
import { loadUser, RoleRef, UserRef, WorkspaceRef } from './refs.js';

const InvitationRef = builder.objectRef<Invitation>('Invitation').implement({
  description: 'A link that lets one person join a workspace.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    role: t.expose('role', { type: RoleRef, description: 'The role that it gives.' }),
    email: t.exposeString('email', { nullable: true, description: 'Where set, only this address can accept.' }),
    createdBy: t.field({
      type: UserRef,
      description: 'Who invites.',
      resolve: ({ createdById }, _, context) => present(loadUser(context, createdById)),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was made.' }),
    expiresAt: t.expose('expiresAt', { type: 'DateTime', description: 'When it stops working.' }),
  }),
});

const InvitationConnection = connectionOf(InvitationRef);

builder.objectField(WorkspaceRef, 'invitations', (t) =>
  t.field({
    type: InvitationConnection,
    description: 'The invitations that still work, newest first. Empty unless you are an owner.',
    args: pageArgs(t.arg),
    resolve: ({ id }, args, context) =>
      pageBySequence<Invitation>(context, args, {
        table: 'Invitation',
        parent: ['workspaceId', id],
        where: [
          Prisma.sql`${context.caller?.roles.get(id) === 'OWNER'}::boolean`,
          Prisma.sql`item."acceptedAt" IS NULL AND item."revokedAt" IS NULL AND item."expiresAt" > now()`,
        ],
      }),
  }),
);

const InvitationOfferRef = builder.objectRef<Invitation & { workspace: Workspace }>('InvitationOffer').implement({
  description: 'What the holder of an invitation’s link may know before accepting.',
  fields: (t) => ({
    workspaceName: t.string({ description: 'The workspace.', resolve: ({ workspace }) => workspace.name }),
    role: t.expose('role', { type: RoleRef, description: 'The role that it gives.' }),
    email: t.exposeString('email', { nullable: true, description: 'Where set, only this address can accept.' }),
    expiresAt: t.expose('expiresAt', { type: 'DateTime', description: 'When it stops working.' }),
  }),
});

builder.queryField('invitation', (t) =>
  t.field({
    type: InvitationOfferRef,
    nullable: true,
    description: 'What an invitation offers. Open to anyone who has its token. Null once it no longer works.',
    args: { token: t.arg.string({ required: true, description: 'The last part of its link.' }) },
    resolve: async (_, { token }, { db }) => {
      const invitation = await findOpenInvitation(db, token);
      return (
        invitation && {
          ...invitation,
          workspace: await db.workspace.findUniqueOrThrow({ where: { id: invitation.workspaceId } }),
        }
      );
    },
  }),
);

defineMutation('createInvitation', {
  description: 'Makes a link with which one person can join. For owners.',
  input: (t) => ({
    workspaceId: t.id({ required: true, description: 'The workspace.' }),
    role: t.field({ type: RoleRef, required: true, description: 'The role to give.' }),
    email: t.string({ description: 'Where given, only this address can accept.' }),
    expiresInDays: t.int({ description: 'From 1 to 30; 7 unless given.' }),
  }),
  output: {
    invitation: { type: InvitationRef, description: 'The invitation.' },
    url: { type: 'String', description: 'Its link, shown only now. Pass it on yourself: Tare sends no mail.' },
    token: { type: 'String', description: 'The last part of the link, for `acceptInvitation`.' },
  },
  authorize: workspaceRole('OWNER'),
  resolve: async (member, input, { db, origin }) => {
    const { invitation, token } = await db.$transaction((tx) =>
      createInvitation(tx, member, input.role, givenFields(input)),
    );
    return { invitation, token, url: `${origin}/invite/${token}` };
  },
});

defineMutation('revokeInvitation', {
  description: 'Makes an invitation’s link stop working. For owners.',
  input: (t) => ({ invitationId: t.id({ required: true, description: 'The invitation.' }) }),
  output: { invitation: { type: InvitationRef, description: 'The invitation.' } },
  authorize: async ({ db, caller }, { invitationId: id }) => {
    const invitation =
      (await db.invitation.findFirst({ where: { id, ...inWorkspacesOf(caller) } })) ?? notFound('invitation');
    return { invitation, member: requireRole(caller, invitation.workspaceId, 'OWNER') };
  },
  resolve: async ({ member, invitation }, _, { db }) => {
    await db.$transaction((tx) => revokeInvitation(tx, member, invitation));
    return { invitation };
  },
});

defineMutation('acceptInvitation', {
  description: 'Joins the workspace of an invitation. An API key cannot.',
  input: (t) => ({ token: t.string({ required: true, description: 'The last part of its link.' }) }),
  output: { workspace: { type: WorkspaceRef, description: 'The workspace that you are now a member of.' } },
  authorize: ({ caller }) => requireSession(caller),
  resolve: async (caller, { token }, context) => {
    const id = await context.db.$transaction((tx) => acceptInvitation(tx, caller.user, token));
    context.caller = await reloadCaller(context, caller);
    return { workspace: await context.db.workspace.findUniqueOrThrow({ where: { id } }) };
  },
});
