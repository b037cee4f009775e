// The forecast as it could have been made at a past period, from the periods before it alone.
import { type Day, mondayOf } from '../history/days.js';
import type { PeriodHistory } from '../history/periods.js';
import { forecastDemand } from './forecast.js';
import { type ScenarioDemand, scenarioDemand } from './scenario-demand.js';
import { spreaderOver } from './spread.js';
import type { BookedFlow, Forecast, ForecastInput } from './types.js';

export interface PastOrigin extends Pick<ForecastInput, 'countries'> {
  /** Nothing but what was known. The forecast starts where it ends. */
  known: PeriodHistory;
}

const YEAR_AND_A_WEEK = 54;

function forecastAfter({ known, countries }: PastOrigin): { forecast: Forecast; startDay: Day } {
  const { periodDays, count } = known;
  // Weeks that start on another day stay whole, and are taken for the nearest that start on a Monday.
  const isWeekly = periodDays === 7;
  const firstDay = isWeekly ? mondayOf(known.firstDay + 3) : known.firstDay;
  const rowsAPeriod = isWeekly ? 1 : periodDays;
  const flows = known.flows.map(({ from, to, quantities }): BookedFlow => {
    const rows = { days: [] as Day[], quantities: [] as number[] };
    quantities.forEach((quantity, period) => {
      for (let day = 0; day < rowsAPeriod && quantity > 0; day++) {
        rows.days.push(firstDay + period * periodDays + day);
        rows.quantities.push(quantity / rowsAPeriod);
      }
    });
    return { from, to, ...rows };
  });
  const startDay = firstDay + count * periodDays;
  return { forecast: forecastDemand({ flows, knownUntil: startDay - 1, weeks: YEAR_AND_A_WEEK, countries }), startDay };
}

export function scenarioDemandAfter(origin: PastOrigin): ScenarioDemand {
  const { forecast, startDay } = forecastAfter(origin);
  return scenarioDemand(forecast, { weightOf: () => 1, startDay, periodDays: origin.known.periodDays });
}

export function meansAfter(
  origin: PastOrigin & { periods: number },
): { from: string; to: string; forecast: number[] }[] {
  const { forecast, startDay } = forecastAfter(origin);
  const spread = spreaderOver(forecast, {
    firstDay: startDay,
    periodDays: origin.known.periodDays,
    count: origin.periods,
  });
  return forecast.flows.map((flow) => ({ from: flow.from, to: flow.to, forecast: Array.from(spread(flow).mean) }));
}
