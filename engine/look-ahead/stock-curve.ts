// The newsvendor's cost of a port's stock, in straight pieces between fixed multiples of its deviation.
import { clamp } from '../arrays.js';
import { normalExcess } from '../demand/special-functions.js';
import type { Outlook } from '../simulation/policy.js';

/** Where the pieces meet, in deviations above the mean exports. */
export const KNOTS = Float64Array.from([-1.9, -1.2, -0.7, -0.3, 0.1, 0.5, 0.85, 1.2, 1.6, 2.1, 2.8, 3.6, 4.5, 5.5, 7]);

/** The pieces end once the leasing that a box may still save is below this share of holding it. */
const NEGLIGIBLE = 0.03;

/** For the piece that ends at each knot, the mean chance that one more box is needed. */
const CHANCES_NEEDED = KNOTS.map((high, knot) =>
  knot === 0 ? 1 : (normalExcess(KNOTS[knot - 1]) - normalExcess(high)) / (high - KNOTS[knot - 1]),
);

/** What one more box costs in the piece that ends at each knot, and in a last piece without end. */
export function stockSlopes(holdingCost: number, leasingCost: number, costCeiling: number): Float64Array {
  const savings = CHANCES_NEEDED.map((chance) => (holdingCost + leasingCost) * chance);
  const notable = savings.filter((saving) => saving > NEGLIGIBLE * holdingCost);
  return Float64Array.from([...notable, 0], (saving) => clamp(holdingCost - saving, -costCeiling, costCeiling));
}

/**
 * For each period of the horizon, how far a port's stock may by then have strayed from the plan: the deviation of that
 * period's exports, and of the exports and returns of the periods just before, which come too late to be answered.
 * @param exposure by port, how many periods before those are
 * @param deviations by `[period][port]`
 */
export function writeDeviations(
  outlook: Outlook,
  exposure: Float64Array,
  horizon: number,
  deviations: Float64Array,
): void {
  const portCount = exposure.length;
  for (let port = 0; port < portCount; port++) {
    const persistence = outlook.persistence[port];
    // For each period that the window grows by: the returns not yet shipped, and the pairs of correlated periods.
    let returnVariance = 0;
    let correlation = 0;
    let lastCorrelation = 0;
    let window = 0;
    let exportVariance = 0;
    let persistentVariance = 0;
    for (let ahead = 0; ahead < horizon; ahead++) {
      const weight = ahead === 0 ? 1 : Math.min(1, exposure[port] + 1 - ahead);
      if (weight > 0) {
        window += weight;
        if (ahead > 0) {
          returnVariance += weight * outlook.returnVariance(ahead - 1, port);
          lastCorrelation = persistence * (1 + lastCorrelation);
          correlation += 2 * weight * lastCorrelation;
        }
      }
      // A running mean over about the window, so that a season's quiet weeks still feel the busy ones before them.
      const share = 1 / window;
      exportVariance += share * (outlook.exportVariance(ahead, port) - exportVariance);
      if (persistence > 0) persistentVariance += share * (outlook.persistentVariance(ahead, port) - persistentVariance);
      deviations[ahead * portCount + port] = Math.sqrt(
        window * exportVariance + correlation * persistentVariance + returnVariance,
      );
    }
  }
}
