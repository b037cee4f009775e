import { expect, test } from 'vitest';
import { useApi } from '../../support/api.js';
import { csv } from '../imports/data-client.js';
import { newShipPlanner, PRO_FORMA, type ShipClient } from './fleet.js';

const api = useApi();

const fileOf = async ({ person }: ShipClient, id: string) =>
  (await person.fetch(`/api/scenarios/${id}/scenario.json`)).json();

test('a look-ahead scenario sails the workspace’s ships, and its run finds the leg that binds', async () => {
  const ann = await newShipPlanner(api, PRO_FORMA, csv('From,To,Equipment,Boxes per week', 'NLRTM,PLGDN,40HC,80'));
  const costTableId = await ann.costTable();
  await ann.upsert('LaneCosts', [{ from: 'PLGDN', to: 'NLRTM', cost: 400, transitDays: 14 }], { costTableId });
  await ann.upsert('Lanes', [{ from: 'PLGDN', to: 'NLRTM', capacity: 300 }]);
  const picks = { costTableId, equipmentTypeIds: [await ann.idOf('equipmentTypes', '40HC')] };
  const scenarioId = await ann.scenario(picks, { policy: 'LOOK_AHEAD' });
  // The 100 TEU free out of Felixstowe take 50 of the 80 boxes back.
  expect(await fileOf(ann, scenarioId)).toMatchObject({
    equipment: { code: '40HC', teu: 2 },
    lanes: [{ capacity: 300 }],
    services: [
      {
        calls: [
          { port: 'NLRTM', slots: 400 },
          { port: 'PLGDN', slots: 100, cost: 240 },
        ],
      },
    ],
  });
  expect(await fileOf(ann, await ann.scenario(picks))).not.toHaveProperty('services');

  const runId = await ann.person.start('startOptimization', scenarioId, { method: 'BALANCED' });
  expect(await ann.person.finished(runId)).toMatchObject({ status: 'SUCCEEDED' });
  const { run } = await ann.person.query(`{ run(id: "${runId}") { optimization { legs { from used slotWorth } } } }`);
  const { used, slotWorth } = run.optimization.legs.find(({ from }) => from === 'PLGDN');
  expect(used).toBeGreaterThan(95);
  // A box costs 800 by lane and 340 by ship, and a TEU of room is half a box.
  expect(Math.abs(slotWorth / 230 - 1)).toBeLessThan(0.25);
});

test('with no lanes, a port where two services meet joins the scenario, and a what-if changes the ships', async () => {
  const feeder = csv('Service,Port,Day,Free slots', 'F1,GBFXT,0,90', 'F1,IEDUB,3,90');
  const ann = await newShipPlanner(api, PRO_FORMA, feeder, csv('From,To,TEU per week', 'NLRTM,IEDUB,20'));
  const whatIfs = [{ kind: 'SET_SLOTS', service: 'f1', value: 60 }];
  const id = await ann.scenario({ costTableId: await ann.costTable() }, { policy: 'LOOK_AHEAD', whatIfs });
  const { ports, lanes, services } = await fileOf(ann, id);
  expect([ports.map(({ code }) => code), lanes]).toEqual([['GBFXT', 'IEDUB', 'NLRTM'], []]);
  expect(services[0]).toMatchObject({ code: 'F1', calls: [{ slots: 60 }, { slots: 60 }] });
  const { scenario } = await ann.person.query(`{ scenario(id: "${id}") { summary { problems { message } } } }`);
  expect(scenario.summary.problems).toEqual([]);
});
