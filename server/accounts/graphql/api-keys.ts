import { lookUpAgain } from '../../access/callers.js';
import { inWorkspacesOf, requireCaller, requireRole, requireSession } from '../../access/roles.js';
import { type ApiKey, Prisma } from '../../db/client.js';
import { notFound } from '../../errors.js';
import { builder } from '../../graphql/builder.js';
import { defineLoader, present } from '../../graphql/context.js';
import { defineMutation } from '../../graphql/mutation.js';
import { defineNode } from '../../graphql/node.js';
import { connectionOf, pageArgs } from '../../graphql/pagination.js';
import { pageBySequence } from '../../graphql/sequence-pages.js';
import { createApiKey, revokeApiKey } from '../api-keys.js';
import { ApiKeyRef, loadUser, RoleRef, UserRef, WorkspaceRef } from './refs.js';

const loadApiKey = defineLoader<ApiKey>(async ({ db, caller }, ids) => {
  const { user, roles } = requireCaller(caller);
  const keys = await db.apiKey.findMany({ where: { id: { in: ids }, ...inWorkspacesOf(caller) } });
  return keys.filter(({ userId, workspaceId }) => userId === user.id || roles.get(workspaceId) === 'OWNER');
});

defineNode(ApiKeyRef, {
  description: 'Lets a program act for a user in one workspace, as `Authorization: Bearer SECRET`.',
  prefix: 'key',
  load: loadApiKey,
  fields: (t) => ({
    name: t.exposeString('name', { description: 'What it is for.' }),
    role: t.expose('role', {
      type: RoleRef,
      description: 'The most that it may do. It never exceeds its user’s role.',
    }),
    hint: t.exposeString('hint', { description: 'The first characters of its secret.' }),
    user: t.field({
      type: UserRef,
      description: 'Whom it acts for.',
      resolve: ({ userId }, _, context) => present(loadUser(context, userId)),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was made.' }),
    expiresAt: t.expose('expiresAt', { type: 'DateTime', nullable: true, description: 'When it stops working.' }),
    revokedAt: t.expose('revokedAt', { type: 'DateTime', nullable: true, description: 'When it was revoked.' }),
    lastUsedAt: t.expose('lastUsedAt', { type: 'DateTime', nullable: true, description: 'To the minute.' }),
  }),
});

const ApiKeyConnection = connectionOf(ApiKeyRef);

builder.objectField(WorkspaceRef, 'apiKeys', (t) =>
  t.field({
    type: ApiKeyConnection,
    description: 'Your keys, newest first. An owner sees everyone’s.',
    args: pageArgs(t.arg),
    resolve: ({ id }, args, context) => {
      const { role, userId } = requireRole(context.caller, id, 'VIEWER');
      const where = [role !== 'OWNER' && Prisma.sql`item."userId" = ${userId}`];
      return pageBySequence<ApiKey>(context, args, { table: 'ApiKey', parent: ['workspaceId', id], where });
    },
  }),
);

defineMutation('createApiKey', {
  description: 'Makes a key that acts for you in one workspace. A key cannot make another.',
  input: (t) => ({
    workspaceId: t.id({ required: true, description: 'The workspace.' }),
    name: t.string({ required: true, description: 'What it is for.' }),
    role: t.field({ type: RoleRef, required: true, description: 'Your own role, or a lower one.' }),
    expiresAt: t.field({ type: 'DateTime', description: 'When it stops working. Never, unless given.' }),
  }),
  output: {
    apiKey: { type: ApiKeyRef, description: 'The key.' },
    secret: { type: 'String', description: 'Shown only now: Tare keeps nothing but its hash.' },
  },
  authorize: ({ caller }, { workspaceId }) => requireRole(requireSession(caller), workspaceId, 'VIEWER'),
  resolve: (member, input, { db }) => db.$transaction((tx) => createApiKey(tx, member, input)),
});

defineMutation('revokeApiKey', {
  description: 'Ends a key of yours, and its subscriptions. An owner can revoke anyone’s, and a key can revoke itself.',
  input: (t) => ({ apiKeyId: t.id({ required: true, description: 'The key.' }) }),
  output: { apiKey: { type: ApiKeyRef, description: 'The revoked key.' } },
  authorize: async (context, { apiKeyId }) => {
    const key = (await loadApiKey(context, apiKeyId)) ?? notFound('API key');
    const isAnotherKey = ![null, key.id].includes(requireCaller(context.caller).apiKeyId);
    return { key, member: requireRole(context.caller, key.workspaceId, isAnotherKey ? 'OWNER' : 'VIEWER') };
  },
  resolve: async ({ member, key }, _, context) => {
    const apiKey = await context.db.$transaction((tx) => revokeApiKey(tx, member, key));
    context.caller &&= await lookUpAgain(context, context.caller);
    return { apiKey };
  },
});
