// A plan of the look-ahead policy as its readers get it: the orders, the moves expected later, and where they lead.
import { sum } from '../arrays.js';
import { isoOfDay } from '../history/days.js';
import { type FinishedPlan, finish } from '../joint/finish.js';
import { uniqueNames } from '../joint/slots.js';
import type { Gauge, PreparedPlan } from '../joint/solve.js';
import { type Frame, firstDateOf, type Order } from '../joint/ways.js';
import { byDeparture, changesOf, nameOf } from './dated-moves.js';
import { expectedPeriods, leasesOf } from './grid.js';
import type {
  DatedMove,
  LookAheadPlan,
  MoveReason,
  PlannedSubstitution,
  PlanOverrides,
  PortOutlook,
} from './look-ahead-types.js';
import { Reasons } from './reasons.js';
import { sailingLoads, slotsLeft, slotsUsed } from './sailings.js';
import type { FleetCount } from './types.js';

function insteadOf(frame: Frame, { way, quantity }: Order): MoveReason['instead'] {
  const { key, via, sailing, transitPeriods, unitCost, ...named } = nameOf(frame, way);
  return { ...named, quantity: Math.round(quantity) };
}

/** In the order in which they leave. */
function datedMoves(
  frame: Frame,
  orders: Order[],
  { omissions }: FinishedPlan,
  reasons: Reasons,
  used: Float64Array,
): Map<Order, DatedMove> {
  const unique = uniqueNames();
  const moves = orders.map((order): [Order, DatedMove] => {
    const { way, quantity, column } = order;
    const named = nameOf(frame, way);
    const omission = omissions.get(order);
    const reason = {
      prevents: reasons.prevents(order),
      saves: reasons.saves(order),
      costToLeaveOut: omission?.cost ?? null,
      instead: omission?.instead ? insteadOf(frame, omission.instead) : null,
    };
    const left = named.service !== null && {
      slotsLeft: Math.min(...way.limits.map((leg) => slotsLeft(frame, used, leg))),
    };
    const amounts = { quantity, teu: quantity * frame.pools[way.pool].shipping.teu, cost: quantity * way.unitCost };
    return [order, Object.assign(named, amounts, left, { key: unique(named.key), locked: column < 0, reason })];
  });
  return new Map(moves.sort(([, one], [, other]) => byDeparture(one, other) || other.quantity - one.quantity));
}

function plannedSubstitutions(frame: Frame, { substituted }: FinishedPlan): PlannedSubstitution[] {
  return substituted
    .filter(({ substitution }) => substitution.period < frame.shown)
    .map(({ substitution: { period, give, for: taker, givePort, unitCost }, quantity }) => ({
      ...{ period: period + 1, startsOn: firstDateOf(frame, period), port: frame.pools[give].codes[givePort] },
      ...{ give: `${frame.pools[give].name}`, for: `${frame.pools[taker].name}` },
      ...{ quantity, unitCost, cost: quantity * unitCost },
    }));
}

function fleetOf({ pools }: Frame): FleetCount {
  const total = (key: Exclude<keyof FleetCount, 'callsForOptimization'>): number =>
    sum(pools.map(({ fleet, shipping }) => fleet[key] * (pools.length > 1 ? shipping.teu : 1)));
  return {
    ...{ fleetSize: total('fleetSize'), stock: total('stock'), underWay: total('underWay'), laden: total('laden') },
    ...{ estimatedLaden: total('estimatedLaden'), difference: total('difference') },
    callsForOptimization: pools.some(({ fleet }) => fleet.callsForOptimization),
  };
}

export function finishJointPlan({
  prepared,
  overrides,
  gauge,
}: {
  prepared: PreparedPlan;
  overrides: PlanOverrides;
  gauge: Gauge;
}): LookAheadPlan {
  const frame: Frame = prepared.model;
  const finished = finish(prepared, overrides, gauge);
  const orders = finished.orders.filter(({ way }) => way.period < frame.shown);
  const reasons = new Reasons(frame, finished.ledger, finished.orders);
  const used = slotsUsed(frame, orders);
  const dated = datedMoves(frame, orders, finished, reasons, used);
  const moves = [...dated.values()].filter(({ period }) => period === 1);
  const movesOf = (name: string | null): DatedMove[] => moves.filter(({ equipment }) => equipment === name);

  const grid = frame.pools.map((pool, number) => {
    const own = movesOf(pool.name);
    return pool.codes.map((code, port): PortOutlook => {
      const periods = expectedPeriods(frame, pool, port, reasons.rows[number][port]);
      return {
        code,
        equipment: pool.name,
        safetyStock: pool.safetyStock[port],
        stock: pool.holdings.stock[port],
        underWay: pool.holdings.underWay[port],
        laden: pool.ladenByPort[port],
        sent: periods[0].departures,
        received: sum(own.filter(({ to }) => to === code).map(({ quantity }) => quantity)),
        periods,
      };
    });
  });
  return {
    policy: 'look-ahead',
    startsOn: isoOfDay(frame.start.date),
    pools: frame.pools.map(({ name, shipping, minimumLot, fleet }) => ({
      equipment: name,
      teu: shipping.teu,
      minimumLot,
      quantity: sum(movesOf(name).map(({ quantity }) => quantity)),
      cost: sum(movesOf(name).map(({ cost }) => cost)),
      fleet,
    })),
    moves,
    laterMoves: [...dated.values()].slice(moves.length),
    cost: sum(moves.map(({ cost }) => cost)),
    horizon: finished.costs,
    ports: grid.flat(),
    sailings: sailingLoads(frame, used),
    substitutions: plannedSubstitutions(frame, finished),
    leases: grid
      .flatMap((rows, pool) => rows.flatMap((row, port) => leasesOf(row, frame.pools[pool].leasingCost[port])))
      .sort((one, other) => one.period - other.period),
    changes: prepared.previous ? changesOf(frame, prepared.previous, dated) : [],
    fleet: fleetOf(frame),
    warnings: prepared.warnings,
  };
}
