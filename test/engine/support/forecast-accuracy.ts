// Forecasts a history from several origins, and sets the errors in ports' exports beside those of plain recent means.
import { average, indexes, sum } from '../../../engine/arrays.js';
import { forecastDemand } from '../../../engine/forecast/forecast.js';
import { seriesOf } from '../../../engine/forecast/series.js';
import { firstDayOfMonth } from '../../../engine/history/days.js';
import { rowsBefore } from './synthetic-demand.js';

export const AHEAD = 8;
const RECENT_MEANS = [8, 13, 26, 52];

/** Each case is one port from one origin. */
export function forecastCases(demand, origins, rowsOf = rowsBefore) {
  const exportsOf = (code, key) =>
    demand.mondays.map((_, week) => sum(demand.flows.map((flow) => (flow.from === code ? flow[key][week] : 0))));
  const codes = [...new Set<string>(demand.flows.map(({ from }) => from))];
  const ports = codes.map((code) => ({ code, actual: exportsOf(code, 'quantities'), means: exportsOf(code, 'means') }));
  return origins.flatMap((origin) => {
    const knownUntil = demand.mondays[origin] - 1;
    const forecast = forecastDemand({ flows: rowsOf(demand, origin), knownUntil, weeks: AHEAD });
    // With monthly totals, the week before the origin may reach into a month that is not over.
    const end = origin - Number(Boolean(demand.isMonthly) && firstDayOfMonth(knownUntil + 1) <= knownUntil);
    return ports.map(({ code, actual, means }) => ({
      ...seriesOf(forecast, ({ from }) => Number(from === code)),
      actual: actual.slice(origin, origin + AHEAD),
      trueMeans: means.slice(origin, origin + AHEAD),
      recentMeans: RECENT_MEANS.map((weeks) => average(actual.slice(Math.max(0, end - weeks), end))),
    }));
  });
}

/** The error over eight weeks can be read in two ways: week by week, or in their total. */
const MEASURES = {
  weekly: (errors) => sum(errors.map(Math.abs)),
  total: (errors) => Math.abs(sum(errors)),
};

export function accuracyOf(cases) {
  const [weekly, total] = Object.values(MEASURES).map((measure) => {
    const errorOf = (expected) =>
      sum(cases.map((one) => measure(one.actual.map((actual, week) => actual - expected(one, week)))));
    const error = errorOf(({ mean }, week) => mean[week]);
    const recent = Math.min(...indexes(RECENT_MEANS.length).map((at) => errorOf(({ recentMeans }) => recentMeans[at])));
    const floor = errorOf(({ trueMeans }, week) => trueMeans[week]);
    return { ratio: error / recent, wayToTruth: (recent - error) / (recent - floor) };
  });
  const covered = cases.flatMap(({ actual, low, high }) =>
    actual.map((quantity, week) => Number(quantity >= low[week] && quantity <= high[week])),
  );
  return { weekly, total, coverage: average(covered) };
}
