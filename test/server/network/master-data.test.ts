import { describe, expect, test } from 'vitest';
import { useApi } from '../../support/api.js';
import { csv, DataClient, newPlanner } from '../imports/data-client.js';

const api = useApi();

describe('ports', () => {
  test('a known UN/LOCODE fills in the name and position, and what a user gives wins', async () => {
    const ann = await newPlanner(api);
    await ann.upsert('Ports', [
      { code: 'nl rtm' },
      { code: 'CNSHA', name: 'Yangshan', latitude: 30.6, longitude: 122.1 },
      { code: 'yard 7' },
    ]);
    expect(await ann.rows('ports')).toEqual([
      ['CNSHA', 'Yangshan', 'CNSHA', 30.6, 122.1, []],
      ['NLRTM', 'Rotterdam', 'NLRTM', expect.closeTo(51.9, 0), expect.closeTo(4.4, 0), []],
      ['YARD 7', null, null, null, null, []],
    ]);
  });

  test('several depots share a UN/LOCODE, and each gets its position', async () => {
    const ann = await newPlanner(api);
    await ann.upsert('Ports', [
      { code: 'RTM-1', locode: 'NLRTM' },
      { code: 'RTM-2', locode: 'nlrtm', name: 'Maasvlakte' },
    ]);
    expect(
      (await ann.rows('ports')).map(([code, name, locode, latitude]) => [code, name, locode, Math.round(latitude)]),
    ).toEqual([
      ['RTM-1', 'Rotterdam', 'NLRTM', 52],
      ['RTM-2', 'Maasvlakte', 'NLRTM', 52],
    ]);
  });

  test('a field that is left out stays, null clears it, and an id lets the code change', async () => {
    const ann = await newPlanner(api);
    await ann.upsert('Ports', [{ code: 'A1', name: 'One', latitude: 1, longitude: 2, aliases: ['uno'] }]);
    expect(await ann.upsert('Ports', [{ code: 'a1', name: null }])).toMatchObject({ added: 0, changed: 1 });
    await ann.upsert('Ports', [{ id: await ann.idOf('ports', 'A1'), code: 'B1' }]);
    expect(await ann.rows('ports')).toEqual([['B1', null, null, 1, 2, ['UNO']]]);
  });

  test('an alias, a name and a code without its leading zeros all find their port', async () => {
    const ann = await newPlanner(api);
    await ann.upsert('Ports', [{ code: 'NLRTM', aliases: ['NLROT'] }, { code: 'CNSHA' }, { code: '007' }]);
    await ann.import(
      csv('date,from,to,teu', '2026-03-02,nl rot,shanghai,5', '2026-03-02,NLRTM,CNSHA,6', '2026-03-02,7,NLROT,1'),
    );
    expect(await ann.history()).toEqual(['2026-03-02 007 NLRTM 1', '2026-03-02 NLRTM CNSHA 11']);
  });

  test.each([
    [{ code: 'X', aliases: ['nlrtm'] }, 'aliases', /NLRTM is already a port/],
    [{ code: 'X', aliases: ['NLROT'] }, 'aliases', /already an alias of NLRTM/],
    [{ code: 'NLROT' }, 'code', /already an alias of NLRTM/],
    [{ code: 'X', latitude: 91, longitude: 0 }, 'latitude', /The latitude must be at most 90/],
    [{ code: 'X', latitude: 1 }, 'longitude', /both a latitude and a longitude/],
    [{ code: 'X', locode: 'ROTTERDAM' }, 'locode', /not a UN\/LOCODE/],
    [{ code: ' ' }, 'code', /cannot be empty/],
    [{ code: 'Total' }, 'code', /cannot be a port’s code/],
    [{ code: 'good' }, 'code', /listed twice/],
    [{ code: 'X', id: 'port_of_nobody' }, 'id', /no such port/],
  ])('%j is refused at its row and field, and no row lands', async (row, field, message) => {
    const ann = await newPlanner(api);
    await ann.upsert('Ports', [{ code: 'NLRTM', aliases: ['NLROT'] }]);
    const { errors } = await ann.send('upsertPorts', { rows: [{ code: 'GOOD' }, row] });
    expect(errors).toEqual([{ code: 'INVALID', path: ['rows', '1', field], message: expect.stringMatching(message) }]);
    expect(await ann.rows('ports')).toHaveLength(1);
  });
});

