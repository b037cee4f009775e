// Demand around today, for tests of bookings and forecasts.
import { isoOfDay } from '../../../engine/history/days.js';
import { thisWeek } from '../../../server/demand/calendar.js';
import type { Api } from '../../support/api.js';
import type { Json } from '../../support/client.js';
import { csv, type DataClient } from '../imports/data-client.js';
import { twoPorts } from './trade.js';

/** A day counted from this week's Monday. */
export const week = (weeks: number, days = 0) => isoOfDay(thisWeek() + 7 * weeks + days);

/** Boxes a week for each flow, written "FROM,TO,TYPE", in the weeks from `first` to `last` counted from this one. */
export const weeksOf = (flows: Record<string, number | ((week: number) => number)>, first: number, last = -1) =>
  csv(
    'date,from,to,equipment,boxes',
    ...Object.entries(flows).flatMap(([flow, boxes]) =>
      Array.from({ length: last - first + 1 }, (_, index) => first + index).map(
        (at) => `${week(at)},${flow},${typeof boxes === 'number' ? boxes : boxes(at)}`,
      ),
    ),
  );

export const STEADY = { 'CNSHA,NLRTM,40HC': 100, 'CNSHA,NLRTM,20DV': 50, 'NLRTM,CNSHA,40HC': 40 };

/**
 * Half as much again from the fifth to the twelfth week from now, and in those weeks of each year before. Los Angeles
 * has no moving holiday that this peak could be taken for, so the forecast is the same on any date.
 */
export const PEAKED = {
  'USLAX,NLRTM,40HC': (at: number) => ((at + 520) % 52 >= 5 && (at + 520) % 52 <= 12 ? 150 : 100) + ((at * at) % 7) - 2,
  'NLRTM,USLAX,40HC': 40,
};

export async function tradeWith(api: Api, flows: Parameters<typeof weeksOf>[0], first = -20, last = -1) {
  const trade = await twoPorts(api, Object.keys(flows).join().includes('USLAX,NLRTM') ? 'USLAX' : 'CNSHA');
  await trade.ann.import(weeksOf(flows, first, last));
  return trade;
}

/** One figure for each of the coming weeks, from this one. */
export async function forecastOf(ann: DataClient, scope: string, field = 'mean', count = 4): Promise<number[]> {
  const { forecast } = await ann.workspace(
    `forecast { series${scope && `(${scope})`} { weeks(count: ${count}) { ${field} } } }`,
  );
  return forecast.series.weeks.map((each: Json) => Number(each[field].toFixed(2)));
}

/** The payload, with its errors. The change holds for the next two weeks unless it says otherwise. */
export const override = (ann: DataClient, change: object, reason = 'A contract') =>
  ann.send(
    'overrideForecast',
    { reason, changes: [{ firstWeek: week(1), lastWeek: week(2), ...change }] },
    'override { id summary } warnings',
  );
