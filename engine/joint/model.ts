/**
 * The joint programme. Each pool is the look-ahead policy's flow (look-ahead/graph.ts), but with a variable for each
 * whole ride, so that a lock, a lot or a move of the last plan is a bound or a cost of one variable.
 *
 * Rows. Each pool, port and period has one: what leaves and what stays, less what comes, is the stock now, or later the
 * empties due and the returns less the last period's exports. Boxes that a lane without transit or a substitution brings
 * cannot be sent on, so such a port has a second row for them. Each leg, and each lane with a capacity, has a row in TEU.
 *
 * Variables. Moves, substitutions, free slots, and the stock after the moves, at the newsvendor's cost. What is left at
 * the horizon is worth its price in the pool's repeating flow.
 *
 * The stock has a floor. A port may lease for its own exports, but sends nothing that they need in that period, nor in a
 * later one with bookings. Only a lock can break a floor, so a prohibitive cost stands in for the bound.
 */
import { groupBy, indexes, largest, sharedFloats, sharedInts, shareFloats, shareInts, sum } from '../arrays.js';
import { bitsAt, toUniform } from '../demand/random.js';
import { InputError, problemAt } from '../input-error.js';
import type { Vertex } from '../linear/dual-simplex.js';
import { type Entry, type Piece, type Programme, ProgrammeWriter, type Tolerances } from '../linear/programme.js';
import { PLAN_LIMITS } from '../plan/check.js';
import { inFigures } from '../scenario/fields.js';
import { isWhole } from '../scenario/time.js';
import { cellOf, worthOf } from './pool.js';
import { stockPieces } from './stock-cost.js';
import type { Substitution } from './substitutions.js';
import { type Frame, roomFor, roomOf, type Way, wayOf, waysIn } from './ways.js';

export const MOVE = 0;
export const STOCK = 1;
export const SUBSTITUTION = 2;
const OTHER = 3;

/** `item` is a move's lane or loading call, a stock's cell, or a substitution's number. `dischargeCall` is −1 by lane. */
type Column = Record<'kind' | 'pool' | 'period' | 'item' | 'dischargeCall' | 'unitCost' | 'endWorth', number>;

/** By cell. */
export interface PoolLayout {
  /** The row that moves leave from, and the one that the stock does. */
  openingRow: Int32Array;
  stockRow: Int32Array;
  stockColumn: Int32Array;
  /** What is left of the opening stock once the moves have left. It is the stock's, where the two rows are one. */
  keptColumn: Int32Array;
  floor: Float64Array;
}

export interface Layout extends Frame {
  layouts: PoolLayout[];
  /** By limit; −1 where no variable takes any of it. */
  limitRow: Int32Array;
}

export interface JointModel extends Layout {
  programme: Programme;
  tolerances: Tolerances;
  columns: Record<Exclude<keyof Column, 'unitCost' | 'endWorth'>, Int32Array> &
    Record<'unitCost' | 'endWorth', Float64Array>;
  substitutions: Substitution[];
  /** The moves and substitutions by their sender's row, in chains that end with −1. */
  firstFrom: Int32Array;
  nextFrom: Int32Array;
}

/** The sender's row comes first. */
export function entriesOf({ pools, layouts, limitRow, horizon }: Layout, way: Way): Entry[] {
  const [pool, { openingRow, stockRow }] = [pools[way.pool], layouts[way.pool]];
  const entries: Entry[] = [[openingRow[cellOf(pool, way.period, way.from)], 1]];
  const arrival = way.period + way.periods;
  if (arrival < horizon) entries.push([(way.periods === 0 ? stockRow : openingRow)[cellOf(pool, arrival, way.to)], -1]);
  for (const limit of way.limits) if (limitRow[limit] >= 0) entries.push([limitRow[limit], pool.shipping.teu]);
  return entries;
}

export function wayAt(model: JointModel, column: number): Way {
  const { pool, period, item, dischargeCall } = model.columns;
  const carriage =
    dischargeCall[column] < 0
      ? { lane: item[column] }
      : { loadCall: item[column], dischargeCall: dischargeCall[column] };
  return wayOf(model, pool[column], period[column], carriage);
}

/** The moves and substitutions that take from a cell's opening stock. */
export function columnsFrom({ layouts, firstFrom, nextFrom }: JointModel, pool: number, cell: number): number[] {
  const found: number[] = [];
  for (let column = firstFrom[layouts[pool].openingRow[cell]]; column >= 0; column = nextFrom[column])
    found.push(column);
  return found;
}

