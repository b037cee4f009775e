import { requireAdmin } from '../../access/roles.js';
import { builder } from '../../graphql/builder.js';
import { defineMutation } from '../../graphql/mutation.js';
import { connectionOf, pageArgs, pageByOffset } from '../../graphql/pagination.js';
import { VERSION } from '../../package-root.js';
import { OIDC_PROVIDER_ID } from '../identities.js';
import { hasAccounts, isSignUpOpen, setSignUpOpen } from '../installation.js';
import { createPasswordResetLink, userByEmail } from '../users.js';
import { UserRef } from './refs.js';

const OidcProviderRef = builder.objectRef<{ providerId: string; name: string }>('OidcProvider').implement({
  description: 'An identity provider that users can sign in through.',
  fields: (t) => ({
    providerId: t.exposeString('providerId', { description: 'The `provider` to post to /api/auth/sign-in/social.' }),
    name: t.exposeString('name', { description: 'What to call it on a button.' }),
  }),
});

const InstallationRef = builder.objectRef<object>('Installation').implement({
  description: 'This installation of Tare.',
  fields: (t) => ({
    version: t.string({ description: 'Of Tare.', resolve: () => VERSION }),
    signUpOpen: t.boolean({
      description: 'Whether anyone can make an account. Otherwise that takes an invitation.',
      resolve: (_, __, { db, settings }) => isSignUpOpen(db, settings),
    }),
    hasAccounts: t.boolean({
      description: 'False until the first account is made, which then runs the installation.',
      resolve: (_, __, { db }) => hasAccounts(db),
    }),
    oidc: t.field({
      type: OidcProviderRef,
      nullable: true,
      description: 'The identity provider, if one is set up.',
      resolve: (_, __, { settings }) =>
        settings.TARE_OIDC_ISSUER ? { providerId: OIDC_PROVIDER_ID, name: settings.TARE_OIDC_NAME } : null,
    }),
  }),
});

const UserConnection = connectionOf(UserRef);

builder.queryFields((t) => ({
  installation: t.field({
    type: InstallationRef,
    description: 'What a sign-in page needs. Open to anyone.',
    resolve: () => ({}),
  }),
  users: t.field({
    type: UserConnection,
    description: 'Every account, oldest first. For administrators.',
    args: pageArgs(t.arg),
    resolve: (_, args, { db, caller }) => {
      requireAdmin(caller);
      return pageByOffset(
        args,
        (window) => db.user.findMany({ ...window, orderBy: { sequence: 'asc' } }),
        () => db.user.count(),
      );
    },
  }),
}));

defineMutation('setSignUpOpen', {
  description: 'Opens or closes sign-up without an invitation. For administrators.',
  input: (t) => ({ open: t.boolean({ required: true, description: 'Whether anyone can make an account.' }) }),
  output: { installation: { type: InstallationRef, description: 'The installation.' } },
  authorize: ({ caller }) => requireAdmin(caller),
  resolve: async (_, { open }, { db, settings }) => {
    await setSignUpOpen(db, settings, open);
    return { installation: {} };
  },
});

defineMutation('createPasswordResetLink', {
  description: 'Makes a link with which a user sets a new password, once and within a day. For administrators.',
  input: (t) => ({ email: t.string({ required: true, description: 'The account’s address.' }) }),
  output: { url: { type: 'String', description: 'Pass it on yourself: Tare sends no mail.' } },
  authorize: ({ caller }) => requireAdmin(caller),
  resolve: async (_, { email }, { db, origin }) => ({
    url: await createPasswordResetLink(db, await userByEmail(db, email), origin),
  }),
});
