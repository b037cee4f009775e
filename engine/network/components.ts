import { indexes, lowestBy } from '../arrays.js';
import type { Flows, PortDemand } from '../demand/flows.js';
import type { Links } from './routes.js';

/** Ports joined by lanes or flows. Boxes never leave their component; nearly every network is a single one. */
export interface PortComponent {
  ports: number[];
  /** Where boxes beyond the thresholds collect in the end: the importer that is dearest to clear. */
  spareSink: number;
  /** Where a shortage of boxes ends up: the exporter that is dearest to supply. */
  shortageSink: number;
}

export function findComponents(
  lanes: Links,
  flows: Flows,
  demand: PortDemand,
  boxValue: Float64Array,
): PortComponent[] {
  const portCount = boxValue.length;
  const leader = indexes(portCount);
  const leaderOf = (port: number): number => {
    while (leader[port] !== leader[leader[port]]) leader[port] = leader[leader[port]];
    return leader[port];
  };
  const join = (one: number, other: number): void => {
    leader[leaderOf(one)] = leaderOf(other);
  };
  for (let pair = 0; pair < lanes.cost.length; pair++) {
    if (lanes.cost[pair] < Infinity) join(Math.floor(pair / portCount), pair % portCount);
  }
  for (const [flow, from] of flows.from.entries()) join(from, flows.to[flow]);

  const sinkOf = (ports: number[], sign: number): number => {
    const drifting = ports.filter((port) => sign * demand.meanImbalance[port] > 1e-9 * demand.meanExports[port]);
    return lowestBy(drifting.length > 0 ? drifting : ports, (port) => sign * boxValue[port]);
  };
  return indexes(portCount)
    .filter((port) => leaderOf(port) === port)
    .map((head) => indexes(portCount).filter((port) => leaderOf(port) === head))
    .map((ports) => ({ ports, spareSink: sinkOf(ports, 1), shortageSink: sinkOf(ports, -1) }));
}
