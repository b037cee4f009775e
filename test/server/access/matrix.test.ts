// Tries every query, mutation, subscription, node and download as everyone who must not get through.
import { extendSchema, type GraphQLInterfaceType, parse } from 'graphql';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { schema } from '../../../server/app/schema.js';
import { startWorker } from '../../../server/app/worker.js';
import { useApi } from '../../support/api.js';
import type { ApiClient } from '../../support/client.js';
import type { Person } from '../../support/people.js';
import type { Entry, World } from './entry.js';
import { type Answer, guardedFields, queriesBelow, send, withOneIdSwapped } from './operations.js';
import { buildWorld, SUBJECTS, settle } from './world.js';

const ENTRIES: Record<string, Entry> = Object.assign({}, ...SUBJECTS.map(({ entries }) => entries));
const entries = Object.entries(ENTRIES);
const NODE = 'query ($id: ID!) { node(id: $id) { __typename } }';
const RANKS = ['ANYONE', 'USER', 'VIEWER', 'PLANNER', 'OWNER', 'ADMIN'];

const api = useApi({ TARE_WORKER: 'false', TARE_REQUESTS_PER_MINUTE: '1000000' });
let home: World;
let away: World;
let people: Record<
  'viewer' | 'planner' | 'coOwner' | 'removed' | 'revokedKey' | 'viewerKey' | 'ownerKey' | 'keyOfAnotherWorkspace',
  Person
>;
const argsIn = new Map<string, { home: object; away: object }>();
const nodeTypes = new Map<string, string>();

beforeAll(async () => {
  const worker = startWorker(api.services);
  [home, away] = await Promise.all([buildWorld(api, 'home'), buildWorld(api, 'away')]);
  const { owner } = home;
  const [removed, revokedKey] = [await api.join(owner, 'OWNER'), await owner.withKey('OWNER')];
  await owner.mutate('removeMember', { workspaceId: owner.workspaceId, userId: removed.userId });
  await owner.mutate('revokeApiKey', { apiKeyId: revokedKey.apiKeyId });
  const { workspace } = await owner.mutate('createWorkspace', { name: 'Elsewhere' }, 'workspace { id }');
  people = {
    viewer: await api.join(owner, 'VIEWER'),
    planner: await api.join(owner, 'PLANNER'),
    coOwner: await api.join(owner, 'OWNER'),
    removed,
    revokedKey,
    viewerKey: await owner.withKey('VIEWER'),
    ownerKey: await owner.withKey('OWNER'),
    keyOfAnotherWorkspace: await Object.assign(owner.at(api.url), { workspaceId: workspace.id }).withKey('OWNER'),
  };
  for (const [key, { args }] of entries)
    argsIn.set(key, { home: (await args?.(home)) ?? {}, away: (await args?.(away)) ?? {} });
  for (const id of Object.values(home.ids)) {
    const { node } = await owner.query(NODE, { id });
    if (node) nodeTypes.set(id, node.__typename);
  }
  // With the worker gone, any change to the data is a request's doing.
  await settle(api);
  await worker.stop();
});

/** A digest of every table's rows in a world's workspace. */
async function fingerprint({ ids } = home) {
  const { pool } = api.services;
  const { rows: tables } = await pool.query(
    `SELECT table_name AS name FROM information_schema.columns WHERE table_schema = 'public' AND column_name = 'workspaceId'`,
  );
  const digests = tables.map(({ name }) => {
    const row = name === 'ApiKey' ? `to_jsonb(item) - 'lastUsedAt'` : 'item';
    return `SELECT '${name}' AS name, sum(hashtext((${row})::text)) FROM "${name}" item WHERE "workspaceId" = $1`;
  });
  const own = `SELECT 'Workspace', hashtext(item::text) FROM "Workspace" item WHERE id = $1`;
  return (await pool.query([...digests, own].join(' UNION ALL '), [ids.workspace])).rows.toSorted((a, b) =>
    a.name.localeCompare(b.name),
  );
}

