// Sums of weekly series in which some weeks are unknown (NaN).

export interface Weighted {
  quantities: ArrayLike<number>;
  weight: number;
}

/** Where some of the series are unknown, the others stand in for them, unless they are less than half of the whole. */
export function sumOfKnown(parts: Weighted[], weeks: number): Float64Array {
  const [totals, present] = [new Float64Array(weeks), new Float64Array(weeks)];
  let whole = 0;
  for (const { quantities, weight } of parts) {
    const size = weight * meanOfKnown(quantities);
    whole += size;
    for (let week = 0; week < weeks; week++) {
      if (Number.isNaN(quantities[week])) continue;
      totals[week] += weight * quantities[week];
      present[week] += size;
    }
  }
  for (let week = 0; week < weeks; week++)
    totals[week] *= present[week] >= whole / 2 ? whole / present[week] || 1 : Number.NaN;
  return totals;
}

export function meanOfKnown(quantities: ArrayLike<number>): number {
  let [total, count] = [0, 0];
  for (let week = 0; week < quantities.length; week++) {
    if (Number.isNaN(quantities[week])) continue;
    total += quantities[week];
    count++;
  }
  return count > 0 ? total / count : 0;
}

/** The mean of the series' factors, in which each counts by its demand. */
export function blendOf(parts: (Weighted & { factors: ArrayLike<number> })[]): Float64Array {
  const blend = new Float64Array(parts[0].factors.length);
  let whole = 0;
  for (const { quantities, weight, factors } of parts) {
    const size = weight * meanOfKnown(quantities) + 1e-12;
    whole += size;
    for (let week = 0; week < blend.length; week++) blend[week] += size * factors[week];
  }
  return blend.map((total) => total / whole);
}