function chainsOf({ target, columns }: Programme, kind: number[]): Pick<JointModel, 'firstFrom' | 'nextFrom'> {
  const [firstFrom, nextFrom] = [sharedInts(target.length).fill(-1), sharedInts(kind.length)];
  for (let column = kind.length - 1; column >= 0; column--) {
    if (kind[column] !== MOVE && kind[column] !== SUBSTITUTION) continue;
    const row = columns.index[columns.start[column]];
    nextFrom[column] = firstFrom[row];
    firstFrom[row] = column;
  }
  return { firstFrom, nextFrom };
}

/** −1 for a way that the programme does without. */
export function columnOf(model: JointModel, { pool, period, from, carriage }: Way): number {
  const { kind, item, dischargeCall } = model.columns;
  const [first, last] = 'lane' in carriage ? [carriage.lane, -1] : [carriage.loadCall, carriage.dischargeCall];
  const leaving = columnsFrom(model, pool, cellOf(model.pools[pool], period, from));
  return (
    leaving.find((column) => kind[column] === MOVE && item[column] === first && dischargeCall[column] === last) ?? -1
  );
}

class ModelWriter {
  private readonly writer = new ProgrammeWriter();
  private readonly layout: Layout;
  private readonly columns: Record<keyof Column, number[]> = {
    kind: [],
    pool: [],
    period: [],
    item: [],
    dischargeCall: [],
    unitCost: [],
    endWorth: [],
  };
  /** A first basis, of stocks and free slots, and the repeating flows' prices. */
  private readonly basis: number[] = [];
  private readonly prices: number[] = [];
  /** By pool and cell: the floor that keeps a port from leasing in order to load. */
  private readonly loadingFloors: Float64Array[] = [];
  private readonly room: Float64Array;
  /** More boxes than any variable can hold. */
  private readonly volume: number;
  private readonly nudge: number;
  private readonly ceiling: number;

  constructor(
    frame: Frame,
    private readonly substitutions: Substitution[],
  ) {
    const { pools } = frame;
    this.layout = { layouts: [], limitRow: sharedInts(frame.slots.total.length).fill(-1), ...frame };
    const boxes = pools.flatMap(({ holdings, due, returns, exports }) => [
      holdings.stock.map(Math.abs),
      due,
      returns,
      exports,
    ]);
    this.volume = Math.ceil(2 * sum(boxes.map(sum)) + 10);
    this.nudge = Math.min(...pools.map(({ setup }) => setup.nudge));
    this.ceiling = largest(pools.map(({ setup }) => setup.costCeiling));
    // Where every box takes a multiple of the smallest's slots, the odd ones left over are of no use.
    const step = Math.min(...pools.map(({ shipping }) => shipping.teu));
    const isInSteps = pools.every(({ shipping }) => isWhole(shipping.teu / step));
    this.room = roomOf(frame).map((teu) => (isInSteps ? step * Math.floor(teu / step + 1e-6) : teu));
  }

  write(): { model: JointModel; start: Vertex } {
    const { layout, columns, substitutions } = this;
    const pools = indexes(layout.pools.length);
    for (const pool of pools) this.addRows(pool);
    const byPeriod = groupBy(indexes(substitutions.length), (number) => substitutions[number].period);
    for (let period = 0; period < layout.horizon; period++) {
      for (const pool of pools) this.addKept(pool, period);
      for (const pool of pools) for (const way of waysIn(layout, pool, period)) this.addMove(way);
      this.addSubstitutions(byPeriod.get(period) ?? []);
      for (const pool of pools) this.addStocks(pool, period);
    }
    const programme = this.writer.finish();
    const model: JointModel = {
      programme,
      ...layout,
      ...chainsOf(programme, columns.kind),
      substitutions,
      tolerances: { quantity: Math.max(1e-7, 1e-13 * this.volume), price: 1e-3 * this.nudge },
      columns: {
        kind: shareInts(columns.kind),
        pool: shareInts(columns.pool),
        period: shareInts(columns.period),
        item: shareInts(columns.item),
        dischargeCall: shareInts(columns.dischargeCall),
        unitCost: shareFloats(columns.unitCost),
        endWorth: shareFloats(columns.endWorth),
      },
    };
    return { model, start: { basis: Int32Array.from(this.basis), prices: this.withNoGain(programme) } };
  }

