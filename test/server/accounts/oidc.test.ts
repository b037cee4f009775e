import { createSign, generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { callAuth, cookiesOf, refusalOf, signUp } from '../../support/accounts.js';
import { useApi } from '../../support/api.js';
import { ApiClient } from '../../support/client.js';

const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
let issuer: string;
let claims: object;

function idToken() {
  const now = Math.floor(Date.now() / 1000);
  const parts = [
    { alg: 'RS256', kid: 'only' },
    { iss: issuer, aud: 'tare', iat: now, exp: now + 600, ...claims },
  ];
  const signed = parts.map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.');
  return `${signed}.${createSign('RSA-SHA256').update(signed).sign(privateKey, 'base64url')}`;
}

const provider = createServer((request, response) => {
  const answers = {
    '/.well-known/openid-configuration': {
      issuer,
      authorization_endpoint: `${issuer}/authorize`,
      token_endpoint: `${issuer}/token`,
      jwks_uri: `${issuer}/keys`,
      id_token_signing_alg_values_supported: ['RS256'],
    },
    '/keys': { keys: [{ ...publicKey.export({ format: 'jwk' }), kid: 'only', alg: 'RS256' }] },
    '/token': { access_token: 'access', token_type: 'Bearer', id_token: idToken() },
  };
  response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(answers[request.url as string]));
});

beforeAll(async () => {
  await once(provider.listen(0, '127.0.0.1'), 'listening');
  issuer = `http://127.0.0.1:${(provider.address() as AddressInfo).port}`;
});
afterAll(() => void provider.close());

const api = useApi(() => ({
  TARE_OIDC_ISSUER: issuer,
  TARE_OIDC_CLIENT_ID: 'tare',
  TARE_OIDC_CLIENT_SECRET: 'secret',
  TARE_OIDC_NAME: 'Company login',
  TARE_SIGN_UP: 'invited',
}));

async function signInAs(email: string, additionalData?: object) {
  const { body, session } = await callAuth(api.anonymous, 'sign-in/social', {
    provider: 'oidc',
    callbackURL: '/welcome',
    additionalData,
  });
  const asked = new URL(body.url).searchParams;
  claims = { sub: `subject of ${email}`, email, email_verified: true, nonce: asked.get('nonce') ?? undefined };
  const back = await session.fetch(`${asked.get('redirect_uri')}?code=code&state=${asked.get('state')}`, {
    redirect: 'manual',
  });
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
