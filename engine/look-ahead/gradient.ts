/**
 * The IPA gradient of the look-ahead policy's mean expected cost, by one backward pass over its tape.
 *
 * While no basis changes, a run is linear: the moves follow from the stock, the boxes due, the legs' room and the
 * safety stocks, and the next period's state follows from the moves. Going back in time, the pass carries what one
 * more of each of those inputs would cost from then on. One more box on a move costs
 *
 *     m = its price − Y(origin) + A(destination, when it arrives) − Σ R(leg),   where Y = g′(y) + A(next period),
 *
 * A is the cost of one more box arriving, and R that of one more free slot. These pass to the arcs that set the move's
 * quantity, and from there down the basis tree as duals do, which gives the cost of one more box at each node. Each
 * input then collects the costs of the nodes that it feeds. Pivots make no jumps, since every optimum is unique.
 *
 * On a kink it returns the slope of one adjoining piece.
 */
import type { LookAheadNetwork } from '../network/shipping.js';
import type { Horizon } from '../simulation/ledger.js';
import { passageOf } from '../simulation/ship-simulation.js';
import { isParking } from './moves.js';
import type { Tape, TapedPeriod } from './tape.js';

/** Derivatives of the cost of a counted period. */
export interface Derivatives {
  /** By port. */
  safetyStock: Float64Array;
  /** By call: for one more box's room on the leg that leaves it. */
  slots: Float64Array;
}

/**
 * @param slopes of the expected holding and leasing cost, by `[period][port]`
 * @param boxValue moves are charged their cost less the value that they add; zeros give the plain cost
 */
export function lookAheadGradient(
  network: LookAheadNetwork,
  tape: Tape,
  slopes: Float64Array,
  { periods, warmup }: Horizon,
  boxValue: Float64Array,
): Derivatives {
  const { portCount, shipping } = network;
  const { timetable } = tape;
  const inputCost = new Float64Array(tape.roomInput(timetable.port.length));

  const arcCostsOf = ({ moves, arcCount }: TapedPeriod, period: number, weight: number): Float64Array => {
    const arcCost = new Float64Array(arcCount);
    for (const { carriage, arcs, tightArc } of moves.toReversed()) {
      const { from, to, unitCost, periods: lag, legs } = passageOf(shipping, timetable, carriage);
      let cost = weight * (unitCost + boxValue[from] - boxValue[to]) - inputCost[tape.arrivalInput(period, from)];
      if (period + lag <= timetable.periods) cost += inputCost[tape.arrivalInput(period + lag, to)];
      for (const leg of legs) cost -= inputCost[tape.roomInput(leg)];
      if ('loadCall' in carriage && isParking(timetable, carriage.loadCall, carriage.dischargeCall)) cost = 0;
      // What this move takes of its arcs, the moves after it cannot.
      for (const arc of arcs) cost -= arcCost[arc];
      arcCost[tightArc] += cost;
    }
    return arcCost;
  };

  for (let period = periods - 1; period >= 0; period--) {
    const weight = period < warmup ? 0 : 1 / (periods - warmup);
    for (let port = 0; port < portCount; port++) {
      inputCost[tape.arrivalInput(period, port)] =
        weight * slopes[period * portCount + port] + inputCost[tape.arrivalInput(period + 1, port)];
    }
    const { regions, inputs } = tape.periods[period];
    const arcCost = arcCostsOf(tape.periods[period], period, weight);
    const regionCost = new Float64Array(regions.length / 3 + 1);
    for (let at = 0; at < regions.length; at += 3) {
      regionCost[at / 3 + 1] = regionCost[regions[at]] + regions[at + 2] * arcCost[regions[at + 1]];
    }
    for (let at = 0; at < inputs.length; at += 2) {
      inputCost[inputs[at]] += Math.sign(inputs[at + 1]) * regionCost[Math.abs(inputs[at + 1])];
    }
  }
  return { safetyStock: inputCost.slice(0, portCount), slots: inputCost.slice(tape.roomInput(0)) };
}
