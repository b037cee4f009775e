// The grid of ports by weeks: a row for each pool and port, and the rows of all pools added up.
import { groupBy, largest, sum } from '../../../engine/arrays.js';
import type { LookAheadPlan } from '../../../engine/plan/look-ahead-types.js';
import type { GridCell, GridRow, NamedMove, PoolOutline } from './types.js';

export type StockState = 'SHORT' | 'LOW' | 'OK' | 'OVER';

export interface ShownCell extends GridCell {
  week: number;
  state: StockState;
  shortPools: string[];
}

export interface ShownRow extends Pick<GridRow, 'port' | 'name'> {
  unit: string;
  cells: ShownCell[];
}

/** What some moves carry, in their pools' units. */
export class Traffic {
  private readonly units = new Map<string, number>();

  private add(key: unknown[], units: number): void {
    this.units.set(JSON.stringify(key), this.at(...key) + units);
  }

  private at(...key: unknown[]): number {
    return this.units.get(JSON.stringify(key)) ?? 0;
  }

  carry(move: Pick<NamedMove, 'from' | 'to' | 'week' | 'arrivalWeek'>, pool: string | null, units: number): void {
    this.add(['out', pool, move.from, move.week], units);
    this.add(['in', pool, move.to, move.arrivalWeek], units);
  }

  departures(pool: string | null, port: string, week: number): number {
    return this.at('out', pool, port, week);
  }

  arrivals(pool: string | null, port: string, week: number): number {
    return this.at('in', pool, port, week);
  }
}

export function trafficOf(moves: NamedMove[], pools: PoolOutline[]): Traffic {
  const teuOf = new Map(pools.map(({ name, teuPerUnit }) => [name, teuPerUnit]));
  const traffic = new Traffic();
  for (const move of moves) traffic.carry(move, move.pool, move.teu / (teuOf.get(move.pool) ?? 1));
  return traffic;
}

/** The engine's rows, but for the odd TEU of a joined pool that no whole box carries. */
export function gridOf(
  plan: LookAheadPlan,
  moves: NamedMove[],
  pools: PoolOutline[],
  nameOf: (port: string) => string | null,
): GridRow[] {
  const odd = trafficOf(moves, pools);
  for (const { from, to, period, transitPeriods, equipment, quantity } of [...plan.moves, ...plan.laterMoves])
    odd.carry({ from, to, week: period - 1, arrivalWeek: period - 1 + transitPeriods }, equipment, -quantity);
  return plan.ports.map(({ code: port, equipment: pool, periods }) => {
    let shift = 0;
    const cells = periods.map((period, week): GridCell => {
      const [arrivals, departures] = [odd.arrivals(pool, port, week), odd.departures(pool, port, week)];
      const opening = period.opening + shift;
      shift += arrivals - departures;
      return {
        opening,
        returns: period.returns,
        arrivals: period.arrivals + arrivals,
        substituted: period.substitutedIn - period.substitutedOut,
        departures: period.departures + departures,
        exports: period.exports,
        booked: period.bookedExports,
        closing: period.stock + shift,
        low: period.targetLow,
        high: period.targetHigh,
        shortChance: period.shortChance,
      };
    });
    return { pool: pool ?? '', port, name: nameOf(port), cells };
  });
}

const QUANTITIES = [
  'opening',
  'returns',
  'arrivals',
  'substituted',
  'departures',
  'exports',
  'booked',
  'closing',
  'low',
  'high',
] as const;

/** One row a port, for the rows of these pools: in the unit of the one, or in TEU. A sum never hides a short pool. */
export function shownRows(grid: GridRow[], pools: PoolOutline[]): ShownRow[] {
  const weights = new Map(pools.map(({ name, teuPerUnit }) => [name, pools.length > 1 ? teuPerUnit : 1]));
  const unit = pools.length === 1 ? pools[0].unit : 'TEU';
  function cellOf(rows: GridRow[], week: number): ShownCell {
    const total = (key: keyof GridCell): number =>
      sum(rows.map(({ pool, cells }) => cells[week][key] * (weights.get(pool) ?? 0)));
    const cell = Object.fromEntries(QUANTITIES.map((key) => [key, total(key)])) as Omit<GridCell, 'shortChance'>;
    const shortPools = rows.filter(({ cells }) => cells[week].closing < 0).map(({ pool }) => pool);
    const state =
      shortPools.length > 0 ? 'SHORT' : cell.closing < cell.low ? 'LOW' : cell.closing > cell.high ? 'OVER' : 'OK';
    return { ...cell, shortChance: largest(rows.map(({ cells }) => cells[week].shortChance)), week, state, shortPools };
  }
  const byPort = groupBy(
    grid.filter(({ pool }) => weights.has(pool)),
    ({ port }) => port,
  );
  return [...byPort].map(([port, rows]) => ({
    port,
    name: rows[0].name,
    unit,
    cells: rows[0].cells.map((_, week) => cellOf(rows, week)),
  }));
}
