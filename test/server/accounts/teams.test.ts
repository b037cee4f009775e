import { beforeEach, expect, test } from 'vitest';
import { refusalOf } from '../../support/accounts.js';
import { useApi } from '../../support/api.js';
import type { Person } from '../../support/people.js';

const CHANGES = 'subscription ($id: ID!) { workspaceChanged(workspaceId: $id) { kind } }';
const LONG_AGO = new Date(0);

const api = useApi({ TARE_WORKER: 'false' });
let ann: Person;
let workspaceId: string;
beforeEach(async () => {
  ann = await api.signUp();
  workspaceId = ann.workspaceId;
});

const invite = (by = ann) =>
  by.mutate('createInvitation', { workspaceId, role: 'PLANNER' }, 'token url invitation { id }');
const codesOf = ({ errors }) => errors.map(({ code }) => code);

async function listening(person: Person) {
  const live = person.subscribe(CHANGES, { id: workspaceId });
  await expect.poll(() => live.messages).toHaveLength(1);
  return live;
}

test('an invitation shows what it offers, and lets one of two who race for it in', async () => {
  const { token, url } = await invite();
  const offer = () =>
    api.anonymous.query('query ($token: String!) { invitation(token: $token) { workspaceName role } }', { token });
  expect([url, await offer()]).toEqual([
    `${api.url}/invite/${token}`,
    { invitation: { workspaceName: 'Ann’s team', role: 'PLANNER' } },
  ]);
  const racers = [await api.signUp(), await api.signUp()];
  const answers = await Promise.all(
    racers.map((racer) => racer.attempt('acceptInvitation', { token }, 'workspace { role }')),
  );
  expect(answers.map(({ workspace }) => workspace?.role).sort()).toEqual(['PLANNER', undefined]);
  expect(await offer()).toEqual({ invitation: null });
});

test('an invitation stops working when it expires, is revoked, or its author is removed', async () => {
  const [bo, outsider] = [await api.join(ann, 'OWNER'), await api.signUp()];
  const [expired, revoked, orphaned] = [await invite(), await invite(), await invite(bo)];
  await api.db.invitation.update({ where: { id: expired.invitation.id }, data: { expiresAt: LONG_AGO } });
  await ann.mutate('revokeInvitation', { invitationId: revoked.invitation.id });
  await ann.mutate('removeMember', { workspaceId, userId: bo.userId });
  for (const { token } of [expired, revoked, orphaned])
    expect(codesOf(await outsider.attempt('acceptInvitation', { token }))).toEqual(['INVALID']);
});

test('the last owner can neither leave nor step down, even when two try at once', async () => {
  expect(codesOf(await ann.attempt('removeMember', { workspaceId, userId: ann.userId }))).toEqual(['WRONG_STATE']);
  expect(codesOf(await ann.attempt('setMemberRole', { workspaceId, userId: ann.userId, role: 'VIEWER' }))).toEqual([
    'WRONG_STATE',
  ]);
  const owners = [ann, await api.join(ann, 'OWNER')];
  const answers = await Promise.all(
    owners.map((owner) => owner.attempt('removeMember', { workspaceId, userId: owner.userId })),
  );
  expect(answers.flatMap(codesOf)).toEqual(['WRONG_STATE']);
  expect(await api.db.membership.count({ where: { workspaceId, role: 'OWNER' } })).toBe(1);
});

test('a key is stored only as a hash, and works until it expires', async () => {
  const key = await ann.withKey();
  expect((await key.query('{ viewer { id isAdmin apiKey { lastUsedAt } } }')).viewer).toEqual({
    id: ann.userId,
    isAdmin: false,
    apiKey: { lastUsedAt: expect.any(String) },
  });
  expect(JSON.stringify(await api.db.apiKey.findMany())).not.toContain(key.headers.authorization.slice(-30));
  await api.db.apiKey.update({ where: { id: key.apiKeyId }, data: { expiresAt: LONG_AGO } });
  expect(await refusalOf(key)).toBe('UNAUTHENTICATED');
});

test('a key never has more rights than its user, and sees no colleague’s keys', async () => {
  const bo = await api.join(ann, 'PLANNER');
  const [key] = [await bo.withKey('PLANNER'), await ann.withKey()];
  expect(codesOf(await bo.attempt('createApiKey', { workspaceId, name: 'Up', role: 'OWNER' }))).toEqual(['INVALID']);
  await ann.mutate('setMemberRole', { workspaceId, userId: bo.userId, role: 'VIEWER' });
  const { viewer } = await key.query('{ viewer { workspaces { role apiKeys { nodes { id } } } } }');
  expect(viewer.workspaces).toEqual([{ role: 'VIEWER', apiKeys: { nodes: [{ id: key.apiKeyId }] } }]);
});

test('removing a member ends their subscriptions and their keys, for good', async () => {
  const bo = await api.join(ann, 'PLANNER');
  const key = await bo.withKey();
  const [own, ofKey] = [await listening(bo), await listening(key)];
  await ann.mutate('removeMember', { workspaceId, userId: bo.userId });
  await Promise.all([own.ended, ofKey.ended]);
  expect([own, ofKey].map(({ messages, errors }) => [messages.length, errors[0].extensions.code])).toEqual([
    [1, 'NOT_FOUND'],
    [1, 'UNAUTHENTICATED'],
  ]);
  await bo.mutate('acceptInvitation', { token: (await invite()).token });
  expect(await refusalOf(key)).toBe('UNAUTHENTICATED');
});

test('revoking a key ends its subscriptions, and no others', async () => {
  const key = await ann.withKey();
  const [own, ofKey] = [await listening(ann), await listening(key)];
  await ann.mutate('revokeApiKey', { apiKeyId: key.apiKeyId });
  await ofKey.ended;
  expect(ofKey.errors[0].extensions.code).toBe('UNAUTHENTICATED');
  await expect.poll(() => own.messages.at(-1)).toEqual({ kind: 'API_KEY' });
  own.close();
});

test('rights given up in one mutation are gone for the next in the same request', async () => {
  await api.join(ann, 'OWNER');
  const { errors } = await ann.request(
    `mutation ($id: ID!, $me: ID!) {
      setMemberRole(input: { workspaceId: $id, userId: $me, role: VIEWER }) { errors { code } }
      renameWorkspace(input: { workspaceId: $id, name: "Mine" }) { errors { code } } }`,
    { id: workspaceId, me: ann.userId },
  );
  expect(errors).toMatchObject([{ path: ['renameWorkspace'], extensions: { code: 'FORBIDDEN' } }]);
});
