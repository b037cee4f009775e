// A look-ahead plan in the terms that every plan has: each port's position, its open deficit and its projection.
import { groupBy, largest, sum } from '../../../engine/arrays.js';
import { normalTail } from '../../../engine/demand/special-functions.js';
import type { PortOutlook } from '../../../engine/plan/look-ahead-types.js';
import type { OpenDeficit, PortProjection, ProjectedPeriod } from '../../../engine/plan/types.js';
import type { PortState } from '../../inventory/position.js';
import type { Position, Term } from '../../inventory/terms.js';
import { portStockOf } from '../stock.js';
import type { PlanPort } from '../types.js';
import type { Traffic } from './grid.js';
import type { CountedPool } from './pools.js';
import type { GridRow, NamedMove, PoolOutline } from './types.js';

/** One pool at one port. */
export interface Row extends GridRow {
  counted: CountedPool;
  outlook: PortOutlook;
  /** The plan's units in one of the pool's. */
  weight: number;
}

/** Between the 10% and the 90% quantile of a normal law. */
const DEVIATIONS_IN_BAND = 2.5631;

const shortAtFirst = ({ cells }: Row): number => Math.max(0, -cells[0].closing);

/** A look-ahead plan has no thresholds, so the position that it asks for stands in for one. */
export function portOf(row: Row, received: number): PlanPort {
  const { port: code, name, pool, cells, counted, outlook } = row;
  const { stock, underWay } = outlook;
  const sent = cells[0].departures;
  const gap = received - sent + shortAtFirst(row);
  return {
    ...{ code, name, pool, stock, underWay, sent, received },
    ...{ threshold: stock + underWay + gap, surplus: Math.max(0, -gap), deficit: Math.max(0, gap) },
    ...portStockOf(counted.stock.get(code) as PortState),
    shortChance: largest(cells.map(({ shortChance }) => shortChance)),
  };
}

function addedPositions(positions: Position[], weights: number[]): Position {
  const terms = (key: 'terms' | 'inCount' | 'due'): Term[] =>
    positions.flatMap((position, index) =>
      position[key].map((term) => ({ ...term, quantity: term.quantity * weights[index] })),
    );
  const damaged = sum(positions.map((position, index) => position.damaged * weights[index]));
  return { ...positions[0], unit: 'TEU', terms: terms('terms'), inCount: terms('inCount'), due: terms('due'), damaged };
}

const ADDED = [
  'stock',
  'underWay',
  'sent',
  'received',
  'threshold',
  'surplus',
  'deficit',
  'orderedOut',
  'arrived',
] as const;

/** Each port once, with its pools added up in TEU where there are several. */
export function portsOfAllPools(ports: PlanPort[], pools: PoolOutline[]): PlanPort[] {
  if (pools.length <= 1) return ports;
  const teuOf = new Map<string | undefined, number>(pools.map(({ name, teuPerUnit }) => [name, teuPerUnit]));
  return [...groupBy(ports, ({ code }) => code).values()].map((parts) => {
    const weights = parts.map(({ pool }) => teuOf.get(pool) ?? 1);
    const total = (figureOf: (port: PlanPort) => number): number =>
      sum(parts.map((part, index) => figureOf(part) * weights[index]));
    const countedOn = parts
      .flatMap(({ count }) => count?.countedOn ?? [])
      .sort()
      .pop();
    return {
      ...parts[0],
      ...Object.fromEntries(ADDED.map((key) => [key, total((port) => port[key])])),
      pool: undefined,
      count: countedOn ? { quantity: total(({ count }) => count?.quantity ?? 0), countedOn } : null,
      isEntered: parts.some(({ isEntered }) => isEntered),
      position: addedPositions(
        parts.map(({ position }) => position as Position),
        weights,
      ),
      shortChance: largest(parts.map(({ shortChance }) => shortChance)),
    };
  });
}

