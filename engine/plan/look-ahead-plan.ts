// One period's plan under the look-ahead policy: its orders, the moves that it expects later, and where they lead.
import { indexes, largest, sum } from '../arrays.js';
import { dayOfIso, isoOfDay } from '../history/days.js';
import { LIMITS } from '../limits.js';
import { LookAheadPolicy } from '../look-ahead/policy.js';
import { prepareLookAhead } from '../look-ahead/setup.js';
import { compileLookAheadNetwork, type LookAheadNetwork } from '../network/shipping.js';
import { type Timetable, timetableOf } from '../network/timetable.js';
import { safetyStockOf } from '../scenario/by-port.js';
import { pileUpWarnings } from '../scenario/circulation.js';
import { someOf } from '../scenario/fields.js';
import type { Scenario } from '../scenario/types.js';
import { unitOf } from '../scenario/unit.js';
import { describeMove } from '../simulation/ship-run.js';
import { passageOf, ShipSimulation } from '../simulation/ship-simulation.js';
import { Simulation } from '../simulation/simulation.js';
import { arrivalDayOf, reserveSlots, timeArrivals } from './aboard.js';
import { wholeDays } from './calendar.js';
import { checkLookAheadPlanOptions } from './check.js';
import { countFleet, fleetWarning } from './fleet.js';
import { ladenStillOut } from './laden.js';
import type { DatedMove, ExpectedPeriod, LookAheadPlan, LookAheadPlanOptions } from './look-ahead-types.js';
import { type Holdings, holdingsOf } from './position.js';
import { type PlanStart, planStartOf, scenarioFrom } from './start.js';
import { PROJECTED_PERIODS } from './types.js';
import { inWholeBoxes, type Order } from './whole-moves.js';

const dateOf = (day: number): string => isoOfDay(Math.floor(day + 1e-9));

/** The first day of a period on which anything can still be done. */
const firstDayOf = ({ date, periodStart }: PlanStart, period: number, periodDays: number): number =>
  Math.max(date, periodStart + period * periodDays);

function datesOf(
  { shipping }: LookAheadNetwork,
  timetable: Timetable,
  start: PlanStart,
  { period, carriage }: Order,
): Pick<DatedMove, 'departsOn' | 'arrivesOn' | 'vessel' | 'voyageName'> {
  if ('lane' in carriage) {
    const day = firstDayOf(start, period, shipping.periodDays);
    return { departsOn: dateOf(day), arrivesOn: dateOf(day + wholeDays(shipping.lanes.days[carriage.lane])) };
  }
  const { calls, shift, vessel, voyageName } = timetable.voyages[timetable.voyage[carriage.loadCall]];
  const soFar = calls.slice(0, timetable.position[carriage.loadCall] + 1);
  const name = soFar.findLast((call) => call.voyageName)?.voyageName ?? voyageName;
  return {
    ...(vessel && { vessel }),
    ...(name && { voyageName: name }),
    departsOn: dateOf(start.periodStart + soFar[soFar.length - 1].day + shift),
    arrivesOn: dateOf(start.periodStart + arrivalDayOf(timetable, carriage.dischargeCall)),
  };
}

function datedMove(
  network: LookAheadNetwork,
  timetable: Timetable,
  start: PlanStart,
  order: Order,
  equipment: string | null,
): DatedMove {
  const { period, carriage, passage, quantity } = order;
  const { from, to, service = null, via = [], ...onShip } = describeMove(network, timetable, carriage, passage);
  const { unitCost, periods: transitPeriods } = passage;
  const when = { ...datesOf(network, timetable, start, order), transitPeriods };
  const what = { period: period + 1, from, to, quantity, equipment };
  return { ...what, service, ...onShip, via, ...when, unitCost, cost: quantity * unitCost };
}

const byDeparture = (one: DatedMove, other: DatedMove): number =>
  one.period - other.period || dayOfIso(one.departsOn) - dayOfIso(other.departsOn) || other.quantity - one.quantity;

/** Carries the orders out on the demand that the outlook expects. By `[port][period]`. */
function expectedPeriods(
  network: LookAheadNetwork,
  { outlook }: ShipSimulation,
  holdings: Holdings,
  orders: Order[],
  start: PlanStart,
  periods: number,
): ExpectedPeriod[][] {
  const { portCount, shipping } = network;
  const simulation = new Simulation(network, holdings.stock, periods);
  for (const { to, quantity, periods: toGo } of holdings.arrivals) simulation.deliver(to, quantity, toGo);
  const byPort = (valueAt: (port: number) => number): Float64Array => Float64Array.from(indexes(portCount), valueAt);
  const tidy = (boxes: number): number => Math.round(boxes * 1_000) / 1_000 + 0;
  const table = indexes(portCount).map((): ExpectedPeriod[] => []);
  for (let period = 0; period < periods; period++) {
    const before = simulation.stock.slice();
    const departures = new Float64Array(portCount);
    simulation.reposition({
      decide(): void {
        for (const { passage, quantity } of orders.filter((order) => order.period === period)) {
          simulation.send(passage.from, passage.to, quantity, passage.unitCost, passage.periods);
          departures[passage.from] += quantity;
        }
      },
    });
    const exports = byPort((port) => outlook.exportMean(period, port));
    for (const [port, stock] of simulation.stock.entries()) {
      table[port].push({
        startsOn: dateOf(firstDayOf(start, period, shipping.periodDays)),
        returns: period > 0 ? tidy(outlook.returnMean(period - 1, port)) : 0,
        arrivals: tidy(stock - before[port] + departures[port]),
        departures: departures[port],
        exports: tidy(exports[port]),
        stock: tidy(stock - exports[port]),
      });
    }
    simulation.serveDemand({ exports, returns: byPort((port) => outlook.returnMean(period, port)) }, 0);
  }
  return table;
}

