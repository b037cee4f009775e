import { once } from 'node:events';
import { getIntrospectionQuery } from 'graphql';
import { beforeAll, describe, expect, test } from 'vitest';
import WebSocket from 'ws';
import { API_LIMITS } from '../../../server/graphql/limits.js';
import { signIn } from '../../support/accounts.js';
import { useApi } from '../../support/api.js';
import type { ApiClient } from '../../support/client.js';
import type { Person } from '../../support/people.js';

const times = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index)).join(' ');
const inWorkspace = (selection: string) => `{ viewer { workspaces { ${selection} } } }`;

async function overSocket(client: ApiClient, query: string, variables?: Record<string, unknown>) {
  const { errors, ended } = client.subscribe(query, variables);
  await ended;
  return errors;
}

describe('limits on an operation', () => {
  const api = useApi({ TARE_WORKER: 'false' });
  let ann: Person;
  beforeAll(async () => {
    ann = await api.signUp();
  });

  test.each([
    ['tokens', `{ viewer { id } node(id: [${times(10_000, () => '1')}]) { id } }`, 'more than 10,000 tokens'],
    ['repeated fields', `{ viewer { ${times(101, () => 'id')} } }`, 'mentions of one name'],
    ['brackets', `{ node(id: ${'['.repeat(3_000)}${']'.repeat(3_000)}) { id } }`, 'levels of brackets'],
    [
      'depth',
      `{ run(id: "") { ${times(8, () => 'scenario { latestRun {')} id ${'} } '.repeat(8)} } }`,
      'more than 15 levels of fields',
    ],
    ['aliases', `{ viewer { ${times(51, (index) => `a${index}: id`)} } }`, 'more than 50 aliases'],
    [
      'aliases through fragments',
      `{ ${times(10, (index) => `v${index}: viewer { ...f }`)} } fragment f on Viewer { ${times(5, (index) => `a${index}: id`)} }`,
      'more than 50 aliases',
    ],
    [
      'cost',
      inWorkspace('scenarios(first: 1000) { nodes { runs(first: 1000) { nodes { id } } } }'),
      'the limit is 100,000',
    ],
    [
      'cost through a variable',
      `query ($n: Int = 1000) ${inWorkspace('scenarios(first: $n) { nodes { runs(first: $n) { nodes { id } } } }')}`,
      'the limit is 100,000',
    ],
    [
      'cost through doubling fragments',
      `{ ...f0 } ${times(40, (index) => `fragment f${index} on Query { ...f${index + 1} ...f${index + 1} }`)} fragment f40 on Query { __typename }`,
      'the limit is 100,000',
    ],
    ['costly fields in a list', inWorkspace('scenarios { nodes { file } }'), 'the limit is 100,000'],
    ['page size', inWorkspace('runs(first: 1001) { totalCount }'), 'A page holds 0 to 1000 items'],
    ['a made-up cursor', inWorkspace('runs(after: "x") { totalCount }'), 'not a cursor'],
  ])('refuse too much in the way of %s, alike over HTTP and WebSocket', async (_, query, message) => {
    const [{ errors }, onSocket] = [await ann.request(query), await overSocket(ann, query)];
    expect(errors[0].message).toContain(message);
    expect(onSocket[0]).toMatchObject({ message: errors[0].message, extensions: { code: errors[0].extensions.code } });
  });

  test('let introspection and a full page through', async () => {
    expect((await api.anonymous.query(getIntrospectionQuery())).__schema.queryType.name).toBe('Query');
    await ann.query(inWorkspace('runs(first: 1000) { nodes { id status optimization { cost { total } } } }'));
  });

  test('refuse a large body, and far sooner from a stranger', async () => {
    const body = (bytes: number) => ({ query: '{ __typename }', variables: { padding: 'x'.repeat(bytes) } });
    const statuses = [
      await api.anonymous.post('/graphql', body(API_LIMITS.anonymousBodyBytes)),
      await ann.post('/graphql', body(API_LIMITS.anonymousBodyBytes)),
      await ann.post('/graphql', body(API_LIMITS.bodyBytes)),
    ].map(({ status }) => status);
    expect(statuses).toEqual([413, 200, 413]);
    const overWs = (client: ApiClient, bytes: number) => overSocket(client, '{ __typename }', body(bytes).variables);
    expect(await overWs(api.anonymous, 4 * API_LIMITS.anonymousBodyBytes)).toHaveLength(1);
    expect(await overWs(ann, 4 * API_LIMITS.anonymousBodyBytes)).toEqual([]);
    expect(await overWs(ann, API_LIMITS.bodyBytes)).toHaveLength(1);
  });

  test('refuse more than a hundred subscriptions on one socket', async () => {
    const socket = new WebSocket(`${api.url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws', {
      headers: ann.headers,
    });
    await once(socket, 'open');
    socket.send(JSON.stringify({ type: 'connection_init' }));
    await once(socket, 'message');
    const payload = { query: `subscription { workspaceChanged(workspaceId: "${ann.workspaceId}") { kind } }` };
    const types: string[] = [];
    for (let id = 0; id <= API_LIMITS.operationsOnSocket; id++) {
      socket.send(JSON.stringify({ type: 'subscribe', id: `${id}`, payload }));
      types.push(JSON.parse((await once(socket, 'message'))[0]).type);
    }
    socket.close();
    expect(types.indexOf('error')).toBe(API_LIMITS.operationsOnSocket);
  });
});

describe('rate limits', () => {
  const api = useApi({ TARE_WORKER: 'false', TARE_SIGN_INS_PER_MINUTE: '2', TARE_REQUESTS_PER_MINUTE: '3' });

  test('answer 429 to repeated sign-ins, whatever address the sender claims, and spare other accounts', async () => {
    const answers = [];
    for (const claimed of ['1', '2', '3'])
      answers.push(await signIn(api.anonymous, 'a@example.com', 'wrong', { 'x-forwarded-for': `127.0.0.${claimed}` }));
    expect(answers.map(({ status }) => status)).toEqual([401, 401, 429]);
    expect(Number(answers[2].headers.get('retry-after'))).toBeGreaterThan(0);
    expect((await signIn(api.anonymous, 'b@example.com', 'wrong')).status).toBe(401);
  });

  test('answer 429 to a busy key, count its WebSocket operations too, and spare other keys', async () => {
    const ann = await api.signUp();
    const [busy, calm] = [await ann.withKey(), await ann.withKey()];
    const status = async (key: ApiClient) => (await key.post('/graphql', { query: '{ __typename }' })).status;
    expect(await overSocket(busy, '{ __typename }')).toEqual([]);
    expect([await status(busy), await status(busy), await status(busy), await status(calm)]).toEqual([
      200, 200, 429, 200,
    ]);
    expect(await overSocket(busy, '{ __typename }')).toMatchObject([{ extensions: { code: 'RATE_LIMITED' } }]);
  });
});
