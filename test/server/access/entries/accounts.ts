import type { Subject, World } from '../entry.js';

const invite = ({ owner, ids }: World) =>
  owner.mutate('createInvitation', { workspaceId: ids.workspace, role: 'VIEWER' }, 'token invitation { id }');

const newMember = async ({ api, owner }: World) => (await api.join(owner, 'VIEWER')).userId;

export default {
  async prepare({ owner, ids, secret }) {
    const key = { workspaceId: ids.workspace, name: secret, role: 'VIEWER' };
    ids.apiKey = (await owner.mutate('createApiKey', key, 'apiKey { id }')).apiKey.id;
  },
  entries: {
    'Query.viewer': { needs: 'USER' },
    'Query.installation': { needs: 'ANYONE' },
    'Query.invitation': { needs: 'ANYONE', args: () => ({ token: 'not a token' }) },
    'Query.users': { needs: 'ADMIN', sessionOnly: true },
    'Query.workspace': { needs: 'VIEWER', args: ({ ids }) => ({ id: ids.workspace }) },
    'Query.node': { needs: 'VIEWER', args: ({ ids }) => ({ id: ids.workspace }) },
    'Subscription.workspaceChanged': { needs: 'VIEWER', args: ({ ids }) => ({ workspaceId: ids.workspace }) },

    'Mutation.updateProfile': { needs: 'USER', sessionOnly: true, args: () => ({ input: { name: 'Ann' } }) },
    'Mutation.createWorkspace': { needs: 'USER', sessionOnly: true, args: () => ({ input: { name: 'Another' } }) },
    'Mutation.acceptInvitation': {
      needs: 'USER',
      sessionOnly: true,
      args: () => ({ input: { token: 'not a token' } }),
    },
    'Mutation.setSignUpOpen': { needs: 'ADMIN', sessionOnly: true, args: () => ({ input: { open: true } }) },
    'Mutation.createPasswordResetLink': {
      needs: 'ADMIN',
      sessionOnly: true,
      args: ({ owner }) => ({ input: { email: owner.email } }),
    },
    'Mutation.renameWorkspace': {
      needs: 'OWNER',
      args: ({ ids, secret }) => ({ input: { workspaceId: ids.workspace, name: `${secret} renamed` } }),
    },
    'Mutation.deleteWorkspace': {
      needs: 'OWNER',
      sessionOnly: true,
      args: ({ ids }) => ({ input: { workspaceId: ids.workspace, name: 'not its name' } }),
    },
    'Mutation.setMemberRole': {
      needs: 'OWNER',
      args: async (world) => ({
        input: { workspaceId: world.ids.workspace, userId: await newMember(world), role: 'PLANNER' },
      }),
    },
    'Mutation.removeMember': {
      needs: 'OWNER',
      args: async (world) => ({ input: { workspaceId: world.ids.workspace, userId: await newMember(world) } }),
    },
    'Mutation.createInvitation': {
      needs: 'OWNER',
      args: ({ ids }) => ({ input: { workspaceId: ids.workspace, role: 'OWNER' } }),
    },
    'Mutation.revokeInvitation': {
      needs: 'OWNER',
      args: async (world) => ({ input: { invitationId: (await invite(world)).invitation.id } }),
    },
    'Mutation.createApiKey': {
      needs: 'VIEWER',
      sessionOnly: true,
      args: ({ ids }) => ({ input: { workspaceId: ids.workspace, name: 'Key', role: 'VIEWER' } }),
    },
    'Mutation.revokeApiKey': { needs: 'OWNER', args: ({ ids }) => ({ input: { apiKeyId: ids.apiKey } }) },
  },
} satisfies Subject;
