import { describe, expect, test } from 'vitest';
import { dayOfIso } from '../../../engine/history/days.js';
import { loadRecentDemand } from '../../../server/demand/recent.js';
import { loadDataFingerprints } from '../../../server/scenarios/inputs/fingerprint.js';
import { type DataPicksInput, dataPicksSchema } from '../../../server/scenarios/inputs/picks.js';
import { resolvePicks } from '../../../server/scenarios/inputs/resolve.js';
import { useApi } from '../../support/api.js';
import { csv, type DataClient, newPlanner } from '../imports/data-client.js';
import { fileOf, twoPorts, weekly } from './trade.js';

const api = useApi();

async function resolve(ann: DataClient, picks: DataPicksInput) {
  const { pools, ...resolved } = await resolvePicks(api.db, ann.workspaceId, dataPicksSchema.parse(picks));
  return { ...resolved, network: pools[0].network };
}

describe('a scenario’s picks', () => {
  test('become costs and lags per period, and flows fitted to the history', async () => {
    const { ann, costTableId } = await twoPorts(api);
    await ann.upsert('PortCosts', [{ port: 'NLRTM', holdingCostPerDay: 3 }], { costTableId });
    await ann.import(weekly({ 'CNSHA,NLRTM': [90, 100, 110] }));
    expect(await fileOf(ann, { costTableId })).toMatchObject({
      currency: 'USD',
      unit: 'TEU',
      ports: [
        { code: 'CNSHA', name: 'Shanghai', holdingCost: 14, leasingCost: 210 },
        { code: 'NLRTM', holdingCost: 21, leasingCost: 210 },
      ],
      lanes: [
        { from: 'CNSHA', cost: 500, transitPeriods: 4 },
        { from: 'NLRTM', cost: 400, transitPeriods: 4 },
      ],
      demand: [{ from: 'CNSHA', to: 'NLRTM', mean: 100, sd: 10, distribution: 'normal', returnPeriods: 5 }],
    });
  });

  test('plan one equipment type in its boxes, and several in TEU', async () => {
    const { ann, costTableId } = await twoPorts(api);
    await ann.import(
      weekly({ 'CNSHA,NLRTM,40HC': [100, 100], 'CNSHA,NLRTM,20DV': [7, 7], 'CNSHA,NLRTM,20RF': [1, 1] }),
    );
    const [high, dry] = [await ann.idOf('equipmentTypes', '40HC'), await ann.idOf('equipmentTypes', '20DV')];
    const outline = async (equipmentTypeIds: string[], table = costTableId) => {
      const { unit, demand, lanes, ports } = (await resolve(ann, { costTableId: table, equipmentTypeIds })).network;
      return [unit, demand[0].mean, lanes[0].cost, ports[0].holdingCost];
    };
    expect(await outline([])).toEqual(['TEU', 108, 500, 14]);
    expect(await outline([high, dry])).toEqual(['TEU', 107, 500, 14]);
    expect(await outline([high])).toEqual(['40HC', 50, 1000, 28]);
    const perBox = await ann.costTable({ name: 'High cubes', copyOfId: costTableId, equipmentTypeId: high });
    expect(await outline([high], perBox)).toEqual(['40HC', 50, 500, 14]);
    await expect(outline([], perBox)).rejects.toThrow(/prices one equipment type/);
  });

  test('count zeros for a flow while others have bookings, and resample them', async () => {
    const { ann, costTableId } = await twoPorts(api);
    await ann.import(weekly({ 'CNSHA,NLRTM': [5, 6, 7, 8], 'NLRTM,CNSHA': [9] }));
    const { demand, historyBlockPeriods } = await fileOf(ann, {
      costTableId,
      demandModel: 'RESAMPLE',
      blockPeriods: 2,
      windowTo: '2026-01-25',
    });
    expect([historyBlockPeriods, demand[0].history, demand[1].history]).toEqual([2, [5, 6, 7], [9, 0, 0]]);
  });

  test('scale weekly means to the period, and assume a deviation where none is stated', async () => {
    const { ann, costTableId } = await twoPorts(api);
    await ann.upsert('WeeklyDemand', [
      { from: 'CNSHA', to: 'NLRTM', mean: 100 },
      { from: 'NLRTM', to: 'CNSHA', equipment: '40HC', mean: 10, sd: 6 },
    ]);
    const { network, warnings } = await resolve(ann, { costTableId, periodDays: 28 });
    expect(network.demand).toMatchObject([
      { mean: 400, sd: 40, distribution: 'normal' },
      { mean: 80, sd: 24, distribution: 'gamma' },
    ]);
    expect(warnings).toEqual([expect.stringContaining('vary by 20%')]);
  });

  test('bring in a hub only where the ports with demand need it', async () => {
    const { ann, costTableId } = await twoPorts(api);
    const spokes = ['NLRTM', 'IDJKT'].flatMap((port) => [
      { from: port, to: 'SGSIN' },
      { from: 'SGSIN', to: port },
    ]);
    await ann.upsert(
      'LaneCosts',
      spokes.map((lane) => ({ ...lane, cost: 1, transitDays: 14 })),
      { costTableId },
    );
    const codes = async () => (await resolve(ann, { costTableId })).network.ports.map(({ code }) => code);
    await ann.upsert('WeeklyDemand', [{ from: 'CNSHA', to: 'NLRTM', mean: 1 }]);
    expect(await codes()).toEqual(['CNSHA', 'NLRTM']);
    await ann.upsert('WeeklyDemand', [{ from: 'IDJKT', to: 'NLRTM', mean: 1 }]);
    expect(await codes()).toEqual(['CNSHA', 'IDJKT', 'NLRTM', 'SGSIN']);
    expect((await resolve(ann, { costTableId })).network.demand[1]).toMatchObject({ from: 'IDJKT', returnPeriods: 5 });
  });

  test('say what is missing, at the pick that is at fault', async () => {
    const { ann, costTableId } = await twoPorts(api);
    const problem = (picks: object) =>
      resolve(ann, { costTableId, ...picks }).catch(({ problems: [{ path, cause }] }) => `${path.join('.')}: ${cause}`);
    expect(await problem({})).toMatch(/^demandSource: There is no demand yet/);
    await ann.import(weekly({ 'CNSHA,NLRTM': [1, 2] }));
    expect(await problem({ windowFrom: '2027-01-01' })).toMatch(/^windowFrom: .*runs from 2026-01-05 to 2026-01-12/);
    expect(await problem({ costTableId: await ann.costTable({ name: 'Empty' }) })).toMatch(
      /^costTableId: .*no lane costs/,
    );
    await ann.send('updateCostTable', { costTableId, defaultLeasingCostPerDay: null });
    expect(await problem({})).toMatch(/^costTableId: .*no leasing cost for CNSHA, NLRTM/);

    const other = await twoPorts(api);
    const portIds = [await ann.idOf('ports', 'CNSHA'), await other.ann.idOf('ports', 'NLRTM')];
    expect(await problem({ portIds })).toBe('portIds.1: There is no such port.');
    expect(await problem({ costTableId: other.costTableId })).toBe('costTableId: There is no such cost table.');
  });

  test('show a port’s new name at once', async () => {
    const { ann, costTableId } = await twoPorts(api);
    await ann.upsert('WeeklyDemand', [{ from: 'CNSHA', to: 'NLRTM', mean: 1 }]);
    await resolve(ann, { costTableId });
    await ann.upsert('Ports', [{ code: 'CNSHA', name: 'Yangshan' }]);
    expect((await resolve(ann, { costTableId })).network.ports[0].name).toBe('Yangshan');
  });
});

