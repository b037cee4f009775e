// Sailings as a file lists them, whatever its shape.
import type { Day } from '../../../../engine/history/days.js';
import { type CallStatus, isNotMade } from '../../values/call-statuses.js';

export interface ListedCall {
  port: string;
  planned: Day | null;
  arrival: Day | null;
  departure: Day | null;
  hasArrived: boolean;
  hasDeparted: boolean;
  statuses: CallStatus[];
  /** Left out where the file has no such column. */
  slots?: number | null;
}

export interface ListedSailing {
  /** Null where the file names none. */
  service: string | null;
  vessel: string | null;
  imo: string | null;
  voyage: string | null;
  slots?: number | null;
  /** Empty in a table of voyages, which only changes sailings that are already there. */
  calls: ListedCall[];
  /** Of such a row, where the table has a status. */
  isBlank?: boolean;
  /** 0 in a file that has no rows. */
  line: number;
}

export const undatedCall = (port: string, statuses: CallStatus[] = []): ListedCall => ({
  port,
  planned: null,
  arrival: null,
  departure: null,
  hasArrived: false,
  hasDeparted: false,
  statuses,
});

export const dayOfListed = ({ departure, arrival, planned }: ListedCall): Day | null => departure ?? arrival ?? planned;

/** Where a late arrival has overtaken a departure that nobody has revised, the one that is not yet fact gives way. */
export function inSequence<Time extends Day | string>(
  arrival: Time | null,
  departure: Time | null,
  hasDeparted: boolean,
): { arrival: Time | null; departure: Time | null } {
  if (arrival === null || departure === null || arrival <= departure) return { arrival, departure };
  return hasDeparted ? { arrival: departure, departure } : { arrival, departure: arrival };
}

/** Whether it says anything: a date, or that the call is not made. */
export const isListed = (call: ListedCall): boolean => dayOfListed(call) !== null || isNotMade(call.statuses);

/** The most days between two terminals of one visit. */
const LONGEST_SHIFT = 5;

/** Calls at several terminals of one port are one call. It is made if any of them is. */
export function joinTerminals(calls: ListedCall[]): ListedCall[] {
  const joined: ListedCall[] = [];
  for (const call of calls) {
    const earlier = joined.at(-1);
    const gap = earlier ? (dayOfListed(call) ?? 0) - (dayOfListed(earlier) ?? Number.POSITIVE_INFINITY) : 0;
    if (earlier?.port !== call.port || gap > LONGEST_SHIFT) joined.push(call);
    else if (isNotMade(earlier.statuses)) joined[joined.length - 1] = call;
    else if (!isNotMade(call.statuses)) {
      joined[joined.length - 1] = {
        ...call,
        arrival: earlier.arrival ?? earlier.departure ?? call.arrival,
        hasArrived: earlier.hasArrived || earlier.hasDeparted,
        statuses: [...new Set([...earlier.statuses, ...call.statuses])].filter(
          (status) =>
            !['AD_HOC', 'BUNKERING'].includes(status) ||
            [earlier, call].every(({ statuses }) => statuses.includes(status)),
        ),
      };
    }
  }
  return joined;
}

/** With no voyage number, a vessel's calls are cut at the same port each time round, whichever weeks a file shows. */
export function cutIntoRounds(sailing: ListedSailing): ListedSailing[] {
  const { calls, voyage } = sailing;
  const legs = calls.slice(1).map(({ port }, index) => `${calls[index].port}\n${port}`);
  if (voyage !== null || new Set(legs).size === legs.length) return [sailing];
  const opening = legs.toSorted()[0];
  const cuts = [...new Set([0, ...[...legs.keys()].filter((index) => legs[index] === opening)])];
  return cuts.map((cut, index) => ({ ...sailing, calls: calls.slice(cut, cuts[index + 1]) }));
}
