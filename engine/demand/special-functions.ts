export function logGamma(value: number): number {
  // Stirling's series is exact to double precision from 15 on; Γ(x + 1) = x·Γ(x) gets there.
  let shifted = value;
  let product = 1;
  while (shifted < 15) product *= shifted++;
  const inverseSquare = 1 / (shifted * shifted);
  const series =
    1 / 12 - inverseSquare * (1 / 360 - inverseSquare * (1 / 1260 - inverseSquare * (1 / 1680 - inverseSquare / 1188)));
  return (
    (shifted - 0.5) * Math.log(shifted) - shifted + 0.5 * Math.log(2 * Math.PI) + series / shifted - Math.log(product)
  );
}

/** The chance that a gamma variable of this shape and scale 1 exceeds `point`. Takes O(√shape) steps. */
export function gammaTail(shape: number, point: number): number {
  if (point <= 0) return 1;
  const weight = Math.exp(shape * Math.log(point) - point - logGamma(shape));
  if (point < shape + 1) {
    let term = 1 / shape;
    let series = term;
    for (let step = 1; term > series * 1e-16; step++) {
      term *= point / (shape + step);
      series += term;
    }
    return 1 - weight * series;
  }
  // Legendre's continued fraction, by Lentz's method.
  let denominator = point + 1 - shape;
  let upper = Infinity;
  let lower = 1 / denominator;
  let fraction = lower;
  for (let step = 1, change = 0; Math.abs(change - 1) > 1e-15; step++) {
    const numerator = step * (shape - step);
    denominator += 2;
    lower = 1 / (denominator + numerator * lower);
    upper = denominator + numerator / upper;
    change = lower * upper;
    fraction *= change;
  }
  return weight * fraction;
}

export const normalDensity = (z: number): number => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);

export function normalTail(z: number): number {
  const beyond = Math.abs(z) > 38 ? 0 : gammaTail(0.5, (z * z) / 2) / 2;
  return z >= 0 ? beyond : 1 - beyond;
}

/** E (Z − z)⁺ for a standard normal Z. */
export const normalExcess = (z: number): number => normalDensity(z) - z * normalTail(z);
