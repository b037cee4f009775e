import { serverAudits } from 'graphql-http';
import { beforeAll, describe, expect, test } from 'vitest';
import { createLog } from '../../../server/log.js';
import { signUp } from '../../support/accounts.js';
import { useApi } from '../../support/api.js';
import { ApiClient } from '../../support/client.js';
import type { Person } from '../../support/people.js';

const VIEWER = { query: '{ viewer { id } }' };

describe('a server', () => {
  const api = useApi({ TARE_LOG_LEVEL: 'silent' });
  let ann: Person;
  beforeAll(async () => {
    ann = await api.signUp();
  });

  test('passes every MUST of the graphql-http audit, and every SHOULD but status 200 for a bad request', async () => {
    const results = await Promise.all(serverAudits({ url: `${api.url}/graphql` }).map(({ fn }) => fn()));
    const failed = (level: string) => results.filter(({ name, status }) => name.startsWith(level) && status !== 'ok');
    expect(results.length).toBeGreaterThan(50);
    expect(failed('MUST')).toEqual([]);
    // Status 200 after a syntax error, a variable of the wrong type, and a validation error.
    expect(
      failed('SHOULD')
        .map(({ id }) => id)
        .sort(),
    ).toEqual(['572B', '7B9B', 'FDE2']);
  });

  test.each(['https://elsewhere.example', 'http://127.0.0.1:1', 'null'])(
    'refuses what a page at %s sends',
    async (origin) => {
      const browser = new ApiClient(api.url, { ...ann.headers, origin });
      for (const path of ['/graphql', '/api/auth/sign-out', `/api/workspaces/${ann.workspaceId}/uploads`]) {
        expect((await browser.post(path, VIEWER)).status).toBe(403);
      }
      const { errors, ended } = browser.subscribe(VIEWER.query);
      await ended;
      expect(errors[0].message).toContain('403');
    },
  );

  test('serves its own pages over HTTP and WebSocket', async () => {
    const browser = new ApiClient(api.url, { ...ann.headers, origin: api.url });
    const { messages, ended } = browser.subscribe(VIEWER.query);
    await ended;
    expect([(await browser.query(VIEWER.query)).viewer, ...messages]).toEqual([{ id: ann.userId }, { id: ann.userId }]);
  });

  test('refuses the requests that a form or a link could forge', async () => {
    const mutation = 'mutation { updateProfile(input: { name: "Forged" }) { errors { code } } }';
    const link = `/graphql?query=${encodeURIComponent(mutation)}`;
    const answers = [
      await ann.post('/graphql', { query: mutation }, { 'content-type': 'text/plain' }),
      await ann.fetch(link),
      await ann.fetch(link, { headers: { 'apollo-require-preflight': '1' } }),
    ];
    expect(answers.map(({ status }) => status)).toEqual([400, 400, 405]);
    expect((await ann.query('{ viewer { name } }')).viewer.name).toBe('Ann');
  });

  test('sends security headers, and nothing that opens it to other sites', async () => {
    const { headers } = await ann.post('/graphql', VIEWER);
    expect(Object.fromEntries(headers)).toMatchObject({
      'content-security-policy': expect.stringMatching(/default-src 'self'.*frame-ancestors 'none'/),
      'x-content-type-options': 'nosniff',
      'cache-control': 'no-store',
    });
    expect([headers.get('x-powered-by'), headers.get('access-control-allow-origin')]).toEqual([null, null]);
  });

  test('tells a caller nothing about an error of its own', async () => {
    const id = await ann.importScenario();
    await api.db.scenarioFile.updateMany({ data: { hash: 'spoilt', content: 'not JSON' } });
    const query = `{ scenario(id: "${id}") { file } }`;
    const { errors, ended } = ann.subscribe(query);
    await ended;
    const download = await (await ann.fetch(`/api/scenarios/${id}/scenario.json`)).json();
    for (const [error] of [errors, (await ann.request(query)).errors, download.errors]) {
      expect(error.message).toBe('Something went wrong on the server. Its log says what.');
      expect(error.extensions).toEqual({ code: 'INTERNAL_SERVER_ERROR' });
    }
  });

  test('answers bad JSON and bad paths with 400 and no stack', async () => {
    const headers = { 'content-type': 'application/json' };
    for (const answer of [
      await ann.fetch('/graphql', { method: 'POST', headers, body: '{' }),
      await ann.fetch('/api/runs/%E0/scenario.json'),
      await ann.fetch('/api/runs/%00/scenario.json'),
    ]) {
      expect([answer.status, await answer.text()]).toEqual([400, expect.not.stringContaining('node_modules')]);
    }
  });

  test('serves GraphiQL from its own address', async () => {
    const page = await api.anonymous.fetch('/graphql', { headers: { accept: 'text/html' } });
    const links = [...(await page.text()).matchAll(/(?:src|href)="([^"]*)"/g)].map(([, link]) => link);
    expect([page.url, links]).toEqual([`${api.url}/graphiql`, ['data:,', '/graphiql/main.css', '/graphiql/main.js']]);
  });

  test('reports queue depth, run time and request latency, to this machine only', async () => {
    const bo = await api.signUp();
    await bo.finished(await bo.start('startOptimization', await bo.importScenario(), { method: 'BALANCED' }));
    const scrape = async () => (await api.anonymous.fetch('/metrics')).text();
    await expect.poll(scrape).toContain('tare_run_duration_seconds_count{kind="optimize",status="succeeded"} 1');
    expect(await scrape()).toMatch(
      /tare_queue_depth\{status="queued"\} 0.*tare_http_request_duration_seconds_count\{route="graphql",status="200"\}/s,
    );
    expect((await api.anonymous.fetch('/metrics', { headers: { 'x-forwarded-for': '127.0.0.9' } })).status).toBe(401);
  });
});

describe('a server behind TLS', () => {
  const token = 'a token for metrics';
  const api = useApi({ TARE_URL: 'https://tare.example', TARE_WORKER: 'false', TARE_METRICS_TOKEN: token });

  test('takes its public origin, and sets a secure cookie and HSTS', async () => {
    const { headers, session } = await signUp(
      new ApiClient(api.url, { origin: 'https://tare.example' }),
      'ann@example.com',
    );
    expect(headers.get('set-cookie')).toMatch(/^__Secure-tare\..*; Secure/);
    expect(headers.get('strict-transport-security')).toContain('max-age');
    expect((await session.query('{ viewer { email } }')).viewer.email).toBe('ann@example.com');
  });

  test('gives metrics for its token alone', async () => {
    const status = async (authorization: string) =>
      (await api.anonymous.fetch('/metrics', { headers: { authorization } })).status;
    expect([await status(''), await status('Bearer wrong'), await status(`Bearer ${token}`)]).toEqual([401, 401, 200]);
  });
});

test('the log is JSON, and keeps a database’s password out even where an error carries it', () => {
  const lines: string[] = [];
  const error = Object.assign(new Error('cannot reach postgresql://tare:hunter2@db/tare'), {
    client: { password: 'hunter2' },
  });
  createLog('info', { write: (line) => void lines.push(line) }).error({ err: error }, 'It failed');
  expect(JSON.parse(lines[0])).toMatchObject({
    level: 'error',
    msg: 'It failed',
    err: { message: 'cannot reach postgresql://…@db/tare' },
  });
  expect(lines[0]).not.toContain('hunter2');
});
