// A series' level and trend once its shape is taken out.
//
// Several simple methods run side by side through the history: means with long and short memories, damped trends, and
// a swing that dies away. Each forecasts from every past origin, and counts in the result by how well it did there.
import { sum } from '../arrays.js';
import { credibility, longRunVariance } from './noise.js';

/** The level `ahead` weeks on is `level + slope × trendAfter(ahead) + swing × swingAfter(ahead)`. */
export interface Outlook {
  level: number;
  slope: number;
  swing: number;
}

export interface LevelSeries {
  /** NaN where unknown. */
  quantities: Float64Array;
  /** At least as long. */
  factors: Float64Array;
  /** The lengths of history to test from, rising. */
  origins: number[];
  /** How many of the first weeks are spread from monthly totals. */
  monthly: number;
}

export interface LevelFit {
  /** What each method counts for. They sum to 1. */
  weights: number[];
  /** From the end of a history of this length. */
  outlookFrom(origin: number): Outlook;
}

interface Method {
  kind: 'mean' | 'mean since a break' | 'trend' | 'swing';
  halfLife: number;
  /** Its weight before any test. */
  prior: number;
}

const METHODS: Method[] = [
  { kind: 'mean', halfLife: 200, prior: 0.08 },
  { kind: 'mean since a break', halfLife: 200, prior: 0.2 },
  { kind: 'mean', halfLife: 26, prior: 0.1 },
  { kind: 'mean', halfLife: 12, prior: 0.05 },
  { kind: 'mean', halfLife: 6, prior: 0.28 },
  { kind: 'mean', halfLife: 2.5, prior: 0.09 },
  { kind: 'trend', halfLife: 78, prior: 0.07 },
  { kind: 'trend', halfLife: 8, prior: 0.07 },
  { kind: 'swing', halfLife: 52, prior: 0.06 },
];
const PRIORS = METHODS.map(({ prior }) => prior);
/** A method that has lost at a port may still win on one of its flows. */
const LEAST_PRIOR = 0.002;
const POOLING_ROUNDS = 8;

const TREND_DAMPING = 0.98;
const SWING_DAMPING = 0.8;
const SWING_HALF_LIFE = 1.5;
export const TESTED_WEEKS = 8;
/** In weeks: old tests count for less. */
const TEST_HALF_LIFE = 78;

const trendAfter = (ahead: number): number => (TREND_DAMPING * (1 - TREND_DAMPING ** ahead)) / (1 - TREND_DAMPING);
const swingAfter = (ahead: number): number => SWING_DAMPING ** ahead;
const [TRENDS, SWINGS] = [trendAfter, swingAfter].map((after) =>
  Float64Array.from({ length: 521 }, (_, at) => after(at)),
);

/** What a test counts for, by its age in weeks. */
export const RECENCY = Float64Array.from(TRENDS, (_, age) => 0.5 ** (age / TEST_HALF_LIFE));

export function levelAfter({ level, slope, swing }: Outlook, ahead: number): number {
  const at = Math.max(0, Math.min(ahead, TRENDS.length - 1));
  return Math.max(0, level + slope * TRENDS[at] + swing * SWINGS[at]);
}

function runningSums(values: Float64Array): Float64Array {
  const sums = new Float64Array(values.length + 1);
  for (let week = 0; week < values.length; week++) sums[week + 1] = sums[week] + values[week];
  return sums;
}

/** Demand and factors, both zero where the week is unknown. */
interface Seen {
  demand: Float64Array;
  exposure: Float64Array;
  /** What a week adds to the variance of a sum, for each unit of its mean. */
  dispersion: number;
  /** Of an ordinary week. */
  deviation: number;
}

