// A schedule with a row for each call.

import { groupBy } from '../../../../engine/arrays.js';
import type { Day } from '../../../../engine/history/days.js';
import { LIMITS } from '../../../../engine/limits.js';
import { cellText } from '../../cells.js';
import type { Columns } from '../../columns.js';
import type { Collector } from '../../spec.js';
import { isNotMade } from '../../values/call-statuses.js';
import { codeKey } from '../../values/codes.js';
import { portReader, type Vocabulary } from '../vocabulary.js';
import { markAllAsKeys } from './fields.js';
import {
  cutIntoRounds,
  dayOfListed,
  inSequence,
  isListed,
  joinTerminals,
  type ListedCall,
  type ListedSailing,
} from './listed-sailings.js';
import { type Ship, shipReader, slotsIn, statusReader, TIME_FIELDS } from './sailing-fields.js';
import { scheduleReaders } from './schedule-dates.js';

/** Rows of one voyage number that are further apart than this are of different years. */
const LONGEST_PASSAGE = 120;

type CallRow = Omit<ListedSailing, 'calls'> & { group: string; call: ListedCall };

/** In the order of their dates. A call with none stays behind the row above it. */
function sailingsOfRows(rows: CallRow[]): ListedSailing[] {
  let above = Number.NEGATIVE_INFINITY;
  const dated = rows.map((row) => {
    above = (!isNotMade(row.call.statuses) && dayOfListed(row.call)) || above;
    return { row, day: above };
  });
  // Crossing the date line, a ship can arrive the day before it left.
  if (dated.some(({ day }, index) => day < dated[index - 1]?.day - 1)) dated.sort((a, b) => a.day - b.day || 0);
  const cuts = [...dated.keys()].filter(
    (index) =>
      index === 0 ||
      (dated[index].day - dated[index - 1].day > LONGEST_PASSAGE && Number.isFinite(dated[index - 1].day)),
  );
  return cuts.flatMap((cut, index) => {
    const part = dated.slice(cut, cuts[index + 1]).map(({ row }) => row);
    const { service, vessel, imo, voyage, line, slots } = part[0];
    const calls = joinTerminals(part.map(({ call }) => call));
    return cutIntoRounds({
      service,
      vessel,
      imo,
      voyage,
      line,
      slots: part.find((row) => row.slots != null)?.slots ?? slots,
      calls,
    });
  });
}

export function collectCalls(
  columns: Columns,
  vocabulary: Vocabulary,
  mostSlots: number,
  today: Day,
): Collector<unknown, ListedSailing[]> {
  const [shipOf, statusesOf, portOf] = [
    shipReader(columns),
    statusReader(columns),
    portReader(columns, 'port', vocabulary),
  ];
  const [slotsOf, sailingSlotsOf] = ['slots', 'sailingSlots'].map((field) => slotsIn(columns, field, mostSlots));
  const readerOf = scheduleReaders(columns, today);
  const timeReaders = TIME_FIELDS.map(({ key }) => readerOf(key));
  const numberOf = columns.text('sailing', LIMITS.codeLength);
  markAllAsKeys(columns);
  const rows: CallRow[] = [];
  let above: Ship | undefined;
  return {
    read(): CallRow | null {
      const [own, port, number, times] = [shipOf(), portOf(), numberOf(), timeReaders.map((read) => read())];
      // A list often names the vessel only beside its first call.
      const isUnnamed =
        number === null && ['vessel', 'voyage', 'imo'].every((field) => cellText(columns.cell(field)()) === '');
      const { isBlank, ...ship } = isUnnamed && above ? above : own;
      if (port === null) return null;
      above = { ...ship, isBlank };
      const [arrived, departed, plannedArrival, plannedDeparture, arrival, departure] = times.map(
        ({ days }) => days.at(-1) ?? null,
      );
      const statuses = [
        ...new Set([
          ...statusesOf(),
          ...times.flatMap(({ status }) => status ?? []),
          ...(isBlank ? ['BLANK' as const] : []),
        ]),
      ];
      const call: ListedCall = {
        port,
        planned: plannedDeparture ?? plannedArrival,
        arrival: arrived ?? arrival ?? ((departed ?? departure) ? null : plannedArrival),
        departure: departed ?? departure ?? ((arrived ?? arrival) ? null : plannedDeparture),
        hasArrived: arrived !== null,
        hasDeparted: departed !== null,
        statuses,
        slots: slotsOf(),
      };
      if (call.hasArrived !== call.hasDeparted)
        Object.assign(call, inSequence(call.arrival, call.departure, call.hasDeparted));
      if (!isListed(call))
        return columns.refuse(columns.has('departure') ? 'departure' : 'arrival', 'the call has no date');
      const group = [ship.service, ship.imo ?? ship.vessel, ship.voyage, number]
        .map((text) => codeKey(text ?? ''))
        .join('\n');
      return { ...ship, group, call, slots: sailingSlotsOf(), line: columns.line };
    },
    keep: (row: CallRow) => void rows.push(row),
    finish: () => [...groupBy(rows, ({ group }) => group).values()].flatMap(sailingsOfRows),
  };
}
