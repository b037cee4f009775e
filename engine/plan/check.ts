import { z } from 'zod';
import { type InputPath, type InputProblem, problemAt, refuseIfAny } from '../input-error.js';
import { LIMITS } from '../limits.js';
import { checkPolicyOptions } from '../runs/policies.js';
import { parseByPort } from '../scenario/by-port.js';
import { inFigures, mustBe, numberFrom, parseInput, shown, textUpTo, wholeNumberFrom } from '../scenario/fields.js';
import type { CompiledScenario } from './compiled-scenario.js';
import { holdingsOf, toLegs, totalsOf, wholeBoxesOnHand } from './position.js';
import type { Move, PlanOptions } from './types.js';

export const PLAN_LIMITS = {
  arrivals: 200_000,
  lockedMoves: 2_000,
  pools: 50,
  substitutionRules: 5_000,
  previousMoves: 200_000,
  minimumLot: 100_000,
  /** The coefficients of a joint programme: about seven for each way to move a box. */
  coefficients: 12_000_000,
} as const;

export const PERIODS_TO_GO = wholeNumberFrom(0, LIMITS.routeTransit);

export const listOf = (item: z.ZodType, most: number): z.ZodType =>
  z.array(item, mustBe('a list')).max(most, `has more than ${inFigures(most)} entries`);

export const entry = (shape: z.ZodRawShape): z.ZodType => z.object(shape, mustBe('an object'));

export const portAmong = (codes: Set<string>): z.ZodType =>
  z
    .string(mustBe('a port code'))
    .refine((code) => codes.has(code), { error: ({ input }) => `unknown port ${shown(input)}` });

/** @param dated what else an arrival may say */
export function schemaFor(codes: Set<string>, dated: z.ZodRawShape = {}): z.ZodType {
  const port = portAmong(codes);
  const quantity = numberFrom(0, LIMITS.quantity);
  const arrival = entry({ to: port, quantity, periods: PERIODS_TO_GO, ...dated });
  const lockedMove = entry({ from: port, to: port, quantity: wholeNumberFrom(0, LIMITS.quantity) });
  const pastPeriod = entry({
    periodsAgo: wholeNumberFrom(1, LIMITS.lag),
    flows: listOf(entry({ from: port, to: port, quantity }), LIMITS.flows),
  });
  return z.object({
    underWay: listOf(arrival, PLAN_LIMITS.arrivals).optional(),
    locked: listOf(lockedMove, PLAN_LIMITS.lockedMoves).optional(),
    recentDemand: listOf(pastPeriod, LIMITS.lag).optional(),
    seed: textUpTo(LIMITS.seedLength).optional(),
  });
}

function lockProblems({ network }: CompiledScenario, options: PlanOptions, locked: Move[]): InputProblem[] {
  const { portCount, routes, codes } = network;
  const legs = toLegs(network, locked);
  const { stock } = holdingsOf(network, options);
  const { sent } = totalsOf(legs, portCount);
  const pairs = new Set<number>();
  return legs.flatMap(({ from, to, quantity }, index) => {
    const problem = (path: InputPath, cause: string): InputProblem[] => [
      problemAt(['locked', index, ...path], cause, `${codes[from]} → ${codes[to]}`),
    ];
    const pair = from * portCount + to;
    if (from === to) return problem(['to'], 'a port cannot send to itself');
    if (pairs.has(pair)) return problem([], 'is listed twice');
    pairs.add(pair);
    if (quantity === 0) return [];
    if (routes.cost[pair] === Infinity) return problem(['to'], `no lanes lead from ${codes[from]} to ${codes[to]}`);
    const onHand = wholeBoxesOnHand(stock[from]);
    if (sent[from] <= onHand) return [];
    const inAll = sent[from] > quantity ? ' in all' : '';
    return problem(
      ['quantity'],
      `${codes[from]} would send ${inFigures(sent[from])}${inAll}, but has ${inFigures(onHand)} on hand`,
    );
  });
}

export function checkPlanOptions(compiled: CompiledScenario, options: PlanOptions): void {
  checkPolicyOptions(compiled.outline, { ...options, policy: 'threshold' });
  parseByPort(compiled.outline, options.stock, 'stock', -LIMITS.quantity);
  parseInput(schemaFor(new Set(compiled.network.codes)), options);
  refuseIfAny(lockProblems(compiled, options, options.locked ?? []));
}
