// The shape of what a joint plan takes. Whether a sailing exists, or a lock fits, is found where they are used.
import { z } from 'zod';
import { type InputProblem, problemAt, refuseIfAny } from '../input-error.js';
import { LIMITS } from '../limits.js';
import { entry, listOf, PERIODS_TO_GO, PLAN_LIMITS, portAmong, schemaFor } from '../plan/check.js';
import type { PlanOverrides, PlanTerms, PoolInput } from '../plan/look-ahead-types.js';
import { checkPolicyOptions } from '../runs/policies.js';
import { parseByPort } from '../scenario/by-port.js';
import { mustBe, numberFrom, parseInput, shown, someOf, textUpTo, wholeNumberFrom } from '../scenario/fields.js';
import { isoDate } from '../scenario/file-schema.js';
import type { Scenario } from '../scenario/types.js';

const CODE = textUpTo(LIMITS.codeLength);
const NAME = textUpTo(LIMITS.nameLength);
const MINIMUM_LOT = wholeNumberFrom(1, PLAN_LIMITS.minimumLot).optional();

const SAILING = {
  service: CODE.nullish(),
  voyageName: NAME.nullish(),
  vessel: NAME.nullish(),
  departsOn: isoDate.optional(),
  arrivesOn: isoDate.optional(),
  voyage: z.number(mustBe('a number')).nullish(),
  loadCall: wholeNumberFrom(0, LIMITS.voyageCalls).nullish(),
  legs: wholeNumberFrom(1, 2 * LIMITS.voyageCalls).nullish(),
};

const moveOf = (port: z.ZodType, equipment: z.ZodType, quantity: z.ZodType): z.ZodType =>
  entry({
    ...SAILING,
    from: port,
    to: port,
    quantity,
    equipment: equipment.nullish(),
    period: wholeNumberFrom(1, LIMITS.periods).optional(),
  });

interface Known {
  name: string | null;
  codes: string[];
}

function namesIn(pools: Known[]): { port: z.ZodType; equipment: z.ZodType } {
  const names = pools.flatMap(({ name }) => name ?? []);
  const has = names.length > 0 ? `the plan has ${someOf(names)}` : 'the scenario names none';
  return {
    port: portAmong(new Set(pools.flatMap(({ codes }) => codes))),
    equipment: z
      .string(mustBe('text'))
      .refine((name) => names.includes(name), { error: ({ input }) => `unknown equipment ${shown(input)}; ${has}` }),
  };
}

export function checkPoolCount(pools: unknown): void {
  const list = z.array(entry({}), mustBe('a list')).min(1, 'needs at least one pool');
  parseInput(z.object({ pools: list.max(PLAN_LIMITS.pools, `has more than ${PLAN_LIMITS.pools} entries`) }), { pools });
}

export function checkPool(scenario: Scenario, pool: Omit<PoolInput, 'scenario'>): void {
  checkPolicyOptions(scenario, { safetyStock: pool.safetyStock, policy: 'look-ahead' });
  parseByPort(scenario, pool.stock, 'stock', -LIMITS.quantity);
  const dated = { ...SAILING, periods: PERIODS_TO_GO.optional(), from: CODE.nullish() };
  parseInput(schemaFor(new Set(scenario.ports.map(({ code }) => code)), dated), pool);
  parseInput(
    z.object({ equipment: NAME.optional(), minimumLot: MINIMUM_LOT, fleetTolerance: numberFrom(0, 1).optional() }),
    pool,
  );
  refuseIfAny(
    (pool.underWay ?? []).flatMap(({ periods, arrivesOn }, index) =>
      periods === undefined && arrivesOn === undefined
        ? [problemAt(['underWay', index], 'needs arrivesOn or periods')]
        : [],
    ),
  );
}

export function checkTerms(pools: Known[], terms: PlanTerms): void {
  const { port, equipment } = namesIn(pools);
  const quantity = numberFrom(0, LIMITS.quantity);
  const rule = entry({
    give: equipment,
    for: equipment,
    ports: listOf(port, LIMITS.ports).nullish(),
    cost: numberFrom(0, LIMITS.unitCost),
  });
  const booked = entry({ ...SAILING, from: CODE.nullish(), to: CODE.nullish(), teu: quantity });
  const schema = z.object({
    booked: listOf(booked, PLAN_LIMITS.arrivals).optional(),
    substitutions: listOf(rule, PLAN_LIMITS.substitutionRules).optional(),
    previous: listOf(moveOf(CODE, NAME, quantity), PLAN_LIMITS.previousMoves).optional(),
    minimumLot: MINIMUM_LOT,
    tolerance: numberFrom(0, 1).optional(),
  });
  parseInput(schema, terms);
  const problems: InputProblem[] = [];
  for (const [index, { from, to }] of (terms.booked ?? []).entries()) {
    if (!from && !to) problems.push(problemAt(['booked', index], 'needs from or to'));
  }
  for (const [index, { give, for: wanted }] of (terms.substitutions ?? []).entries()) {
    if (give === wanted)
      problems.push(problemAt(['substitutions', index, 'for'], `${give} cannot stand in for itself`));
  }
  refuseIfAny(problems);
}

export function checkOverrides(pools: Known[], overrides: PlanOverrides): void {
  const { port, equipment } = namesIn(pools);
  const move = moveOf(port, equipment, wholeNumberFrom(0, LIMITS.quantity));
  parseInput(z.object({ locked: listOf(move, PLAN_LIMITS.lockedMoves).optional() }), overrides);
}
