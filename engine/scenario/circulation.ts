// Whether ships and lanes can bring back the boxes that mean demand carries away.
import { indexes } from '../arrays.js';
import { describeShortfall } from '../bound/shortfall.js';
import { InputError, problemAt } from '../input-error.js';
import { isChainable } from '../network/routes.js';
import type { Scenario } from './types.js';

/** Whether lanes without a capacity lead from every port to every other. */
function isJoinedWithoutLimit({ ports, lanes }: Scenario): boolean {
  const open = lanes.filter(isChainable);
  if (open.length === ports.length * (ports.length - 1)) return true;
  const portIndex = new Map(ports.map(({ code }, index) => [code, index]));
  // For each port, the ports that a chain leads to, as bits.
  const bits = indexes(ports.length).map((port) => 1n << BigInt(port));
  const reach = [...bits];
  for (const { from, to } of open) reach[portIndex.get(from) as number] |= bits[portIndex.get(to) as number];
  for (const via of reach.keys()) {
    for (const from of reach.keys()) if (reach[from] & bits[via]) reach[from] |= reach[via];
  }
  return reach.every((set) => set === reach[0]);
}

/** Says where boxes pile up for good, or returns null where they do not. */
export const describePileUp = (scenario: Scenario): string | null =>
  isJoinedWithoutLimit(scenario) ? null : describeShortfall(scenario);

export function pileUpWarnings(scenario: Scenario): string[] {
  const pileUp = describePileUp(scenario);
  return pileUp ? [`In this scenario ${pileUp}.`] : [];
}

export function assertOptimizable(scenario: Scenario): void {
  const pileUp = describePileUp(scenario);
  if (pileUp) throw new InputError([problemAt([scenario.services?.length ? 'services' : 'lanes'], pileUp)]);
}
