// Finds trend and season, which the stationary demand model ignores.
//
// Demand is regressed on a line and on the year's first four harmonics, and each is F-tested with the other in the
// model, so that half a season is not taken for a trend. A season too sharp for harmonics, such as a holiday week,
// shows as correlation with the year before. A network has hundreds of series, so the tests are strict, and a pattern
// must also be large enough to matter.

export interface Patterns {
  /** The line's rise over the whole history, as a share of the mean. Null where there is no clear trend. */
  trend: number | null;
  seasonal: boolean;
}

const DAYS_A_YEAR = 365.25;
const HARMONICS = 4;
/** In standard deviations of a normal: about one false alarm in 4,000 series. */
const SIGNIFICANT = 3.5;
const SMALLEST_TREND = 0.15;
/** The season's deviation as a share of the mean. */
const SMALLEST_SEASON = 0.05;
const FEWEST_PERIODS = 8;

const dot = (a: number[], b: number[]): number => a.reduce((sum, value, index) => sum + value * b[index], 0);

const without = (values: number[], basis: number[][]): number[] =>
  basis.reduce((rest, unit) => {
    const share = dot(rest, unit);
    return rest.map((value, index) => value - share * unit[index]);
  }, values);

function orthonormal(columns: number[][]): number[][] {
  const basis: number[][] = [];
  for (const column of columns) {
    const rest = without(column, basis);
    const length = Math.sqrt(dot(rest, rest));
    if (length > 1e-6) basis.push(rest.map((value) => value / length));
  }
  return basis;
}

/** Paulson's normal approximation to the F distribution. */
function significance(explained: number, terms: number, unexplained: number, freedom: number): number {
  if (freedom < 3 || explained <= 0) return 0;
  const root = Math.cbrt(explained / terms / Math.max(unexplained / freedom, explained * 1e-12));
  const [a, b] = [2 / (9 * terms), 2 / (9 * freedom)];
  return ((1 - b) * root - (1 - a)) / Math.sqrt(b * root ** 2 + a);
}

function repeatsYearly(detrended: number[], periodsAYear: number, mean: number): boolean {
  const later = detrended.slice(Math.round(periodsAYear));
  if (later.length < periodsAYear / 2) return false;
  const earlier = detrended.slice(0, later.length);
  const shared = dot(earlier, later);
  const correlation = shared / Math.sqrt(dot(earlier, earlier) * dot(later, later));
  const isLarge = Math.sqrt(shared / later.length) >= SMALLEST_SEASON * mean;
  return isLarge && correlation * Math.sqrt(later.length) >= SIGNIFICANT;
}

/** Prepares the regression once for every series of one length. */
export function patternFinder(count: number, periodDays: number): (quantities: number[]) => Patterns {
  const column = (valueAt: (period: number) => number): number[] => Array.from({ length: count }, (_, t) => valueAt(t));
  const periodsAYear = DAYS_A_YEAR / periodDays;
  const harmonics = count + 1 < periodsAYear ? 0 : Math.min(HARMONICS, Math.floor(periodsAYear / 6));
  const waves = Array.from({ length: harmonics }, (_, index) => (2 * Math.PI * (index + 1)) / periodsAYear).flatMap(
    (pace) => [column((t) => Math.sin(pace * t)), column((t) => Math.cos(pace * t))],
  );
  const [level, line] = [column(() => 1), column((t) => t / (count - 1))];
  const seasonOnly = orthonormal([level, ...waves]);
  const trendOnly = orthonormal([level, line]);
  const lineBeyondSeason = without(line, seasonOnly);
  const freedom = count - seasonOnly.length - 1;

  return (quantities) => {
    const mean = dot(quantities, level) / count;
    if (count < FEWEST_PERIODS || mean === 0) return { trend: null, seasonal: false };
    const deseasoned = without(quantities, seasonOnly);
    const rise = dot(deseasoned, lineBeyondSeason) / dot(lineBeyondSeason, lineBeyondSeason);
    const byTrend = rise ** 2 * dot(lineBeyondSeason, lineBeyondSeason);
    const unexplained = Math.max(0, dot(deseasoned, deseasoned) - byTrend);
    const detrended = without(quantities, trendOnly);
    const bySeason = dot(detrended, detrended) - unexplained;

    const hasTrend =
      Math.abs(rise) >= SMALLEST_TREND * mean && significance(byTrend, 1, unexplained, freedom) >= SIGNIFICANT;
    const hasWaves =
      waves.length > 0 &&
      Math.sqrt(bySeason / count) >= SMALLEST_SEASON * mean &&
      significance(bySeason, waves.length, unexplained, freedom) >= SIGNIFICANT;
    return { trend: hasTrend ? rise / mean : null, seasonal: hasWaves || repeatsYearly(detrended, periodsAYear, mean) };
  };
}
