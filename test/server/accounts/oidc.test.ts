import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { serve } from '../../../server/serve.js';
import { readSettings } from '../../../server/settings.js';
import { callAuth, cookiesOf, refusalOf, signIn, signUp } from '../../support/accounts.js';
import { useApi } from '../../support/api.js';
import { ApiClient } from '../../support/client.js';
import { TEST_ENVIRONMENT } from '../../support/database.js';
import { startIdentityProvider } from '../../support/identity-provider.js';

const provider = await startIdentityProvider();
afterAll(provider.close);

const api = useApi({ ...provider.settings, TARE_SIGN_UP: 'invited' });

async function signInAt(url: string, additionalData?: object) {
  const { body, session } = await callAuth(new ApiClient(url), 'sign-in/social', {
    provider: 'oidc',
    callbackURL: '/welcome',
    additionalData,
  });
  const atProvider = await fetch(body.url, { redirect: 'manual' });
  const back = await session.fetch(atProvider.headers.get('location') as string, { redirect: 'manual' });
  return { location: back.headers.get('location'), client: new ApiClient(url, { cookie: cookiesOf(back) }) };
}

function signInAs(email: string, additionalData?: object) {
  provider.signInAs(email);
  return signInAt(api.url, additionalData);
}

/** Another server on the same database, open to anyone whom its provider knows. */
async function serveWith(settings: Record<string, string>) {
  const environment = { ...TEST_ENVIRONMENT, DATABASE_URL: api.databaseUrl, TARE_WORKER: 'false', ...settings };
  const server = await serve(readSettings({ ...environment, TARE_SIGN_UP: 'open' }));
  onTestFinished(server.stop);
  return server;
}

async function anotherProvider(manner: object = {}) {
  const other = await startIdentityProvider();
  onTestFinished(other.close);
  Object.assign(other.manner, manner);
  return other;
}

async function whoSignsIn(url: string, at: typeof provider, email: string, subject?: string) {
  at.signInAs(email, subject);
  return (await (await signInAt(url)).client.query('{ viewer { email } }')).viewer.email;
}

test('the first account can come from the provider, and then only invited ones can', async () => {
  expect((await api.anonymous.query('{ installation { oidc { name } } }')).installation.oidc.name).toBe(
    'Company login',
  );
  const { location, client } = await signInAs('first@example.com');
  const { viewer } = await client.query('{ viewer { name isAdmin hasPassword workspaces { id } } }');
  expect([location, viewer]).toMatchObject([
    '/welcome',
    { name: 'first@example.com', isAdmin: true, hasPassword: false },
  ]);

  const stranger = await signInAs('stranger@example.com');
  expect([stranger.location, await refusalOf(stranger.client)]).toEqual([
    expect.stringMatching(/^\/sign-in\?error=/),
    'UNAUTHENTICATED',
  ]);

  const { token } = await client.mutate(
    'createInvitation',
    { workspaceId: viewer.workspaces[0].id, role: 'PLANNER' },
    'token',
  );
  const guest = await signInAs('guest@example.com', { invitation: token });
  expect((await guest.client.query('{ viewer { workspaces { id } } }')).viewer.workspaces).toEqual(viewer.workspaces);
});

test('an identity takes over an account that the operator made, but not one whose address nobody checked', async () => {
  const ann = await api.signUp();
  expect((await (await signInAs(ann.email)).client.query('{ viewer { id } }')).viewer.id).toBe(ann.userId);

  const { token } = await ann.mutate('createInvitation', { workspaceId: ann.workspaceId, role: 'VIEWER' }, 'token');
  await signUp(api.anonymous, 'claimed@example.com', { invitation: token });
  expect(await refusalOf((await signInAs('claimed@example.com')).client)).toBe('UNAUTHENTICATED');
});

test('the same subject at another provider is another person', async () => {
  const other = await anotherProvider();
  const { url } = await serveWith(other.settings);
  expect(await whoSignsIn(url, other, 'eve@example.com', 'subject of first@example.com')).toBe('eve@example.com');
});

test.each([
  ['with its last token', {}],
  ['with no token', { idToken: null }],
])('an identity of 0.1.0, stored %s, stays with its own provider', async (_, lost) => {
  const ann = await api.signUp();
  const subject = `old ${ann.userId}`;
  await whoSignsIn(api.url, provider, ann.email, subject);
  const stored = await api.db.account.updateMany({
    where: { userId: ann.userId, providerId: 'oidc' },
    data: { accountId: subject, ...lost },
  });
  expect(stored.count).toBe(1);
  const other = await anotherProvider();
  // A token says whose it is, even where the provider was changed before the upgrade.
  const upgraded = new Map<typeof provider, string>();
  for (const each of 'idToken' in lost ? [provider, other] : [other, provider])
    upgraded.set(each, (await serveWith(each.settings)).url);
  const stranger = `stranger.${ann.email}`;
  expect(await whoSignsIn(upgraded.get(other) as string, other, stranger, subject)).toBe(stranger);
  expect(await whoSignsIn(upgraded.get(provider) as string, provider, 'married@example.com', subject)).toBe(ann.email);
});

test.each([
  { takes: 'client_secret_basic' },
  { takes: 'client_secret_basic', lists: ['client_secret_basic', 'client_secret_post'] },
  { takes: 'client_secret_post', lists: ['client_secret_post'] },
])('a provider that $takes and lists $lists signs people in', async (manner) => {
  const other = await anotherProvider(manner);
  const { url } = await serveWith(other.settings);
  expect(await whoSignsIn(url, other, 'eve@example.com')).toBe('eve@example.com');
});

test('a refused secret is logged as a warning, with the provider’s reason', async () => {
  const { url, services } = await serveWith({ ...provider.settings, TARE_OIDC_CLIENT_SECRET: 'stale' });
  const warn = vi.spyOn(services.log, 'warn');
  expect((await signInAt(url)).location).toMatch(/^\/sign-in\?error=/);
  expect(warn.mock.calls.map(([{ err }]) => err.message)).toEqual(['The provider gave no token: 401, invalid_client']);
});

test('a provider that hangs holds up nothing else, and is used once it answers', async () => {
  const other = await anotherProvider({ hangsAt: ['/.well-known/openid-configuration'] });
  const { url } = await serveWith(other.settings);
  const visitor = new ApiClient(url);
  const waiting = callAuth(visitor, 'sign-in/social', { provider: 'oidc' });
  await signUp(visitor, 'password@example.com');
  expect(await refusalOf((await signIn(visitor, 'password@example.com')).session)).toBe(null);
  expect(await waiting).toMatchObject({ status: 503, body: { code: 'PROVIDER_UNAVAILABLE' } });
  other.manner.hangsAt = [];
  expect(await whoSignsIn(url, other, 'eve@example.com')).toBe('eve@example.com');
});

test('single sign-ons from one address get the address’s allowance, not one account’s', async () => {
  await api.db.$executeRaw`DELETE FROM "RateLimit"`;
  const visitor = new ApiClient((await serveWith({ ...provider.settings, TARE_SIGN_INS_PER_MINUTE: '1' })).url);
  const statuses = [];
  while (statuses.length < 11) statuses.push((await callAuth(visitor, 'sign-in/social', { provider: 'oidc' })).status);
  expect(statuses).toEqual([...Array(10).fill(200), 429]);
});
