// Where a flow's quantities come from: random draws, or a table to replay.
import { DISTRIBUTIONS } from '../scenario/types.js';
import { drawNormals, reserve } from '../simd/kernels.js';
import { certainIn, factorIn } from './calendar.js';
import type { Flows } from './flows.js';
import { NORMAL_TABLE_ADDRESS } from './normal.js';
import { bitsAt, type StreamId, scramble, streamKeys, toUniform } from './random.js';
import { PortSwings } from './swings.js';
import { poissonSampler, standardGamma } from './variates.js';

/** Demand is made this many periods at a time, one flow after another, which keeps the inner loops tight. */
export const BLOCK = 64;

/** The quantities that a source gave last, on this thread. */
export const flowBlock = reserve(Float64Array, BLOCK);
export const FLOW_BLOCK_ADDRESS = flowBlock.byteOffset;

export interface FlowSource {
  /** Writes the flow's quantities for `BLOCK` periods, counted from 0, to `flowBlock`. */
  fill(flow: number, firstPeriod: number): void;
}

const GAMMA = DISTRIBUTIONS.indexOf('gamma');
const POISSON = DISTRIBUTIONS.indexOf('poisson');
const HISTORY = DISTRIBUTIONS.indexOf('history');

/** Where demand is not level, it must be read in order of periods. */
export class RandomSource implements FlowSource {
  private readonly firstKey: Int32Array;
  private readonly secondKey: Int32Array;
  private readonly historyKeys: Int32Array;
  private readonly swings: PortSwings | null;
  /** The calendar's period for each step of the block that begins with `blockStart`. */
  private readonly periods = new Int32Array(BLOCK);
  private blockStart = -1;

  /** @param restartEvery the calendar begins again after this many periods, so that one stream gives many samples */
  constructor(
    private readonly flows: Flows,
    codes: string[],
    stream: StreamId,
    private readonly restartEvery = Infinity,
  ) {
    const portKeys = codes.map((code) => streamKeys(stream, `port ${code}`, 4));
    const keyOf = (from: number, flow: number, word: number): number =>
      scramble(portKeys[from][word], portKeys[flows.to[flow]][2], portKeys[flows.to[flow]][3]);
    this.firstKey = flows.from.map((from, flow) => keyOf(from, flow, 0));
    this.secondKey = flows.from.map((from, flow) => keyOf(from, flow, 1));
    this.historyKeys = streamKeys(stream, 'history', 2);
    this.swings = flows.profile && new PortSwings(flows.profile, codes, stream, BLOCK);
  }

  fill(flow: number, firstPeriod: number): void {
    this.drawLevel(flow, firstPeriod);
    if (this.swings) this.followCalendar(this.swings, flow, firstPeriod);
  }

  private followCalendar(swings: PortSwings, flow: number, firstPeriod: number): void {
    const { flows, periods } = this;
    if (firstPeriod !== this.blockStart) {
      for (let step = 0; step < BLOCK; step++) periods[step] = (firstPeriod + step) % this.restartEvery;
      swings.draw(firstPeriod, periods);
      this.blockStart = firstPeriod;
    }
    const row = flows.from[flow] * BLOCK;
    for (let step = 0; step < BLOCK; step++) {
      const factor = factorIn(flows, flow, periods[step]) * swings.factors[row + step];
      flowBlock[step] = certainIn(flows, flow, periods[step]) + factor * flowBlock[step];
    }
  }

  private drawLevel(flow: number, firstPeriod: number): void {
    const distribution = this.flows.distribution[flow];
    const mean = this.flows.mean[flow];
    if (distribution === HISTORY) this.resample(flow, firstPeriod);
    else if (distribution === POISSON && mean > 0) this.drawWith(poissonSampler(mean), flow, firstPeriod);
    else if (distribution === GAMMA && this.flows.sd[flow] > mean * 1e-6) {
      const shape = (mean / this.flows.sd[flow]) ** 2;
      this.drawWith((bits) => (standardGamma(bits, shape) * mean) / shape, flow, firstPeriod);
    } else {
      const { firstKey, secondKey, flows } = this;
      drawNormals(
        FLOW_BLOCK_ADDRESS,
        8 * BLOCK,
        NORMAL_TABLE_ADDRESS,
        mean,
        flows.sd[flow],
        firstPeriod,
        firstKey[flow],
        secondKey[flow],
      );
    }
  }

  private drawWith(draw: (bits: number) => number, flow: number, firstPeriod: number): void {
    for (let step = 0; step < BLOCK; step++) {
      flowBlock[step] = draw(bitsAt(firstPeriod + step, this.firstKey[flow], this.secondKey[flow]));
    }
  }

  /** Blocks wrap around the end of history, so every past period is equally likely. */
  private resample(flow: number, firstPeriod: number): void {
    const { history, historyStart, historyPeriods, historyBlock } = this.flows;
    for (let step = 0; step < BLOCK; step++) {
      const period = firstPeriod + step;
      const bits = bitsAt(Math.floor(period / historyBlock), this.historyKeys[0], this.historyKeys[1]);
      const past = (Math.floor(toUniform(bits) * historyPeriods) + (period % historyBlock)) % historyPeriods;
      flowBlock[step] = history[historyStart[flow] + past];
    }
  }
}

/** Rows of fixed demand, sorted by flow and then by period. */
export interface DemandTable {
  /** The rows of a flow run from its entry here to the next flow's. */
  firstRow: Int32Array;
  period: Int32Array;
  quantity: Float64Array;
}

/** Must be read in order of periods. */
export class TableSource implements FlowSource {
  private readonly nextRow: Int32Array;

  constructor(private readonly table: DemandTable) {
    this.nextRow = Int32Array.from(table.firstRow);
  }

  fill(flow: number, firstPeriod: number): void {
    const { firstRow, period, quantity } = this.table;
    flowBlock.fill(0);
    let row = this.nextRow[flow];
    for (; row < firstRow[flow + 1] && period[row] < firstPeriod + BLOCK; row++) {
      flowBlock[period[row] - firstPeriod] += quantity[row];
    }
    this.nextRow[flow] = row;
  }
}
