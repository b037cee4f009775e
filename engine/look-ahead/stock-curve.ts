// The newsvendor's cost of a port's stock, in straight pieces between fixed multiples of its deviation.
import { normalExcess } from '../demand/special-functions.js';
import type { Outlook } from '../simulation/policy.js';

/** Where the pieces meet, in deviations above the mean exports. */
export const KNOTS = Float64Array.from([-1.9, -1.2, -0.7, -0.3, 0.1, 0.5, 0.85, 1.2, 1.6, 2.1, 2.8]);

/** For each piece, the mean chance that one more box is left over. The first and the last have no end. */
export const CHANCES_LEFT_OVER = Float64Array.from({ length: KNOTS.length + 1 }, (_, piece) => {
  if (piece === 0 || piece === KNOTS.length) return Math.sign(piece);
  const [low, high] = [KNOTS[piece - 1], KNOTS[piece]];
  return 1 - (normalExcess(low) - normalExcess(high)) / (high - low);
});

/**
 * For each period of the horizon, how far a port's stock may by then have strayed from the plan: the deviation of its
 * exports and returns since the last moment at which it could still order boxes for that period.
 * @param deviations by `[period][port]`
 */
export function writeDeviations(
  outlook: Outlook,
  leadTimes: Float64Array,
  horizon: number,
  deviations: Float64Array,
): void {
  const portCount = leadTimes.length;
  for (let port = 0; port < portCount; port++) {
    const persistence = outlook.persistence[port];
    const lead = 1 + leadTimes[port] / 2;
    // For each period that the window grows by: the returns not yet shipped, and the pairs of correlated periods.
    let returnVariance = 0;
    let correlation = 0;
    let lastCorrelation = 0;
    let window = 0;
    let exportVariance = 0;
    let persistentVariance = 0;
    for (let ahead = 0; ahead < horizon; ahead++) {
      const weight = ahead === 0 ? 1 : Math.min(1, lead + 1 - ahead);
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
