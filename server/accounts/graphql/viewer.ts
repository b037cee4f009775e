import { type Caller, requireCaller, requireSession } from '../../access/roles.js';
import { parseInput } from '../../errors.js';
import { builder } from '../../graphql/builder.js';
import { defineMutation } from '../../graphql/mutation.js';
import { nameText } from '../../text.js';
import { ApiKeyRef, loadWorkspace, UserRef, WorkspaceRef } from './refs.js';

UserRef.implement({
  description: 'A person with an account.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Their id.' }),
    name: t.exposeString('name', { description: 'Their name.' }),
    email: t.exposeString('email', { description: 'The address that they sign in with.' }),
  }),
});

const ViewerRef = builder.objectRef<Caller>('Viewer').implement({
  description: 'Whoever is asking. An API key acts for the user who made it.',
  fields: (t) => ({
    id: t.id({ description: 'The user’s id.', resolve: ({ user }) => user.id }),
    name: t.string({ description: 'The user’s name.', resolve: ({ user }) => user.name }),
    email: t.string({ description: 'The address that the user signs in with.', resolve: ({ user }) => user.email }),
    isAdmin: t.boolean({
      description: 'Whether they run this installation. Never true for a key.',
      resolve: ({ user, apiKeyId }) => user.isAdmin && !apiKeyId,
    }),
    hasPassword: t.boolean({
      description: 'False for someone who only signs in through OIDC.',
      resolve: async ({ user }, _, { db }) =>
        (await db.account.count({ where: { userId: user.id, providerId: 'credential' } })) > 0,
    }),
    apiKey: t.field({
      type: ApiKeyRef,
      nullable: true,
      description: 'The key that this request came with.',
      resolve: ({ apiKeyId }, _, { db }) => (apiKeyId ? db.apiKey.findUnique({ where: { id: apiKeyId } }) : null),
    }),
    workspaces: t.field({
      type: [WorkspaceRef],
      description: 'Their workspaces, oldest first. A key has one.',
      async resolve({ roles }, _, context) {
        const found = await Promise.all([...roles.keys()].map((id) => loadWorkspace(context, id)));
        return found.filter((workspace) => workspace !== null).sort((one, other) => +one.createdAt - +other.createdAt);
      },
    }),
  }),
});

builder.queryField('viewer', (t) =>
  t.field({ type: ViewerRef, description: 'Who is asking.', resolve: (_, __, { caller }) => requireCaller(caller) }),
);

defineMutation('updateProfile', {
  description: 'Changes your name.',
  input: (t) => ({ name: t.string({ required: true, description: 'How colleagues see you.' }) }),
  output: { viewer: { type: ViewerRef, description: 'You.' } },
  authorize: ({ caller }) => requireSession(caller),
  resolve: async (caller, input, { db }) => {
    const name = parseInput(nameText, input.name, ['name']);
    return { viewer: { ...caller, user: await db.user.update({ where: { id: caller.user.id }, data: { name } }) } };
  },
});
