// From the engine's moves, which count a pool's units, to orders of whole boxes of a named type.
import { sum } from '../../../engine/arrays.js';
import { dayOfIso } from '../../../engine/history/days.js';
import type { DatedMove, LookAheadPlan } from '../../../engine/plan/look-ahead-types.js';
import type { Lock } from '../types.js';
import { type CountedPool, heldAt } from './pools.js';
import { reasonFor, type Wording } from './reasons.js';
import { type Held, splitIntoBoxes } from './split.js';
import type { Departure, NamedMove } from './types.js';

export interface MoveContext extends Omit<Wording, 'unit'> {
  pools: Map<string | null, CountedPool>;
  /** Of the plan's unit. */
  teuPerUnit: number;
  /** The planner's locks, by type, that a locked move of the engine stands for. */
  locked: Map<DatedMove, Lock[]>;
  hasPrevious: boolean;
}

export const departureOf = ({ service, vessel, voyageName, departsOn, arrivesOn }: Departure): Departure => ({
  service,
  ...(vessel && { vessel }),
  ...(voyageName && { voyageName }),
  departsOn,
  arrivesOn,
});

/** Gives each move's boxes by type. Orders take what the sender has on hand, and later moves follow its mix. */
function splitter(pool: CountedPool, { locked }: MoveContext): (move: DatedMove) => number[] {
  const left = new Map([...pool.stock.keys()].map((port) => [port, heldAt(pool, port)]));
  const everywhere = pool.types.map((type, index) => ({
    ...type,
    boxes: sum([...left.values()].map((held) => held[index].boxes)),
  }));
  function mixAt({ from, quantity }: DatedMove): Held[] {
    const even = pool.types.map((type) => ({ ...type, boxes: 1 }));
    const mix = [heldAt(pool, from), everywhere].find((held) => held.some(({ boxes }) => boxes > 0)) ?? even;
    return mix.map((type) => ({ ...type, boxes: type.boxes * quantity }));
  }
  return (move) => {
    if (pool.types.length === 1) return [move.quantity];
    const held = move.period === 1 ? (left.get(move.from) ?? []) : mixAt(move);
    const boxes = move.locked
      ? pool.types.map(({ id }) => locked.get(move)?.find((lock) => lock.equipmentTypeId === id)?.quantity ?? 0)
      : splitIntoBoxes(move.quantity * pool.teu, held);
    for (const [index, type] of held.entries()) type.boxes -= boxes[index];
    return boxes;
  };
}

/** All weeks' moves, in the order in which they leave. */
export function namedMoves(plan: LookAheadPlan, context: MoveContext): NamedMove[] {
  const { pools, teuPerUnit, hasPrevious } = context;
  const splitters = new Map([...pools].map(([name, pool]) => [name, splitter(pool, context)]));
  const all = [...plan.moves, ...plan.laterMoves];
  // Locked moves have the first pick of the sender's boxes.
  const lockedFirst = all.toSorted((one, other) => Number(other.locked) - Number(one.locked));
  const boxesOf = new Map(lockedFirst.map((move) => [move, splitters.get(move.equipment)?.(move) ?? []]));
  const before = new Map(plan.changes.map(({ key, before }) => [key, before]));

  return all.flatMap((move) => {
    const pool = pools.get(move.equipment) as CountedPool;
    const { from, to, via, locked, transitPeriods, sailing, loadCall = 0, legs = 0 } = move;
    return pool.types.flatMap((type, index): NamedMove[] => {
      const boxes = boxesOf.get(move)?.[index] ?? 0;
      if (boxes === 0) return [];
      const teu = boxes * type.teu;
      const share = teu / (move.quantity * pool.teu);
      const [quantity, cost] = [teu / teuPerUnit, move.cost * share];
      const earlier = before.get(move.key) ?? move.quantity;
      return [
        {
          from,
          to,
          via,
          quantity,
          cost,
          unitCost: cost / quantity,
          locked,
          transitPeriods,
          transitDays: dayOfIso(move.arrivesOn) - dayOfIso(plan.startsOn),
          senderSurplus: 0,
          receiverDeficit: 0,
          nextBest: null,
          key: pool.types.length > 1 ? `${move.key} ${type.code}` : move.key,
          pool: pool.name,
          equipment: type.code,
          equipmentTypeId: type.id,
          boxes,
          teu,
          week: move.period - 1,
          arrivalWeek: move.period - 1 + transitPeriods,
          departure: departureOf(move),
          ...(sailing !== undefined && { ride: { sailing, loadCall, legs } }),
          reason: reasonFor(move, share, { ...context, unit: pool.unit }),
          previousBoxes: hasPrevious ? Math.round((boxes * earlier) / move.quantity) : null,
        },
      ];
    });
  });
}
