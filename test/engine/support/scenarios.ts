import { readFileSync } from 'node:fs';
import { parseScenario } from '../../../engine/index.js';
import { syntheticNetwork } from './synthetic-network.js';

export const synthetic = (seed, shape) => parseScenario(syntheticNetwork(seed, shape));

export const threePortFile = () =>
  JSON.parse(readFileSync(new URL('../../../examples/three-ports.json', import.meta.url), 'utf8'));

export const threePorts = (changes = {}) => parseScenario({ ...threePortFile(), ...changes });

export const total = (values) => [...values].reduce((sum, value) => sum + value, 0);

export const mapValues = (record, change) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));

/** Thresholds of `cover` periods of each port's exports. */
export function coveringThresholds({ ports, demand }, cover) {
  const exportsOf = (code) => total(demand.filter(({ from }) => from === code).map(({ mean }) => mean));
  return Object.fromEntries(ports.map(({ code }) => [code, cover * exportsOf(code)]));
}

/** The scenario with its fleet shared evenly among the ports at the start. */
export function withEvenStock(scenario) {
  const initialStock = scenario.fleetSize / scenario.ports.length;
  return { ...scenario, ports: scenario.ports.map((port) => ({ ...port, initialStock })) };
}
