import { sharedBytes, sharedShorts } from '../arrays.js';
import type { ThresholdPolicy } from '../simulation/threshold-policy.js';
import type { BasisStore } from '../transport/solver.js';

/** What the backward pass needs of each period, by `[period][port]`. */
export interface Tape {
  bases: BasisStore;
  isLimited: Int8Array;
  /** Equation (19) at the stock after the moves. */
  slopes: Float64Array;
}

export function createBasisStore(portCount: number, periods: number): BasisStore {
  const length = portCount * periods;
  return { order: sharedShorts(length), parent: sharedShorts(length), side: sharedBytes(length) };
}

export function createTape(
  portCount: number,
  periods: number,
  bases: BasisStore = createBasisStore(portCount, periods),
): Tape {
  return { bases, isLimited: new Int8Array(portCount * periods), slopes: new Float64Array(portCount * periods) };
}

export function recordPeriod(tape: Tape, period: number, { solver, isLimited }: ThresholdPolicy): void {
  const row = period * isLimited.length;
  solver.saveBasis(tape.bases, row);
  for (let port = 0; port < isLimited.length; port++) tape.isLimited[row + port] = isLimited[port];
}
