// Forecasts every flow by the week, from its history and its forward bookings. docs/forecasts.md has the method.

import { mondayOf } from '../history/days.js';
import { coverageWarnings, knownCoverage } from '../history/known.js';
import type { Periods } from '../history/periods.js';
import { gapWarnings } from '../history/warnings.js';
import { InputError, problemAt } from '../input-error.js';
import { inFigures } from '../scenario/fields.js';
import { findBaselines } from './baseline.js';
import { addWhatIsToCome, bookingsOf } from './bookings.js';
import { FORECAST_LIMITS } from './limits.js';
import { restsOnMonths } from './noise.js';
import { countryOf } from './regions.js';
import { FEWEST_SEASON_WEEKS } from './shape.js';
import { originsOf, timelineOf } from './timeline.js';
import type { Forecast, ForecastInput } from './types.js';
import { weekdayShares, weeklyHistory, weeksOfHistory } from './weekly-history.js';

const FEWEST_RELIABLE_WEEKS = 13;

function checkSize(flows: number, weeks: number): void {
  if (flows * weeks <= FORECAST_LIMITS.flowWeeks) return;
  const cause =
    `${inFigures(flows)} flows over ${weeks} weeks of history and forecast are too many: ` +
    `the limit is ${inFigures(FORECAST_LIMITS.flowWeeks)} flows × weeks`;
  throw new InputError([problemAt([], cause)]);
}

function historyWarnings({ count }: Periods, monthlyWeeks: number): string[] {
  if (count === 0) return ['There is no finished week of history, so the forecast holds only what is booked.'];
  const weeks = `The history has only ${count} ${count === 1 ? 'week' : 'weeks'}`;
  return [
    ...(count < FEWEST_RELIABLE_WEEKS ? [`${weeks}, so the forecast and its band are rough.`] : []),
    ...(count >= FEWEST_RELIABLE_WEEKS && count < FEWEST_SEASON_WEEKS
      ? [`${weeks}. A yearly season takes a year to show.`]
      : []),
    ...(restsOnMonths(count, monthlyWeeks)
      ? [
          'The history holds monthly totals. A holiday is blurred over its month, and the band assumes that weeks vary independently.',
        ]
      : []),
  ];
}

export function forecastDemand(input: ForecastInput): Forecast {
  const { flows, knownUntil } = input;
  const coverage = knownCoverage(flows, knownUntil);
  const history = weeksOfHistory(coverage, knownUntil, input.historyFrom);
  const weeks = { firstDay: mondayOf(input.firstDay ?? knownUntil + 1), periodDays: 7, count: input.weeks };
  checkSize(flows.length, history.count + weeks.count);
  const historyEnd = history.firstDay + 7 * history.count;
  const monthlyDays = Math.min((coverage?.monthlyUntil ?? -Infinity) + 1, historyEnd) - history.firstDay;
  const monthlyWeeks = Math.max(0, Math.ceil(monthlyDays / 7));

  const timeline = timelineOf(history, weeks, monthlyWeeks);
  const { weekly, unreported } = weeklyHistory(flows, coverage, history, timeline);
  const { baselines, ports } = findBaselines(
    weekly.filter((flow) => flow !== null),
    {
      timeline,
      origins: originsOf(history, monthlyWeeks),
      firstAhead: (weeks.firstDay - historyEnd) / 7 + 1,
      countryOf: (code) => countryOf(code, input.countries),
    },
  );
  const weekdays = weekdayShares(flows, coverage, history);
  let fitted = 0;
  const forecast: Forecast = {
    ...weeks,
    knownUntil,
    // A weekly total speaks for the week that it is dated in, and no further.
    openFrom: !coverage ? weeks.firstDay : coverage.grain === 'week' ? historyEnd : coverage.to + 1,
    history,
    monthlyWeeks,
    flows: flows.map((flow, index) => ({
      from: flow.from,
      to: flow.to,
      equipment: flow.equipment ?? null,
      teu: flow.teu ?? 1,
      mean: new Float64Array(weeks.count),
      ...bookingsOf(flow, weeks, coverage, knownUntil),
      ...(weekly[index] ? baselines[fitted++] : { baseline: new Float64Array(weeks.count) }),
      weekdays: weekdays.get(flow.from),
    })),
    ports,
    warnings: coverage
      ? [
          ...coverageWarnings(coverage, knownUntil),
          ...historyWarnings(history, monthlyWeeks),
          ...gapWarnings(unreported, 'forecast'),
        ]
      : [],
  };
  addWhatIsToCome(forecast);
  return forecast;
}
