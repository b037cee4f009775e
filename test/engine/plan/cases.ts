import seedrandom from 'seedrandom';
import { parseScenario } from '../../../engine/index.js';

/** Ports by code; lanes as [from, to, cost, transit]; demand as [from, to, mean, sd, return lag]. */
export function scenarioOf(
  codes: string,
  lanes: [string, string, number, number?][],
  demand: [string, string, number, number?, number?][] = [],
  fleetSize = 100,
) {
  const flows = demand.length > 0 ? demand : [[codes[0], codes[1], 0]];
  return parseScenario({
    format: 'tare.scenario/1',
    name: 'Test',
    fleetSize,
    ports: [...codes].map((code) => ({ code, holdingCost: 1, leasingCost: 10 })),
    lanes: lanes.map(([from, to, cost, transitPeriods]) => ({ from, to, cost, transitPeriods })),
    demand: flows.map(([from, to, mean, sd = 0, returnPeriods]) => ({ from, to, mean, sd, returnPeriods })),
  });
}

/** Fractional thresholds and stock, boxes on hire, missing lanes, cheaper detours, and many equal costs. */
export function randomCase(seed: number) {
  const random = seedrandom(`plan ${seed}`);
  const whole = (most: number) => Math.floor(random() * (most + 1));
  const codes = [...'ABCDEFGHIJ'].slice(0, 3 + whole(7));
  const density = [0.25, 0.5, 1][seed % 3];
  const cost = () => (seed % 2 ? whole(4) : whole(9_000) / 10);
  const lanes = codes.flatMap((from) =>
    codes
      .filter((to) => to !== from && random() < density)
      .map((to): [string, string, number, number] => [from, to, cost(), whole(3)]),
  );
  const byPort = (value: () => number) => Object.fromEntries(codes.map((code) => [code, value()]));
  return {
    random,
    scenario: scenarioOf(codes.join(''), lanes),
    options: {
      thresholds: byPort(() => random() * 40),
      stock: byPort(() => (seed % 4 ? random() * 70 - 12 : whole(70) - 12)),
      underWay: codes.filter(() => random() < 0.4).map((to) => ({ to, quantity: whole(50), periods: whole(10) })),
    },
  };
}
