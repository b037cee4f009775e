// Checked before any row is, so that an oversized file is refused at once.
import { type InputProblem, problemAt } from '../input-error.js';
import { LIMITS } from '../limits.js';
import { inFigures, isRecord, rowsOf } from './fields.js';

type Count = [key: string, count: number, limit: number, what: string];

const countIn = (rows: unknown[], ...lists: string[]): number =>
  rows.reduce((count: number, row) => lists.reduce((all, list) => all + rowsOf(row, list).length, count), 0);

function format2Counts(file: unknown): Count[] {
  const services = rowsOf(file, 'services');
  const seasons = isRecord(file) && isRecord(file.seasons) ? Object.keys(file.seasons) : [];
  const factors = seasons.reduce((count, name) => count + rowsOf(isRecord(file) && file.seasons, name).length, 0);
  const values = factors + countIn(rowsOf(file, 'demand'), 'forecast', 'booked');
  const datedCalls = services.reduce((count: number, each) => count + countIn(rowsOf(each, 'sailings'), 'calls'), 0);
  return [
    ['services', services.length, LIMITS.services, 'rows'],
    ['services', countIn(services, 'calls'), LIMITS.patternCalls, 'calls'],
    ['services', countIn(services, 'sailings'), LIMITS.sailings, 'dated sailings'],
    ['services', datedCalls, LIMITS.datedCalls, 'calls of dated sailings'],
    ['seasons', seasons.length, LIMITS.flows, 'seasons'],
    ['demand', values, LIMITS.calendarValues, 'values of seasons, forecasts and bookings'],
  ];
}

export function findOversizedLists(file: unknown, isFormat2: boolean): InputProblem[] {
  const counts: Count[] = [
    ['ports', rowsOf(file, 'ports').length, LIMITS.ports, 'rows'],
    ['lanes', rowsOf(file, 'lanes').length, LIMITS.lanes, 'rows'],
    ['demand', rowsOf(file, 'demand').length, LIMITS.flows, 'rows'],
    ['demand', countIn(rowsOf(file, 'demand'), 'history'), LIMITS.historyValues, 'values of history'],
    ...(isFormat2 ? format2Counts(file) : []),
  ];
  return counts
    .filter(([, count, limit]) => count > limit)
    .map(([key, count, limit, what]) =>
      problemAt([key], `has ${inFigures(count)} ${what}; the limit is ${inFigures(limit)}`),
    );
}
