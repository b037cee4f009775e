import { expect, test } from 'vitest';
import { useApi } from '../../support/api.js';

const api = useApi();

const EXAMPLE = `query ($id: ID!) { workspace(id: $id) {
  scenarios(first: 1) { nodes { name summary { problems { message } } } }
  notices { totalCount }
  broken: shipments(broken: true) { totalCount }
  services(first: 3) { nodes { legs(weeks: 2) { weeks { slots booked } } } }
} }`;

test('the example has three types on ships, room enough to optimize, and no order that is broken', async () => {
  const ann = await api.signUp();
  const input = { name: 'Example', withExamples: true, withShipExample: true };
  const { id } = (await ann.mutate('createWorkspace', input, 'workspace { id }')).workspace;
  const { scenarios, notices, broken, services } = (await ann.query(EXAMPLE, { id })).workspace;
  expect([scenarios.nodes[0].name, notices.totalCount, broken.totalCount]).toEqual([
    'All equipment by ship, synthetic',
    0,
    0,
  ]);
  const weeks = services.nodes.flatMap(({ legs }) => legs.flatMap(({ weeks }) => weeks));
  expect(weeks.filter(({ slots, booked }) => booked > slots)).toEqual([]);
  expect(weeks.some(({ slots, booked }) => booked > slots / 2)).toBe(true);
  expect(scenarios.nodes[0].summary.problems).toEqual([]);
});
