import { describe, expect, test } from 'vitest';
import { useApi } from '../../support/api.js';
import { csv, DataClient } from '../imports/data-client.js';
import {
  approveThresholds,
  daysLater,
  MONDAY,
  movesOf,
  Planning,
  portOf,
  stockOf,
  tradeData,
  tradeFromFile,
  weeksOfHistory,
} from './trade.js';

const api = useApi();
const stock = stockOf(40, 60, 30);

describe('approved moves', () => {
  test('say who approved them and when, and can no longer be changed', async () => {
    const trade = await tradeFromFile(api);
    const bo = new Planning(await api.join(trade.ann, 'PLANNER'), trade.scenarioId);
    const plan = await bo.do('approvePlan', await trade.draft({ stock }));
    expect(plan).toMatchObject({
      status: 'APPROVED',
      number: 1,
      approvedBy: { name: 'Bo' },
      approvedAt: expect.any(String),
    });
    for (const mutation of ['updatePlan', 'approvePlan', 'deletePlan']) {
      expect((await trade.refusal(mutation, plan)).code).toBe('WRONG_STATE');
    }
    const told = await new DataClient(trade.ann).workspace(
      'activity(first: 1) { nodes { summary } } notices(first: 1) { nodes { text } }',
    );
    expect(told.activity.nodes).toEqual([{ summary: 'approved the plan from 2 Mar 2026 for “Trade”' }]);
    expect(told.notices.nodes[0].text).toBe('Bo approved the plan from 2 Mar 2026 for “Trade”, with 2 moves.');
  });

  test('are not ordered again on the same count, nor while they are under way, and then give way to the count', async () => {
    const trade = await tradeFromFile(api);
    await trade.do('approvePlan', await trade.draft({ stock }));
    const sameDay = await trade.draft();
    expect(movesOf(sameDay)).toEqual([]);
    expect(portOf(sameDay, 'FAR')).toMatchObject({ counted: 60, orderedOut: 30, stock: 30 });
    expect(portOf(sameDay, 'EAST')).toMatchObject({ counted: 40, arrived: 30, stock: 70, underWay: 30 });

    const eastOn = async (days: number) => portOf(await trade.draft({ startsOn: daysLater(days), stock }), 'EAST');
    expect(await eastOn(7)).toMatchObject({ stock: 40, underWay: 30 });
    expect(await eastOn(14)).toMatchObject({ stock: 70, underWay: 0 });
    expect(await eastOn(15)).toMatchObject({ stock: 40, underWay: 0 });
  });

  test('come off a count of their own day, unless the planner says that it was taken after them', async () => {
    const trade = await tradeFromFile(api);
    await trade.do('approvePlan', await trade.draft({ stock }));
    const stockOn = async (input: object) => (await trade.draft(input)).ports.nodes.map((port) => port.stock);
    expect(await stockOn({ stock: stockOf(41, 59, 30) })).toEqual([71, 29, 0]);
    expect(await stockOn({ stock: stockOf(71, 29, 30) })).toEqual([101, -1, 0]);
    const countTiming = ['EAST', 'FAR'].map((port) => ({ port, timing: 'END_OF_DAY' }));
    expect(await stockOn({ countTiming })).toEqual([71, 29, 0]);
    expect(await stockOn({})).toEqual([71, 29, 0]);
  });

  test('earn a warning when a shipment is entered that may be the same boxes', async () => {
    const trade = await tradeFromFile(api);
    await trade.do('approvePlan', await trade.draft({ stock }));
    const row = { reference: 'B7', from: 'FAR', to: 'EAST', quantity: 30, arrivesOn: daysLater(14) };
    expect((await trade.enter({ rows: [row] })).warnings).toEqual([expect.stringMatching(/B7 and P1-1/)]);
  });

  test('follow a delay, a confirmed arrival and a cancellation', async () => {
    const trade = await tradeFromFile(api);
    const plan = await trade.do('approvePlan', await trade.draft({ stock }));
    const change = (input: object) =>
      trade.ann.attempt('updateShipment', { shipmentId: plan.moves.nodes[0].shipment.id, ...input });
    const east = async () => portOf(await trade.draft({ startsOn: daysLater(21), stock }), 'EAST');
    await change({ arrivesOn: daysLater(24), quantity: 28 });
    expect(await east()).toMatchObject({ stock: 40, underWay: 28 });
    await change({ status: 'CANCELLED' });
    expect(await east()).toMatchObject({ stock: 40, underWay: 0 });
    await change({ status: 'ARRIVED', arrivesOn: daysLater(21) });
    expect(await east()).toMatchObject({ stock: 40, underWay: 0 });
    expect((await change({ arrivesOn: daysLater(-1) })).errors).toMatchObject([{ path: ['arrivesOn'] }]);
  });

  test('are ordered again once their plan is cancelled', async () => {
    const trade = await tradeFromFile(api);
    const plan = await trade.do('approvePlan', await trade.draft({ stock }));
    expect((await trade.do('cancelPlan', plan)).status).toBe('CANCELLED');
    expect(movesOf(await trade.draft())).toEqual(movesOf(plan));
  });

  test('come from only one of several drafts that are approved at once', async () => {
    const trade = await tradeFromFile(api);
    const drafts = [await trade.draft({ stock }), await trade.draft(), await trade.draft()];
    const refusals = await Promise.all([...drafts, drafts[0]].map((draft) => trade.refusal('approvePlan', draft)));
    expect(refusals.filter((refusal) => !refusal)).toHaveLength(1);
    expect(await trade.shipments()).toHaveLength(2);
    const loser = (await Promise.all(drafts.map((draft) => trade.read(draft)))).find(
      ({ status }) => status === 'DRAFT',
    );
    expect(loser.changedSince).toEqual(['SHIPMENTS']);
    expect((await trade.refusal('approvePlan', loser)).code).toBe('CONFLICT');
    expect(await trade.do('updatePlan', loser)).toMatchObject({ changedSince: [], summary: { quantity: 0 } });
  });
});

