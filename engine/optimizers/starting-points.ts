import { average, sum } from '../arrays.js';
import type { Network } from '../network/network.js';
import { componentFleets, sumOver } from '../simulation/start.js';
import { allocateStock, positionCosts } from './newsvendor.js';

/** A typical height of the normal density at a newsvendor's stock. */
const TYPICAL_DENSITY = 0.25;

export interface StartingPoints {
  /** One for each offset asked for. */
  starts: Float64Array[];
  /** For each threshold, the inverse of the cost's likely curvature. */
  scale: Float64Array;
}

/** The deviation of a component's total offer from period to period, or of its ports' offers where that is larger. */
function componentSwing({ flows, exportVariance, importVariance }: Network, ports: number[]): number {
  const inComponent = new Set(ports);
  const ladenVariance = sum(
    flows.sd.map((sd, flow) => (inComponent.has(flows.from[flow]) ? sd * sd * flows.returnPeriods[flow] : 0)),
  );
  return Math.sqrt(Math.max(ladenVariance, (sumOver(ports, exportVariance) + sumOver(ports, importVariance)) / 4));
}

/**
 * Newsvendor thresholds that add up to more or less than the boxes at hand.
 * @param offsets how much more, in swings of the total offer
 */
export function startingPoints({ network, offsets }: { network: Network; offsets: number[] }): StartingPoints {
  const { components, meanLaden, meanExports, importVariance, holdingCost, leasingCost } = network;
  const { costs, swing } = positionCosts(network);
  const fleets = componentFleets(network);
  // Even steady demand must leave the search some room to move in.
  const leastSwing = 0.002 * average(meanExports) || 1;

  const starts = offsets.map((offset) => {
    const start = new Float64Array(network.portCount);
    for (const [component, { ports }] of components.entries()) {
      const onLand = Math.max(0, fleets[component] - sumOver(ports, meanLaden));
      const stocks = allocateStock(
        costs,
        onLand + offset * Math.max(leastSwing, componentSwing(network, ports)),
        ports,
      );
      for (const port of ports) start[port] = stocks[port];
    }
    return start;
  });

  const leastCost = 0.01 * (average(holdingCost) + average(leasingCost)) || 1;
  const scale = swing.map((portSwing, port) => {
    const reach = Math.max(portSwing, 0.3 * Math.sqrt(importVariance[port]), 0.01 * meanExports[port], leastSwing);
    return reach / (TYPICAL_DENSITY * Math.max(holdingCost[port] + leasingCost[port], leastCost));
  });
  return { starts, scale };
}
