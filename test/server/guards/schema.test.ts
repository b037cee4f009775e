import { readFileSync } from 'node:fs';
import {
  type GraphQLNamedType,
  getNamedType,
  isEnumType,
  isInputObjectType,
  isInterfaceType,
  isObjectType,
} from 'graphql';
import { describe, expect, test } from 'vitest';
import { schema } from '../../../server/app/schema.js';
import { useApi } from '../../support/api.js';
import { queriesBelow } from '../access/operations.js';

function partsOf(type: GraphQLNamedType): { name: string; description?: string | null }[] {
  if (isEnumType(type)) return [...type.getValues()];
  if (isInputObjectType(type)) return Object.values(type.getFields());
  return isObjectType(type) || isInterfaceType(type)
    ? Object.values(type.getFields()).flatMap((field) => [field, ...field.args])
    : [];
}

test('every type, field, argument and enum value has a description', () => {
  const types = Object.values(schema.getTypeMap()).filter(({ name }) => !name.startsWith('__'));
  const bare = types.flatMap((type) =>
    [type, ...partsOf(type)].filter((part) => !part.description).map(({ name }) => `${type.name}.${name}`),
  );
  expect(bare).toEqual([]);
});

test('the manual lists every mutation that takes an idempotency key', () => {
  const manual = readFileSync(new URL('../../../docs/api.md', import.meta.url), 'utf8');
  const [table] = /^\| To \| Mutations \|\n(.+\n)+/m.exec(manual) ?? [''];
  const keyed = Object.values(schema.getMutationType()?.getFields() ?? {}).filter(({ args }) =>
    args.some(({ type }) => partsOf(getNamedType(type)).some(({ name }) => name === 'idempotencyKey')),
  );
  expect([...table.matchAll(/`(\w+)`/g)].map(([, name]) => name).sort()).toEqual(keyed.map(({ name }) => name).sort());
});

describe('lists', () => {
  const api = useApi();

  test('take as many SQL statements for six items as for two', async () => {
    const ann = await api.signUp({ withExamples: true });
    const { id: costTableId } = await api.db.costTable.findFirstOrThrow({ where: { workspaceId: ann.workspaceId } });
    let scenarioId = '';
    for (let count = 0; count < 6; count++) {
      const colleague = await api.join(ann, 'OWNER');
      const input = { workspaceId: ann.workspaceId, name: 'Trade', picks: { costTableId } };
      const { id } = (await colleague.mutate('createScenario', input, 'scenario { id }')).scenario;
      scenarioId ||= await ann.importScenario();
      await colleague.mutate('createInvitation', { workspaceId: ann.workspaceId, role: 'VIEWER' });
      await colleague.mutate('saveScenario', { scenarioId, baseRevision: count + 1, fleetSize: 700 + count });
      await (await colleague.withKey()).mutate('addComment', { scenarioId, text: 'A remark' });
      for (const each of [scenarioId, id]) await colleague.optimizeAndApprove(each, { periods: 20, warmup: 5 });
    }
    for (const [type, id] of [
      ['Workspace', ann.workspaceId],
      ['Scenario', scenarioId],
    ]) {
      const [short, long] = [2, 6].map((first) => queriesBelow(type, first));
      for (const [index, { field, query }] of long.entries()) {
        if (query === short[index].query) continue;
        const count = (text: string) => api.countStatements(() => ann.request(text, { id }));
        // A first request may fill a cache, whatever its length.
        await ann.request(short[index].query, { id });
        // The log's longer page reaches an entry made with a key, which takes one more kind of statement.
        const allowance = field.endsWith('.activity') ? 1 : 0;
        expect((await count(query)) - allowance, field).toBeLessThanOrEqual(await count(short[index].query));
      }
    }
  });

  test('page forwards and backwards without a gap or a repeat while items are added', async () => {
    const ann = await api.signUp();
    const scenarioId = await ann.importScenario();
    const add = (text: string) => ann.mutate('addComment', { scenarioId, text });
    for (const text of 'abcde') await add(text);
    async function page(args: string) {
      const selection = 'nodes { text } totalCount pageInfo { hasNextPage hasPreviousPage startCursor endCursor }';
      const { nodes, pageInfo, totalCount } = (
        await ann.query(`{ scenario(id: "${scenarioId}") { comments(${args}) { ${selection} } } }`)
      ).scenario.comments;
      return { texts: nodes.map(({ text }) => text).join(''), totalCount, ...pageInfo };
    }
    const first = await page('first: 3');
    await add('f');
    const second = await page(`first: 3, after: "${first.endCursor}"`);
    expect([first, second]).toMatchObject([
      { texts: 'edc', hasNextPage: true, totalCount: 5 },
      { texts: 'ba', hasNextPage: false, totalCount: 6 },
    ]);
    expect(await page(`last: 2, before: "${second.startCursor}"`)).toMatchObject({
      texts: 'dc',
      hasPreviousPage: true,
    });
  });
});