const sendHome = (client: ApiClient, key: string) =>
  send(client, key, argsIn.get(key)?.home ?? {}, home.ids[ENTRIES[key].parent ?? '']);

/** NOT_FOUND also stands for a plain null, which is how a query says it. */
function outcomeOf({ value, errors }: Answer) {
  expect(JSON.stringify({ value, errors })).not.toMatch(/home-(team|scenario)-secret/);
  return errors[0]?.code ?? (value === null ? 'NOT_FOUND' : 'ALLOWED');
}

const setVisibility = (visibility: 'PRIVATE' | 'WORKSPACE') =>
  api.db.scenario.update({ where: { id: home.ids.scenario }, data: { visibility } });

describe('the matrix', () => {
  test('has an entry for every query, mutation, subscription and field that takes an id', () => {
    expect(Object.keys(ENTRIES).sort()).toEqual(guardedFields(schema).sort());
  });

  test('would notice a new one', () => {
    const grown = extendSchema(
      schema,
      parse('extend type Mutation { wipe: Int } extend type Run { peek(id: ID): Int }'),
    );
    expect(
      guardedFields(grown)
        .filter((key) => !(key in ENTRIES))
        .sort(),
    ).toEqual(['Mutation.wipe', 'Run.peek']);
  });

  test('has a node of every type', () => {
    const types = schema.getPossibleTypes(schema.getType('Node') as GraphQLInterfaceType).map(({ name }) => name);
    expect([...new Set(nodeTypes.values())].sort()).toEqual(types.sort());
  });
});

describe.each(entries.filter(([, { needs }]) => needs !== 'ANYONE'))(
  '%s',
  (key, { needs, sessionOnly, onScenario }) => {
    test('is denied to all who lack the right, tells them nothing and changes nothing', async () => {
      const before = await fingerprint();
      const lacks = (role: string) => RANKS.indexOf(role) < RANKS.indexOf(needs);
      const denied = async (who: string, client: ApiClient, codes: string[]) =>
        expect(codes, who).toContain(outcomeOf(await sendHome(client, key)));

      await denied('anonymous', api.anonymous, ['UNAUTHENTICATED']);
      await denied('a revoked key', people.revokedKey, ['UNAUTHENTICATED']);
      if (sessionOnly) await denied('an owner’s key', people.ownerKey, ['FORBIDDEN']);
      if (needs === 'ADMIN') await denied('an owner', people.coOwner, ['FORBIDDEN']);
      else if (lacks('USER')) {
        await denied('an outsider', away.owner, ['NOT_FOUND']);
        await denied('a removed member', people.removed, ['NOT_FOUND']);
        await denied('the owner’s key to another workspace', people.keyOfAnotherWorkspace, [
          sessionOnly ? 'FORBIDDEN' : 'NOT_FOUND',
        ]);
      }
      if (lacks('VIEWER')) await denied('a viewer', people.viewer, ['FORBIDDEN', 'NOT_FOUND']);
      if (lacks('VIEWER')) await denied('the owner’s viewer key', people.viewerKey, ['FORBIDDEN', 'NOT_FOUND']);
      if (lacks('PLANNER')) await denied('a planner', people.planner, ['FORBIDDEN', 'NOT_FOUND']);
      if (onScenario) {
        await setVisibility('PRIVATE');
        await denied('a colleague of a private scenario’s author', people.coOwner, ['NOT_FOUND']).finally(() =>
          setVisibility('WORKSPACE'),
        );
      }

      // An outsider acts at home, but slips in one of our ids: that must go exactly as with an id that does not exist.
      const args = argsIn.get(key);
      const madeUp = (id: string) => id.replace(/_\w{16}/g, `_${'0'.repeat(16)}`);
      const [real, unreal] = [(id: string) => id, madeUp].map((swap) => withOneIdSwapped(args?.away, args?.home, swap));
      for (const [index, slipped] of real.entries()) {
        const said = async (given: object) => {
          const { value, errors } = await send(away.owner, key, given, away.ids[ENTRIES[key].parent ?? '']);
          outcomeOf({ value, errors });
          return madeUp(JSON.stringify([errors, key.startsWith('Mutation') ? value?.errors : value]));
        };
        expect(await said(slipped), JSON.stringify(slipped)).toEqual(await said(unreal[index]));
      }
      expect(await fingerprint()).toEqual(before);
    });
  },
);

