// Names moves for people, and says how they differ from the last plan's.
import { groupBy, sum } from '../arrays.js';
import { periodNamed, poolNamed } from '../joint/naming.js';
import type { PreviousMove } from '../joint/previous.js';
import { datesOf, type Frame, firstDateOf, identityOf, type Order, type Way } from '../joint/ways.js';
import { compareCodes } from '../scenario/canonical-order.js';
import { describeMove } from '../simulation/ship-run.js';
import { dateOf } from './calendar.js';
import type { DatedMove, MoveChange } from './look-ahead-types.js';

export type NamedWay = Omit<DatedMove, 'quantity' | 'teu' | 'slotsLeft' | 'cost' | 'locked' | 'reason'>;

export function nameOf(frame: Frame, way: Way): NamedWay {
  const { period, carriage, unitCost, periods: transitPeriods, limits } = way;
  const pool = frame.pools[way.pool];
  const { from, to, service = null, via = [], ...numbers } = describeMove(pool, pool.timetable, carriage, way);
  const dates = datesOf(frame, way);
  const named = {
    period: period + 1,
    from,
    to,
    equipment: pool.name,
    service,
    ...numbers,
    via,
    ...dates,
    transitPeriods,
    unitCost,
  };
  const keyOf = (...parts: (string | number)[]): string => [pool.name ?? '', from, to, ...parts].join('|');
  if (service === null)
    return { key: keyOf('', dateOf(frame.start.periodStart + period * frame.periodDays)), ...named };
  const { sailing, voyageName } = frame.slots.calls[limits[0]];
  const { key, vessel } = frame.slots.sailings[sailing];
  return {
    key: keyOf(service, voyageName ?? dates.departsOn, limits.length),
    ...named,
    sailing: key,
    ...(vessel && { vessel }),
    ...(voyageName && { voyageName }),
  };
}

type Departing = Pick<DatedMove, 'period' | 'departsOn'>;

export const byDeparture = (one: Departing, other: Departing): number =>
  one.period - other.period || compareCodes(one.departsOn, other.departsOn);

/** A move is new only within the periods that the last plan had moves in. */
export function changesOf(frame: Frame, previous: PreviousMove[], moves: Map<Order, DatedMove>): MoveChange[] {
  const periodOf = ({ move, way }: PreviousMove): number => way?.period ?? periodNamed(frame, move);
  const shown = previous.filter((each) => periodOf(each) < frame.shown);
  const lastPeriod = previous.reduce((last, each) => Math.max(last, periodOf(each)), 0);
  const before = groupBy(shown, (each) => (each.way ? identityOf(each.way) : each));
  const boxesOf = (group: PreviousMove[] = []): number => sum(group.map(({ move }) => move.quantity));
  const changeOf = (named: Omit<MoveChange, 'before' | 'after'>, earlier: number, after: number): MoveChange => {
    const { key, period, equipment, from, to, service, vessel, voyageName, departsOn } = named;
    const names = { ...(vessel && { vessel }), ...(voyageName && { voyageName }) };
    return { key, period, equipment, from, to, service, ...names, departsOn, before: earlier, after };
  };

  const changes: MoveChange[] = [];
  for (const [{ way }, move] of moves) {
    if (way.period <= lastPeriod) changes.push(changeOf(move, boxesOf(before.get(identityOf(way))), move.quantity));
    before.delete(identityOf(way));
  }
  for (const group of before.values()) {
    const [{ move, way }] = group;
    const period = periodOf(group[0]);
    const gone = {
      ...move,
      ...{ key: null, period: period + 1, equipment: frame.pools[poolNamed(frame, move)].name },
      ...{ service: move.service ?? null, departsOn: move.departsOn ?? firstDateOf(frame, period) },
    };
    changes.push(changeOf(way ? nameOf(frame, way) : gone, boxesOf(group), 0));
  }
  return changes.filter((change) => change.before !== change.after).sort(byDeparture);
}
