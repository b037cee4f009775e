// Each function turns 32 random bits into one draw.
import { moreBits, toUniform } from './random.js';
import { gammaTail, logGamma } from './special-functions.js';

// Marsaglia and Tsang's ziggurat: 256 layers of equal area under the normal curve.
const TAIL_START = 3.654152885361009;
const LAYER_AREA = 0.00492867323399;
const bell = (z: number): number => Math.exp((-z * z) / 2);
const layerWidth = new Float64Array(257);
layerWidth[0] = LAYER_AREA / bell(TAIL_START);
layerWidth[1] = TAIL_START;
for (let layer = 1; layer < 255; layer++) {
  layerWidth[layer + 1] = Math.sqrt(-2 * Math.log(bell(layerWidth[layer]) + LAYER_AREA / layerWidth[layer]));
}
const layerHeight = layerWidth.map(bell);

export function standardNormal(bits: number): number {
  const layer = bits & 255;
  const z = ((bits >> 8) + 0.5) * layerWidth[layer] * (1 / 8388608);
  return Math.abs(z) < layerWidth[layer + 1] ? z : normalAtLayerEdge(bits, z);
}

function normalAtLayerEdge(bits: number, z: number): number {
  const layer = bits & 255;
  if (layer > 0) {
    const height = layerHeight[layer] + toUniform(moreBits(bits, 1)) * (layerHeight[layer + 1] - layerHeight[layer]);
    return height < bell(z) ? z : standardNormal(moreBits(bits, 2));
  }
  for (let attempt = 3; ; attempt += 2) {
    const excess = -Math.log(toUniform(moreBits(bits, attempt))) / TAIL_START;
    const isAccepted = -2 * Math.log(toUniform(moreBits(bits, attempt + 1))) > excess * excess;
    if (isAccepted) return Math.sign(z) * (TAIL_START + excess);
  }
}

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
