// What a planner can choose between two ports: the sailings of the weeks shown, and this week's lane.
import { sum } from '../../../engine/arrays.js';
import { dayOfIso, isoOfDay } from '../../../engine/history/days.js';
import { wholeDays } from '../../../engine/plan/calendar.js';
import type { Lane } from '../../../engine/scenario/types.js';
import { type OpenDeparture, Sailings } from './sailings.js';
import type { LookAheadTables, NamedMove } from './types.js';

export interface Ways extends Pick<LookAheadTables, 'sailings' | 'laneBookings'> {
  /** This week's. */
  moves: Omit<NamedMove, 'reason'>[];
  weeks: string[];
  periodDays: number;
}

type Pair = Pick<Lane, 'from' | 'to'>;

function byLane({ moves, laneBookings, weeks, periodDays }: Ways, { from, to }: Pair, lane?: Lane): OpenDeparture[] {
  const isOwn = (other: Pair): boolean => other.from === from && other.to === to;
  const ordered = moves.filter((move) => isOwn(move) && move.departure.service === null);
  // A chain of lanes is known only where the plan uses it.
  if (!lane) return ordered.slice(0, 1).map(({ departure, via }) => ({ ...departure, week: 0, via, slotsLeft: null }));
  const days = wholeDays(lane.transitDays ?? lane.transitPeriods * periodDays);
  const taken = sum([...ordered, ...laneBookings.filter(isOwn)].map(({ teu }) => teu));
  const slotsLeft = lane.capacity === undefined ? null : Math.max(0, lane.capacity - taken);
  const dates = { departsOn: weeks[0], arrivesOn: isoOfDay(dayOfIso(weeks[0]) + days) };
  return [{ service: null, ...dates, week: 0, via: [], slotsLeft }];
}

export const departuresBetween = (ways: Ways, pair: Pair, lane?: Lane): OpenDeparture[] => [
  ...byLane(ways, pair, lane),
  ...new Sailings(ways.sailings).between(pair.from, pair.to, ways.weeks.length),
];
