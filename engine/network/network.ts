import { clamp, largest, shareFloats } from '../arrays.js';
import { averageFlows } from '../demand/calendar.js';
import { exportLaw } from '../demand/export-law.js';
import { compileFlows, demandByPort, type Flows, type PortDemand } from '../demand/flows.js';
import { type StockCosts, tabulateShortage } from '../demand/shortage-tables.js';
import { InputError, problemAt } from '../input-error.js';
import { LIMITS } from '../limits.js';
import { inCanonicalOrder } from '../scenario/canonical-order.js';
import type { Flow, Lane, Scenario } from '../scenario/types.js';
import { type Gains, toGains, withTiesBroken } from '../transport/gains.js';
import { meanBoxValues } from './box-values.js';
import { findComponents, type PortComponent } from './components.js';
import { type Chains, isChainable, type Links, laneLinks, offerLink, routesOver } from './routes.js';
import { compileServices, shipLinks } from './services.js';

/** A scenario made ready for computing: plain data, with ports as indexes in the order of their codes. */
export interface Network extends StockCosts, PortDemand {
  codes: string[];
  portCount: number;
  fleetSize: number;
  initialStock: Float64Array | null;
  /** The lanes, and each move on one ship as if it were a lane. */
  lanes: Links;
  /** Whether some of them have slots or a capacity, which `routes` know nothing of. */
  hasLimits: boolean;
  routes: Chains;
  longestTransit: number;
  gains: Gains;
  flows: Flows;
  /** What one more box at each port saves in repositioning, on average. */
  boxValue: Float64Array;
  components: PortComponent[];
}

/** The ways to move empties if ships and lanes always had room. */
export function unlimitedRoutes(scenario: Scenario): Pick<Network, 'lanes' | 'routes' | 'hasLimits'> {
  const { ports, portIndex } = inCanonicalOrder(scenario);
  const services = compileServices(scenario, ports, portIndex);
  const withShips = (lanes: Lane[]): Links => {
    const links = laneLinks(lanes, portIndex, scenario.periodDays);
    for (const service of services) {
      for (const link of shipLinks(service, scenario.periodDays)) offerLink(links, ports.length, link);
    }
    return links;
  };
  const lanes = withShips(scenario.lanes);
  const hasCapacities = !scenario.lanes.every(isChainable);
  const chainable = hasCapacities ? withShips(scenario.lanes.filter(isChainable)) : lanes;
  return { lanes, routes: routesOver(lanes, ports.length, chainable), hasLimits: hasCapacities || services.length > 0 };
}

export function compileNetwork(scenario: Scenario): Network {
  const { ports, demand: written, portIndex } = inCanonicalOrder(scenario);
  const codes = ports.map(({ code }) => code);
  const portCount = codes.length;
  const { lanes, routes, hasLimits } = unlimitedRoutes(scenario);
  const longestTransit = largest(routes.transit);
  if (longestTransit > LIMITS.routeTransit) {
    const cause = `add up to a transit of ${longestTransit} periods between two ports; the limit is ${LIMITS.routeTransit}`;
    throw new InputError([problemAt(['lanes'], cause)]);
  }
  const flows = compileFlows({ ...scenario, ports, demand: written }, portIndex);
  const demand = averageFlows(written, scenario.seasons);
  const portDemand = demandByPort(demand, portIndex);
  const boxValue = meanBoxValues(routes, flows, codes);

  const flowsOut = ports.map((): Flow[] => []);
  for (const [index, flow] of demand.entries()) flowsOut[flows.from[index]].push(flow);
  // A convolution takes the square of its grid, so large networks get a coarser one.
  const gridPoints = clamp(Math.round(30_000 / Math.sqrt(demand.length + 1)), 1_024, 4_096);

  return {
    codes,
    portCount,
    fleetSize: scenario.fleetSize,
    initialStock: ports[0].initialStock === undefined ? null : shareFloats(ports.map((port) => port.initialStock ?? 0)),
    holdingCost: shareFloats(ports.map((port) => port.holdingCost)),
    leasingCost: shareFloats(ports.map((port) => port.leasingCost)),
    shortage: tabulateShortage(flowsOut.map((exports) => exportLaw(exports, gridPoints))),
    ...portDemand,
    lanes,
    hasLimits,
    routes,
    longestTransit,
    gains: toGains(withTiesBroken(routes.cost), portCount),
    flows,
    boxValue,
    components: findComponents(lanes, flows, portDemand, boxValue),
  };
}

/** After this many periods, the pipelines no longer show that a run began with nothing under way. */
export const pipelinePeriods = ({ flows, longestTransit }: Network): number => flows.longestReturn + longestTransit;