function seenOf({ quantities, factors, monthly }: LevelSeries): Seen {
  const known = quantities.length;
  const [demand, exposure, misses] = [new Float64Array(known), new Float64Array(known), new Float64Array(known)];
  let [allDemand, allExposure] = [0, 0];
  for (let week = 0; week < known; week++) {
    if (Number.isNaN(quantities[week])) continue;
    allDemand += demand[week] = quantities[week];
    allExposure += exposure[week] = factors[week];
  }
  const level = allDemand / allExposure;
  for (let week = 0; week < known; week++) {
    misses[week] = (quantities[week] - level * factors[week]) / Math.sqrt(level * factors[week]);
  }
  const dispersion = Math.max(longRunVariance(misses, known, monthly), 1e-6 * level);
  return { demand, exposure, dispersion, deviation: Math.sqrt(dispersion * level) || 1 };
}

/** The square of the standard errors by which a new level must differ. */
const CLEAR_SHIFT = 20;
const SHORTEST_SHIFT = 4;
const LONGEST_SHIFT = 26;

/** A change to under two thirds, or over one and a half times: a contract won or lost, which no mean should look past. */
const LEAP = 1.5;

/** For each length of history, the week of the last lasting change of level that could be seen by then, or 0. */
interface Changes {
  breaks: number[];
  leaps: number[];
}

function findChanges({ demand, exposure, dispersion }: Seen): Changes {
  const [demands, exposures] = [runningSums(demand), runningSums(exposure)];
  const meanOf = (start: number, end: number): number =>
    (demands[end] - demands[start]) / (exposures[end] - exposures[start]);
  const [breaks, leaps] = [[0], [0]];
  for (let end = 1; end <= demand.length; end++) {
    const start = breaks[end - 1];
    const level = meanOf(start, end);
    const all = exposures[end] - exposures[start];
    let best = start;
    let clearest = CLEAR_SHIFT * dispersion * level;
    for (let split = Math.max(start + 2, end - LONGEST_SHIFT); split <= end - SHORTEST_SHIFT; split++) {
      const after = exposures[end] - exposures[split];
      const excess = demands[end] - demands[split] - level * after;
      const spread = after * (all - after);
      if (!(excess * excess * all > clearest * spread && spread > 0)) continue;
      // One huge week is no new level: both halves of the stretch must have moved.
      const [before, middle] = [meanOf(start, split), (split + end) >> 1];
      const shift = meanOf(split, end) - before;
      if ((meanOf(split, middle) - before) / shift > 0.6 && (meanOf(middle, end) - before) / shift > 0.6) {
        best = split;
        clearest = (excess * excess * all) / spread;
      }
    }
    breaks[end] = best;
    const change = best > start ? meanOf(best, end) / meanOf(start, best) : 1;
    leaps[end] = change > LEAP || change < 1 / LEAP ? best : leaps[end - 1];
  }
  return { breaks, leaps };
}

/** The mean from each length of history, with nothing from before its break. */
function meansOf({ demand, exposure }: Seen, halfLife: number, breaks: number[]): number[] {
  const decay = 0.5 ** (1 / halfLife);
  const means = new Array<number>(demand.length + 1).fill(0);
  let total = 0;
  let weight = 0;
  let next = 0;
  for (let end = 1; end <= demand.length; end++) {
    if (breaks[end] !== breaks[end - 1]) {
      total = weight = 0;
      next = breaks[end];
    }
    for (; next < end; next++) {
      total = decay * total + demand[next];
      weight = decay * weight + exposure[next];
    }
    means[end] = weight > 1e-9 ? total / weight : means[end - 1];
  }
  return means;
}

/** A line by discounted least squares, whose slope counts only as far as it stands out from chance. */
function trendsOf({ demand, exposure, dispersion }: Seen, halfLife: number): Path {
  const decay = 0.5 ** (1 / halfLife);
  const [level, slope] = [[0], [0]];
  let weight = 0;
  let weeks = 0;
  let squares = 0;
  let total = 0;
  let moment = 0;
  for (let week = 0; week < demand.length; week++) {
    weight = decay * weight + exposure[week];
    weeks = decay * weeks + exposure[week] * week;
    squares = decay * squares + exposure[week] * week * week;
    total = decay * total + demand[week];
    moment = decay * moment + demand[week] * week;
    const mean = total / weight || 0;
    const centre = weeks / weight || 0;
    const spread = squares - centre * weeks;
    const rise = spread > 50 ? (moment - centre * total) / spread : 0;
    slope[week + 1] = rise && rise * credibility(rise * rise, (dispersion * mean) / spread, 3);
    level[week + 1] = mean + slope[week + 1] * (week - centre);
  }
  return { level, slope, swing: null };
}

