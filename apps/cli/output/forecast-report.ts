import { sum } from '../../../engine/arrays.js';
import type { ForecastResult } from '../../../engine/forecast/report.js';
import { type Column, table } from './table.js';
import { figure, percent, printable } from './text.js';

type PortRow = ForecastResult['ports'][number];

/** More periods than this go into another table, so that a line fits a terminal. */
const PERIODS_A_TABLE = 9;

function exportTables({ periods, ports }: ForecastResult): string[] {
  const columns = periods.map((date, period): Column<PortRow> => [date, ({ mean }) => mean[period]]);
  return Array.from({ length: Math.ceil(columns.length / PERIODS_A_TABLE) }, (_, index) =>
    table(ports, [
      ['Port', ({ code }) => printable(code)],
      ...columns.slice(index * PERIODS_A_TABLE, (index + 1) * PERIODS_A_TABLE),
    ]),
  );
}

function pastError({ method }: PortRow, of: 'error' | 'recentMeanError'): string {
  return method?.test && method.test.mean > 0 ? percent((100 * method.test[of]) / method.test.mean) : '';
}

export function forecastReport(result: ForecastResult): string[] {
  const { history, periodDays, ports } = result;
  if (ports.length === 0) return ['There is no demand to forecast.'];
  const weeks = history?.weeks === 1 ? 'week' : 'weeks';
  const basis = history ? `${history.weeks} ${weeks} of history (${history.from} to ${history.to})` : 'bookings alone';
  return [
    `Exports in TEU ${periodDays === 7 ? 'a week' : periodDays === 1 ? 'a day' : `in ${periodDays} days`}, from ${basis}`,
    ...exportTables(result),
    table(ports, [
      ['Port', ({ code }) => printable(code)],
      ['First period, 10% to 90%', ({ low, high }) => `${figure(low[0])} to ${figure(high[0])}`],
      ['Booked', ({ booked }) => sum(booked)],
      ['Past error', (port) => pastError(port, 'error')],
      ['Of a recent mean', (port) => pastError(port, 'recentMeanError')],
      ['Method', ({ method }) => method?.description ?? 'No history'],
    ]),
    'With --json, every flow and equipment type is listed with its band.',
  ];
}