test('the fingerprint changes with the data behind a scenario, and with nothing else', async () => {
  const { ann, costTableId } = await twoPorts(api);
  const history = weekly({ 'CNSHA,NLRTM': [1, 2, 3] });
  const first = await ann.import(history);
  const [open, closed] = [{}, { windowTo: '2026-01-18' }].map((picks) =>
    dataPicksSchema.parse({ costTableId, ...picks }),
  );
  const fingerprints = async () => [open, closed].map(await loadDataFingerprints(api.db, ann.workspaceId));
  async function changes(work: () => Promise<unknown>) {
    const before = await fingerprints();
    await work();
    return (await fingerprints()).map((fingerprint, index) => fingerprint !== before[index]);
  }
  expect(await changes(async () => ann.undo(await ann.import(weekly({ 'CNSHA,NLRTM': [9] }))))).toEqual([false, false]);
  let repeat = first;
  expect(await changes(async () => (repeat = await ann.import(history)))).toEqual([false, false]);
  expect(await changes(() => ann.upsert('Stock', [{ port: 'DEHAM', quantity: 1 }]))).toEqual([false, false]);
  expect(await changes(() => ann.costTable({ name: 'Other', copyOfId: costTableId }))).toEqual([false, false]);
  expect(await changes(() => ann.import(weekly({ 'CNSHA,NLRTM': [4] }, 3)))).toEqual([true, false]);
  expect(
    await changes(() => ann.upsert('LaneCosts', [{ from: 'NLRTM', to: 'CNSHA', cost: 1 }], { costTableId })),
  ).toEqual([true, true]);
  expect(await changes(() => ann.upsert('Lanes', [{ from: 'NLRTM', to: 'CNSHA', transitDays: 1 }]))).toEqual([
    true,
    true,
  ]);
  await ann.undo(first);
  expect(await changes(() => ann.undo(repeat))).toEqual([true, true]);
});