  private addRow(target: number, price: number): number {
    this.prices.push(price);
    return this.writer.addRow(target);
  }

  private addColumn(column: Partial<Column>, entries: Entry[], lowest: number, pieces: Piece[]): number {
    const { kind, pool, period, item, dischargeCall, unitCost, endWorth } = this.columns;
    kind.push(column.kind ?? OTHER);
    pool.push(column.pool ?? 0);
    period.push(column.period ?? 0);
    item.push(column.item ?? 0);
    dischargeCall.push(column.dischargeCall ?? 0);
    unitCost.push(column.unitCost ?? 0);
    endWorth.push(column.endWorth ?? 0);
    return this.writer.addColumn(entries, lowest, pieces);
  }

  private addLimit(most: number): number {
    const row = this.addRow(most, 0);
    this.basis.push(this.addColumn({}, [[row, 1]], 0, [[0, 2 * most + 1]]));
    return row;
  }

  private addRows(number: number): void {
    const { pools, horizon, layouts } = this.layout;
    const pool = pools[number];
    const { codes, holdings, due, returns, exports, booked, shipping, setup } = pool;
    const cells = horizon * codes.length;
    const receivers = new Set(
      setup.lanes.filter((lane) => shipping.lanes.transit[lane] === 0).map((lane) => shipping.lanes.to[lane]),
    );
    for (const port of codes.keys()) if (due[port] > 0) receivers.add(port);
    const mayNotReturn = new Float64Array(cells);
    for (const { for: taker, forPort, most, returns: back } of this.substitutions) {
      if (taker !== number) continue;
      receivers.add(forPort);
      for (const { period, forPort: port, share } of back) mayNotReturn[cellOf(pool, period, port)] += share * most;
    }
    const [openingRow, stockRow, stockColumn, keptColumn] = indexes(4).map(() => sharedInts(cells));
    const [floor, loadingFloor] = [sharedFloats(cells), new Float64Array(cells)];
    const [idle, lean, emptied, lost] = indexes(4).map(() => new Float64Array(codes.length));
    for (let cell = 0; cell < cells; cell++) {
      const [period, port] = [Math.floor(cell / codes.length), cell % codes.length];
      const supply = period === 0 ? holdings.stock[port] : due[cell] + returns[cell] - exports[cell - codes.length];
      const awaited = period === 0 ? due[cell] : 0;
      const price = -worthOf(pool, period, port, horizon);
      openingRow[cell] = this.addRow(supply, price);
      stockRow[cell] = receivers.has(port) ? this.addRow(awaited, price) : openingRow[cell];
      // The stock if the port received nothing, and sent nothing, all that its exports leave, or all that it has.
      idle[port] += supply + awaited;
      lean[port] = Math.min(exports[cell], lean[port] + supply + awaited);
      emptied[port] = Math.min(0, emptied[port] + supply);
      lost[port] += Math.min(mayNotReturn[cell], returns[cell]);
      loadingFloor[cell] = emptied[port] < 0 ? emptied[port] - lost[port] : 0;
      emptied[port] += awaited;
      if (booked[cell] > 0 && idle[port] > 0) floor[cell] = Math.min(exports[cell], idle[port]);
      else floor[cell] = lean[port] < exports[cell] ? lean[port] - lost[port] : exports[cell];
    }
    layouts.push({ openingRow, stockRow, stockColumn, keptColumn, floor });
    this.loadingFloors.push(loadingFloor);
  }

  private addKept(pool: number, period: number): void {
    const { openingRow, stockRow, keptColumn } = this.layout.layouts[pool];
    for (const port of this.layout.pools[pool].codes.keys()) {
      const cell = cellOf(this.layout.pools[pool], period, port);
      if (openingRow[cell] === stockRow[cell]) continue;
      const entries: Entry[] = [
        [openingRow[cell], 1],
        [stockRow[cell], -1],
      ];
      const pieces: Piece[] = [
        [-2 * this.ceiling, this.loadingFloors[pool][cell]],
        [0, this.volume],
      ];
      keptColumn[cell] = this.addColumn({}, entries, -this.volume, pieces);
      this.basis.push(keptColumn[cell]);
    }
  }

