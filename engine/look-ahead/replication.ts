// One run of the look-ahead policy, with the derivatives of its cost where they are wanted.
import { sum } from '../arrays.js';
import { bitsAt, toUniform } from '../demand/random.js';
import { pipelinePeriods } from '../network/network.js';
import type { LookAheadNetwork } from '../network/shipping.js';
import { type Timetable, timetableOf } from '../network/timetable.js';
import type { Evaluation } from '../optimizers/search-path.js';
import { runWithShips, type ShipFindings, type ShipReplication } from '../simulation/ship-run.js';
import { type Derivatives, lookAheadGradient } from './gradient.js';
import { LookAheadPolicy } from './policy.js';
import type { LookAheadSetup } from './setup.js';
import { Tape } from './tape.js';

export interface LookAheadReplication extends ShipReplication {
  setup: LookAheadSetup;
  safetyStock: Float64Array;
}

/** @param boxValue as for `lookAheadGradient` */
export function differentiate(
  replication: LookAheadReplication,
  boxValue: Float64Array,
  timetable: Timetable = timetableOf(replication.network, replication.periods + replication.setup.reach),
): { findings: ShipFindings; derivatives: Derivatives } {
  const { network, setup, safetyStock, periods } = replication;
  const policy = new LookAheadPolicy(network, setup, safetyStock);
  const tape = new Tape(policy, network.portCount, timetable);
  const slopes = new Float64Array(periods * network.portCount);
  const afterMoves = (): void => tape.record();
  const findings = runWithShips(replication, { policy, reach: setup.reach, timetable, slopes, afterMoves });
  return { findings, derivatives: lookAheadGradient(network, tape, slopes, replication, boxValue) };
}

export function replicateLookAhead(replication: LookAheadReplication & { withGradient: boolean }): ShipFindings {
  const { network, setup, safetyStock, withGradient } = replication;
  if (!withGradient) {
    return runWithShips(replication, { policy: new LookAheadPolicy(network, setup, safetyStock), reach: setup.reach });
  }
  const { findings, derivatives } = differentiate(replication, new Float64Array(network.portCount));
  return { ...findings, gradient: derivatives.safetyStock };
}

/** The cost without the noise of the value that moves add, as in `evaluateOnPath`, and its gradient. */
export function evaluateSafetyStock(replication: LookAheadReplication): Evaluation {
  const { findings, derivatives } = differentiate(replication, replication.network.boxValue);
  const { steadyTotal, periods } = findings.slices;
  return { cost: sum(steadyTotal) / sum(periods), gradient: derivatives.safetyStock };
}

/** At least so many periods, and whole cycles of the seasons unless one is far longer. */
export function inWholeCycles({ flows }: LookAheadNetwork, periods: number): number {
  const { cycle } = flows.seasons;
  return cycle > 4 * periods ? periods : cycle * Math.ceil(periods / cycle);
}

/** Long enough for a run from the setup's start to fill its pipelines and settle. */
export const settlingTime = (network: LookAheadNetwork, { horizon }: LookAheadSetup): number =>
  pipelinePeriods(network) + horizon;

/**
 * By pattern call, what one more box's room on every sailing of its leg would save a period.
 *
 * Each leg gets a little more room first, by chance. That takes the run off the kinks at legs with no slots, and where
 * several legs in a row hold the same boxes back, it shares the worth among them.
 */
export function slotWorth({
  seed,
  ...run
}: Pick<LookAheadReplication, 'network' | 'setup' | 'safetyStock' | 'startStock'> & { seed: string }): Float64Array {
  const { network, setup } = run;
  const worth = new Float64Array(network.shipping.patternCalls);
  if (worth.length === 0) return worth;
  const warmup = settlingTime(network, setup);
  const periods = warmup + inWholeCycles(network, 20 * setup.horizon);
  const timetable = timetableOf(network, periods + setup.reach);
  const { slots, pattern } = timetable;
  for (let call = 0; call < slots.length; call++) slots[call] += 0.01 * toUniform(bitsAt(call, 0, 0));
  const demand = { seed, purpose: 'pilot', replication: 0 } as const;
  const { derivatives } = differentiate({ ...run, demand, periods, warmup }, network.boxValue, timetable);
  for (const [call, slope] of derivatives.slots.entries()) if (pattern[call] >= 0) worth[pattern[call]] -= slope;
  return worth.map((saving) => Math.max(0, saving));
}