test('history against fit is shown for a port and for a flow', async () => {
  const { ann, costTableId } = await twoPorts(api);
  await ann.upsert('LaneCosts', [{ from: 'DEHAM', to: 'CNSHA', cost: 1 }], { costTableId });
  await ann.import(weekly({ 'CNSHA,NLRTM': [90, 100, 110], 'CNSHA,DEHAM': [0, 50, 100] }));
  const id = await ann.scenario({ costTableId });
  const { scenario } =
    await ann.person.query(`{ scenario(id: "${id}") { demandFit { problem unit periodCount firstDate lastDate ports
    flows { nodes { to distribution } } port: series(from: "cnsha") { mean periods { start quantity } distribution }
    flow: series(from: "CNSHA", to: "NLRTM") { sd low warnings } none: series(from: "NLRTM") { mean } } } }`);
  expect(scenario.demandFit).toEqual({
    problem: null,
    unit: 'TEU',
    periodCount: 3,
    firstDate: '2026-01-05',
    lastDate: '2026-01-25',
    ports: ['CNSHA', 'DEHAM', 'NLRTM'],
    flows: {
      nodes: [
        { to: 'NLRTM', distribution: 'NORMAL' },
        { to: 'DEHAM', distribution: 'GAMMA' },
      ],
    },
    port: {
      mean: expect.closeTo(150),
      distribution: null,
      periods: [
        { start: '2026-01-05', quantity: 90 },
        { start: '2026-01-12', quantity: 150 },
        { start: '2026-01-19', quantity: 210 },
      ],
    },
    flow: { sd: expect.closeTo(10), low: expect.closeTo(87.18, 1), warnings: [expect.stringMatching(/^Thin data/)] },
    none: null,
  });
});

test('recent demand is that of the asked days, in the pool’s unit', async () => {
  const ann = await newPlanner(api);
  await ann.import(weekly({ 'CNSHA,NLRTM,40HC': [2, 4, 6, 8] }));
  const { flows } = await loadRecentDemand(api.db, ann.workspaceId, [], dayOfIso('2026-01-12'), dayOfIso('2026-01-19'));
  expect(flows.map(({ from, quantities }) => [from, ...Array.from(quantities)])).toEqual([['CNSHA', 4, 6]]);
});

test('one demand file and a rate are enough for a first optimization', async () => {
  const ann = await newPlanner(api);
  await ann.import(csv('POL;POD;FFE per week', 'CNSHA;NLRTM;500', 'NLRTM;CNSHA;200', 'CNSHA;USLAX;300'));
  const costTableId = await ann.costTable();
  await ann.send('estimateLaneCosts', { costTableId, costPerMile: 0.04 });
  const runId = await ann.person.start('startOptimization', await ann.scenario({ costTableId }, { fleetSize: null }), {
    method: 'BALANCED',
  });
  expect(await ann.person.finished(runId, 'warnings: dataWarnings')).toMatchObject({
    status: 'SUCCEEDED',
    warnings: expect.arrayContaining([expect.stringContaining('estimates from distance on 6 lanes')]),
  });
});
