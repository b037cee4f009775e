// The paper follows one threshold's perturbation forward through the periods. The engine's backward pass must agree.
import { expect, it } from 'vitest';
import { normalTail } from '../../../engine/demand/special-functions.js';
import { simulate } from '../../../engine/index.js';
import { movesByHighs } from '../support/highs-transport.js';
import { coveringThresholds, synthetic, total, withEvenStock } from '../support/scenarios.js';
import { workloadOf } from '../support/workload.js';

const PERIODS = 80;
const DUST = 1e-7;

/**
 * For each port, π: the cost of one more box on the right side of its constraint, and e: the port whose total moves
 * change with its own (null where E is empty). Both follow the moves outward from the ports that trade with the dummy.
 */
function dualsOf(offers, moves) {
  const left = [...offers];
  for (const { from, to, quantity } of moves) {
    left[from] -= quantity;
    left[to] += quantity;
  }
  const duals = left.map((boxes) => (Math.abs(boxes) > DUST ? { π: 0, e: null } : undefined));
  for (const _ of offers) {
    for (const { from, to, cost } of moves.filter(({ quantity }) => quantity > DUST)) {
      if (duals[from] && !duals[to]) duals[to] = { π: cost - duals[from].π, e: duals[from].e ?? from };
      if (duals[to] && !duals[from]) duals[from] = { π: cost - duals[to].π, e: duals[to].e ?? to };
    }
  }
  return { duals, left };
}

function chanceOfEnough({ demand }, code, stock) {
  const flows = demand.filter(({ from }) => from === code);
  return 1 - normalTail((stock - total(flows.map(({ mean }) => mean))) / Math.hypot(...flows.map(({ sd }) => sd)));
}

function nominalPath(scenario, { network, thresholds, startStock, demand }) {
  const { portCount, routes, holdingCost, leasingCost, codes } = network;
  let x = [...startStock];
  return Array.from({ length: PERIODS }, (_, period) => {
    const offers = x.map((boxes, port) => boxes - thresholds[port]);
    const { duals, left } = dualsOf(
      offers,
      movesByHighs(offers, (from, to) => routes.cost[from * portCount + to]),
    );
    const y = left.map((boxes, port) => boxes + thresholds[port]);
    x = y.map(
      (boxes, port) => boxes + demand.returns[period * portCount + port] - demand.exports[period * portCount + port],
    );
    // Equation (19).
    const g = y.map(
      (_, port) =>
        (holdingCost[port] + leasingCost[port]) * chanceOfEnough(scenario, codes[port], y[port]) - leasingCost[port],
    );
    return { duals, g, sign: offers.map((offer) => (offer > 0 ? -1 : 1)) };
  });
}

/** Q is empty (q is null) or the pair (i, q). */
function equation18(path, i) {
  let q = null;
  let sum = 0;
  for (const { duals, g, sign } of path) {
    const { π, e } = duals[q ?? i];
    if (q === null) sum += sign[i] * π;
    if (q !== null) sum += sign[q] * π;
    if (q === null && e !== null) sum += g[i] - g[e];
    if (q !== null && e === null) sum += g[i] - g[q];
    if (q !== null && e !== null && e !== i) sum += g[i] - g[e];
    if (e !== null) q = e === i ? null : e;
  }
  return sum / path.length;
}

it.each([
  ['below the fleet', {}, 1.1],
  ['above the fleet', {}, 1.4],
  ['below the fleet in even trade', { imbalance: 0 }, 1.18],
  ['above the fleet in even trade', { imbalance: 0, costNoise: 1 }, 1.3],
])('the backward pass equals equation (18) with thresholds %s', async (name, shape, cover) => {
  const scenario = withEvenStock(synthetic(name, shape));
  const thresholds = coveringThresholds(scenario, cover);
  const workload = workloadOf(scenario, thresholds, PERIODS);
  const path = nominalPath(scenario, workload);
  const { gradient } = await simulate(scenario, { thresholds, gradient: true, periods: PERIODS, warmup: 0 });
  for (const [i, code] of workload.network.codes.entries()) expect(gradient[code]).toBeCloseTo(equation18(path, i), 4);
});
