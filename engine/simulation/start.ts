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
import { Simulation } from './simulation.js';

export interface Start {
  stock: Float64Array;
  /** For each component, the port that took up the difference between boxes and thresholds. Empty for a given stock. */
  sinks: number[];
}

export const sumOver = (ports: number[], values: Float64Array): number => sum(ports.map((port) => values[port]));

/** How many boxes each component has. Unless the scenario says, the fleet is shared out where it does most good. */
export function componentFleets(network: Network): number[] {
  const { components, initialStock, fleetSize, meanLaden } = network;
  if (initialStock) return components.map(({ ports }) => sumOver(ports, initialStock));
  if (components.length === 1) return [fleetSize];
  const onLand = allocateStock(positionCosts(network).costs, boxesOnLand(network));
  const wanted = components.map(({ ports }) => sumOver(ports, onLand) + sumOver(ports, meanLaden));
  return wanted.map((boxes) => (boxes > 0 ? (boxes * fleetSize) / sum(wanted) : 0));
}

/**
 * Every port at its threshold, and the difference where the policy would take it in the end. Left anywhere else it
 * could take thousands of periods to get there, and a run would measure the journey.
 */
export function settledStart({ components }: Network, thresholds: Float64Array, componentBoxes: number[]): Start {
  const stock = Float64Array.from(thresholds);
  const sinks = components.map(({ ports, spareSink, shortageSink }, component) => {
    const spare = componentBoxes[component] - sumOver(ports, thresholds);
    const sink = spare >= 0 ? spareSink : shortageSink;
    stock[sink] += spare;
    return sink;
  });
  return { stock, sinks };
}

/** A run starts with nothing under way, so the boxes that will soon be laden wait at their destinations. */
export function thresholdStart(network: Network, thresholds: Float64Array): Start {
  const { initialStock, meanLaden, components } = network;
  if (initialStock) return { stock: initialStock, sinks: [] };
  const componentBoxes = componentFleets(network).map(
    (boxes, component) => boxes - sumOver(components[component].ports, meanLaden),
  );
  const { stock, sinks } = settledStart(network, thresholds, componentBoxes);
  return { stock: stock.map((boxes, port) => boxes + meanLaden[port]), sinks };
}

/** The stock that is best for match-back: the newsvendor rule on exports plus the boxes that a port has out. */
export function matchBackStart(network: Network): Float64Array {
  const { initialStock, fleetSize, portCount, flows, codes } = network;
  if (initialStock) return initialStock;
  const leadIn = pipelinePeriods(network);
  if (leadIn === 0 && !flows.profile) return allocateStock(network, fleetSize);

  const samples = portCount > 50 ? 3_000 : 10_000;
  const source = new RandomSource(flows, codes, { seed: '', purpose: 'pilot', replication: 0 });
  const demand = new DemandStream(flows, portCount, source, true);
  const policy = new MatchBackPolicy(network, demand, 0, leadIn + samples);
  const simulation = new Simulation(network, new Float64Array(portCount));
  const needs = codes.map(() => new Float64Array(samples));
  for (let period = 0; period < leadIn + samples; period++) {
    const row = demand.advanceTo(period) * portCount;
    simulation.reposition(policy);
    for (let port = 0; port < portCount && period >= leadIn; port++) {
      needs[port][period - leadIn] = demand.exports[row + port] - simulation.stock[port];
    }
    simulation.serveDemand(demand, row);
  }
  const shortage = tabulateShortage(needs.map((need) => lawOfSum([empiricalLaw(need)], 128)));
  return allocateStock({ ...network, shortage }, fleetSize);
}