/** One method's outlook from each length of history. */
interface Path {
  level: number[];
  slope: number[] | null;
  swing: number[] | null;
}

function pathOf({ kind, halfLife }: Method, seen: Seen, { breaks, leaps }: Changes): Path {
  switch (kind) {
    case 'mean':
      return { level: meansOf(seen, halfLife, leaps), slope: null, swing: null };
    case 'mean since a break':
      return { level: meansOf(seen, halfLife, breaks), slope: null, swing: null };
    case 'trend':
      return trendsOf(seen, halfLife);
    case 'swing': {
      const level = meansOf(seen, halfLife, leaps);
      const swing = meansOf(seen, SWING_HALF_LIFE, leaps);
      for (let end = 0; end < swing.length; end++) swing[end] -= level[end];
      return { level, slope: null, swing };
    }
  }
}

/**
 * Each path's loss on the week after each origin, which tells methods apart sooner than farther weeks do. The loss is
 * the pseudo-Huber one: squared errors, which aim at the mean even of a thin flow, but less for a freak week.
 */
function lossesOf(paths: Path[], { demand, exposure, deviation }: Seen, origins: number[]): number[] {
  const bend = deviation ** 2;
  return paths.map(({ level, slope, swing }) => {
    let loss = 1e-12;
    for (const origin of origins) {
      const next = level[origin] + (slope ? slope[origin] * TRENDS[1] : 0) + (swing ? swing[origin] * SWINGS[1] : 0);
      const error = demand[origin] - next * exposure[origin];
      loss += RECENCY[demand.length - origin] * (Math.sqrt(1 + (error * error) / bend) - 1);
    }
    return loss;
  });
}

function sharesOf(values: number[]): number[] {
  const total = sum(values);
  return values.map((value) => value / total);
}

/**
 * @param priors the weights of a larger series that this one belongs to
 * @param trust how far this series' own tests count beside them, from 0 to 1
 */
export function fitLevel(series: LevelSeries, priors = PRIORS, trust = 1): LevelFit {
  const seen = seenOf(series);
  const changes = findChanges(seen);
  const paths = METHODS.map((method) => pathOf(method, seen, changes));
  const losses = lossesOf(paths, seen, series.origins);
  // As the likelihood of normal errors of unknown size would have it, but a little more cautious.
  const evidence = (trust * Math.min(series.origins.length, 104)) / 2.2;
  const least = Math.min(...losses);
  const weights = sharesOf(
    losses.map((loss, index) => (priors[index] + LEAST_PRIOR * trust) * (least / loss) ** evidence),
  );

  const outlookFrom = (origin: number): Outlook => {
    const outlook = { level: 0, slope: 0, swing: 0 };
    for (let index = 0; index < paths.length; index++) {
      const { level, slope, swing } = paths[index];
      outlook.level += weights[index] * level[origin];
      if (slope) outlook.slope += weights[index] * slope[origin];
      if (swing) outlook.swing += weights[index] * swing[origin];
    }
    return outlook;
  };
  return { weights, outlookFrom };
}

/**
 * One port's tests are few, so each learns from what wins at the others: the priors are fitted to all of them, by
 * expectation-maximization, with the fixed priors counting as one more port.
 */
export function pooledWeights(ofPorts: number[][]): number[][] {
  let pooled = ofPorts;
  for (let round = 0; round < (ofPorts.length > 1 ? POOLING_ROUNDS : 0); round++) {
    const gains = PRIORS.map((prior, method) => 1 + sum(pooled.map((weights) => weights[method])) / prior);
    pooled = ofPorts.map((weights) => sharesOf(weights.map((weight, method) => weight * gains[method])));
  }
  return pooled;
}
