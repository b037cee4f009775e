import { clamp, largest, shareFloats } from '../arrays.js';
import { exportLaw } from '../demand/export-law.js';
import { compileFlows, demandByPort, type Flows, type PortDemand } from '../demand/flows.js';
import { type StockCosts, tabulateShortage } from '../demand/shortage-tables.js';
import { InputError, problemAt } from '../input-error.js';
import { LIMITS } from '../limits.js';
import { inCanonicalOrder } from '../scenario/canonical-order.js';
import type { Flow, Scenario } from '../scenario/types.js';
import { type Gains, toGains, withTiesBroken } from '../transport/gains.js';
import { meanBoxValues } from './box-values.js';
import { findPools, type Pool } from './pools.js';
import { type Chains, type Links, laneLinks, routesOver } from './routes.js';

/** A scenario made ready for computing: plain data, with ports as indexes in the order of their codes. */
export interface Network extends StockCosts, PortDemand {
  codes: string[];
  portCount: number;
  fleetSize: number;
  initialStock: Float64Array | null;
  lanes: Links;
  routes: Chains;
  longestTransit: number;
  gains: Gains;
  flows: Flows;
  /** What one more box at each port saves in repositioning, on average. */
  boxValue: Float64Array;
  pools: Pool[];
}

export function compileNetwork(scenario: Scenario): Network {
  const { ports, demand, portIndex } = inCanonicalOrder(scenario);
  const codes = ports.map(({ code }) => code);
  const portCount = codes.length;
  const lanes = laneLinks(scenario.lanes, portIndex);
  const routes = routesOver(lanes, portCount);
  const longestTransit = largest(routes.transit);
  if (longestTransit > LIMITS.routeTransit) {
    const cause = `add up to a transit of ${longestTransit} periods between two ports; the limit is ${LIMITS.routeTransit}`;
    throw new InputError([problemAt(['lanes'], cause)]);
  }
  const flows = compileFlows(demand, portIndex, scenario.historyBlockPeriods);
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
    routes,
    longestTransit,
    gains: toGains(withTiesBroken(routes.cost), portCount),
    flows,
    boxValue,
    pools: findPools(lanes, flows, portDemand, boxValue),
  };
}

/** After this many periods, the pipelines no longer show that a run began with nothing under way. */
export const pipelinePeriods = ({ flows, longestTransit }: Network): number => flows.longestReturn + longestTransit;
