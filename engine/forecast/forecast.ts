// Forecasts every flow by the week, from its history and its forward bookings. docs/forecasts.md has the method.

import type { Coverage } from '../history/coverage.js';
import { type Day, firstDayOfMonth, lastDayOfMonth, mondayOf } from '../history/days.js';
import { coverageWarnings, knownCoverage } from '../history/known.js';
import type { Periods } from '../history/periods.js';
import { InputError, problemAt } from '../input-error.js';
import { inFigures } from '../scenario/fields.js';
import { findBaselines } from './baseline.js';
import { addWhatIsToCome } from './bookings.js';
import { FORECAST_LIMITS } from './limits.js';
import { restsOnMonths } from './noise.js';
import { countryOf } from './regions.js';
import { FEWEST_SEASON_WEEKS } from './shape.js';
import { originsOf, timelineOf } from './timeline.js';
import type { BookedFlow, FlowForecast, Forecast, ForecastInput } from './types.js';
import { weekdayShares, weeklyHistory, weeksOfHistory } from './weekly-history.js';

const FEWEST_RELIABLE_WEEKS = 13;

function checkSize(flows: number, weeks: number): void {
  if (flows * weeks <= FORECAST_LIMITS.flowWeeks) return;
  const cause =
    `${inFigures(flows)} flows over ${weeks} weeks of history and forecast are too many: ` +
    `the limit is ${inFigures(FORECAST_LIMITS.flowWeeks)} flows × weeks`;
  throw new InputError([problemAt([], cause)]);
}

/** The rows that fall in the forecast's weeks. A monthly total is no booking for one day, and is spread over its month. */
function bookingsOf(
  flow: BookedFlow,
  weeks: Periods,
  coverage: Coverage | null,
  today: Day,
): Pick<FlowForecast, 'booked' | 'bookings'> {
  const bookings = { days: [] as Day[], quantities: [] as number[] };
  const add = (day: Day, quantity: number): void => {
    if (day < weeks.firstDay || day >= weeks.firstDay + 7 * weeks.count || quantity === 0) return;
    bookings.days.push(day);
    bookings.quantities.push(quantity);
  };
  const dayInMonth = (day: Day): number => (day === lastDayOfMonth(day) ? -1 : day - firstDayOfMonth(day));
  const isMonthly = (day: Day): boolean =>
    day <= (coverage?.lastMonthlyRow ?? -Infinity) ||
    (coverage?.grain === 'month' && dayInMonth(day) === dayInMonth(coverage.lastBooking));
  for (let row = 0; row < flow.days.length; row++) {
    const day = flow.days[row];
    if (day < weeks.firstDay - 31) continue;
    const [first, last] = isMonthly(day) ? [firstDayOfMonth(day), lastDayOfMonth(day)] : [day, day];
    // What a running month has had so far says nothing certain of its other days.
    if (day <= today && last > today) continue;
    for (let within = first; within <= last; within++) add(within, flow.quantities[row] / (last - first + 1));
  }
  const booked = new Float64Array(weeks.count);
  bookings.days.forEach((day, row) => {
    booked[Math.floor((day - weeks.firstDay) / 7)] += bookings.quantities[row];
  });
  return bookings.days.length > 0 ? { booked, bookings } : { booked };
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
  const { weekly, warnings } = weeklyHistory(flows, coverage, history, timeline);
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
      ? [...coverageWarnings(coverage, knownUntil), ...historyWarnings(history, monthlyWeeks), ...warnings]
      : [],
  };
  addWhatIsToCome(forecast);
  return forecast;
}