describe('entered shipments', () => {
  test('count in the next plan, and the same rows again replace them', async () => {
    const trade = await tradeFromFile(api);
    const rows = [
      { reference: 'B1', to: 'EAST', quantity: 20, arrivesOn: daysLater(3) },
      { from: 'LESSOR', to: 'EAST', quantity: 10, arrivesOn: daysLater(9) },
      { from: 'LESSOR', to: 'EAST', quantity: 5, arrivesOn: daysLater(9) },
    ];
    expect(await trade.enter({ rows })).toMatchObject({ created: 2, updated: 0 });
    expect(
      await trade.enter({ rows: [{ ...rows[0], quantity: 25, arrivesOn: daysLater(4) }, ...rows.slice(1)] }),
    ).toMatchObject({ created: 0, updated: 2 });
    expect(movesOf(await trade.draft({ stock }))).toEqual(['NEAR 20']);
    const wrong = await trade.enter({
      rows: [
        { ...rows[0], reference: 'B2' },
        { ...rows[1], to: 'WEST' },
      ],
    });
    expect(wrong.errors).toMatchObject([{ path: ['rows', '1', 'to'] }]);
    expect(await trade.shipments()).toHaveLength(2);
  });

  test('come 20,000 at a time, and no more', async () => {
    const trade = await tradeFromFile(api);
    const rows = Array.from({ length: 20_001 }, (_, index) => ({
      reference: `B${index}`,
      to: 'EAST',
      quantity: 1,
      arrivesOn: daysLater(5),
    }));
    expect((await trade.enter({ rows })).errors).toMatchObject([{ code: 'LIMIT_EXCEEDED' }]);
    expect(await trade.enter({ rows: rows.slice(1) })).toMatchObject({ created: 20_000 });
    expect(portOf(await trade.draft({ stock }), 'EAST').underWay).toBe(20_000);
  });

  test('are read from a table in the trade’s words, and an unclear date is asked about', async () => {
    const trade = await tradeFromFile(api);
    const text = csv('POL;POD;Size type;Containers;ETA', 'far;east;40HC;3;04/03/2026', 'far;east;20DV;1;04/03/2026');
    expect((await trade.enter({ table: { text } })).errors[0].message).toMatch(/04\/03\/2026/);
    await trade.enter({ table: { text, dateOrder: 'DAY_FIRST' } });
    expect(await trade.shipments()).toMatchObject([{ from: 'FAR', to: 'EAST', quantity: 7, arrivesOn: '2026-03-04' }]);
  });
});

