// Reads the real series and the planner's workbook into the form of synthetic demand. Their true means are unknown.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { indexes } from '../../../engine/arrays.js';
import { dayOfIso, lastDayOfMonth, mondayOf } from '../../../engine/history/days.js';
import { groupIntoPeriods, periodStarts } from '../../../engine/history/periods.js';
import { checkDemand } from '../../../server/tables/check-demand.js';
import { fileSource } from '../../../server/tables/source.js';

const PORTWATCH = { hong_kong: 'HKHKG', kaohsiung: 'TWKHH', singapore: 'SGSIN', rotterdam: 'NLRTM', houston: 'USHOU' };

const tableAt = (folder, name) => parse(readFileSync(join(folder, 'series', name)), { columns: true, bom: true });

function weeksOf(dated, grain) {
  const days = dated.flatMap((flow) => flow.days).sort((a, b) => a - b);
  const firstDay = mondayOf(days[0] + 6);
  const last = grain === 'month' ? lastDayOfMonth(days.at(-1)) : mondayOf(days.at(-1)) + 6;
  const history = groupIntoPeriods(
    dated,
    { firstDay, periodDays: 7, count: Math.floor((last + 1 - firstDay) / 7) },
    grain,
  );
  return {
    dated,
    mondays: periodStarts(history),
    flows: history.flows.map((flow) => ({ ...flow, means: flow.quantities })),
  };
}

const column = (rows, from, dateOf, key) => ({
  from,
  to: 'AWAY',
  days: rows.map((row) => dayOfIso(dateOf(row))),
  quantities: rows.map((row) => Number(row[key])),
});

export function realSeries(folder) {
  const calls = tableAt(folder, 'portwatch-weekly-container-calls.csv');
  const singapore = tableAt(folder, 'singapore-container-throughput-monthly.csv');
  const vancouver = tableAt(folder, 'vancouver-monthly-2008-2024.csv');
  const weekly = Object.entries(PORTWATCH).map(([key, code]) => column(calls, code, (row) => row.week_monday, key));
  const monthly = (name, flow) => ({ name, isMonthly: true, ...weeksOf([flow], 'month') });
  return [
    ...weekly.map((flow) => ({ name: `Weekly calls, ${flow.from}`, ...weeksOf([flow], 'week') })),
    { name: 'Weekly calls, all five in one file', ...weeksOf(weekly, 'week') },
    monthly(
      'Monthly TEU, Singapore',
      column(singapore, 'SGSIN', (row) => `${row.month}-01`, 'container_throughput'),
    ),
    ...['Export_Laden', 'Import_Laden', 'Total_Total'].map((key) =>
      monthly(
        `Monthly TEU, Vancouver, ${key.replace('_Total', '').replace('_', ' ').toLowerCase()}`,
        column(vancouver, 'CAVAN', (row) => row.ds, `TEU COUNT_${key}`),
      ),
    ),
  ];
}

export async function plannerSeries(folder) {
  const { rows } = await checkDemand(await fileSource(join(folder, 'planner', 'week51.xlsx')), { sheet: 'Bookings' });
  return weeksOf(
    rows.map(({ date, from, to, teu }) => ({ from, to, days: [dayOfIso(date as string)], quantities: [teu] })),
    'day',
  );
}

/** Monthly totals are forecast from the first Monday of a month. */
export const originsOf = ({ mondays, isMonthly }, first, step) =>
  indexes(mondays.length - 7).filter(
    (week) => week >= first && (isMonthly ? lastDayOfMonth(mondays[week] - 7) < mondays[week] : week % step === 0),
  );

/** The rows as the file has them, of the `weeks` before the origin. */
export const datedBefore =
  (weeks = Infinity) =>
  ({ dated, mondays }, origin) =>
    dated.map(({ from, to, days, quantities }) => {
      const isKnown = (_, row) => days[row] < mondays[origin] && days[row] >= mondays[origin] - 7 * weeks;
      return { from, to, days: days.filter(isKnown), quantities: quantities.filter(isKnown) };
    });
