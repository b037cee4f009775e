// A planner locks boxes of a type on a departure. The engine holds a pool's quantity on it.
import { groupBy, lowestBy, sum } from '../../../engine/arrays.js';
import { dayOfIso } from '../../../engine/history/days.js';
import { InputError } from '../../../engine/input-error.js';
import { PLAN_LIMITS } from '../../../engine/plan/check.js';
import type { DatedMove, NamedMove as EngineLock } from '../../../engine/plan/look-ahead-types.js';
import { inFigures } from '../../../engine/scenario/fields.js';
import { Refusal } from '../../errors.js';
import { quoted } from '../../tables/cells.js';
import { type LockInput, lockNoLongerWorks, type MoveName, type PlanChanges } from '../edits.js';
import type { Lock } from '../types.js';
import { departureOfId, keyOfDeparture } from './departure-ids.js';
import { departureOf } from './moves.js';
import { type BoxType, type CountedPool, heldAt } from './pools.js';
import type { OpenDeparture } from './sailings.js';
import type { Departure, NamedMove } from './types.js';

export interface LockContext {
  pools: CountedPool[];
  /** The moves that the planner was looking at. */
  moves: NamedMove[];
  departures(from: string, to: string): OpenDeparture[];
}

interface TypedLock extends Pick<Lock, 'from' | 'to' | 'quantity'> {
  pool: CountedPool;
  type: BoxType;
  departure: Departure;
  /** Its place in the request's `lock`, if it is new. */
  index?: number;
}

type Path = (string | number)[];
type Kind = Pick<TypedLock, 'pool' | 'type'>;

function refuse(path: Path, message: string): never {
  throw new Refusal('INVALID', path, message);
}

const kindsOf = (pools: CountedPool[]): Kind[] => pools.flatMap((pool) => pool.types.map((type) => ({ pool, type })));

function kindNamed(pools: CountedPool[], equipment: string, path: Path): Kind {
  const isNamed = ({ pool, type }: Kind): boolean =>
    type.code === equipment || (type.id !== null && pool.view.findType(equipment)?.id === type.id);
  return (
    kindsOf(pools).find(isNamed) ??
    refuse([...path, 'equipment'], `${quoted(equipment)} is no equipment type of the plan`)
  );
}

const departureNamed = (id: string, path: Path): Departure =>
  departureOfId(id) ?? refuse([...path, 'departureId'], 'That is not the id of a departure.');

/** With no type named: all of them for a removal, and else the only one that the sender can send. */
function kindsMeant({ pools }: LockContext, { from, equipment, quantity }: LockInput, path: Path): Kind[] {
  if (equipment) return [kindNamed(pools, equipment, path)];
  const all = kindsOf(pools);
  if (quantity === 0 || all.length === 1) return all;
  const held = pools.length === 1 ? all.filter((_, index) => heldAt(pools[0], from)[index].boxes > 0) : [];
  if (held.length === 1 && held[0].type.id === null) return held;
  const codes = all.flatMap(({ type }) => type.code ?? []).join(', ');
  return refuse([...path, 'equipment'], `Say which equipment type to move: ${codes}.`);
}

/** With no departure named: all of this week's for a removal. Else the move's own, or the first to arrive with room. */
function departuresMeant(context: LockContext, lock: LockInput, { type }: Kind, path: Path): Departure[] {
  const { from, to, quantity, departureId } = lock;
  if (departureId) return [departureNamed(departureId, path)];
  const planned = context.moves
    .filter((move) => move.week === 0 && move.from === from && move.to === to && move.equipmentTypeId === type.id)
    .map(({ departure }) => departure);
  const open = context.departures(from, to).filter(({ week }) => week === 0);
  if (quantity === 0) return [...planned, ...open];
  if (planned.length > 0) return [planned[0]];
  const withRoom = open.filter(({ slotsLeft }) => (slotsLeft ?? Infinity) >= quantity * type.teu);
  if (withRoom.length > 0) return [lowestBy(withRoom, ({ arrivesOn }) => dayOfIso(arrivesOn))];
  const lacking = open.length > 0 ? ` with room for ${inFigures(quantity * type.teu)} TEU` : '';
  return refuse([...path, 'to'], `No ship or lane${lacking} leaves ${from} for ${to} this week.`);
}

const groupOf = ({ pool, from, to, departure }: Omit<TypedLock, 'type' | 'quantity'>): string =>
  JSON.stringify([pool.key, from, to, keyOfDeparture(departure)]);

const keyOf = (lock: TypedLock): string => `${groupOf(lock)} ${lock.type.id}`;

/** The types of a joined pool are locked and unlocked together. */
function unlocker({ pools }: LockContext, name: MoveName, path: Path): (lock: TypedLock) => boolean {
  const pool = name.equipment ? kindNamed(pools, name.equipment, path).pool : null;
  const departure = name.departureId ? keyOfDeparture(departureNamed(name.departureId, path)) : null;
  return (lock) =>
    lock.from === name.from &&
    lock.to === name.to &&
    (pool ?? lock.pool) === lock.pool &&
    (departure === null || departure === keyOfDeparture(lock.departure));
}

function problemWith({ from, to, type, index }: TypedLock, cause: string, field = 'quantity'): InputError['problems'] {
  if (index !== undefined) return [{ path: ['lock', index, field], place: '', cause }];
  return [lockNoLongerWorks(`${from} → ${to}${type.code ? ` (${type.code})` : ''}`, cause)];
}

