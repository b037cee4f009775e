/**
 * Quasi-Newton descent over thresholds ≥ 0. It keeps the whole inverse Hessian and asks only the weak Wolfe
 * conditions of a step: unlike the limited-memory form, that keeps making progress along kinks such as Σγ = N.
 * A step costs O(ports²), which is nothing beside a simulation.
 */
import { dot } from '../arrays.js';
import type { Evaluation } from './search-path.js';

export type Objective = (thresholds: Float64Array) => Promise<Evaluation>;

export interface Point extends Evaluation {
  thresholds: Float64Array;
}

export interface Descent extends Point {
  /** Row by row. Hand it to a later descent on similar demand to spare it the learning. */
  inverseHessian: Float64Array;
}

export interface DescentOptions {
  start: Float64Array;
  /** For each threshold, a guess of how far it should move for a slope of 1. */
  scale: Float64Array;
  inverseHessian?: Float64Array;
  mostEvaluations: number;
  /** Stop when the last several steps together gained less than this share of the cost. */
  tolerance: number;
  onStep(cost: number, evaluations: number): void;
}

const SUFFICIENT_DECREASE = 1e-4;
const SUFFICIENT_FLATTENING = 0.9;
const MOST_TRIALS = 10;
const STEPS_JUDGED = 8;

function diagonal(values: Float64Array): Float64Array {
  const matrix = new Float64Array(values.length ** 2);
  for (const [index, value] of values.entries()) matrix[index * (values.length + 1)] = value;
  return matrix;
}

function multiply(matrix: Float64Array, vector: Float64Array): Float64Array {
  return vector.map((_, row) => dot(vector, matrix.subarray(row * vector.length)));
}

const difference = (left: Float64Array, right: Float64Array): Float64Array =>
  left.map((value, index) => value - right[index]);

/** Thresholds at zero that want to go lower stay out of the step. */
const isPinned = ({ thresholds, gradient }: Point, port: number): boolean =>
  thresholds[port] <= 0 && gradient[port] >= 0;

function directionFrom(point: Point, inverseHessian: Float64Array): Float64Array {
  const downhill = point.gradient.map((slope, port) => (isPinned(point, port) ? 0 : -slope));
  return multiply(inverseHessian, downhill).map((move, port) =>
    isPinned(point, port) || (point.thresholds[port] <= 0 && move < 0) ? 0 : move,
  );
}

function learnCurvature(inverseHessian: Float64Array, before: Point, after: Point): void {
  const step = difference(after.thresholds, before.thresholds);
  const turn = difference(after.gradient, before.gradient).map((change, port) => (step[port] === 0 ? 0 : change));
  const curvature = dot(step, turn);
  if (!(curvature > -1e-3 * dot(step, before.gradient))) return;
  const predicted = multiply(inverseHessian, turn);
  const stretch = 1 + dot(turn, predicted) / curvature;
  for (let row = 0; row < step.length; row++) {
    for (let column = 0; column < step.length; column++) {
      const change = stretch * step[row] * step[column] - step[row] * predicted[column] - predicted[row] * step[column];
      inverseHessian[row * step.length + column] += change / curvature;
    }
  }
}

/** The lowest point found along the direction, or null where none is lower than the start. */
async function searchLine(
  evaluate: (thresholds: Float64Array) => Promise<Point>,
  from: Point,
  direction: Float64Array,
): Promise<Point | null> {
  const startSlope = dot(from.gradient, direction);
  if (!(startSlope < 0)) return null;
  let best: Point | null = null;
  let [tooShort, tooLong, length] = [0, Infinity, 1];
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const point = await evaluate(from.thresholds.map((value, port) => Math.max(0, value + length * direction[port])));
    const step = difference(point.thresholds, from.thresholds);
    const promised = dot(from.gradient, step);
    if (point.cost < (best ?? from).cost && point.cost <= from.cost + SUFFICIENT_DECREASE * promised) {
      best = point;
      if (dot(point.gradient, step) >= SUFFICIENT_FLATTENING * promised) break;
      tooShort = length;
    } else tooLong = length;

    if (tooLong === Infinity) length *= 3;
    else if (tooShort > 0) length = (tooShort + tooLong) / 2;
    else {
      const parabolaBottom = (-startSlope * length) / (2 * (point.cost - from.cost - startSlope * length));
      length *= Math.min(0.5, Math.max(0.1, parabolaBottom));
    }
  }
  return best;
}

export async function descend(objective: Objective, options: DescentOptions): Promise<Descent> {
  const { scale, mostEvaluations, tolerance, onStep } = options;
  let evaluations = 0;
  const evaluate = async (thresholds: Float64Array): Promise<Point> => {
    evaluations++;
    return { thresholds, ...(await objective(thresholds)) };
  };

  let inverseHessian = options.inverseHessian?.slice() ?? diagonal(scale);
  let isFresh = !options.inverseHessian;
  let point = await evaluate(options.start);
  const costs = [point.cost];
  onStep(point.cost, evaluations);
  while (evaluations < mostEvaluations) {
    const next = await searchLine(evaluate, point, directionFrom(point, inverseHessian));
    if (!next) {
      if (isFresh) break;
      // What was learnt elsewhere can point uphill here.
      inverseHessian = diagonal(scale);
      isFresh = true;
      continue;
    }
    learnCurvature(inverseHessian, point, next);
    isFresh = false;
    point = next;
    costs.push(point.cost);
    onStep(point.cost, evaluations);
    if ((costs.at(-1 - STEPS_JUDGED) ?? Infinity) - point.cost <= tolerance * Math.abs(point.cost)) break;
  }
  return { ...point, inverseHessian };
}
