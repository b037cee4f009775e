// Forward bookings are the certain part of a week. This adds what is still likely to come.
//
// A history does not say how early its rows were booked, so that is read from the bookings themselves. Where most of a
// port's flows have some, they are its order book, and the share that they have reached is taken off the forecast. A
// lone booking says nothing of the other flows: it is part of its flow's usual demand, or, far above that, comes on top.
import { clamp, groupBy } from '../arrays.js';
import { normalDensity, normalTail } from '../demand/special-functions.js';
import type { Coverage } from '../history/coverage.js';
import { type Day, firstDayOfMonth, lastDayOfMonth } from '../history/days.js';
import type { Periods } from '../history/periods.js';
import { neighbourVariance } from './noise.js';
import { bookedBetween, shareOfWeek } from './spread.js';
import type { BookedFlow, FlowForecast, Forecast } from './types.js';

/** An order book has bookings on this many flows at least, which carry this share of the port's usual demand. */
const ORDER_BOOK = { flows: 3, share: 0.5 };
/** In deviations above the usual: from where a booking may be extra cargo, and where it surely is. */
const EXTRA = { from: 2, surely: 5 };

/** The rows that fall in the forecast's weeks. A monthly total is no booking for one day, and is spread over its month. */
export function bookingsOf(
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

interface Entry {
  flow: FlowForecast;
  usual: number;
  booked: number;
  sd: number;
}

const extraShare = ({ usual, booked, sd }: Entry): number =>
  clamp(((booked - usual) / sd - EXTRA.from) / (EXTRA.surely - EXTRA.from), 0, 1);

/** The mean of what lies beyond the booking, given that demand is at least that much. */
function toComeAfterLoneBooking(entry: Entry): number {
  const { usual, booked, sd } = entry;
  if (booked === 0) return usual;
  const z = clamp((booked - usual) / sd, -8, 8);
  const beyond = Math.max(0, usual - booked) + sd * (normalDensity(z) / normalTail(z) - Math.max(z, 0));
  return Math.min(usual, beyond + extraShare(entry) * usual);
}

function total(entries: Entry[], partOf: (entry: Entry) => number): number {
  return entries.reduce((sum, entry) => sum + (entry.flow.teu ?? 1) * partOf(entry), 0);
}

function isOrderBook(entries: Entry[]): boolean {
  const booked = entries.filter((entry) => entry.booked > 0);
  const usualOf = (some: Entry[]): number => total(some, ({ usual }) => usual);
  return booked.length >= ORDER_BOOK.flows && usualOf(booked) >= ORDER_BOOK.share * usualOf(entries);
}

/** Extra cargo does not use up the usual demand of other flows. */
function shareReached(entries: Entry[]): number {
  const ordinary = total(entries, ({ usual, booked, sd }) => Math.min(booked, usual + EXTRA.from * sd));
  return Math.min(1, ordinary / total(entries, ({ usual }) => usual) || 0);
}

function addToWeek(byPort: Entry[][], week: number): void {
  const books = new Set(byPort.filter(isOrderBook));
  // Ports differ in how early they book, but one that is ahead of the others may also be in for a strong week.
  const overall = shareReached([...books].flat());
  for (const entries of byPort) {
    const reached = books.has(entries) ? (overall + shareReached(entries)) / 2 : null;
    for (const entry of entries) {
      const toCome = reached === null ? toComeAfterLoneBooking(entry) : (1 - reached) * entry.usual;
      entry.flow.mean[week] = entry.flow.booked[week] + toCome;
    }
  }
}

function weeklyDeviation({ past }: FlowForecast, monthly: number): number {
  const quantities = Float64Array.from(past?.quantities ?? []);
  return Math.sqrt(neighbourVariance(quantities, quantities.length, monthly));
}

/** Sets each flow's `mean` from its `baseline` and its bookings. */
export function addWhatIsToCome(forecast: Forecast): void {
  const { flows, firstDay, count, openFrom, monthlyWeeks } = forecast;
  const deviations = new Map(flows.map((flow) => [flow, flow.bookings ? weeklyDeviation(flow, monthlyWeeks) : 0]));
  for (const { mean, baseline } of flows) mean.set(baseline ?? []);
  const byPort = [...groupBy(flows, ({ from }) => from).values()];
  for (let week = 0; week < count; week++) {
    const monday = firstDay + 7 * week;
    if (monday >= openFrom && flows.every(({ booked }) => booked[week] === 0)) continue;
    const entryOf = (flow: FlowForecast): Entry => {
      const usual = (flow.baseline?.[week] ?? 0) * shareOfWeek(flow, monday, openFrom, monday + 6);
      const booked = monday >= openFrom ? flow.booked[week] : bookedBetween(flow, openFrom, monday + 6);
      return { flow, usual, booked, sd: clamp(deviations.get(flow) ?? 0, 0.1 * usual, 5 * usual) + 1e-9 };
    };
    addToWeek(
      byPort.map((ofPort) => ofPort.map(entryOf)),
      week,
    );
  }
}