describe('lanes, equipment and stock', () => {
  test('a slip in a port’s code is refused, unless ports are to be made', async () => {
    const ann = await newPlanner(api);
    const rows = [{ from: 'NLRTM', to: 'CNSHX', transitDays: 30 }];
    expect((await ann.send('upsertLanes', { rows })).errors).toMatchObject([{ path: ['rows', '0', 'to'] }]);
    await ann.upsert('Lanes', rows, { createPorts: true });
    expect(await ann.rows('lanes')).toEqual([['NLRTM', 'CNSHX', 30, false, null]]);
  });

  test('a lane to its own origin and a lane listed twice are refused', async () => {
    const ann = await newPlanner(api);
    const lane = { from: 'NLRTM', to: 'CNSHA' };
    const { errors } = await ann.send('upsertLanes', { rows: [lane, { from: 'NLRTM', to: 'nlrtm' }, lane] });
    expect(errors.map(({ path }: { path: string[] }) => path.join('.'))).toEqual(['rows.1.to', 'rows.2.to']);
  });

  test('a size-type knows its TEU factor, any other type must state it, and spellings share one type', async () => {
    const ann = await newPlanner(api);
    expect((await ann.send('upsertEquipmentTypes', { rows: [{ code: 'SWAP' }] })).errors).toMatchObject([
      { path: ['rows', '0', 'teuFactor'] },
    ]);
    await ann.upsert('EquipmentTypes', [{ code: '40HQ' }, { code: 'SWAP', teuFactor: 1.2 }]);
    await ann.upsert('Stock', [
      { port: 'NLRTM', equipment: '45G1', quantity: 10 },
      { port: 'NLRTM', equipment: 'swap', quantity: -5 },
    ]);
    expect(await ann.nodes('stock', 'equipment teu')).toEqual([
      { equipment: '40HQ', teu: 20 },
      { equipment: 'SWAP', teu: -6 },
    ]);
  });

  test('a request with too many rows is refused with the limit', async () => {
    const ann = await newPlanner(api);
    const { errors } = await ann.send('upsertPorts', { rows: Array(50_001).fill({ code: 'A' }) });
    expect(errors).toEqual([{ code: 'LIMIT_EXCEEDED', path: ['rows'], message: expect.stringContaining('50,000') }]);
  });

  test('a repeat with the same idempotency key does not overwrite a later edit', async () => {
    const ann = await newPlanner(api);
    const first = [[{ port: 'NLRTM', quantity: 1 }], { idempotencyKey: 'count-1' }] as [object[], object];
    await ann.upsert('Stock', ...first);
    await ann.upsert('Stock', [{ port: 'NLRTM', quantity: 2 }]);
    expect(await ann.upsert('Stock', ...first)).toMatchObject({ added: 1 });
    expect(await ann.nodes('stock', 'quantity')).toEqual([{ quantity: 2 }]);
  });
});

