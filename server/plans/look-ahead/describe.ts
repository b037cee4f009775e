// Shapes the engine's look-ahead plan for storing.
import { groupBy, sum } from '../../../engine/arrays.js';
import type { LookAheadPlan, PortOutlook } from '../../../engine/plan/look-ahead-types.js';
import { likelyShortages } from '../../../engine/plan/shortages.js';
import type { PortProjection } from '../../../engine/plan/types.js';
import type { PlanSummary, PlanTables } from '../types.js';
import { gridOf, trafficOf } from './grid.js';
import { type MoveContext, namedMoves } from './moves.js';
import type { CountedPool, Pool } from './pools.js';
import { openDeficitsOf, portOf, portsOfAllPools, projectionOf, type Row } from './positions.js';
import { Sailings } from './sailings.js';
import type { LookAheadTables, NamedMove, PoolOutline, Sailing } from './types.js';

export interface Described {
  tables: Omit<PlanTables & LookAheadTables, 'removedMoves' | 'laneBookings' | 'moves'> & { moves: NamedMove[] };
  projection: PortProjection[];
  shortages: PlanSummary['shortages'];
}

export const outlineOf = ({ name, unit, teu, types }: Pool): PoolOutline => ({
  name,
  unit: unit ?? 'boxes',
  teuPerUnit: teu,
  equipment: types.flatMap(({ code }) => code ?? []),
});

/** A plan of one pool counts in that pool's unit, and any other in TEU. */
export const unitOfPlan = (pools: Pool[]): { unit: string | null; teuPerUnit: number } =>
  pools.length === 1 ? { unit: pools[0].unit, teuPerUnit: pools[0].teu } : { unit: 'TEU', teuPerUnit: 1 };

export function movesOf(
  plan: LookAheadPlan,
  pools: CountedPool[],
  context: Pick<MoveContext, 'locked' | 'hasPrevious'>,
): NamedMove[] {
  const [{ file }] = pools;
  const names = new Map(file.ports.map(({ code, name }) => [code, name]));
  return namedMoves(plan, {
    ...context,
    ...unitOfPlan(pools),
    pools: new Map(pools.map((pool) => [pool.name, pool])),
    nameOf: (port) => names.get(port) ?? port,
    currency: file.currency ?? null,
    periodDays: file.periodDays,
  });
}

export function sailingsOf(plan: LookAheadPlan, moves: NamedMove[]): Sailing[] {
  const sailings = plan.sailings.map(({ key, service, vessel, voyageName, next, legs }) => ({
    ...{ key, service, vessel, next },
    legs: legs.map(({ period, used: _, left: __, ...leg }) => ({
      ...{ voyageName, ...leg },
      ...{ week: period - 1, ordered: 0, provisional: 0 },
    })),
  }));
  new Sailings(sailings).load(moves);
  return sailings;
}

/** Each port once, with the pool that runs short there first. */
function shortagesOf(rows: Row[]): PlanSummary['shortages'] {
  const outlooks = rows.map(({ cells }, index) => ({
    code: String(index),
    withPlan: cells.map(({ shortChance, closing }) => ({ shortChance, mean: closing })),
  }));
  const all = likelyShortages(outlooks).map(({ port: index, periods }) => {
    const { port, name, pool } = rows[Number(index)];
    return { port, name, pool, periods };
  });
  return [...groupBy(all, ({ port }) => port).values()].map(([first]) => first);
}

export function describePlan(plan: LookAheadPlan, pools: CountedPool[], all: NamedMove[]): Described {
  const outlines = pools.map(outlineOf);
  const byName = new Map<string | null, CountedPool>(pools.map((pool) => [pool.name, pool]));
  const poolOf = (name: string | null): CountedPool => byName.get(name) as CountedPool;
  const names = new Map(pools[0].file.ports.map(({ code, name }) => [code, name]));
  const nameOf = (port: string): string | null => names.get(port) ?? null;
  const [orders, laterMoves] = [all.filter(({ week }) => week === 0), all.filter(({ week }) => week > 0)];

  const grid = gridOf(plan, all, outlines, nameOf);
  const rows = grid.map((row, index): Row => {
    const [counted, outlook]: [CountedPool, PortOutlook] = [poolOf(row.pool), plan.ports[index]];
    return { ...row, counted, outlook, weight: counted.teu / unitOfPlan(pools).teuPerUnit };
  });
  const byPort = groupBy(rows, ({ port }) => port);
  const ordersTo = groupBy(orders, ({ to }) => to);
  const ports = rows.map((row) => {
    const received = (ordersTo.get(row.port) ?? []).filter(({ pool }) => pool === row.pool);
    return portOf(row, sum(received.map(({ teu }) => teu)) / row.counted.teu);
  });
  const together = new Map(portsOfAllPools(ports, outlines).map((port) => [port.code, port]));
  const movesTo = groupBy(all, ({ to }) => to);
  const traffic = { orders: trafficOf(orders, outlines), later: trafficOf(laterMoves, outlines), movesTo };

  const tables: Described['tables'] = {
    moves: orders.map((move) => ({
      ...move,
      senderSurplus: together.get(move.from)?.surplus ?? 0,
      receiverDeficit: together.get(move.to)?.deficit ?? 0,
    })),
    ...{ laterMoves, ports, grid },
    openDeficits: openDeficitsOf(byPort),
    sailings: sailingsOf(plan, all),
    leases: plan.leases.map(({ equipment, port, quantity, alreadyOnHire, onHireOn, offHireOn, cost }) => {
      const { name: pool, unit } = outlineOf(poolOf(equipment));
      return { port, name: nameOf(port), pool, unit, quantity, alreadyOnHire, onHireOn, offHireOn, cost };
    }),
    substitutions: plan.substitutions.map(({ port, period, startsOn, give, for: inPlaceOf, quantity, cost }) => ({
      ...{ port, week: period - 1, startsOn },
      ...{ equipment: give, inPlaceOf, boxes: quantity, cost },
    })),
    changes: plan.changes.map(({ key: _, period, ...change }) => ({ ...change, week: period - 1 })),
  };
  const projection = [...together.values()].map((port) => projectionOf(port, byPort.get(port.code) ?? [], traffic));
  return { tables, projection, shortages: shortagesOf(rows) };
}