  private addStocks(number: number, period: number): void {
    const { pools, layouts, horizon } = this.layout;
    const [pool, { openingRow, stockRow, stockColumn, keptColumn, floor }] = [pools[number], layouts[number]];
    const isLast = period === horizon - 1;
    for (const port of pool.codes.keys()) {
      const cell = cellOf(pool, period, port);
      const endWorth = isLast ? worthOf(pool, horizon, port, horizon) : 0;
      const entries: Entry[] = [[stockRow[cell], 1]];
      if (!isLast) entries.push([openingRow[cellOf(pool, period + 1, port)], -1]);
      const pieces: Piece[] = [[-2 * this.ceiling, floor[cell]], ...stockPieces(pool, cell, this.volume)];
      for (const piece of pieces) piece[0] -= endWorth;
      stockColumn[cell] = this.addColumn(
        { kind: STOCK, pool: number, period, item: cell, endWorth },
        entries,
        -this.volume,
        pieces,
      );
      if (openingRow[cell] === stockRow[cell]) keptColumn[cell] = stockColumn[cell];
      this.basis.push(stockColumn[cell]);
    }
  }

  /** A little more than it is, by chance, which makes the optimum unique. */
  private nudged(cost: number): number {
    return cost + this.nudge * (1 + toUniform(bitsAt(this.columns.kind.length, 0, 0)));
  }

  private addMove(way: Way): void {
    const { layout, room } = this;
    const { pool, period, carriage, endWorth } = way;
    const most = Math.min(roomFor(layout, way, room), this.volume);
    if (most <= 0) return;
    for (const limit of way.limits) if (layout.limitRow[limit] < 0) layout.limitRow[limit] = this.addLimit(room[limit]);
    const [item, dischargeCall] =
      'lane' in carriage ? [carriage.lane, -1] : [carriage.loadCall, carriage.dischargeCall];
    const unitCost = Math.min(way.unitCost, this.ceiling);
    const column = { kind: MOVE, pool, period, item, dischargeCall, unitCost, endWorth };
    this.addColumn(column, entriesOf(layout, way), 0, [[this.nudged(unitCost - endWorth), most]]);
    if (this.writer.entryCount <= PLAN_LIMITS.coefficients) return;
    const cause = `are too large to plan together: over ${layout.horizon} periods their programme has more than ${inFigures(PLAN_LIMITS.coefficients)} coefficients. Join some pools, or use longer periods`;
    throw new InputError([problemAt(['pools'], cause)]);
  }

  private addSubstitutions(numbers: number[]): void {
    const { pools, layouts } = this.layout;
    const all = this.substitutions;
    for (const rivals of groupBy(numbers, (number) => `${all[number].for} ${all[number].forPort}`).values()) {
      const exports = rivals.length > 1 ? this.addLimit(largest(rivals.map((number) => all[number].most))) : -1;
      for (const item of rivals) {
        const { period, give, for: taker, givePort, forPort, most, returns, endWorth } = all[item];
        const opening = (pool: number, at: number, port: number): number =>
          layouts[pool].openingRow[cellOf(pools[pool], at, port)];
        const entries: Entry[] = [
          [opening(give, period, givePort), 1],
          [layouts[taker].stockRow[cellOf(pools[taker], period, forPort)], -1],
          ...returns.flatMap((back): Entry[] => [
            [opening(give, back.period, back.givePort), -back.share],
            [opening(taker, back.period, back.forPort), back.share],
          ]),
        ];
        if (exports >= 0) entries.push([exports, 1]);
        const unitCost = Math.min(all[item].unitCost, this.ceiling);
        const column = { kind: SUBSTITUTION, pool: give, period, item, unitCost, endWorth };
        this.addColumn(column, entries, 0, [[this.nudged(unitCost - endWorth), most]]);
      }
    }
  }

  /** Raises what boxes are worth, from the last period back, until no variable gains by running to its upper bound. */
  private withNoGain({ columns, curves }: Programme): Float64Array {
    const prices = Float64Array.from(this.prices);
    for (let column = this.columns.kind.length - 1; column >= 0; column--) {
      let gain = -curves.slope[curves.firstPoint[column + 1] - 2];
      for (let at = columns.start[column]; at < columns.start[column + 1]; at++)
        gain += columns.entry[at] * prices[columns.index[at]];
      if (gain > 0) prices[columns.index[columns.start[column]]] -= gain;
    }
    return prices;
  }
}

/** With it comes where a first solve starts. */
export const writeModel = (frame: Frame, substitutions: Substitution[]): { model: JointModel; start: Vertex } =>
  new ModelWriter(frame, substitutions).write();
