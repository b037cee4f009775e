// Passwords, sessions and OIDC, on better-auth. Workspaces, roles and API keys are Tare's own.

import { type BetterAuthOptions, betterAuth } from 'better-auth';
import { prismaAdapter } from 'better-auth/adapters/prisma';
import { APIError, getOAuthState } from 'better-auth/api';
import { newId, sha256 } from '../db/ids.js';
import { Refusal } from '../errors.js';
import { publish } from '../events/events.js';
import type { Services } from '../services.js';
import { addMissingIssuers } from './identities.js';
import { isSignUpOpen, readInstallation } from './installation.js';
import { acceptInvitation, invitationFor } from './invitations.js';
import { readSessionCookies, type SessionIdOf } from './session-cookies.js';
import { type AuthHandler, createSingleSignOn } from './single-sign-on.js';
import { makeFirstUserAdmin, PASSWORD_LENGTH, profileSchema } from './users.js';
import { type CreateWorkspace, EXAMPLE_WORKSPACE } from './workspaces.js';

export interface Auth extends Pick<ReturnType<typeof betterAuth<BetterAuthOptions>>, 'api' | 'handler'> {
  /** For the routes that need the OIDC provider. */
  singleSignOn: AuthHandler;
  sessionIdOf: SessionIdOf;
}

const SESSION_SECONDS = 30 * 86_400;

/** A password sign-up carries its invitation's token in the body, and an OIDC one in `additionalData`. */
async function invitationToken(request: { body?: { invitation?: unknown } } | null): Promise<string | null> {
  const token = request?.body?.invitation ?? (await getOAuthState())?.invitation;
  return typeof token === 'string' && token !== '' ? token : null;
}

function userHooks(
  { db, settings }: Services,
  createWorkspace: CreateWorkspace,
): NonNullable<BetterAuthOptions['databaseHooks']>['user'] {
  return {
    create: {
      async before(user, request) {
        const profile = profileSchema.safeParse(user);
        if (!profile.success) {
          const [{ path, message }] = profile.error.issues;
          throw new APIError('BAD_REQUEST', { code: 'INVALID', message: `The ${String(path[0])} ${message}.` });
        }
        const token = await invitationToken(request);
        if (token) {
          await invitationFor(db, token, profile.data.email).catch((error: unknown) => {
            throw error instanceof Refusal
              ? new APIError('FORBIDDEN', { code: 'INVALID_INVITATION', message: error.message })
              : error;
          });
        } else if (!(await isSignUpOpen(db, settings))) {
          throw new APIError('FORBIDDEN', { code: 'SIGN_UP_CLOSED', message: 'New accounts need an invitation here.' });
        }
        return { data: { ...user, ...profile.data, image: null } };
      },
      async after(user, request) {
        const token = await invitationToken(request);
        await db.$transaction(makeFirstUserAdmin);
        await db.$transaction(async (tx) => {
          await (token ? acceptInvitation(tx, user, token) : createWorkspace(tx, user.id, EXAMPLE_WORKSPACE));
        });
      },
    },
  };
}

export async function createAuth(services: Services, origin: string, createWorkspace: CreateWorkspace): Promise<Auth> {
  const { db, log, settings } = services;
  const options: BetterAuthOptions = {
    baseURL: origin,
    secret: settings.TARE_SECRET ?? (await readInstallation(db)).secret,
    database: prismaAdapter(db, { provider: 'postgresql' }),
    emailAndPassword: {
      enabled: true,
      minPasswordLength: PASSWORD_LENGTH.least,
      maxPasswordLength: PASSWORD_LENGTH.most,
      revokeSessionsOnPasswordReset: true,
    },
    session: { expiresIn: SESSION_SECONDS },
    account: { encryptOAuthTokens: true },
    verification: { storeIdentifier: { hash: async (identifier) => sha256(identifier) } },
    onAPIError: { errorURL: '/sign-in' },
    databaseHooks: {
      user: userHooks(services, createWorkspace),
      session: { delete: { after: ({ userId }) => publish(db, { type: 'access', userId }) } },
    },
    // The routes in front of these check origins and count attempts, the same way for the whole server.
    rateLimit: { enabled: false },
    advanced: {
      disableCSRFCheck: true,
      disableOriginCheck: false,
      cookiePrefix: 'tare',
      useSecureCookies: origin.startsWith('https:'),
      database: { generateId: ({ model }) => newId(model === 'user' ? 'usr' : model.slice(0, 3)) },
    },
    telemetry: { enabled: false },
    logger: { log: (level, message) => log[level === 'error' ? 'info' : 'debug'](message) },
  };
  const { api, handler } = betterAuth(options);
  const local = { api, handler, sessionIdOf: readSessionCookies(api) };
  const { TARE_OIDC_ISSUER: issuer, TARE_OIDC_CLIENT_ID: clientId, TARE_OIDC_CLIENT_SECRET: clientSecret } = settings;
  if (!issuer || !clientId || !clientSecret) return { ...local, singleSignOn: handler };
  await addMissingIssuers(db, issuer);
  return { ...local, singleSignOn: createSingleSignOn(options, { issuer, clientId, clientSecret }, log) };
}
