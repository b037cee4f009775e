// Checks a planner's changes to a draft, and lays its locks over the earlier ones.
import { z } from 'zod';
import { InputError, problemAt, refuseIfAny } from '../../engine/input-error.js';
import { LIMITS } from '../../engine/limits.js';
import { PLAN_LIMITS } from '../../engine/plan/check.js';
import type { Move } from '../../engine/plan/types.js';
import { inFigures, numberFrom, shown, wholeNumberFrom } from '../../engine/scenario/fields.js';
import type { CountTiming, Transaction } from '../db/client.js';
import { parseInput } from '../errors.js';
import { recode } from '../network/recode.js';
import type { PlanInputs } from './inputs.js';
import type { PlanEdits } from './types.js';

type Pair = Pick<Move, 'from' | 'to'>;

export interface PlanChanges {
  /** A null quantity takes an entered count back. */
  stock?: { port: string; quantity?: number | null }[] | null;
  countTiming?: { port: string; timing: CountTiming }[] | null;
  lock?: Move[] | null;
  unlock?: Pair[] | null;
  unlockAll?: boolean | null;
}

const keyOf = ({ from, to }: Pair): string => JSON.stringify([from, to]);
const portOf = ({ port }: { port: string }): string => port;

export const scenarioPortSchema = (codes: Set<string>): z.ZodType<string> =>
  z
    .string()
    .refine((code) => codes.has(code), { error: ({ input }) => `${shown(input)} is not a port of the scenario` });

export function checkChanges(changes: PlanChanges, codes: Set<string>): void {
  const port = scenarioPortSchema(codes);
  const list = (shape: z.ZodRawShape, most: number): z.ZodType =>
    z
      .array(z.object(shape))
      .max(most, `has more than ${inFigures(most)} entries`)
      .nullish();
  const schema = z.object({
    stock: list({ port, quantity: numberFrom(-LIMITS.quantity, LIMITS.quantity).nullish() }, LIMITS.ports),
    countTiming: list({ port }, LIMITS.ports),
    lock: list({ from: port, to: port, quantity: wholeNumberFrom(0, LIMITS.quantity) }, PLAN_LIMITS.lockedMoves),
    unlock: list({ from: port, to: port }, PLAN_LIMITS.lockedMoves),
  });
  parseInput(schema, changes);
  const repeats = (field: string, keys: string[] = []): ReturnType<typeof problemAt>[] =>
    keys.flatMap((key, index) => (keys.indexOf(key) < index ? [problemAt([field, index], 'is listed twice')] : []));
  refuseIfAny([
    ...repeats('stock', changes.stock?.map(portOf)),
    ...repeats('countTiming', changes.countTiming?.map(portOf)),
    ...repeats('lock', changes.lock?.map(keyOf)),
  ]);
}

/** A draft's locks under today's codes, and those that are `lost` because a port has left the scenario. */
export async function standingLocks(
  db: Transaction,
  { scenario, picks, compiled }: PlanInputs,
  { locked, writtenAt }: PlanEdits,
): Promise<{ locks: Move[]; lost: Move[] }> {
  const { codes } = compiled.network;
  const written = { codes: locked.flatMap(({ from, to }) => [from, to]), writtenAt: new Date(writtenAt ?? 0) };
  const codeNow =
    picks && locked.length > 0
      ? await recode(db, scenario.workspaceId, written, codes)
      : new Map(codes.map((code) => [code, code]));
  const [locks, lost] = [[] as Move[], [] as Move[]];
  for (const move of locked) {
    const [from, to] = [codeNow.get(move.from), codeNow.get(move.to)];
    if (from && to) locks.push({ ...move, from, to });
    else lost.push(move);
  }
  return { locks, lost };
}

/** The new locks come first, so that the engine's problems point at the right entry of `lock`. */
export function applyLocks(locked: Move[], changes: PlanChanges): Move[] {
  const lock = changes.lock ?? [];
  const released = new Set([...lock, ...(changes.unlock ?? [])].map(keyOf));
  const stays = (move: Move): boolean => !changes.unlockAll && !released.has(keyOf(move));
  return [...lock.map(({ from, to, quantity }) => ({ from, to, quantity })), ...locked.filter(stays)];
}

/** Moves the engine's problems with locked moves to where the request has them. */
export function relocateLockProblems(error: unknown, changes: PlanChanges): unknown {
  if (!(error instanceof InputError)) return error;
  const isNew = ([key, index]: (string | number)[]): boolean =>
    key === 'locked' && Number(index) < (changes.lock?.length ?? 0);
  const own = error.problems.filter(({ path }) => isNew(path));
  if (own.length > 0) {
    return new InputError(own.map(({ path, cause }) => ({ path: ['lock', ...path.slice(1)], place: '', cause })));
  }
  return new InputError(
    error.problems.map(({ path, place, cause }) => {
      const move = path[0] === 'locked' && /\((.*)\)$/.exec(place)?.[1];
      return move
        ? { path: [], place: '', cause: `The locked move ${move} no longer works: ${cause}. Change or unlock it.` }
        : { path: [], place, cause };
    }),
  );
}
