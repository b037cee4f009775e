// Requests that make the same read at the same moment share a statement, and nothing else.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { callerOfKey } from '../../../server/access/callers.js';
import type { Caller } from '../../../server/access/roles.js';
import { Prisma } from '../../../server/db/client.js';
import { readRows } from '../../../server/db/read-rows.js';
import { loadScenario } from '../../../server/scenarios/graphql/refs.js';
import { useApi } from '../../support/api.js';

const api = useApi({ TARE_WORKER: 'false' });

test('each gets the rows of its own parent and its own values, in their order', async () => {
  const upTo = (factor: number) =>
    Prisma.sql`SELECT n * ${factor}::int AS value FROM generate_series(1, parent.id::int) AS n ORDER BY n DESC`;
  const read = async (parent: string, factor: number) =>
    (await readRows<{ value: number }>(api.services.pool, parent, upTo(factor))).map(({ value }) => value);
  let found: number[][] = [];
  const statements = await api.countStatements(async () => {
    found = await Promise.all([read('3', 1), read('0', 1), read('2', 1), read('3', 1), read('2', 10)]);
  });
  expect(found).toEqual([[3, 2, 1], [], [2, 1], [3, 2, 1], [20, 10]]);
  expect(statements).toBe(2);
});

test('an odd id neither fails the others nor is mistaken for one of them', async () => {
  const readAll = async (select: Prisma.Sql, ids: string[]) =>
    Promise.all(ids.map((id) => readRows(api.services.pool, id, select).catch(({ code }) => code)));
  const [asText, asNumber] = [Prisma.sql`SELECT parent.id AS value`, Prisma.sql`SELECT parent.id::int AS value`];
  const odd = ['NULL', '', 'a","b', '{\\}', '\ufffd'];
  const asThemselves = odd.map((value) => [{ value }]);
  expect(await readAll(asText, [...odd, '\ud800'])).toEqual([...asThemselves, [{ value: '\ufffd' }]]);
  expect(await readAll(asText, [...odd, 'a\0'])).toEqual([...asThemselves, '22021']);
  expect(await readAll(asNumber, ['1', 'one', '2'])).toEqual([[{ value: 1 }], '22P02', [{ value: 2 }]]);
});

test('a read does not join one that was sent before a change', async () => {
  const ann = await api.signUp({ name: 'Ann' });
  const slowly = Prisma.sql`SELECT name FROM "User", pg_sleep(0.2) WHERE id = parent.id`;
  const earlier = readRows(api.services.pool, ann.userId, slowly);
  await nextTurn();
  await api.db.user.update({ where: { id: ann.userId }, data: { name: 'Anna' } });
  expect(await readRows(api.services.pool, ann.userId, slowly)).toEqual([{ name: 'Anna' }]);
  await earlier;
});

test('callers who share a statement each see only what they may', async () => {
  const ann = await api.signUp();
  const [colleague, stranger] = [await api.join(ann, 'OWNER'), await api.signUp()];
  const keys = await Promise.all([ann, colleague, stranger].map((person) => person.withKey()));
  const secrets = [...keys.map(({ headers }) => headers.authorization.slice('Bearer '.length)), 'tare_unknown'];
  const scenarioId = await ann.importScenario();
  async function whoSees(visibility: string) {
    await ann.mutate('setScenarioVisibility', { scenarioId, visibility });
    const callers = await Promise.all(secrets.map((secret) => callerOfKey(api.services, secret)));
    expect(callers.map((caller) => caller?.user.id)).toEqual([
      ann.userId,
      colleague.userId,
      stranger.userId,
      undefined,
    ]);
    const sees = async (caller: Caller | null) =>
      (await loadScenario({ ...api.services, caller, origin: api.url, loaders: new Map() }, scenarioId)) !== null;
    let seen: boolean[] = [];
    expect(await api.countStatements(async () => (seen = await Promise.all(callers.slice(0, 3).map(sees))))).toBe(1);
    return seen;
  }
  expect(await whoSees('WORKSPACE')).toEqual([true, true, false]);
  expect(await whoSees('PRIVATE')).toEqual([true, false, false]);
});
