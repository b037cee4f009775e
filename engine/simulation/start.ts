// Where the boxes are when a run begins, if the scenario does not say.
import { sum } from '../arrays.js';
import { lawOfSum } from '../demand/export-law.js';
import { empiricalLaw } from '../demand/flow-law.js';
import { tabulateShortage } from '../demand/shortage-tables.js';
import { RandomSource } from '../demand/sources.js';
import { DemandStream } from '../demand/stream.js';
import { type Network, pipelinePeriods } from '../network/network.js';
import { allocateStock, boxesOnLand, positionCosts } from '../optimizers/newsvendor.js';
import { MatchBackPolicy } from './match-back-policy.js';

export interface Start {
  stock: Float64Array;
  /** For each pool, the port that took up the difference between boxes and thresholds. Empty for a given stock. */
  sinks: number[];
}

export const sumOver = (ports: number[], values: Float64Array): number => sum(ports.map((port) => values[port]));

/** How many boxes each pool has. Unless the scenario says, the fleet is shared out where it does most good. */
export function poolFleets(network: Network): number[] {
  const { pools, initialStock, fleetSize, meanLaden } = network;
  if (initialStock) return pools.map(({ ports }) => sumOver(ports, initialStock));
  if (pools.length === 1) return [fleetSize];
  const onLand = allocateStock(positionCosts(network).costs, boxesOnLand(network));
  const wanted = pools.map(({ ports }) => sumOver(ports, onLand) + sumOver(ports, meanLaden));
  return wanted.map((boxes) => (boxes > 0 ? (boxes * fleetSize) / sum(wanted) : 0));
}

/**
 * Every port at its threshold, and the difference where the policy would take it in the end. Left anywhere else it
 * could take thousands of periods to get there, and a run would measure the journey.
 */
export function settledStart({ pools }: Network, thresholds: Float64Array, poolBoxes: number[]): Start {
  const stock = Float64Array.from(thresholds);
  const sinks = pools.map(({ ports, spareSink, shortageSink }, pool) => {
    const spare = poolBoxes[pool] - sumOver(ports, thresholds);
    const sink = spare >= 0 ? spareSink : shortageSink;
    stock[sink] += spare;
    return sink;
  });
  return { stock, sinks };
}

/** A run starts with nothing under way, so the boxes that will soon be laden wait at their destinations. */
export function thresholdStart(network: Network, thresholds: Float64Array): Start {
  const { initialStock, meanLaden, pools } = network;
  if (initialStock) return { stock: initialStock, sinks: [] };
  const poolBoxes = poolFleets(network).map((boxes, pool) => boxes - sumOver(pools[pool].ports, meanLaden));
  const { stock, sinks } = settledStart(network, thresholds, poolBoxes);
  return { stock: stock.map((boxes, port) => boxes + meanLaden[port]), sinks };
}

/** The stock that is best for match-back: the newsvendor rule on exports plus the boxes that a port has out. */
export function matchBackStart(network: Network): Float64Array {
  const { initialStock, fleetSize, portCount, flows, codes } = network;
  if (initialStock) return initialStock;
  const leadIn = pipelinePeriods(network);
  if (leadIn === 0) return allocateStock(network, fleetSize);

  const samples = portCount > 50 ? 3_000 : 10_000;
  const source = new RandomSource(flows, codes, { seed: '', purpose: 'pilot', replication: 0 });
  const demand = new DemandStream(flows, portCount, source, true);
  const policy = new MatchBackPolicy(network, demand, new Float64Array(portCount), 0, leadIn + samples);
  const needs = codes.map(() => new Float64Array(samples));
  for (let period = 0; period < leadIn + samples; period++) {
    const row = demand.advanceTo(period) * portCount;
    policy.reposition(period);
    for (let port = 0; port < portCount && period >= leadIn; port++) {
      needs[port][period - leadIn] = demand.exports[row + port] - policy.stock[port];
    }
    policy.serveDemand(row);
  }
  const shortage = tabulateShortage(needs.map((need) => lawOfSum([empiricalLaw(need)], 128)));
  return allocateStock({ ...network, shortage }, fleetSize);
}
