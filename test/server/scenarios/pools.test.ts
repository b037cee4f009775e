import { expect, test } from 'vitest';
import { isoOfDay } from '../../../engine/history/days.js';
import { today } from '../../../server/demand/calendar.js';
import { useApi } from '../../support/api.js';
import { csv } from '../imports/data-client.js';
import { means, threeTypes } from './three-types.js';

const api = useApi({ TARE_WORKER: 'false' });

const POOLS = 'summary { problems { message } warnings pools { key name teu inputs { unit meanDemand } } }';

test('each type with demand gets a pool in its boxes, joined types one in TEU, and a new type its own', async () => {
  const { ann, create, read } = await threeTypes(api);
  await ann.upsert('EquipmentTypes', [{ code: '45HC', teuFactor: 2.25 }]);
  const poolsOf = async (id: string) =>
    (await read(id, POOLS)).summary.pools.map(({ name, teu, inputs }) => [name, inputs.unit, teu, inputs.meanDemand]);
  const id = await create();
  expect(await poolsOf(id)).toEqual([
    ['20DV', '20DV', 1, 25],
    ['20RF', '20RF', 1, 4],
    ['40HC', '40HC', 2, 30],
  ]);
  expect(await read(id, 'revision { policy fleets { size } } summary { inputs { unit meanDemand } }')).toEqual({
    revision: { policy: 'LOOK_AHEAD', fleets: [] },
    summary: { inputs: { unit: 'TEU', meanDemand: 89 } },
  });

  const dry = [await ann.idOf('equipmentTypes', '40HC'), await ann.idOf('equipmentTypes', '20DV')];
  const joined = await create({ joinedTypeIds: [dry] });
  await ann.upsert('WeeklyDemand', [{ from: 'NLRTM', to: 'DEHAM', equipment: '45HC', mean: 2 }]);
  expect(await poolsOf(joined)).toEqual([
    ['20DV + 40HC', 'TEU', 1, 85],
    ['20RF', '20RF', 1, 4],
    ['45HC', '45HC', 2.25, 2],
  ]);
  const { key } = (await read(joined, POOLS)).summary.pools[1];
  const file = await (await ann.person.fetch(`/api/scenarios/${joined}/scenario.json?pool=${key}`)).json();
  expect([file.equipment, file.ports.map(({ code }) => code)]).toEqual([
    { code: '20RF', teu: 1 },
    ['DEHAM', 'NLRTM', 'PLGDN'],
  ]);
  expect((await ann.person.fetch(`/api/scenarios/${joined}/scenario.json?pool=other`)).status).toBe(404);
});

test('demand with no type is named with its share, or keeps all equipment in one pool where it is most', async () => {
  const { ann, create, read } = await threeTypes(api, means('NLRTM,PLGDN,40HC,20'));
  const id = await create();
  await ann.upsert('WeeklyDemand', [{ from: 'NLRTM', to: 'PLGDN', mean: 10 }]);
  expect((await read(id, POOLS)).summary).toMatchObject({
    pools: [{ name: '40HC' }],
    warnings: expect.arrayContaining([
      expect.stringMatching(/^About 20% of the demand names no equipment type, and is in no pool/),
    ]),
  });
  await ann.upsert('WeeklyDemand', [{ from: 'NLRTM', to: 'PLGDN', mean: 50 }]);
  expect((await read(id, POOLS)).summary.pools).toMatchObject([
    { key: 'all', inputs: { unit: 'TEU', meanDemand: 90 } },
  ]);
});

