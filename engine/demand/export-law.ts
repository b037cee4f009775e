// The distribution F of a port's exports: a closed-form normal where that is true enough, else a convolution.
import { sum } from '../arrays.js';
import type { Flow } from '../scenario/types.js';
import { empiricalLaw, type Law, lawOf } from './flow-law.js';
import type { GridLaw, NeedLaw } from './shortage-tables.js';

const NEGLIGIBLE_CHANCE = 1e-13;

/** @param points about how many grid points a tabulated law may have */
export function exportLaw(flows: Flow[], points: number): NeedLaw {
  if (flows.every(({ distribution, mean, sd }) => distribution === 'normal' && sd <= mean / 4)) {
    return { mean: sum(flows.map(({ mean }) => mean)), sd: Math.sqrt(sum(flows.map(({ sd }) => sd * sd))) };
  }
  const laws = flows.filter(({ history }) => !history).map(lawOf);
  // Resampled flows move together, so they are added period by period and not convolved.
  const histories = flows.flatMap(({ history }) => (history ? [history] : []));
  if (histories.length > 0) {
    laws.push(empiricalLaw(histories[0].map((_, period) => sum(histories.map((history) => history[period])))));
  }
  return lawOfSum(laws, points);
}

export function lawOfSum(laws: Law[], points: number): GridLaw {
  const width = Math.hypot(...laws.map(({ low, high }) => high - low));
  // A power of two puts whole numbers on the grid, which keeps counts of boxes exact.
  const step = width > 0 ? 2 ** Math.ceil(Math.log2(width / points)) : 1;
  const grids = laws.map((law) => onGrid(law, step));
  // Narrow ones first, which keeps the running sum short for longest.
  return grids.sort((one, other) => one.chances.length - other.chances.length).reduce(convolve);
}

/** Splits each value's chance between the two grid points around it, which keeps the mean. */
function onGrid({ low, high, mean, excessOver }: Law, step: number): GridLaw {
  const cells = Math.ceil((high - low) / step);
  const chances = new Float64Array(cells + 1);
  let previousExcess = mean - low;
  let previousTail = 1;
  for (let point = 0; point < cells; point++) {
    const excess = point + 1 < cells ? excessOver(low + (point + 1) * step) : 0;
    const tail = Math.max(0, Math.min(previousTail, (previousExcess - excess) / step));
    chances[point] = previousTail - tail;
    previousExcess = excess;
    previousTail = tail;
  }
  chances[cells] = previousTail;
  return { origin: low, step, chances };
}

function convolve(left: GridLaw, right: GridLaw): GridLaw {
  const chances = new Float64Array(left.chances.length + right.chances.length - 1);
  for (let shift = 0; shift < right.chances.length; shift++) {
    const weight = right.chances[shift];
    if (weight === 0) continue;
    for (let point = 0; point < left.chances.length; point++) chances[point + shift] += weight * left.chances[point];
  }
  const first = chances.findIndex((chance) => chance > NEGLIGIBLE_CHANCE);
  const last = chances.findLastIndex((chance) => chance > NEGLIGIBLE_CHANCE);
  const origin = left.origin + right.origin + first * left.step;
  return { origin, step: left.step, chances: chances.subarray(first, last + 1) };
}
