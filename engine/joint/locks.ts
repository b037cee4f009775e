// The planner's moves: which ways they mean, whether they fit, and what they do to the programme.
import { InputError, type InputPath, type InputProblem, problemAt, refuseIfAny } from '../input-error.js';
import type { DualSimplex } from '../linear/dual-simplex.js';
import type { NamedMove } from '../plan/look-ahead-types.js';
import { wholeBoxesOnHand } from '../plan/position.js';
import { inFigures, someOf } from '../scenario/fields.js';
import { columnOf, entriesOf, type JointModel } from './model.js';
import { periodNamed, poolNamed, WayFinder } from './naming.js';
import { cellOf } from './pool.js';
import { attempt, solveSurely } from './solution.js';
import {
  boxesThatFit,
  datesOf,
  type Frame,
  firstDateOf,
  identityOf,
  type Order,
  roomOf,
  takeRoom,
  type Way,
} from './ways.js';

const SAILINGS_SUGGESTED = 4;

export interface Lock extends Order {
  /** In the planner's list. */
  index: number;
  /** What its sender keeps on top in the programme, so that whole boxes still suffice. */
  margin: number;
}

export interface Locks {
  fixed: Lock[];
  leftOut: Way[];
  /** By limit, once the fixed moves have taken theirs. */
  room: Float64Array;
}

const boxesOf = ({ pools }: Frame, pool: number, count: number): string =>
  pools.length > 1 ? `${inFigures(count)} × ${pools[pool].name}` : inFigures(count);

class LockReader {
  readonly locks: Locks;
  private readonly finder: WayFinder;
  private readonly named = new Set<string>();
  private readonly sent: Float64Array[];

  constructor(private readonly frame: Frame) {
    this.locks = { fixed: [], leftOut: [], room: roomOf(frame) };
    this.finder = new WayFinder(frame);
    this.sent = frame.pools.map(({ codes }) => new Float64Array(codes.length));
  }

  /** Returns where and why it cannot be held, or null. */
  read(move: NamedMove, index: number): [InputPath, string] | null {
    const { frame, locks } = this;
    const { quantity } = move;
    const pool = poolNamed(frame, move);
    if (pool < 0)
      return [['equipment'], `is missing; the plan has ${someOf(frame.pools.map(({ name }) => `${name}`))}`];
    const { name, codes } = frame.pools[pool];
    if (move.from === move.to) return [['to'], 'a port cannot send to itself'];
    for (const end of ['from', 'to'] as const)
      if (!codes.includes(move[end])) return [[end], `${name} is not planned at ${move[end]}`];

    const ways = this.waysMeant(move);
    if (quantity > 0 && ways.length === 0) return [[], this.whyNoWay(pool, move)];
    const way = ways.find((each) => boxesThatFit(frame, each, locks.room) >= quantity) ?? ways[0];
    if (quantity > 0 || ways.length === 1) {
      if (this.named.has(identityOf(way))) return [[], 'is listed twice'];
      this.named.add(identityOf(way));
    }
    if (quantity === 0) {
      locks.leftOut.push(...ways);
      return null;
    }
    if (way.period >= frame.shown) return [[], this.tooLate()];
    const objection = this.stockObjection(way, quantity) ?? this.roomObjection(way, quantity);
    if (objection) return [['quantity'], objection];
    takeRoom(frame, way, quantity, locks.room);
    if (way.period === 0) this.sent[pool][way.from] += quantity;
    locks.fixed.push({ way, quantity, column: -1, index, margin: 0 });
    return null;
  }

  /** The dates that it gives narrow the choice, as far as any way has them. */
  private waysMeant(move: NamedMove): Way[] {
    let ways = this.finder.find(move, 0);
    for (const date of ['departsOn', 'arrivesOn'] as const) {
      const onTheDay = ways.filter((way) => datesOf(this.frame, way)[date] === move[date]);
      if (onTheDay.length > 0) ways = onTheDay;
    }
    return move.service && move.arrivesOn ? ways.slice(0, 1) : ways;
  }

  private tooLate(): string {
    return `lies beyond the plan, whose last period begins on ${firstDateOf(this.frame, this.frame.shown - 1)}`;
  }