describe('cost tables', () => {
  test('several stand side by side, and a copy is its own', async () => {
    const ann = await newPlanner(api);
    const first = await ann.costTable({ currency: 'eur' });
    await ann.upsert('LaneCosts', [{ from: 'NLRTM', to: 'CNSHA', cost: 400 }], { costTableId: first });
    await ann.upsert('PortCosts', [{ port: 'NLRTM', holdingCostPerDay: 3 }], { costTableId: first });
    const copy = await ann.costTable({ name: 'Peak', copyOfId: first });
    await ann.upsert('LaneCosts', [{ from: 'NLRTM', to: 'CNSHA', cost: 600 }], { costTableId: copy });
    const { costTables } = await ann.workspace(
      'costTables { nodes { name currency portCostCount laneCosts { nodes { cost } } } }',
    );
    expect(costTables.nodes).toEqual([
      { name: 'Costs', currency: 'EUR', portCostCount: 1, laneCosts: { nodes: [{ cost: 400 }] } },
      { name: 'Peak', currency: 'EUR', portCostCount: 1, laneCosts: { nodes: [{ cost: 600 }] } },
    ]);
    expect((await ann.send('updateCostTable', { costTableId: copy, name: 'Costs' })).errors).toMatchObject([
      { code: 'CONFLICT', path: ['name'] },
    ]);
  });

  test('estimates fill only the gaps, are marked, and stop being estimates when a user changes them', async () => {
    const ann = await newPlanner(api);
    const costTableId = await ann.costTable();
    await ann.upsert('Ports', [{ code: 'NLRTM' }, { code: 'CNSHA' }, { code: 'NOWHERE' }]);
    await ann.upsert('Lanes', [
      { from: 'NLRTM', to: 'CNSHA', distance: 10_800 },
      { from: 'CNSHA', to: 'NLRTM', transitDays: 33 },
    ]);
    await ann.upsert('LaneCosts', [{ from: 'CNSHA', to: 'NLRTM', cost: 900 }], { costTableId });
    const estimate = () =>
      ann.send('estimateLaneCosts', { costTableId, costPerMile: 0.05, costPerMove: 100 }, 'estimated warnings');
    expect(await estimate()).toMatchObject({ estimated: 1, warnings: [expect.stringMatching(/4 lanes .* NOWHERE/)] });
    expect(await ann.rows('laneCosts', costTableId)).toEqual([
      ['CNSHA', 'NLRTM', 900, false],
      ['NLRTM', 'CNSHA', 640, true],
    ]);
    expect(await ann.rows('lanes')).toEqual([
      ['CNSHA', 'NLRTM', 33, false, null],
      ['NLRTM', 'CNSHA', 30, true, 10_800],
    ]);

    await ann.upsert('LaneCosts', [{ from: 'NLRTM', to: 'CNSHA', cost: 640 }], { costTableId });
    expect((await ann.rows('laneCosts', costTableId))[1][3]).toBe(true);
    await ann.upsert('LaneCosts', [{ from: 'NLRTM', to: 'CNSHA', cost: 500 }], { costTableId });
    expect((await estimate()).estimated).toBe(0);
    expect((await ann.rows('laneCosts', costTableId))[1]).toEqual(['NLRTM', 'CNSHA', 500, false]);
  });
});

describe('deleting', () => {
  async function trade() {
    const ann = await newPlanner(api);
    const costTableId = await ann.costTable();
    await ann.upsert(
      'LaneCosts',
      [
        { from: 'NLRTM', to: 'CNSHA', cost: 4 },
        { from: 'DEHAM', to: 'CNSHA', cost: 5 },
      ],
      { costTableId },
    );
    await ann.upsert('Stock', [{ port: 'DEHAM', quantity: 3 }]);
    const history = await ann.import(csv('date,from,to,equipment,boxes', '2026-03-02,CNSHA,NLRTM,40HC,5'));
    return { ann, costTableId, history };
  }

  test('something in use is refused with what uses it', async () => {
    const { ann, costTableId } = await trade();
    const portIds = [await ann.idOf('ports', 'NLRTM'), await ann.idOf('ports', 'CNSHA')];
    await ann.scenario({ costTableId, portIds });
    const refusal = async (name: string, input: object) => (await ann.send(name, input)).errors[0];
    expect(await refusal('deletePorts', { ids: portIds.slice(0, 1) })).toEqual({
      code: 'IN_USE',
      path: ['ids', '0'],
      message: 'NLRTM is used by 1 lane, the demand history of 1 flow and the scenario “Trade”.',
    });
    expect((await refusal('deleteEquipmentTypes', { ids: [await ann.idOf('equipmentTypes', '40HC')] })).message).toBe(
      '40HC is used by the demand history of 1 flow.',
    );
    expect((await refusal('deleteLanes', { ids: [(await ann.nodes('lanes', 'id'))[0].id] })).message).toBe(
      'DEHAM → CNSHA is used by the cost table “Costs”.',
    );
    expect((await refusal('deleteCostTable', { costTableId })).message).toBe(
      '“Costs” is used by the scenario “Trade”.',
    );
  });

  test('a colleague’s private scenario stops a deletion without being named', async () => {
    const { ann, costTableId } = await trade();
    await new DataClient(await api.join(ann.person, 'PLANNER')).scenario(
      { costTableId },
      { name: 'Secret', visibility: 'PRIVATE' },
    );
    expect((await ann.send('deleteCostTable', { costTableId })).errors[0].message).toBe(
      '“Costs” is used by a colleague’s private scenario.',
    );
  });

  test('a port goes with its lanes, costs and stock when asked, but never with its history', async () => {
    const { ann, costTableId, history } = await trade();
    const remove = async (code: string) =>
      ann.send('deletePorts', { ids: [await ann.idOf('ports', code)], withDependents: true }, 'deleted');
    expect((await remove('DEHAM')).deleted).toBe(1);
    expect((await remove('NLRTM')).errors).toMatchObject([{ code: 'IN_USE' }]);
    expect(await ann.rows('laneCosts', costTableId)).toEqual([['NLRTM', 'CNSHA', 4, false]]);
    expect(await ann.rows('stock')).toEqual([]);
    await ann.undo(history);
    expect((await remove('NLRTM')).deleted).toBe(1);
  });

  test('each table’s rows are deleted by their ids, and another workspace’s ids delete nothing', async () => {
    const [{ ann, costTableId }, other] = [await trade(), await trade()];
    await ann.upsert('PortCosts', [{ port: 'NLRTM', holdingCostPerDay: 1 }], { costTableId });
    await ann.upsert('WeeklyDemand', [{ from: 'NLRTM', to: 'DEHAM', mean: 1 }]);
    for (const grid of ['laneCosts', 'portCosts', 'lanes', 'stock', 'weeklyDemand'] as const) {
      const [name, isCosts] = [`delete${grid[0].toUpperCase()}${grid.slice(1)}`, grid.endsWith('Costs')];
      const ids = (await ann.nodes(grid, 'id', isCosts ? costTableId : undefined)).map(({ id }) => id);
      expect(
        (await other.ann.send(name, { ids, ...(isCosts && { costTableId: other.costTableId }) }, 'deleted')).deleted,
      ).toBe(0);
      expect((await ann.send(name, { ids, ...(isCosts && { costTableId }) }, 'deleted')).deleted).toBe(ids.length);
      expect(await ann.rows(grid, isCosts ? costTableId : undefined)).toEqual([]);
    }
  });
});