test('node(id) gives nothing of any type to strangers', async () => {
  for (const id of nodeTypes.keys()) {
    for (const stranger of [away.owner, people.removed, people.keyOfAnotherWorkspace]) {
      expect(await stranger.request(NODE, { id })).toEqual({ data: { node: null } });
    }
    for (const nobody of [api.anonymous, people.revokedKey]) {
      expect((await nobody.request(NODE, { id })).errors[0].extensions.code).toBe('UNAUTHENTICATED');
    }
  }
});

test('downloads are refused to strangers, and to colleagues while their scenario is private', async () => {
  const onScenario = SUBJECTS.flatMap((subject) => subject.scenarioDownloads?.(home) ?? []);
  const statusesAt = (path: string, clients: ApiClient[]) =>
    Promise.all(clients.map(async (client) => (await client.fetch(path)).status));
  for (const path of [...onScenario, ...SUBJECTS.flatMap((subject) => subject.downloads?.(home) ?? [])]) {
    const clients = [people.viewer, api.anonymous, people.revokedKey, away.owner, people.removed];
    expect(await statusesAt(path, clients), path).toEqual([200, 401, 401, 404, 404]);
  }
  await setVisibility('PRIVATE');
  for (const path of onScenario) expect(await statusesAt(path, [home.owner, people.coOwner]), path).toEqual([200, 404]);
  await setVisibility('WORKSPACE');
});

test('no nested field shows a colleague anything of a private scenario, and none fails', async () => {
  async function allThatIsSeenBy(person: Person) {
    let seen = '';
    for (const [id, type] of nodeTypes) {
      if ((await person.query(NODE, { id })).node === null) continue;
      for (const { field, query } of queriesBelow(type)) {
        const { data, errors = [] } = await person.request(query, { id });
        expect(
          errors.filter(({ extensions }) => !['FORBIDDEN', 'BAD_USER_INPUT'].includes(extensions.code)),
          field,
        ).toEqual([]);
        seen += `${JSON.stringify(data)}\n`;
      }
    }
    return seen;
  }
  const traces = [home.scenarioSecret, home.ids.scenario, home.ids.run, home.ids.revision];
  const whileShared = await allThatIsSeenBy(people.coOwner);
  expect(traces.filter((trace) => whileShared.includes(trace))).toEqual(traces);
  await setVisibility('PRIVATE');
  const whilePrivate = await allThatIsSeenBy(people.coOwner).finally(() => setVisibility('WORKSPACE'));
  expect(whilePrivate.split('\n').filter((answer) => traces.some((trace) => answer.includes(trace)))).toEqual([]);
  expect(whileShared).not.toMatch(/away-(team|scenario)-secret/);
});

// Without these, a denial could be due to wrong arguments alone.
describe('whoever has the right', () => {
  let worker: ReturnType<typeof startWorker>;
  beforeAll(() => {
    worker = startWorker(api.services);
  });
  afterAll(() => worker.stop());

  test.each(entries)('gets through to %s', async (key, { needs, args, parent }) => {
    const client = needs === 'ANYONE' ? api.anonymous : home.owner;
    const { value, errors } = await send(client, key, (await args?.(home)) ?? {}, home.ids[parent ?? '']);
    expect(errors).toEqual([]);
    if (needs !== 'ANYONE') expect(value).not.toBeNull();
  });
});

test('deleting a workspace leaves no row of it, and touches no other', async () => {
  const before = await fingerprint();
  const { name } = await api.db.workspace.findUniqueOrThrow({ where: { id: away.ids.workspace } });
  await away.owner.mutate('deleteWorkspace', { workspaceId: away.ids.workspace, name });
  expect((await fingerprint(away)).filter(({ sum }) => sum !== null)).toEqual([]);
  expect(await fingerprint()).toEqual(before);
});
