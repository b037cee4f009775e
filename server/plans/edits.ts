// Checks a planner's changes to a draft, and finds which of its earlier locks still stand.
import { z } from 'zod';
import { someOf } from '../../engine/history/warnings.js';
import { type InputProblem, problemAt, refuseIfAny } from '../../engine/input-error.js';
import { LIMITS } from '../../engine/limits.js';
import { PLAN_LIMITS } from '../../engine/plan/check.js';
import type { Move } from '../../engine/plan/types.js';
import { inFigures, numberFrom, shown, textUpTo, wholeNumberFrom } from '../../engine/scenario/fields.js';
import type { CountTiming, Transaction } from '../db/client.js';
import { parseInput } from '../errors.js';
import { recode } from '../network/recode.js';
import type { PlanInputs } from './inputs.js';
import type { Lock } from './types.js';

/** A look-ahead plan's moves also name their type of box and their departure. */
export interface MoveName extends Pick<Move, 'from' | 'to'> {
  equipment?: string | null;
  departureId?: string | null;
}

export type LockInput = MoveName & Pick<Move, 'quantity'>;

export interface StockInput {
  port: string;
  equipment?: string | null;
  /** Null takes an entered count back. */
  quantity?: number | null;
}

export interface PlanChanges {
  stock?: StockInput[] | null;
  countTiming?: { port: string; pool?: string | null; timing: CountTiming }[] | null;
  lock?: LockInput[] | null;
  unlock?: MoveName[] | null;
  unlockAll?: boolean | null;
}

const MOST_COUNTS = 20_000;
const LONGEST_ID = 4_000;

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
  const equipment = textUpTo(LIMITS.nameLength).nullish();
  const move = { from: port, to: port, equipment, departureId: textUpTo(LONGEST_ID).nullish() };
  const schema = z.object({
    stock: list({ port, equipment, quantity: numberFrom(-LIMITS.quantity, LIMITS.quantity).nullish() }, MOST_COUNTS),
    countTiming: list({ port }, MOST_COUNTS),
    lock: list({ ...move, quantity: wholeNumberFrom(0, LIMITS.quantity) }, PLAN_LIMITS.lockedMoves),
    unlock: list(move, PLAN_LIMITS.lockedMoves),
  });
  parseInput(schema, changes);
  function repeats(field: string, names: unknown[][] = []): InputProblem[] {
    const keys = names.map((name) => JSON.stringify(name));
    const first = new Map(keys.map((key, index): [string, number] => [key, index]).reverse());
    return keys.flatMap((key, index) => (first.get(key) === index ? [] : problemAt([field, index], 'is listed twice')));
  }
  refuseIfAny([
    ...repeats(
      'stock',
      changes.stock?.map(({ port, equipment }) => [port, equipment]),
    ),
    ...repeats(
      'countTiming',
      changes.countTiming?.map(({ port, pool }) => [port, pool]),
    ),
    ...repeats(
      'lock',
      changes.lock?.map(({ from, to, equipment, departureId }) => [from, to, equipment, departureId]),
    ),
  ]);
}

/** Stored moves under today's codes, and those that are `lost` because a port has left the scenario. */
export async function underTodaysCodes<Stored extends Move>(
  db: Transaction,
  { scenario, picks, compiled }: PlanInputs,
  moves: Stored[],
  writtenAt?: string,
): Promise<{ standing: Stored[]; lost: Stored[] }> {
  const { codes } = compiled.network;
  const written = {
    codes: [...new Set(moves.flatMap(({ from, to }) => [from, to]))],
    writtenAt: new Date(writtenAt ?? 0),
  };
  const codeNow =
    picks && moves.length > 0
      ? await recode(db, scenario.workspaceId, written, codes)
      : new Map(codes.map((code) => [code, code]));
  const [standing, lost] = [[] as Stored[], [] as Stored[]];
  for (const move of moves) {
    const [from, to] = [codeNow.get(move.from), codeNow.get(move.to)];
    if (from && to) standing.push({ ...move, from, to });
    else lost.push(move);
  }
  return { standing, lost };
}

export const pairsOf = (moves: Lock[]): string => someOf([...new Set(moves.map(({ from, to }) => `${from} → ${to}`))]);

/** For locks that name other equipment, or belong to another kind of plan, than the scenario has by now. */
export const lostLockWarnings = (lost: Lock[]): string[] =>
  lost.length > 0
    ? [`The scenario is planned in another way now, so your change is dropped for ${pairsOf(lost)}.`]
    : [];

export function lockNoLongerWorks(move: string, cause: string): InputProblem {
  return { path: [], place: '', cause: `The locked move ${move} no longer works: ${cause}. Change or unlock it.` };
}
