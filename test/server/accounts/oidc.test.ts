import { afterAll, expect, test } from 'vitest';
import { callAuth, cookiesOf, refusalOf, signUp } from '../../support/accounts.js';
import { useApi } from '../../support/api.js';
import { ApiClient } from '../../support/client.js';
import { startIdentityProvider } from '../../support/identity-provider.js';

const provider = await startIdentityProvider();
afterAll(provider.close);

const api = useApi({ ...provider.settings, TARE_SIGN_UP: 'invited' });

async function signInAs(email: string, additionalData?: object) {
  provider.signInAs(email);
  const { body, session } = await callAuth(api.anonymous, 'sign-in/social', {
    provider: 'oidc',
    callbackURL: '/welcome',
    additionalData,
  });
  const atProvider = await fetch(body.url, { redirect: 'manual' });
  const back = await session.fetch(atProvider.headers.get('location') as string, { redirect: 'manual' });
  return { location: back.headers.get('location'), client: new ApiClient(api.url, { cookie: cookiesOf(back) }) };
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
