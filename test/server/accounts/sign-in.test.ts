import { beforeAll, expect, test } from 'vitest';
import { callAuth, PASSWORD, refusalOf, signIn, signUp } from '../../support/accounts.js';
import { useApi } from '../../support/api.js';
import type { ApiClient } from '../../support/client.js';

const VIEWER = '{ viewer { id isAdmin workspaces { id name role scenarios { totalCount } } } }';

const api = useApi({ TARE_SIGN_INS_PER_MINUTE: '1000' });
let admin: ApiClient;
let workspaceId: string;

async function invited(email: string, terms: object = {}) {
  const { token } = await admin.mutate('createInvitation', { workspaceId, role: 'VIEWER', ...terms }, 'token');
  return { token, ...(await signUp(api.anonymous, email, { invitation: token })) };
}

beforeAll(async () => {
  admin = (await signUp(api.anonymous, 'First@Example.com')).session;
  workspaceId = (await admin.query(VIEWER)).viewer.workspaces[0].id;
});

test('the first account runs the installation, and every new one gets the examples', async () => {
  const { session } = await signUp(api.anonymous, 'second@example.com', { isAdmin: true });
  const workspaces = [{ name: 'Example workspace', role: 'OWNER', scenarios: { totalCount: 3 } }];
  expect((await admin.query(VIEWER)).viewer).toMatchObject({ isAdmin: true, workspaces });
  expect((await session.query(VIEWER)).viewer).toMatchObject({ isAdmin: false, workspaces });
});

test('signing in takes the address in any case, and only the right password', async () => {
  expect(await refusalOf((await signIn(api.anonymous, 'FIRST@example.com')).session)).toBeNull();
  expect((await signIn(api.anonymous, 'first@example.com', 'not the password')).status).toBe(401);
  expect((await api.db.account.findFirstOrThrow()).password).not.toContain(PASSWORD);
});

test.each([{ name: ' ' }, { name: 'x'.repeat(201) }, { name: 'a\u0000b' }, { password: 'short' }, { email: 'nobody' }])(
  'a sign-up with %j is refused',
  async (fields) => {
    expect((await signUp(api.anonymous, 'odd@example.com', fields)).status).toBe(400);
  },
);

test('with sign-up closed only an invitation makes an account, once, and it leads into the workspace', async () => {
  await admin.mutate('setSignUpOpen', { open: false });
  try {
    expect((await signUp(api.anonymous, 'stranger@example.com')).body.code).toBe('SIGN_UP_CLOSED');
    const { token, session } = await invited('guest@example.com');
    expect((await session.query(VIEWER)).viewer.workspaces).toMatchObject([{ id: workspaceId, role: 'VIEWER' }]);
    expect((await session.mutate('acceptInvitation', { token }, 'workspace { id }')).workspace.id).toBe(workspaceId);
    expect((await signUp(api.anonymous, 'stranger@example.com', { invitation: token })).body.code).toBe(
      'INVALID_INVITATION',
    );
    expect((await invited('stranger@example.com', { email: 'other@example.com' })).body.code).toBe(
      'INVALID_INVITATION',
    );
  } finally {
    await admin.mutate('setSignUpOpen', { open: true });
  }
});

test('signing out everywhere ends every session and its subscriptions', async () => {
  const { session: laptop } = await invited('roaming@example.com');
  const { session: tablet } = await signIn(api.anonymous, 'roaming@example.com');
  const live = tablet.subscribe('subscription ($id: ID!) { workspaceChanged(workspaceId: $id) { kind } }', {
    id: workspaceId,
  });
  await expect.poll(() => live.messages).toHaveLength(1);
  await callAuth(laptop, 'revoke-sessions');
  await live.ended;
  expect(live.errors[0].extensions.code).toBe('UNAUTHENTICATED');
  expect([await refusalOf(laptop), await refusalOf(tablet), await refusalOf(admin)]).toEqual([
    'UNAUTHENTICATED',
    'UNAUTHENTICATED',
    null,
  ]);
});

test('a reset link sets a password once and ends the old sessions', async () => {
  const email = 'forgetful@example.com';
  const { session } = await invited(email);
  const token = new URL((await admin.mutate('createPasswordResetLink', { email }, 'url')).url).searchParams.get(
    'token',
  );
  expect(JSON.stringify(await api.db.verification.findMany())).not.toContain(token);
  const reset = async () =>
    (await callAuth(api.anonymous, 'reset-password', { token, newPassword: 'a new password' })).status;
  expect([await reset(), await reset(), await refusalOf(session)]).toEqual([200, 400, 'UNAUTHENTICATED']);
  expect((await signIn(api.anonymous, email)).status).toBe(401);
  const again = await signIn(api.anonymous, email, 'a new password');
  const change = { currentPassword: 'a new password', newPassword: PASSWORD };
  expect((await callAuth(again.session, 'change-password', change)).status).toBe(200);
  expect((await signIn(api.anonymous, email)).status).toBe(200);
});

test('the session cookie is hidden from scripts, and secure behind TLS', async () => {
  const plain = (await signIn(api.anonymous, 'first@example.com')).headers.get('set-cookie');
  const proxied = await signIn(api.anonymous, 'first@example.com', PASSWORD, { 'x-forwarded-proto': 'https' });
  expect(plain).toMatch(/HttpOnly; SameSite=Lax$/);
  expect(proxied.headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Lax; Secure$/);
});

test('a sign-in cannot send the user on to another site, and unlisted routes do not exist', async () => {
  const body = { email: 'first@example.com', password: PASSWORD, callbackURL: 'https://elsewhere.example/' };
  expect((await callAuth(api.anonymous, 'sign-in/email', body)).status).toBe(403);
  expect((await callAuth(admin, 'update-user', { name: '' })).status).toBe(404);
});
