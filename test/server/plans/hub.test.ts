// A synthetic trade with a hub: Gdansk exports, and feeds Helsinki by a small ship. Antwerp has only a short lane.
import { beforeAll, expect, test } from 'vitest';
import { today } from '../../../server/inventory/days.js';
import { useApi } from '../../support/api.js';
import { csv } from '../imports/data-client.js';
import { newShipPlanner, on } from '../ships/fleet.js';
import { LoopPlanner, nameOf, ordersOf, stockRows } from './loop.js';

const api = useApi();

const SERVICES = csv(
  'Service,Frequency,Round trip,Day 0,Port,Arrival day,Departure day,Free slots,Leg cost (USD/TEU),Lift cost',
  `N1,weekly,14,${on(0)},NLRTM,0,1,160,30,20`,
  'N1,,,,PLGDN,6,7,100,30,20',
  `F1,weekly,7,${on(0)},PLGDN,1,2,50,15,20`,
  'F1,,,,FIHEL,4,4,50,15,20',
);
const DEMAND = csv(
  'From,To,Equipment,Boxes per week,SD',
  ...['PLGDN,NLRTM,40HC,30,0', 'FIHEL,NLRTM,40HC,15,0', 'BEANR,NLRTM,40HC,10,0'],
);
const STOCK = { NLRTM: { '40HC': 400 }, PLGDN: { '40HC': 18 }, FIHEL: { '40HC': 4 }, BEANR: { '40HC': 2 } };

let hub: LoopPlanner;
beforeAll(async () => {
  const data = await newShipPlanner(api, SERVICES, DEMAND);
  await data.upsert('Stock', stockRows(STOCK, today()));
  await data.upsert('Lanes', [{ from: 'NLRTM', to: 'BEANR', transitDays: 2, capacity: 24 }]);
  const costTableId = await data.costTable();
  await data.person.mutate('upsertLaneCosts', { costTableId, rows: [{ from: 'NLRTM', to: 'BEANR', cost: 50 }] });
  const scenarioId = await data.scenario({ costTableId, poolByType: true }, { fleetSize: null, policy: 'LOOK_AHEAD' });
  await data.person.optimizeAndApprove(scenarioId, { periods: 20, warmup: 5 });
  hub = new LoopPlanner(data, scenarioId);
});

const ordersTo = (plan, port: string) => ordersOf(plan).filter(({ to }) => to === port);

test('a lane’s order counts as it was planned, and keeps its capacity for the rest of the week', async () => {
  const plan = await hub.do('approvePlan', await hub.draft());
  expect(ordersTo(plan, 'BEANR')).toMatchObject([{ boxes: 12, arrivesOn: on(2) }]);

  const again = await hub.draft();
  expect(ordersOf(again)).toEqual([]);
  expect((await hub.grid(again, '40HC')).BEANR[0]).toMatchObject({ opening: 2, arrivals: 12, closing: 4 });

  const stock = [{ port: 'BEANR', equipment: '40HC', quantity: 0 }];
  const lane = { from: 'NLRTM', to: 'BEANR', equipment: '40HC' };
  const wednesday = await hub.draft({ startsOn: on(2), stock });
  expect(ordersTo(wednesday, 'BEANR')).toEqual([]);
  expect((await hub.refusal('updatePlan', wednesday, { lock: [{ ...lane, quantity: 1 }] })).message).toMatch(/room/);
  const monday = await hub.draft({ startsOn: on(7), stock });
  expect(ordersTo(monday, 'BEANR')).toMatchObject([{ boxes: 12 }]);
  await hub.do('cancelPlan', plan);
});

test('the price of starving a hub is what the plan then costs more', async () => {
  const own = await hub.draft();
  const [supply] = ordersTo(own, 'PLGDN');
  const { outlook, summary } = await hub.do('updatePlan', own, { lock: [{ ...nameOf(supply), quantity: 0 }] });
  expect(outlook.overrideCost).toBeCloseTo(outlook.cost - own.outlook.cost, 1);
  expect(outlook.overrideCost).toBeCloseTo(supply.reason.costIfLeftOut, 1);
  expect(summary.suggested.projectedCost).toBe(own.summary.projectedCost);
});

test('a plan on level demand says that it leaves out forward bookings', async () => {
  const isAboutBookings = (warning: string) => /keeps no boxes for forward bookings/.test(warning);
  expect((await hub.draft()).warnings.filter(isAboutBookings)).toEqual([]);
  await hub.data.import(csv('Date,From,To,Equipment,Boxes', `${on(9)},PLGDN,NLRTM,40HC,400`));
  expect((await hub.draft()).warnings.filter(isAboutBookings)).toHaveLength(1);
});
