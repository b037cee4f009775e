// One period's plan, with its reasons and its outlook.
import { indexes } from '../arrays.js';
import { expectedPortCostIn } from '../demand/profile.js';
import { someOf } from '../history/warnings.js';
import type { Network } from '../network/network.js';
import { portsVia } from '../network/routes.js';
import { toVector } from '../scenario/by-port.js';
import { inFigures } from '../scenario/fields.js';
import { unitOf } from '../scenario/unit.js';
import type { Situation } from '../simulation/policy.js';
import { wholeDays } from './calendar.js';
import { checkPlanOptions } from './check.js';
import type { CompiledScenario } from './compiled-scenario.js';
import { countFleet, fleetWarning } from './fleet.js';
import { drawFutures } from './futures.js';
import { ladenStillOut } from './laden.js';
import { nextBestSources } from './next-best.js';
import { afterMoves, costOf, holdingsOf, type Leg, type Position, toLegs, totalsOf, wholeOffer } from './position.js';
import { type Projection, project } from './projection.js';
import { reservesOf } from './reserves.js';
import { type Solution, solveAround } from './solve.js';
import type { OpenDeficit, PlannedMove, PlanOptions, PlanResult, PortPosition } from './types.js';

const NEGLIGIBLE_BOXES = 1e-4;

const IGNORES_LIMITS =
  'The thresholds ignore slot limits, lane capacities and the days that ships sail, so these moves may not fit. ' +
  'The look-ahead policy heeds them.';

const surplusOf = (offer: number): number => Math.max(offer, 0);
const deficitOf = (offer: number): number => Math.max(0 - offer, 0);

function explainMoves(network: Network, solution: Solution, locked: Leg[]): PlannedMove[] {
  const { codes, portCount, lanes, routes } = network;
  const legs = [...locked, ...solution.solved].sort(
    (one, other) => other.quantity - one.quantity || one.from - other.from || one.to - other.to,
  );
  const nextBest = nextBestSources(network, solution, legs);
  return legs.map((leg, index) => {
    const { from, to, quantity } = leg;
    const unitCost = routes.cost[from * portCount + to];
    return {
      from: codes[from],
      to: codes[to],
      quantity,
      via: portsVia(lanes, routes, portCount, from, to).map((port) => codes[port]),
      unitCost,
      cost: quantity * unitCost,
      transitPeriods: routes.transit[from * portCount + to],
      transitDays: wholeDays(routes.days[from * portCount + to]),
      locked: locked.includes(leg),
      senderSurplus: surplusOf(solution.offers[from]),
      receiverDeficit: deficitOf(solution.offers[to]),
      nextBest: nextBest[index],
    };
  });
}

function describePorts({ codes }: Network, position: Position, { offers }: Solution, legs: Leg[]): PortPosition[] {
  const { sent, received } = totalsOf(legs, codes.length);
  return codes.map((code, port) => ({
    code,
    threshold: position.thresholds[port],
    stock: position.stock[port],
    underWay: position.underWay[port],
    surplus: surplusOf(offers[port]),
    deficit: deficitOf(offers[port]),
    sent: sent[port],
    received: received[port],
  }));
}

function listOpenDeficits(network: Network, solution: Solution, after: Situation, outlook: Projection): OpenDeficit[] {
  const { codes, portCount, routes, leasingCost } = network;
  const { sent, received } = totalsOf(solution.solved, portCount);
  const left = solution.remaining.map((offer, port) => offer - sent[port] + received[port]);
  const withSpare = indexes(portCount).filter((port) => left[port] > 0);
  // At these prices, a port's expected cost is its expected shortage.
  const counting = { ...network, holdingCost: leasingCost.map(() => 0), leasingCost: leasingCost.map(() => 1) };
  return indexes(portCount)
    .filter((port) => left[port] < 0)
    .map((port): OpenDeficit => {
      const isReachable = withSpare.some((from) => routes.cost[from * portCount + port] < Infinity);
      const expected = expectedPortCostIn(counting, 0, port, after.stock[port], new Float64Array(1), 0);
      const leased = expected < NEGLIGIBLE_BOXES ? 0 : expected;
      return {
        port: codes[port],
        quantity: -left[port],
        reason: withSpare.length === 0 ? 'no-surplus' : isReachable ? 'locked' : 'no-route',
        expectedLeasedUnits: leased,
        expectedLeasingCost: leased * leasingCost[port],
        projectedLeasingCost: outlook.leasingCost[port],
      };
    })
    .sort((one, other) => other.projectedLeasingCost - one.projectedLeasingCost);
}

function reserveWarnings({ codes }: Network, position: Position, { offers }: Solution, unit = 'boxes'): string[] {
  const { stock, underWay, thresholds } = position;
  const kept = codes.flatMap((code, port) => {
    const quantity = wholeOffer(stock[port], underWay[port], thresholds[port], 0) - offers[port];
    return quantity > 0 ? [`${inFigures(quantity)} ${unit} at ${code}`] : [];
  });
  return kept.length > 0 ? [`Kept above the threshold, for booked and forecast exports: ${someOf(kept)}.`] : [];
}

export function makePlan({ compiled, options }: { compiled: CompiledScenario; options: PlanOptions }): PlanResult {
  checkPlanOptions(compiled, options);
  const { network, outline } = compiled;
  const holdings = holdingsOf(network, options);
  const laden = ladenStillOut(network, options.recentDemand ?? []);
  const position: Position = {
    ...holdings,
    thresholds: toVector(network.codes, options.thresholds),
    reserves: reservesOf(network, holdings, laden),
  };
  const locks = toLegs(network, options.locked ?? []);
  const locked = locks.filter(({ quantity }) => quantity > 0);
  const solution = solveAround(network, position, locks);
  const legs = [...locked, ...solution.solved];
  const suggested = locks.length > 0 ? solveAround(network, position, []).solved : legs;

  const futures = drawFutures(network, laden, options.seed ?? '1');
  const [withPlan, withoutPlan] = [legs, []].map((moves) => project(network, position, moves, futures, 'policy'));
  const [planAlone, noMoves] = [legs, []].map((moves) => project(network, position, moves, futures, 'none'));
  const withSuggested = locks.length > 0 ? project(network, position, suggested, futures, 'policy') : withPlan;
  const fleet = countFleet(network.fleetSize, position, laden);

  return {
    moves: explainMoves(network, solution, locked),
    cost: costOf(network, legs),
    projectedCost: withPlan.cost,
    suggested: { cost: costOf(network, suggested), projectedCost: withSuggested.cost },
    projectedCostWithoutPlan: withoutPlan.cost,
    ports: describePorts(network, position, solution, legs),
    openDeficits: listOpenDeficits(network, solution, afterMoves(network, position, legs), withPlan),
    projection: network.codes.map((code, port) => ({
      code,
      threshold: position.thresholds[port],
      laden: laden.byPort[port],
      withPlan: withPlan.periods[port],
      withoutPlan: withoutPlan.periods[port],
      noLaterMoves: { withPlan: planAlone.periods[port], withoutPlan: noMoves.periods[port] },
    })),
    fleet,
    warnings: [
      ...(network.hasLimits ? [IGNORES_LIMITS] : []),
      ...reserveWarnings(network, position, solution, unitOf(outline)),
      ...(fleet.callsForOptimization ? [fleetWarning(fleet, unitOf(outline))] : []),
    ],
  };
}
