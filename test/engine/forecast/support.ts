import { indexes } from '../../../engine/arrays.js';
import { forecastDemand } from '../../../engine/forecast/forecast.js';
import { dayOfIso } from '../../../engine/history/days.js';

/** The Monday after each history here. */
export const START = dayOfIso('2026-12-21');

/** Weekly rows that end before `START`, and any bookings as [days after it, quantity]. */
export function flowOf(route: string, weekly: number[], bookings: number[][] = [], more = {}) {
  const [from, to] = route.split(' ');
  const rows = [
    ...weekly.map((quantity, week) => [START - 7 * (weekly.length - week), quantity]),
    ...bookings.map(([days, quantity]) => [START + days, quantity]),
  ].filter(([, quantity]) => quantity > 0);
  return { from, to, days: rows.map(([day]) => day), quantities: rows.map(([, quantity]) => quantity), ...more };
}

export const level = (quantity: number, weeks = 30) => indexes(weeks).map(() => quantity);

export const forecastOf = (flows, more = {}) => forecastDemand({ flows, knownUntil: START - 1, weeks: 4, ...more });

export const rounded = (values: ArrayLike<number>, digits = 3) =>
  Array.from(values, (value) => Number(value.toFixed(digits)));