  private whyNoWay(pool: number, move: NamedMove): string {
    const { from, to, service, voyageName, departsOn } = move;
    const period = periodNamed(this.frame, move);
    if (period < 0) return `would leave on ${departsOn}, before the plan’s date of ${firstDateOf(this.frame, 0)}`;
    if (period >= this.frame.shown) return this.tooLate();
    const dates = [
      ...new Set(this.finder.allRides(pool, move).map((way) => datesOf(this.frame, way).departsOn)),
    ].sort();
    const carrier = service === null ? 'lane' : service ? `ship of ${service}` : 'lane or ship';
    if (dates.length === 0) return `no ${carrier} goes from ${from} to ${to}`;
    const when = voyageName ? `as voyage ${voyageName}` : departsOn ? `on ${departsOn}` : 'in that period';
    return `no ${carrier} leaves ${from} for ${to} ${when}. The next leave on ${dates.slice(0, SAILINGS_SUGGESTED).join(', ')}`;
  }

  private stockObjection({ pool, period, from }: Way, quantity: number): string | null {
    const { codes, holdings } = this.frame.pools[pool];
    const [sent, onHand] = [this.sent[pool][from] + quantity, wholeBoxesOnHand(holdings.stock[from])];
    if (period > 0 || sent <= onHand) return null;
    return `${codes[from]} would send ${boxesOf(this.frame, pool, sent)}${sent > quantity ? ' in all' : ''}, but has ${inFigures(onHand)} on hand`;
  }

  private roomObjection(way: Way, quantity: number): string | null {
    const { frame } = this;
    const { room } = this.locks;
    const fit = Math.max(0, boxesThatFit(frame, way, room));
    if (quantity <= fit) return null;
    const needs = `has room for ${inFigures(fit)}, not ${inFigures(quantity)}`;
    if ('lane' in way.carriage) return `the lane ${needs}`;
    const { calls, sailings } = frame.slots;
    const fullest = calls[way.limits.reduce((one, other) => (room[other] < room[one] ? other : one))];
    return `the ship of ${sailings[fullest.sailing].service} ${needs}, between ${fullest.port} and ${calls[fullest.next].port}`;
  }
}

export function readLocks(frame: Frame, moves: NamedMove[]): Locks {
  const reader = new LockReader(frame);
  const problems = moves.flatMap((move, index): InputProblem[] => {
    const [path, cause] = reader.read(move, index) ?? [];
    return path && cause ? [problemAt(['locked', index, ...path], cause, `${move.from} → ${move.to}`)] : [];
  });
  refuseIfAny(problems);
  return reader.locks;
}

/** Refuses a later move whose sender lacks `missing` of its boxes, whatever is sent there. */
export function refuseUnsupplied(frame: Frame, { way, quantity, index }: Lock, missing: number): never {
  const { codes } = frame.pools[way.pool];
  const has = inFigures(Math.max(0, quantity - missing));
  const cause = `${codes[way.from]} would send ${boxesOf(frame, way.pool, quantity)}, but can have only ${has} to send by ${firstDateOf(frame, way.period)}`;
  throw new InputError([problemAt(['locked', index, 'quantity'], cause, `${codes[way.from]} → ${codes[way.to]}`)]);
}

/** Plans all else anew around the locks. */
export function applyLocks(model: JointModel, simplex: DualSimplex, { fixed, leftOut }: Locks): void {
  for (const way of [...leftOut, ...fixed.map((lock) => lock.way)]) {
    const column = columnOf(model, way);
    if (column >= 0) simplex.restrict(column, 0, 0);
  }
  for (const { way, quantity } of fixed) simplex.impose(entriesOf(model, way), quantity);
  solveSurely(simplex);
  keepMargins(model, simplex, fixed);
}

/** The boxes of a later move must be there by then. If they cannot be, the count in whole boxes will tell. */
export function keepMargins(model: JointModel, simplex: DualSimplex, fixed: Lock[]): void {
  for (const { way, margin } of fixed.filter(({ way }) => way.period > 0)) {
    const kept = model.layouts[way.pool].keptColumn[cellOf(model.pools[way.pool], way.period, way.from)];
    if (simplex.values[kept] >= margin) simplex.restrict(kept, margin, Infinity);
    else attempt(simplex, () => simplex.restrict(kept, margin, Infinity));
  }
}
