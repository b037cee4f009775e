// Each function turns 32 random bits into one draw.
import { standardNormal } from './normal.js';
import { moreBits, toUniform } from './random.js';
import { gammaTail, logGamma } from './special-functions.js';

/** Scale 1, by Marsaglia and Tsang's squeeze. */
export function standardGamma(bits: number, shape: number): number {
  if (shape < 1) return standardGamma(bits, shape + 1) * toUniform(moreBits(bits, -1)) ** (1 / shape);
  const base = shape - 1 / 3;
  const spread = 1 / Math.sqrt(9 * base);
  for (let attempt = -2, normalBits = bits; ; attempt -= 2) {
    const z = standardNormal(normalBits);
    const root = 1 + spread * z;
    const cube = root * root * root;
    const uniform = toUniform(moreBits(bits, attempt));
    if (root > 0 && uniform < 1 - 0.0331 * z * z * z * z) return base * cube;
    if (root > 0 && Math.log(uniform) < (z * z) / 2 + base * (1 - cube + Math.log(cube))) return base * cube;
    normalBits = moreBits(bits, attempt - 1);
  }
}

/** Above this mean a skew-corrected normal is within 1e-5 of the Poisson distribution function, and far quicker. */
const LARGE_POISSON_MEAN = 2_000;

/** By inversion from the mode, so that a larger mean gives a larger draw from the same bits. */
export function poissonSampler(mean: number): (bits: number) => number {
  if (mean > LARGE_POISSON_MEAN) {
    return (bits) => {
      const z = standardNormal(bits);
      return Math.round(mean + Math.sqrt(mean) * z + (z * z - 1) / 6);
    };
  }
  const mode = Math.floor(mean);
  const chanceOfMode = Math.exp(mode * Math.log(mean) - mean - logGamma(mode + 1));
  const chanceUpToMode = gammaTail(mode + 1, mean);
  return (bits) => {
    const uniform = toUniform(bits);
    let count = mode;
    let chance = chanceOfMode;
    let chanceUpTo = chanceUpToMode;
    while (uniform > chanceUpTo && chance > 0) {
      chance *= mean / ++count;
      chanceUpTo += chance;
    }
    while (count > 0 && uniform <= chanceUpTo - chance) {
      chanceUpTo -= chance;
      chance *= count-- / mean;
    }
    return count;
  };
}