/** The ports that lease in the first week, dearest first. No ship can bring them boxes in time. */
export function openDeficitsOf(byPort: Map<string, Row[]>): OpenDeficit[] {
  const deficits = [...byPort].map(([port, rows]): OpenDeficit => {
    const leasing = (weeks: number): number =>
      sum(
        rows.map(({ counted, cells }) => {
          const onHire = sum(cells.slice(0, weeks).map(({ closing }) => Math.max(0, -closing)));
          return onHire > 0 ? onHire * (counted.file.ports.find(({ code }) => code === port)?.leasingCost ?? 0) : 0;
        }),
      );
    const quantity = sum(rows.map((row) => shortAtFirst(row) * row.weight));
    const costs = { expectedLeasingCost: leasing(1), projectedLeasingCost: leasing(Infinity) };
    return { port, quantity, reason: 'no-route', expectedLeasedUnits: quantity, ...costs };
  });
  return deficits
    .filter(({ quantity }) => quantity > 0)
    .sort((one, other) => other.projectedLeasingCost - one.projectedLeasingCost);
}

export interface PlanTraffic {
  orders: Traffic;
  later: Traffic;
  /** To each port, in all pools. */
  movesTo: Map<string, NamedMove[]>;
}

/** The pools' stocks vary independently. Moves that are left out shift the mean, and no others take their place. */
function outlookOf(rows: Row[], traffic: PlanTraffic, leftOut: ('orders' | 'later')[]): ProjectedPeriod[] {
  const shifts = rows.map(() => 0);
  const due = rows.map(({ outlook }) => outlook.underWay);
  const kept = (traffic.movesTo.get(rows[0].port) ?? []).filter(
    ({ week }) => !leftOut.includes(week ? 'later' : 'orders'),
  );
  return rows[0].cells.map((_, week) => {
    const parts = rows.map(({ pool, port, cells, outlook, weight }, index) => {
      const arrivalsBy = (moves: Traffic): number => moves.arrivals(pool, port, week);
      for (const name of leftOut)
        shifts[index] += traffic[name].departures(pool, port, week) - arrivalsBy(traffic[name]);
      due[index] -= cells[week].arrivals - arrivalsBy(traffic.orders) - arrivalsBy(traffic.later);
      const { closing, exports, shortChance } = cells[week];
      const mean = closing + shifts[index];
      const deviation = (outlook.periods[week].high - outlook.periods[week].low) / DEVIATIONS_IN_BAND;
      const shifted = deviation > 0 ? normalTail(mean / deviation) : Number(mean < 0);
      return {
        mean: mean * weight,
        variance: (deviation * weight) ** 2,
        position: (mean + exports + Math.max(0, due[index])) * weight,
        chance: shifts[index] === 0 ? shortChance : shifted,
      };
    });
    const total = (key: 'mean' | 'variance' | 'position'): number => sum(parts.map((part) => part[key]));
    const aboard = sum(kept.map((move) => (move.week <= week && week < move.arrivalWeek ? move.quantity : 0)));
    const [mean, spread] = [total('mean'), Math.round((Math.sqrt(total('variance')) * DEVIATIONS_IN_BAND) / 2)];
    const shortChance = largest(parts.map(({ chance }) => chance));
    return { position: total('position') + aboard, low: mean - spread, mean, high: mean + spread, shortChance };
  });
}

export function projectionOf(port: PlanPort, rows: Row[], traffic: PlanTraffic): PortProjection {
  return {
    code: port.code,
    threshold: port.threshold,
    laden: sum(rows.map(({ outlook, weight }) => outlook.laden * weight)),
    withPlan: outlookOf(rows, traffic, []),
    withoutPlan: outlookOf(rows, traffic, ['orders']),
    noLaterMoves: {
      withPlan: outlookOf(rows, traffic, ['later']),
      withoutPlan: outlookOf(rows, traffic, ['orders', 'later']),
    },
  };
}
