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

export function createTape(portCount: number, periods: number): Tape {
  const length = portCount * periods;
  return {
    bases: createBasisStore(portCount, periods),
    isLimited: new Int8Array(length),
    slopes: new Float64Array(length),
  };
}

let spare = { isLimited: new Int8Array(), slopes: new Float64Array() };

/** A tape that is good until this thread asks for the next. A search would spend much of its time on fresh memory. */
export function borrowTape(bases: BasisStore): Tape {
  const { length } = bases.side;
  if (spare.slopes.length < length) spare = { isLimited: new Int8Array(length), slopes: new Float64Array(length) };
  return { bases, isLimited: spare.isLimited, slopes: spare.slopes };
}

export function recordPeriod(tape: Tape, period: number, { solver, isLimited }: ThresholdPolicy): void {
  const row = period * isLimited.length;
  solver.saveBasis(tape.bases, row);
  for (let port = 0; port < isLimited.length; port++) tape.isLimited[row + port] = isLimited[port];
}
