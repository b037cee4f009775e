// The second thread of `tare serve`: what is handed to it is answered as if it had not been.
import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { schema } from '../../../server/app/schema.js';
import { API_LIMITS } from '../../../server/graphql/limits.js';
import { isLongWork } from '../../../server/graphql/long-work.js';
import { type RunningServer, serve } from '../../../server/serve.js';
import { readSettings } from '../../../server/settings.js';
import { ApiClient } from '../../support/client.js';
import { createDatabase } from '../../support/database.js';
import { createPerson, type Person, THREE_PORTS } from '../../support/people.js';
import { until } from '../../support/until.js';

const REQUESTS_PER_MINUTE = 200;
const CHANGES = 'subscription ($id: ID!) { workspaceChanged(workspaceId: $id) { kind } }';

let database: Awaited<ReturnType<typeof createDatabase>>;
let server: RunningServer;
let ann: Person;
let thread: Worker;

beforeAll(async () => {
  database = await createDatabase();
  const limit = { TARE_REQUESTS_PER_MINUTE: `${REQUESTS_PER_MINUTE}` };
  const environment = { PORT: '0', TARE_WEB: 'off', TARE_THREADS: '1', DATABASE_URL: database.url, ...limit };
  const started = once(process, 'worker');
  server = await serve(readSettings(environment), { hasWorkThread: true });
  [thread] = await started;
  ann = await createPerson(server.services.db, server.url);
});
afterAll(() => server.stop().then(database.drop));

const post = (body: BodyInit, headers = {}) =>
  fetch(`${server.url}/graphql`, {
    method: 'POST',
    headers: { ...ann.headers, 'content-type': 'application/json', ...headers },
    body,
  });

test.each([
  ['{ viewer { name } }', false],
  ['{ workspace(id: "") { activity { nodes { summary } } } }', false],
  ['{ scenario(id: "") { ...on Scenario { renamed: summary { __typename } } } }', true],
  ['{ plan(id: "") { status summary { cost } } }', false],
  ['{ plan(id: "") { moves { totalCount } } }', true],
  ['{ run(id: "") { optimization { cost { total } } } }', false],
  ['{ run(id: "") { optimization { ports { code } } } }', true],
  ['mutation { cancelRun(input: { runId: "" }) { __typename } }', true],
  ['{ not valid', false],
])('%s is long work: %s', async (query, expected) => {
  expect(await isLongWork(schema, query)).toBe(expected);
});

test('a large file goes in and comes out whole, and its run is computed, with no statement of it on this thread', async () => {
  const file = { ...THREE_PORTS, notes: 'é'.repeat(2 ** 20) };
  const sent: string[] = [];
  const { pool } = server.services;
  pool.on('acquire', function note() {
    sent.push('a statement');
  });
  const scenarioId = await ann.importScenario(file);
  // Only the caller is looked up here: the session's cookie, and then its roles.
  expect(sent.length).toBeLessThanOrEqual(3);
  const runId = await ann.optimizeAndApprove(scenarioId);
  const download = await fetch(`${server.url}/api/runs/${runId}/scenario.json`, { headers: ann.headers });
  expect(download.headers.get('content-disposition')).toMatch(/^attachment/);
  expect(download.headers.get('x-frame-options')).toBe('DENY');
  expect((await download.json()).lanes).toHaveLength(THREE_PORTS.lanes.length);
});

test('a long answer and a compressed request pass whole', async () => {
  const rows = Array.from({ length: 20_000 }, (_, row) => ({
    date: new Date(Date.UTC(2020, 0, 1 + Math.floor(row / 10))).toISOString().slice(0, 10),
    from: 'A',
    to: `B${row % 10}`,
    quantity: 1,
  }));
  const query = 'mutation ($input: LoadDemandInput!) { loadDemand(input: $input) { errors { message } } }';
  const body = JSON.stringify({
    query,
    variables: { input: { workspaceId: ann.workspaceId, rows, createPorts: true } },
  });
  const loaded = await post(gzipSync(body), { 'content-encoding': 'gzip' });
  expect(await loaded.json()).toEqual({ data: { loadDemand: { errors: [] } } });
  const exported = await fetch(`${server.url}/api/workspaces/${ann.workspaceId}/exports/demand.csv`, ann);
  expect((await exported.text()).trim().split('\n')).toHaveLength(rows.length + 1);
});

test('its refusals reach the sender', async () => {
  expect((await post(' '.repeat(API_LIMITS.bodyBytes + 1))).status).toBe(413);
  expect((await post(`{${' '.repeat(2 ** 20)}`)).status).toBe(400);
  const scenarioId = await ann.importScenario();
  const stranger = await createPerson(server.services.db, server.url, { name: 'Bo' });
  const address = `${server.url}/api/scenarios/${scenarioId}/scenario.json`;
  expect([(await fetch(address, stranger)).status, (await fetch(address)).status]).toEqual([404, 401]);
});

test('a WebSocket is served there, by cookie or by key, with no statement on this thread', async () => {
  const changes = ann.subscribe(CHANGES, { id: ann.workspaceId });
  await until('it listens', () => changes.messages.length > 0);
  const key = await ann.withKey();
  const onStatement = vi.fn();
  server.services.pool.on('acquire', onStatement);
  const query = 'mutation ($input: ImportScenarioInput!) { importScenario(input: $input) { scenario { name } } }';
  const file = { ...THREE_PORTS, name: 'Large', notes: 'é'.repeat(2 ** 20) };
  const { messages, ended } = key.subscribe(query, { input: { workspaceId: ann.workspaceId, file } });
  await ended;
  expect(messages).toEqual([{ scenario: { name: 'Large' } }]);
  await until('the change is told', () => changes.messages.some(({ kind }) => kind === 'SCENARIO'));
  expect(onStatement).not.toHaveBeenCalled();
  changes.close();
});

test('a WebSocket there meets the same guards, and its operations count with those over HTTP', async () => {
  async function errorsOf(client: ApiClient, variables = {}) {
    const { errors, ended } = client.subscribe('{ viewer { name } }', variables);
    await ended;
    return errors;
  }
  const stranger = new ApiClient(server.url);
  expect(await errorsOf(stranger)).toMatchObject([{ extensions: { code: 'UNAUTHENTICATED' } }]);
  expect(await errorsOf(stranger, { text: ' '.repeat(2 ** 17) })).toMatchObject([{ code: 1006 }]);
  const [foreign] = await errorsOf(new ApiClient(server.url, { ...ann.headers, origin: 'https://example.com' }));
  expect(foreign.message).toContain('403');
  const key = await ann.withKey();
  await Promise.all(Array.from({ length: REQUESTS_PER_MINUTE - 1 }, () => key.query('{ __typename }')));
  expect(await errorsOf(key)).toEqual([]);
  expect(await errorsOf(key)).toMatchObject([
    { extensions: { code: 'RATE_LIMITED', retryAfterSeconds: expect.any(Number) } },
  ]);
});

test('if it dies, reads go on, a change waits for the next one, and a subscriber connects again', async () => {
  const changes = ann.subscribe(CHANGES, { id: ann.workspaceId }, { retryAttempts: 3 });
  await until('it listens', () => changes.messages.length === 1);
  await thread.terminate();
  expect(await ann.query('{ viewer { name } }')).toEqual({ viewer: { name: 'Ann' } });
  await until('it listens again', () => changes.messages.length === 2);
  await ann.optimizeAndApprove(await ann.importScenario());
  changes.close();
});