/** This period's orders and the later ones, as the policy decides them. */
function decideOrders(network: LookAheadNetwork, simulation: ShipSimulation, policy: LookAheadPolicy): Order[] {
  const { shipping } = network;
  const orders: Order[] = [];
  simulation.onMove = (carriage, passage, quantity) => orders.push({ period: 0, carriage, passage, quantity });
  simulation.reposition(policy);
  for (const { period, quantity, ...carriage } of policy.laterMoves()) {
    orders.push({ period, carriage, passage: passageOf(shipping, simulation.timetable, carriage), quantity });
  }
  return orders;
}

/** Where a ride costs less than storage, the flow parks spare boxes aboard. A plan leaves them in the port. */
const isRoundTrip = ({ passage }: Order): boolean => passage.from === passage.to;

function roundTripWarnings(codes: string[], orders: Order[]): string[] {
  const ports = new Set(orders.filter(isRoundTrip).map(({ passage }) => codes[passage.from]));
  if (ports.size === 0) return [];
  return [
    `Spare boxes stay at ${someOf([...ports])}, though by the scenario's costs a round trip aboard is cheaper than ` +
      'storage there. Check the costs of the legs and the lifts.',
  ];
}

export function makeLookAheadPlan({
  scenario,
  options,
}: {
  scenario: Scenario;
  options: LookAheadPlanOptions;
}): LookAheadPlan {
  checkLookAheadPlanOptions(scenario, options);
  const start = planStartOf(scenario, options.date);
  const network = compileLookAheadNetwork(scenarioFrom(scenario, start.periodsPast));
  const { codes, portCount } = network;
  const setup = prepareLookAhead(network);
  const underWay = timeArrivals(options.underWay ?? [], start, scenario.periodDays);
  const holdings = holdingsOf(network, { stock: options.stock, underWay });
  const laden = ladenStillOut(network, options.recentDemand ?? []);

  const reach = Math.max(setup.reach, PROJECTED_PERIODS);
  const lastAboard = largest(underWay.map(({ service, periods }) => (service ? periods : 0)));
  const timetable = timetableOf(
    network,
    Math.max(reach, Math.min(lastAboard, LIMITS.lag)) + 1,
    start.date - start.periodStart,
  );
  const simulation = new ShipSimulation(network, timetable, holdings.stock, reach);
  for (const { to, quantity, periods } of holdings.arrivals) simulation.deliver(to, quantity, periods);
  for (const [slot, boxes] of laden.expectedReturns.entries()) {
    simulation.outlook.addShipped(Math.floor(slot / portCount), slot % portCount, boxes);
  }
  const warnings = [...pileUpWarnings(scenario), ...reserveSlots(network, timetable, simulation.room, underWay, start)];
  // Whole slots keep most of the flow whole where they bind.
  simulation.room.set(simulation.room.map((boxes) => Math.floor(boxes + 1e-9)));

  const safetyStock = safetyStockOf(codes, options.safetyStock);
  const [stock, room] = [simulation.stock.slice(), simulation.room.slice()];
  const decided = decideOrders(network, simulation, new LookAheadPolicy(network, setup, safetyStock));
  warnings.push(...roundTripWarnings(codes, decided));
  const orders = inWholeBoxes(
    decided.filter((order) => !isRoundTrip(order)),
    network.shipping,
    stock,
    room,
  );
  const unit = unitOf(scenario);
  const dated = orders.map((order) => datedMove(network, timetable, start, order, unit ?? null)).sort(byDeparture);
  const moves = dated.filter(({ period }) => period === 1);

  const periods = expectedPeriods(
    network,
    simulation,
    holdings,
    orders,
    start,
    Math.min(PROJECTED_PERIODS, setup.horizon),
  );
  const fleet = countFleet(network.fleetSize, holdings, laden);
  if (fleet.callsForOptimization) warnings.push(fleetWarning(fleet, unit, 'the policy is'));
  return {
    policy: 'look-ahead',
    startsOn: isoOfDay(start.date),
    moves,
    laterMoves: dated.slice(moves.length),
    cost: sum(moves.map(({ cost }) => cost)),
    ports: codes.map((code, port) => ({
      code,
      safetyStock: safetyStock[port],
      stock: holdings.stock[port],
      underWay: holdings.underWay[port],
      sent: periods[port][0].departures,
      received: sum(moves.filter(({ to }) => to === code).map(({ quantity }) => quantity)),
      periods: periods[port],
    })),
    fleet,
    warnings,
  };
}
