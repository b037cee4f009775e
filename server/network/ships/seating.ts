// Which calls of the pattern a dated sailing stands in for. Planned dates decide, so a late ship keeps its place.
import { isSameVessel, plannedDay, type Rotation, type SailingRow, shipCount } from './types.js';

/** Call `index` of the rotation on one voyage. */
export interface Seat {
  voyage: number;
  index: number;
}

export interface Seating {
  sailing: SailingRow;
  /** For each of its calls. Null for one that the rotation does not have. */
  seats: (Seat | null)[];
  /** The seats between its first and its last that it has no call for. */
  passed: Seat[];
}

type Candidate = Seating & { misfit: number };

/** A call further than this from where the one before puts the ship is another call at the same port. */
const LONGEST_SLIP = 21;
/** In days of misfit. */
const PENALTY = { passed: 2, turnedBack: 3, unseated: LONGEST_SLIP };

export const seatKey = ({ voyage, index }: Seat): string => `${voyage} ${index}`;

/** The seat that a ship reaches `step` calls after the first call of a voyage. */
export function seatAt(rotation: Rotation, voyage: number, step: number): Seat {
  const laps = Math.floor(step / rotation.calls.length);
  return { voyage: voyage + laps * shipCount(rotation), index: step - laps * rotation.calls.length };
}

export const departureAt = ({ dayZero, everyDays, calls }: Rotation, { voyage, index }: Seat): number =>
  dayZero + voyage * everyDays + calls[index].departureDay;

const indexesOf = ({ calls }: Rotation, portId: string): number[] =>
  [...calls.keys()].filter((index) => calls[index].portId === portId);

/** Follows the ship that has the sailing's call `anchor` in the seat `start`. */
function follow(rotation: Rotation, sailing: SailingRow, anchor: number, start: Seat): Candidate {
  const { length } = rotation.calls;
  const dayAt = (step: number): number => Math.floor(departureAt(rotation, seatAt(rotation, start.voyage, step)));
  const steps = new Map([[anchor, start.index]]);
  const firstDelay = (plannedDay(sailing.calls[anchor]) ?? 0) - dayAt(start.index);
  // Ships are late more often than early.
  let misfit = firstDelay < 0 ? -1.5 * firstDelay : firstDelay;
  for (const way of [1, -1]) {
    let [at, delay] = [start.index, firstDelay];
    for (let position = anchor + way; sailing.calls[position]; position += way) {
      const call = sailing.calls[position];
      const day = plannedDay(call);
      const taken = new Set(steps.values());
      const lap = length * Math.floor(at / length);
      const [best] = (call.statuses.includes('AD_HOC') ? [] : indexesOf(rotation, call.portId))
        .flatMap((index) => [lap - length + index, lap + index, lap + length + index])
        .map((step) => {
          const slip = day === null ? 0 : Math.abs(day - dayAt(step) - delay);
          const ahead = way * (step - at);
          return { step, slip, cost: slip + (ahead > 0 ? PENALTY.passed * (ahead - 1) : PENALTY.turnedBack * -ahead) };
        })
        .filter(({ step, slip }) => slip <= LONGEST_SLIP && !taken.has(step))
        .sort((a, b) => a.cost - b.cost);
      misfit += best?.cost ?? PENALTY.unseated;
      if (!best) continue;
      at = best.step;
      steps.set(position, at);
      if (day !== null) delay = day - dayAt(at);
    }
  }
  // Where the ship changes the order of its ports, they change seats.
  const inOrder = [...steps.values()].sort((a, b) => a - b);
  const between = Array.from({ length: inOrder[inOrder.length - 1] - inOrder[0] }, (_, step) => inOrder[0] + step);
  const passed = between.filter((step) => !inOrder.includes(step)).map((step) => seatAt(rotation, start.voyage, step));
  const seats = sailing.calls.map((_, position) =>
    steps.has(position) ? seatAt(rotation, start.voyage, inOrder.shift() ?? 0) : null,
  );
  return { sailing, seats, passed, misfit };
}

/** The voyages just before and just after its first call on the rotation. Best first. */
function candidatesFor(rotation: Rotation, sailing: SailingRow): Candidate[] {
  const anchor = sailing.calls.findIndex(
    (call) => call.plannedOn && !call.statuses.includes('AD_HOC') && indexesOf(rotation, call.portId).length > 0,
  );
  if (anchor < 0) return [];
  const call = sailing.calls[anchor];
  const all = indexesOf(rotation, call.portId)
    .flatMap((index) => {
      const voyages =
        ((plannedDay(call) ?? 0) - Math.floor(departureAt(rotation, { voyage: 0, index }))) / rotation.everyDays;
      return [...new Set([Math.floor(voyages), Math.ceil(voyages)])].map((voyage) =>
        follow(rotation, sailing, anchor, { voyage, index }),
      );
    })
    .sort((a, b) => a.misfit - b.misfit);
  return all.filter(({ misfit }) => misfit <= all[0].misfit + rotation.everyDays);
}

/** A sailing's last call is often the first of the next, so it keeps nobody from that seat. */
const claimsOf = ({ seats }: Seating): string[] =>
  (seats.length > 1 ? seats.slice(0, -1) : seats).flatMap((seat) => (seat ? seatKey(seat) : []));

/**
 * Seats the sailings that fit best first. One that finds its places taken by other vessels is an extra ship.
 * The seatings are in the order of time.
 */
export function seatSailings(rotation: Rotation, sailings: SailingRow[]): { seated: Seating[]; extra: SailingRow[] } {
  const misfitOf = (candidates: Candidate[]): number =>
    candidates.length > 0 ? candidates[0].misfit / candidates[0].seats.length : Number.MAX_VALUE;
  const waiting = sailings
    .map((sailing) => ({ sailing, candidates: candidatesFor(rotation, sailing) }))
    .sort(
      (a, b) =>
        misfitOf(a.candidates) - misfitOf(b.candidates) ||
        Number(a.sailing.blank) - Number(b.sailing.blank) ||
        a.sailing.id.localeCompare(b.sailing.id),
    );
  const holders = new Map<string, SailingRow>();
  const [seated, extra]: [Seating[], SailingRow[]] = [[], []];
  for (const { sailing, candidates } of waiting) {
    const isFree = (candidate: Candidate): boolean => {
      const held = claimsOf(candidate).flatMap((key) => holders.get(key) ?? []);
      return held.every((holder) => isSameVessel(holder, sailing)) && 2 * held.length <= claimsOf(candidate).length;
    };
    // A blank sailing cancels its own voyage or none.
    const seating = candidates.slice(0, sailing.blank ? 1 : undefined).find(isFree);
    if (!seating) extra.push(sailing);
    else seated.push(seating);
    for (const key of seating ? claimsOf(seating) : []) holders.set(key, sailing);
  }
  return { seated: seated.sort((a, b) => a.sailing.startsOn.localeCompare(b.sailing.startsOn)), extra };
}