describe('grids', () => {
  test('they search, sort and page by offset, and a search is only text', async () => {
    const ann = await newPlanner(api);
    await ann.upsert('Lanes', [
      { from: 'NLRTM', to: 'CNSHA', transitDays: 30 },
      { from: 'DEHAM', to: 'CNSHA', transitDays: 32 },
      { from: 'NLRTM', to: 'DEHAM' },
    ]);
    const page = async (args: string) => {
      const { lanes } = await ann.workspace(`lanes(${args}) { totalCount nodes { from to } }`);
      return [lanes.totalCount, ...lanes.nodes.map((lane: object) => Object.values(lane).join('>'))];
    };
    expect(await page('search: "rotterdam sha"')).toEqual([1, 'NLRTM>CNSHA']);
    expect(await page('orderBy: TRANSIT_DAYS, descending: true')).toEqual([
      3,
      'DEHAM>CNSHA',
      'NLRTM>CNSHA',
      'NLRTM>DEHAM',
    ]);
    expect(await page('offset: 1, first: 1')).toEqual([3, 'NLRTM>CNSHA']);
    expect(await page('search: "%\' OR true --"')).toEqual([0]);
  });

  test('lists and bulk upserts take as many statements for many rows as for few', async () => {
    const ann = await newPlanner(api);
    const counts: number[][] = [];
    for (const size of [2, 12]) {
      const codes = Array.from({ length: size }, (_, index) => `P${size}-${index}`);
      const rows = codes.slice(1).map((to) => ({ from: codes[0], to, cost: 1 }));
      let costTableId = '';
      for (const name of codes) {
        costTableId = await ann.costTable({ name });
        await ann.import(csv('date,from,to,teu', `2026-03-02,${name},NLRTM,1`));
      }
      counts.push([
        await api.countStatements(() => ann.upsert('LaneCosts', rows, { costTableId })),
        await api.countStatements(() =>
          ann.workspace(`dataSummary { portCount } ports { totalCount nodes { id } } lanes { nodes { id } }
            demandHistory { totalCount nodes { importName } } imports { nodes { createdBy { name } costTable { id } } }
            costTables { nodes { laneCostCount equipmentType { code } laneCosts { totalCount nodes { cost } } portCosts { nodes { id } } } }`),
        ),
      ]);
    }
    expect(counts[1]).toEqual(counts[0]);
  });
});
