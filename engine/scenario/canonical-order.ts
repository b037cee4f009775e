import type { Flow, Port, Scenario } from './types.js';

// Not localeCompare: the order must be the same on every machine.
export const compareCodes = (left: string, right: string): number => (left < right ? -1 : left > right ? 1 : 0);

/** Ports and flows sorted by code, so that the order of a file's rows changes no digit of a result. */
export function inCanonicalOrder(scenario: Scenario): {
  ports: Port[];
  demand: Flow[];
  portIndex: Map<string, number>;
} {
  const ports = scenario.ports.toSorted((left, right) => compareCodes(left.code, right.code));
  return {
    ports,
    demand: scenario.demand.toSorted(
      (left, right) => compareCodes(left.from, right.from) || compareCodes(left.to, right.to),
    ),
    portIndex: new Map(ports.map(({ code }, index) => [code, index])),
  };
}
