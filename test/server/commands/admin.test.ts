import { expect, test } from 'vitest';
import { callAuth, PASSWORD, signIn, signUp } from '../../support/accounts.js';
import { useApi } from '../../support/api.js';
import { ApiClient } from '../../support/client.js';
import { runTare } from '../../support/processes.js';

const api = useApi({ TARE_WORKER: 'false' });
const admin = (args: string, input?: string) =>
  runTare(['admin', ...args.split(' ')], { DATABASE_URL: api.databaseUrl, TARE_URL: api.url }, input);

test('an operator makes a user and a key, resets a password and closes sign-up, with no browser', async () => {
  const created = JSON.parse(
    (await admin('create-user ann@example.com --password-stdin --no-examples --json', `${PASSWORD}\n`)).stdout,
  );
  expect(created).toMatchObject({ isAdmin: true, passwordUrl: null });
  expect((await signIn(api.anonymous, 'ann@example.com')).status).toBe(200);

  const [key, link, closed] = await Promise.all(
    [
      'create-key ann@example.com --role viewer --expires-in-days 2',
      'reset-password ann@example.com',
      'sign-up invited',
    ].map((args) => admin(args)),
  );
  const client = new ApiClient(api.url, { authorization: `Bearer ${key.stdout.trim()}` });
  expect((await client.query('{ viewer { id workspaces { id role } } }')).viewer).toEqual({
    id: created.userId,
    workspaces: [{ id: created.workspaceId, role: 'VIEWER' }],
  });
  const token = new URL(link.stdout).searchParams.get('token');
  await callAuth(api.anonymous, 'reset-password', { token, newPassword: 'another password' });
  expect((await signIn(api.anonymous, 'ann@example.com', 'another password')).status).toBe(200);
  expect([closed.code, (await signUp(api.anonymous, 'bo@example.com')).status]).toEqual([0, 403]);
});

test('a user made with no password gets a link that sets one', async () => {
  const { workspaceId } = await api.signUp();
  const { passwordUrl } = JSON.parse(
    (await admin(`create-user cy@example.com --workspace ${workspaceId} --json`)).stdout,
  );
  await callAuth(api.anonymous, 'reset-password', {
    token: new URL(passwordUrl).searchParams.get('token'),
    newPassword: PASSWORD,
  });
  const { session } = await signIn(api.anonymous, 'cy@example.com');
  expect((await session.query('{ viewer { workspaces { id role } } }')).viewer.workspaces).toEqual([
    { id: workspaceId, role: 'PLANNER' },
  ]);
});

test('a mistake gets one line and exit code 2', async () => {
  expect(await admin('create-key nobody@example.com')).toEqual({
    code: 2,
    stdout: '',
    stderr: 'Error: No account has the address nobody@example.com.\n',
  });
});
