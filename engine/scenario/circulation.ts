// Whether the lanes can bring back the boxes that mean demand carries away.
import { indexes, sum } from '../arrays.js';
import { demandByPort } from '../demand/flows.js';
import { InputError, problemAt } from '../input-error.js';
import { toGains, withTiesBroken } from '../transport/gains.js';
import { type Move, TransportSolver } from '../transport/solver.js';
import { inCanonicalOrder } from './canonical-order.js';
import type { Scenario } from './types.js';

const MOST_PORTS_NAMED = 20;

/** For each port, the ports that a chain of lanes leads to, as bits. */
function reachableSets({ lanes }: Scenario, portIndex: Map<string, number>): bigint[] {
  const bits = indexes(portIndex.size).map((port) => 1n << BigInt(port));
  const reach = [...bits];
  for (const { from, to } of lanes) reach[portIndex.get(from) as number] |= bits[portIndex.get(to) as number];
  for (const via of reach.keys()) {
    for (const from of reach.keys()) if (reach[from] & bits[via]) reach[from] |= reach[via];
  }
  return reach;
}

/** The ports left with boxes (or, with `sign` −1, without), and all that compete with them for the same partners. */
function strandedPorts(
  left: Float64Array,
  sign: number,
  moves: Move[],
  canSend: (from: number, to: number) => boolean,
  tolerance: number,
): number[] {
  const stranded = new Set(indexes(left.length).filter((port) => sign * left[port] > tolerance));
  for (const port of stranded) {
    for (const { from, to, quantity } of moves) {
      if (quantity > tolerance && (sign > 0 ? canSend(port, to) : canSend(from, port)))
        stranded.add(sign > 0 ? from : to);
    }
  }
  return [...stranded].sort((one, other) => one - other);
}

/** Says where boxes pile up for good, or returns null where they do not. */
export function describePileUp(scenario: Scenario): string | null {
  const { ports, demand, portIndex } = inCanonicalOrder(scenario);
  const portCount = ports.length;
  if (scenario.lanes.length === portCount * (portCount - 1)) return null;
  const reach = reachableSets(scenario, portIndex);
  if (reach.every((set) => set === reach[0])) return null;
  const canSend = (from: number, to: number): boolean => ((reach[from] >> BigInt(to)) & 1n) === 1n;

  const { meanImbalance, meanExports } = demandByPort(demand, portIndex);
  const costs = Float64Array.from({ length: portCount ** 2 }, (_, pair) =>
    canSend(Math.floor(pair / portCount), pair % portCount) ? 1 : Infinity,
  );
  const solver = new TransportSolver(toGains(withTiesBroken(costs), portCount));
  solver.solve(meanImbalance);
  const moves = solver.moves();
  const left = Float64Array.from(meanImbalance);
  for (const { from, to, quantity } of moves) {
    left[from] -= quantity;
    left[to] += quantity;
  }

  const tolerance = 1e-11 * sum(meanExports);
  const [piling, draining] = [1, -1].map((sign) => strandedPorts(left, sign, moves, canSend, tolerance));
  if (piling.length === 0 || draining.length === 0) return null;
  const list = (stranded: number[]): string => {
    const named = stranded.slice(0, MOST_PORTS_NAMED).map((port) => ports[port].code);
    return named.join(', ') + (stranded.length > named.length ? ` and ${stranded.length - named.length} more` : '');
  };
  const rate = Number(sum(piling.map((port) => left[port])).toPrecision(4));
  return (
    `boxes pile up at ${list(piling)} (${rate} a period) and can never get back to ${list(draining)}, ` +
    'so cost grows without limit. Add a lane that leads back'
  );
}

export function assertOptimizable(scenario: Scenario): void {
  const pileUp = describePileUp(scenario);
  if (pileUp) throw new InputError([problemAt(['lanes'], pileUp)]);
}
