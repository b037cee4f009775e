import { requireRole, requireSession } from '../../access/roles.js';
import { defineMutation, workspaceRole } from '../../graphql/mutation.js';
import { defineLookup, defineNode } from '../../graphql/node.js';
import { type CreateWorkspace, deleteWorkspace, renameWorkspace } from '../workspaces.js';
import { loadWorkspace, RoleRef, WorkspaceRef } from './refs.js';

defineNode(WorkspaceRef, {
  description: 'A team, with its data, scenarios and runs.',
  prefix: 'ws',
  load: loadWorkspace,
  fields: (t) => ({
    name: t.exposeString('name', { description: 'Its name.' }),
    role: t.field({
      type: RoleRef,
      description: 'What you may do in it.',
      resolve: ({ id }, _, { caller }) => requireRole(caller, id, 'VIEWER').role,
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was made.' }),
  }),
});

defineLookup('workspace', WorkspaceRef, loadWorkspace);

const output = { workspace: { type: WorkspaceRef, description: 'The workspace.' } } as const;

defineMutation('renameWorkspace', {
  description: 'Gives a workspace another name. For owners.',
  input: (t) => ({
    workspaceId: t.id({ required: true, description: 'The workspace.' }),
    name: t.string({ required: true, description: 'Its new name.' }),
  }),
  output,
  authorize: workspaceRole('OWNER'),
  resolve: async (member, { name }, { db }) => ({
    workspace: await db.$transaction((tx) => renameWorkspace(tx, member, name)),
  }),
});

defineMutation('deleteWorkspace', {
  description: 'Deletes a workspace and all that is in it, for good. For owners; an API key cannot.',
  input: (t) => ({
    workspaceId: t.id({ required: true, description: 'The workspace.' }),
    name: t.string({ required: true, description: 'Its name, to show that you mean this one.' }),
  }),
  output: { deletedId: { type: 'ID', description: 'The id that it had.' } },
  authorize: ({ caller }, { workspaceId }) => requireRole(requireSession(caller), workspaceId, 'OWNER'),
  resolve: async (member, { name }, { db, caller }) => {
    await db.$transaction((tx) => deleteWorkspace(tx, member, name));
    caller?.roles.delete(member.workspaceId);
    return { deletedId: member.workspaceId };
  },
});

export function defineCreateWorkspace(createWorkspace: CreateWorkspace): void {
  defineMutation('createWorkspace', {
    description: 'Makes a workspace that you own. An API key cannot.',
    input: (t) => ({
      name: t.string({ required: true, description: 'Its name.' }),
      withExamples: t.boolean({ description: 'Fills it with synthetic data and two scenarios.' }),
      withShipExample: t.boolean({
        description: 'With `withExamples`, adds a third that plans all equipment on the ships.',
      }),
    }),
    output,
    authorize: ({ caller }) => requireSession(caller),
    resolve: async ({ user, roles }, input, { db }) => {
      const workspace = await db.$transaction((tx) => createWorkspace(tx, user.id, input));
      roles.set(workspace.id, 'OWNER');
      return { workspace };
    },
  });
}