describe('on the workspace’s own data', () => {
  async function setUp(history?: string) {
    const { data, ann, picks } = await tradeData(api, history);
    const count = (rows = stock, asOf = MONDAY) =>
      data.upsert(
        'Stock',
        rows.map((row) => ({ ...row, asOf })),
      );
    await count();
    async function planning(more: object = {}) {
      const scenarioId = await data.scenario(picks, { fleetSize: 170, ...more });
      await approveThresholds(api, ann, scenarioId);
      return new Planning(ann, scenarioId);
    }
    return { data, ann, count, planning };
  }

  test('an entered count holds until the workspace’s changes, and less stock stops an approval', async () => {
    const { count, planning } = await setUp();
    const trade = await planning();
    const plan = await trade.draft({ stock: [{ port: 'NEAR', quantity: 35 }] });
    expect(movesOf(plan)).toEqual(['NEAR 35', 'FAR 25']);
    await count(stockOf(40, 59, 30));
    expect((await trade.read(plan)).changedSince).toEqual(['STOCK']);
    expect(portOf(await trade.do('updatePlan', plan), 'NEAR')).toMatchObject({ counted: 35, isEntered: true });
    await count(stockOf(40, 59, 12));
    expect((await trade.refusal('approvePlan', plan)).code).toBe('CONFLICT');
    expect(movesOf(await trade.do('updatePlan', plan))).toEqual(['FAR 48', 'NEAR 12']);
    // A change that leaves the moves as they are is no obstacle. A count dated ahead, as across time zones, is today's.
    await count(stockOf(40, 70, 12), daysLater(1));
    await trade.do('approvePlan', plan);
    expect(movesOf(await trade.draft())).toEqual([]);
  });

  test('scenarios count each other’s moves, but not those of a private one', async () => {
    const { planning } = await setUp();
    const [shared, other, secret] = [await planning(), await planning(), await planning({ visibility: 'PRIVATE' })];
    await secret.do('approvePlan', await secret.draft());
    expect(await shared.shipments()).toEqual([]);
    await shared.do('approvePlan', await shared.draft());
    expect(movesOf(await other.draft())).toEqual([]);
    expect(await other.shipments()).toHaveLength(2);
  });

  test('laden boxes come from history as far as it reaches', async () => {
    const { planning } = await setUp(weeksOfHistory(-12, -1, (week) => (week === -1 ? 44 : 20)));
    const trade = await planning();
    const { fleet } = (await trade.draft()).summary;
    const lag = (fleet.laden - 24) / 20;
    expect([2, 3]).toContain(lag);
    expect(fleet.estimatedLaden).toBe(0);
    const later = (await trade.draft({ startsOn: daysLater(7) })).summary.fleet;
    expect(later.laden - later.estimatedLaden).toBeCloseTo(44 + 20 * (lag - 2));
    expect(later.estimatedLaden).toBeCloseTo(22, 0);
  });

  test('the latest plan names the ports that are likely to run short, while those periods last', async () => {
    const { data, planning } = await setUp();
    const trade = await planning();
    const shortages = async () =>
      (await data.workspace('likelyShortages { nodes { port startsOn chance } }')).likelyShortages.nodes;
    await trade.draft({ startsOn: '2020-01-06', stock: stockOf(5, 100, 0) });
    expect(await shortages()).toEqual([]);
    await trade.draft({ startsOn: '2090-01-02', stock: stockOf(35, 100, 0) });
    expect(await shortages()).toEqual([{ port: 'EAST', startsOn: '2090-01-09', chance: 1 }]);
  });
});
