// The exact distribution of one flow, as the simulation draws it.
import { average } from '../arrays.js';
import type { Flow } from '../scenario/types.js';
import { gammaTail, normalDensity, normalExcess, normalTail } from './special-functions.js';

export interface Law {
  mean: number;
  variance: number;
  /** The quantity lies between these, but for a negligible chance. */
  low: number;
  high: number;
  /** E (X − level)⁺ */
  excessOver(level: number): number;
}

/** From here on a gamma or Poisson law is normal for all purposes, and its own formulas get slow. */
const NEARLY_NORMAL_SHAPE = 1e6;

export function lawOf({ distribution, mean, sd, history }: Flow): Law {
  if (distribution === 'history') return empiricalLaw(history ?? [mean]);
  if (distribution === 'poisson') return poissonLaw(mean);
  if (distribution === 'gamma' && mean > 0 && (mean / sd) ** 2 < NEARLY_NORMAL_SHAPE) return gammaLaw(mean, sd);
  return censoredNormalLaw(mean, sd);
}

export function empiricalLaw(values: ArrayLike<number>): Law {
  const sample = Float64Array.from(values);
  const mean = average(sample);
  return {
    mean,
    variance: average(sample.map((value) => (value - mean) ** 2)),
    low: sample.reduce((least, value) => Math.min(least, value)),
    high: sample.reduce((most, value) => Math.max(most, value)),
    excessOver(level: number): number {
      let total = 0;
      for (let index = 0; index < sample.length; index++) total += Math.max(sample[index] - level, 0);
      return total / sample.length;
    },
  };
}

function censoredNormalLaw(center: number, sd: number): Law {
  if (sd <= center * 1e-12) return empiricalLaw([center]);
  const z = center / sd;
  const cutOff = normalExcess(z);
  const mean = center + sd * cutOff;
  const cutOffSquare = (1 + z * z) * normalTail(z) - z * normalDensity(z);
  return {
    mean,
    variance: sd * sd * (1 - cutOffSquare - 2 * z * cutOff - cutOff * cutOff),
    low: Math.max(0, center - 6 * sd),
    high: center + 6 * sd,
    excessOver: (level) => (level <= 0 ? mean - level : sd * normalExcess((level - center) / sd)),
  };
}

function gammaLaw(mean: number, sd: number): Law {
  const shape = (mean / sd) ** 2;
  const scale = mean / shape;
  return {
    mean,
    variance: sd * sd,
    low: Math.max(0, mean - 6 * sd),
    high: mean + 6 * sd + 13 * scale,
    excessOver: (level) => mean * gammaTail(shape + 1, level / scale) - level * gammaTail(shape, level / scale),
  };
}

function poissonLaw(mean: number): Law {
  if (mean === 0 || mean > NEARLY_NORMAL_SHAPE) return censoredNormalLaw(mean, Math.sqrt(mean));
  const chanceOfAtLeast = (count: number): number => (count <= 0 ? 1 : 1 - gammaTail(count, mean));
  return {
    mean,
    variance: mean,
    low: Math.max(0, Math.floor(mean - 6 * Math.sqrt(mean))),
    high: Math.ceil(mean + 6 * Math.sqrt(mean) + 6),
    excessOver: (level) => mean * chanceOfAtLeast(Math.floor(level)) - level * chanceOfAtLeast(Math.floor(level) + 1),
  };
}
