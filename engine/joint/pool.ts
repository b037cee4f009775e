// One pool, from its scenario to the figures that the joint programme is written from.
import { indexes, sharedFloats } from '../arrays.js';
import { certainIn, factorIn } from '../demand/calendar.js';
import { NetCosts } from '../look-ahead/net-costs.js';
import { type LookAheadSetup, prepareLookAhead } from '../look-ahead/setup.js';
import { stockSlopes, writeDeviations } from '../look-ahead/stock-curve.js';
import { compileLookAheadNetwork, type LookAheadNetwork, type Shipping } from '../network/shipping.js';
import { type Timetable, timetableOf } from '../network/timetable.js';
import { type TimedArrival, timeArrivals } from '../plan/aboard.js';
import { countFleet, fleetWarning } from '../plan/fleet.js';
import { ladenStillOut } from '../plan/laden.js';
import type { PoolInput } from '../plan/look-ahead-types.js';
import { type Holdings, holdingsOf } from '../plan/position.js';
import { forecastPast, type PlanStart, planStartOf, scenarioFrom } from '../plan/start.js';
import type { FleetCount } from '../plan/types.js';
import { safetyStockOf } from '../scenario/by-port.js';
import { pileUpWarnings } from '../scenario/circulation.js';
import { parseJsonText } from '../scenario/json-text.js';
import { parseScenario } from '../scenario/parse.js';
import { unitOf } from '../scenario/unit.js';
import { RollingOutlook } from '../simulation/outlook.js';
import { checkPool } from './check.js';
import { joyrideSurcharges, joyrideWarnings } from './joyrides.js';

interface PoolFacts {
  name: string | null;
  codes: string[];
  safetyStock: Float64Array;
  holdings: Holdings;
  fleet: FleetCount;
  /** Laden boxes that are out, by the port where they come back. */
  ladenByPort: Float64Array;
  setup: LookAheadSetup;
  /** As `joyrideSurcharges`. */
  surcharges: Map<number, number>;
}

/** All that can be worked out without the other pools. */
export interface PreparedPool extends PoolFacts {
  currency?: string;
  start: PlanStart;
  network: LookAheadNetwork;
  underWay: TimedArrival[];
  /** Laden boxes that are out, by `[period at whose end they come back][port]`. */
  laden: Float64Array;
  minimumLot?: number;
  warnings: string[];
}

/** A pool over the plan's horizon. Its tables go by cell, which is `[period][port]`. */
export interface Pool extends PoolFacts, Pick<LookAheadNetwork, 'holdingCost' | 'leasingCost'> {
  shipping: Shipping;
  timetable: Timetable;
  minimumLot: number;
  /** What joins the stock as the period begins: empties under way, and laden boxes that came back. */
  due: Float64Array;
  returns: Float64Array;
  exports: Float64Array;
  booked: Float64Array;
  deviation: Float64Array;
  /** By port, as `stockSlopes`. */
  slopes: Float64Array[];
  /** By call beyond the horizon, what a box's slot on its leg would earn in the repeating flow. */
  slotPrice: Float64Array;
}

export function preparePool({ pool, date }: { pool: PoolInput; date?: string }): PreparedPool {
  const scenario = typeof pool.scenario === 'string' ? parseScenario(parseJsonText(pool.scenario)) : pool.scenario;
  checkPool(scenario, pool);
  const start = planStartOf(scenario, date);
  const network = compileLookAheadNetwork(scenarioFrom(scenario, start.periodsPast));
  const underWay = timeArrivals(pool.underWay ?? [], start, network);
  const holdings = holdingsOf(network, { stock: pool.stock, underWay });
  const laden = ladenStillOut(network, pool.recentDemand ?? forecastPast(scenario, start.periodsPast));
  const fleet = countFleet(network.fleetSize, holdings, laden, pool.fleetTolerance);
  const surcharges = joyrideSurcharges(network);
  const warnings = [...pileUpWarnings(scenario), ...joyrideWarnings(network.codes, surcharges)];
  if (fleet.callsForOptimization) warnings.push(fleetWarning(fleet, unitOf(scenario), 'the policy is'));
  return {
    name: pool.equipment ?? unitOf(scenario) ?? null,
    codes: network.codes,
    currency: scenario.currency,
    start,
    network,
    setup: prepareLookAhead(network),
    surcharges,
    safetyStock: safetyStockOf(network.codes, pool.safetyStock),
    holdings,
    underWay,
    laden: laden.expectedReturns,
    ladenByPort: laden.byPort,
    fleet,
    minimumLot: pool.minimumLot,
    warnings,
  };
}

function slotPrices({ network, setup }: PreparedPool, timetable: Timetable, horizon: number): Float64Array {
  const costs = new NetCosts(network, setup);
  return timetable.slots.map((_, call) => {
    const next = timetable.next[call];
    if (timetable.period[call] < horizon || next < 0) return 0;
    const gain = costs.worthArriving(timetable, next) - costs.worthLeaving(timetable, call);
    return Math.max(0, -costs.leg(timetable, call, gain));
  });
}

/** @param reach the periods of its timetable */
export function poolOver(prepared: PreparedPool, horizon: number, reach: number, minimumLot: number): Pool {
  const { name, codes, safetyStock, holdings, fleet, ladenByPort, setup, surcharges, network, start } = prepared;
  const { portCount, holdingCost, leasingCost, shipping } = network;
  const outlook = new RollingOutlook(network.flows, portCount, horizon);
  for (const [cell, boxes] of prepared.laden.entries())
    outlook.addShipped(Math.floor(cell / portCount), cell % portCount, boxes);
  const table = (valueAt: (period: number, port: number) => number): Float64Array => {
    const values = sharedFloats(horizon * portCount);
    for (let cell = 0; cell < values.length; cell++)
      values[cell] = valueAt(Math.floor(cell / portCount), cell % portCount);
    return values;
  };
  const [due, deviation] = [table(() => 0), table(() => 0)];
  for (const { to, quantity, periods } of holdings.arrivals)
    if (periods < horizon) due[periods * portCount + to] += quantity;
  writeDeviations(outlook, setup.exposure, horizon, deviation);
  const timetable = timetableOf(network, reach, start.date - start.periodStart);
  return {
    minimumLot: prepared.minimumLot ?? minimumLot,
    ...{ name, codes, safetyStock, holdings, fleet, ladenByPort, setup, surcharges },
    ...{ holdingCost, leasingCost, shipping, timetable },
    due,
    returns: table((period, port) => (period > 0 ? outlook.returnMean(period - 1, port) : 0)),
    exports: table((period, port) => outlook.exportMean(period, port)),
    booked: table((period, port) => outlook.exportCertain(period, port)),
    deviation,
    slopes: indexes(portCount).map((port) => stockSlopes(holdingCost[port], leasingCost[port], setup.costCeiling)),
    slotPrice: slotPrices(prepared, timetable, horizon),
  };
}

export const cellOf = ({ codes }: Pool, period: number, port: number): number => period * codes.length + port;

/** What a box is worth that is at a port when a period begins, by the repeating flow, against one at the horizon. */
export function worthOf({ setup, codes }: Pool, period: number, port: number, horizon: number): number {
  return setup.portValue[(period % setup.cycle) * codes.length + port] - setup.fleetPrice * (period - horizon);
}

/** The boxes that a flow is expected to carry in a period. */
export const meanOf = ({ flows }: LookAheadNetwork, flow: number, period: number): number =>
  certainIn(flows, flow, period) + factorIn(flows, flow, period) * flows.drawMean[flow];