test('a fleet is estimated, then follows the counts, unless the planner sets it', async () => {
  const { ann, create, read } = await threeTypes(api);
  const id = await create();
  const pools = async () =>
    (await read(id, 'summary { pools { key fleet { size source count { stock underWay laden } } } }')).summary.pools;
  expect((await pools()).map(({ fleet }) => fleet.source)).toEqual(new Array(3).fill('ESTIMATED'));

  const rows = ['NLRTM,40HC,100', 'PLGDN,40HC,20', 'NLRTM,20DV,70', 'PLGDN,20DV,5', 'NLRTM,20RF,0', 'PLGDN,20RF,9'];
  await ann.import(csv('Port,Equipment,Empty stock,Date', ...rows.map((row) => `${row},${isoOfDay(today())}`)));
  await ann.import(csv('From,To,Equipment,Boxes,ETA', `PLGDN,NLRTM,40HC,33,${isoOfDay(today() + 5)}`), {
    table: 'SHIPMENTS',
  });
  // A box is away for a week at sea and a week with customers.
  const [dry, , high] = await pools();
  expect(high.fleet).toEqual({ size: 213, source: 'COUNTED', count: { stock: 120, underWay: 33, laden: 60 } });

  await ann.person.mutate('saveScenario', { scenarioId: id, baseRevision: 1, fleets: [{ pool: dry.key, size: 200 }] });
  expect((await pools()).map(({ fleet }) => [fleet.source, fleet.size])).toEqual([
    ['SET', 200],
    ['COUNTED', 17],
    ['COUNTED', 213],
  ]);
  expect((await read(id, 'revision { fleetSize differences { nodes { label before after } } }')).revision).toEqual({
    fleetSize: 643,
    differences: { nodes: [{ label: 'Fleet of 20DV', before: null, after: '200' }] },
  });
});

test('what-ifs and a type’s own cost table reach the pools that they are about', async () => {
  const { ann, create, read } = await threeTypes(api);
  const equipmentTypeId = await ann.idOf('equipmentTypes', '20RF');
  const reefers = await ann.costTable({
    name: 'Reefers',
    equipmentTypeId,
    defaultHoldingCostPerDay: null,
    defaultLeasingCostPerDay: 90,
  });
  const whatIfs = [
    { kind: 'SCALE_DEMAND', from: 'PLGDN', value: 3 },
    { kind: 'SCALE_DEMAND', pool: '40hc', value: 0.5 },
    { kind: 'SET_HOLDING_COST', port: 'PLGDN', value: 5 },
  ];
  const id = await create({ typeCostTableIds: [reefers] }, { whatIfs });
  const { summary } = await read(id, 'summary { pools { inputs { meanDemand ports { holdingCost leasingCost } } } }');
  expect(summary.pools.map(({ inputs }) => [inputs.meanDemand, ...inputs.ports.flatMap(Object.values)])).toEqual([
    [25, 14, 210, 5, 210],
    [12, 14, 630, 5, 630],
    [15, 28, 420, 10, 420],
  ]);
});

test('too little room is said of all equipment, or of a pool that cannot use what the others leave', async () => {
  const { ann, create, read } = await threeTypes(api, means('NLRTM,PLGDN,40HC,40', 'NLRTM,PLGDN,20DV,30'));
  const id = await create();
  const problem = async () => (await read(id, POOLS)).summary.problems[0].message;
  expect(await problem()).toMatch(/PLGDN \(10 a period\).*\(100 TEU\)\. Add that much room on them, or a lane$/);
  // As one pool, these reefers would carry the dry boxes' cargo back.
  await ann.upsert('WeeklyDemand', [{ from: 'PLGDN', to: 'NLRTM', equipment: '20RF', mean: 20 }]);
  expect(await problem()).toMatch(/\(27\.3 TEU\).*for 20DV, on its share of the slots/);
  expect((await ann.person.attempt('startOptimization', { scenarioId: id })).errors[0].message).toBe(await problem());
});

test('what cannot be is refused, with its place', async () => {
  const { ann, picks } = await threeTypes(api);
  const dry = await ann.idOf('equipmentTypes', '20DV');
  async function refusal(morePicks: object, more: object = {}) {
    const { errors } = await ann.send('createScenario', { name: 'Trade', picks: { ...picks, ...morePicks }, ...more });
    return errors[0].path.join('.');
  }
  expect(await refusal({}, { policy: 'THRESHOLD' })).toMatch(/policy$/);
  expect(await refusal({}, { fleetSize: 500 })).toMatch(/fleetSize$/);
  expect(await refusal({}, { fleets: [{ pool: 'all', size: 5 }] })).toMatch(/fleets\.0\.pool$/);
  expect(await refusal({ joinedTypeIds: [[dry, 'other']] })).toMatch(/picks\.joinedTypeIds\.0\.1$/);
  expect(await refusal({ joinedTypeIds: [[dry, dry]] })).toMatch(/picks\.joinedTypeIds$/);
  expect(await refusal({ typeCostTableIds: [picks.costTableId] })).toMatch(/picks\.typeCostTableIds\.0$/);
  expect(await refusal({}, { whatIfs: [{ kind: 'SCALE_DEMAND', pool: '45HC', value: 2 }] })).toMatch(
    /whatIfs\.0\.pool$/,
  );
});