export class Locks {
  /** Each is one of the engine's locks. */
  private readonly groups: TypedLock[][];
  /** Earlier locks of equipment that the scenario no longer plans, or of another kind of plan. */
  readonly lost: Lock[];

  constructor(context: LockContext, standing: Lock[], changes: PlanChanges) {
    const kinds = kindsOf(context.pools);
    const typed = ({ from, to, quantity, equipmentTypeId, departure }: Lock): TypedLock[] => {
      const kind = kinds.find(({ type }) => type.id === equipmentTypeId);
      return kind && departure ? [{ ...kind, from, to, quantity, departure }] : [];
    };
    this.lost = standing.filter((lock) => typed(lock).length === 0);
    const unlockers = (changes.unlock ?? []).map((name, index) => unlocker(context, name, ['unlock', index]));
    const kept = standing.flatMap(typed).filter((lock) => !changes.unlockAll && !unlockers.some((test) => test(lock)));
    const added = (changes.lock ?? []).flatMap((lock, index) =>
      kindsMeant(context, lock, ['lock', index]).flatMap((kind) =>
        departuresMeant(context, lock, kind, ['lock', index]).map((departure): TypedLock => {
          const { from, to, quantity } = lock;
          return { ...kind, from, to, quantity, departure: departureOf(departure), index };
        }),
      ),
    );
    const touched = new Set(added.map(groupOf));
    const alongside = context.moves
      .flatMap((move) => typed({ ...move, quantity: move.boxes }))
      .filter((lock) => touched.has(groupOf(lock)));
    const locks = new Map([...alongside, ...kept, ...added].map((lock) => [keyOf(lock), lock]));
    if (locks.size > PLAN_LIMITS.lockedMoves) {
      const message = `A plan can have ${inFigures(PLAN_LIMITS.lockedMoves)} locked moves.`;
      throw new Refusal('LIMIT_EXCEEDED', ['lock'], message);
    }
    // The new ones last, since a clash is put down to the later of two locks.
    const isNew = (group: TypedLock[]): number => Number(touched.has(groupOf(group[0])));
    this.groups = [...groupBy(locks.values(), groupOf).values()].sort((one, other) => isNew(one) - isNew(other));
  }

  /** The engine checks a pool's stock, but knows nothing of the types that one joins. */
  refuseBeyondStock(secondWeek: string): void {
    const orders = this.groups
      .flat()
      .filter(({ pool, departure }) => pool.types.length > 1 && departure.departsOn < secondWeek);
    for (const locks of groupBy(orders, ({ from, type }) => JSON.stringify([from, type.id])).values()) {
      const lock = locks.findLast(({ index }) => index !== undefined) ?? locks[0];
      const { pool, from, type } = lock;
      const { boxes } = heldAt(pool, from)[pool.types.indexOf(type)];
      if (sum(locks.map(({ quantity }) => quantity)) > boxes)
        throw new InputError(problemWith(lock, `${from} has only ${inFigures(boxes)} × ${type.code ?? 'TEU'} on hand`));
    }
  }

  get forEngine(): EngineLock[] {
    return this.groups.map((locks) => {
      const [{ pool, from, to, departure }] = locks;
      const teu = sum(locks.map(({ quantity, type }) => quantity * type.teu));
      return { equipment: pool.name, from, to, quantity: Math.ceil(teu / pool.teu - 1e-9), ...departure };
    });
  }

  /** Moves the engine's problems with its locks to where the request has them. */
  relocate(error: unknown): unknown {
    if (!(error instanceof InputError)) return error;
    return new InputError(
      error.problems.flatMap((problem) => {
        const [key, place, field] = problem.path;
        const locks = key === 'locked' ? this.groups[Number(place)] : undefined;
        if (!locks) return { ...problem, path: [] };
        const lock = locks.findLast(({ index }) => index !== undefined) ?? locks[0];
        const own = ['from', 'to', 'equipment', 'quantity', undefined].includes(field as string);
        return problemWith(lock, problem.cause, own ? (field as string) : 'departureId');
      }),
    );
  }

  /** Finds each locked move's locks, and gives them its dates as the schedule has them now. */
  follow(moves: DatedMove[]): Map<DatedMove, Lock[]> {
    const routeOf = (pool: string | null, { from, to }: Lock, service: string | null): string =>
      JSON.stringify([pool, from, to, service]);
    const lockedMoves = groupBy(
      moves.filter(({ locked }) => locked),
      (move) => routeOf(move.equipment, move, move.service),
    );
    const found = new Map<DatedMove, Lock[]>();
    for (const locks of this.groups.filter((group) => group.some(({ quantity }) => quantity > 0))) {
      const [{ pool, departure }] = locks;
      const candidates = lockedMoves.get(routeOf(pool.name, locks[0], departure.service)) ?? [];
      const daysOff = (move: DatedMove, key: 'departsOn' | 'arrivesOn'): number =>
        Math.abs(dayOfIso(move[key]) - dayOfIso(departure[key]));
      const move: DatedMove | undefined = lowestBy(
        candidates.filter((each) => !found.has(each)),
        (each) =>
          daysOff(each, 'departsOn') +
          daysOff(each, 'arrivesOn') +
          (each.voyageName === departure.voyageName ? 0 : 1_000),
      );
      if (!move) continue;
      for (const lock of locks) lock.departure = departureOf(move);
      found.set(move, locks.map(stored));
    }
    return found;
  }

  get all(): Lock[] {
    return this.groups.flat().map(stored);
  }
}

function stored({ from, to, quantity, type, departure }: TypedLock): Lock {
  return { from, to, quantity, equipment: type.code, equipmentTypeId: type.id, departure };
}
