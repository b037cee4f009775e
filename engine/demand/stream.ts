import { sharedFloats } from '../arrays.js';
import { LIMITS } from '../limits.js';
import { addToBoth, reserve } from '../simd/kernels.js';
import type { Flows } from './flows.js';
import { BLOCK, FLOW_BLOCK_ADDRESS, type FlowSource, flowBlock } from './sources.js';

/** All that the threshold policy needs to know of demand: totals by `[period][port]`. */
export interface PortTotals {
  exports: Float64Array;
  /** Laden boxes that come back empty at the end of the period. */
  returns: Float64Array;
}

/** Sums by `[port][period]` for a block of periods and the lags beyond it. */
export class LaggedSums {
  readonly sums: Float64Array;
  readonly width: number;

  constructor(
    private readonly portCount: number,
    longestLag: number,
  ) {
    this.width = BLOCK + longestLag;
    this.sums = new Float64Array(portCount * this.width);
  }

  /** Hands the block over as `[period][port]`, and moves on to the next. */
  flushInto(out: Float64Array): void {
    const { sums, width, portCount } = this;
    for (let port = 0; port < portCount; port++) {
      const row = port * width;
      for (let step = 0; step < BLOCK; step++) out[step * portCount + port] = sums[row + step];
      sums.copyWithin(row, row + BLOCK, row + width);
      sums.fill(0, row + width - BLOCK, row + width);
    }
  }
}

// Where a block's sums are kept while a kernel adds to them.
const exported = reserve(Float64Array, LIMITS.ports * BLOCK);
const returned = reserve(Float64Array, LIMITS.ports * (BLOCK + LIMITS.lag));
const [EXPORTED, RETURNED] = [exported.byteOffset, returned.byteOffset];

/** Demand from period 0 on, one block at a time, in memory that does not grow. */
export class DemandStream implements PortTotals {
  readonly exports: Float64Array;
  readonly returns: Float64Array;
  /** `[flow][period]`, if asked for with `keepFlows`. */
  readonly quantities: Float64Array;
  private readonly exportSums: LaggedSums;
  private readonly returnSums: LaggedSums;
  private nextPeriod = 0;

  constructor(
    private readonly flows: Flows,
    portCount: number,
    private readonly source: FlowSource,
    private readonly keepFlows = false,
  ) {
    this.exports = new Float64Array(BLOCK * portCount);
    this.returns = new Float64Array(BLOCK * portCount);
    this.quantities = new Float64Array(keepFlows ? BLOCK * flows.from.length : 0);
    this.exportSums = new LaggedSums(portCount, 0);
    this.returnSums = new LaggedSums(portCount, flows.longestReturn);
  }

  /** Call for every period in turn. Returns the period's place within the block. */
  advanceTo(period: number): number {
    if (period === this.nextPeriod) this.drawBlock();
    return period % BLOCK;
  }

  private drawBlock(): void {
    const { from, to, returnPeriods } = this.flows;
    const { quantities, exportSums, returnSums } = this;
    exported.set(exportSums.sums);
    returned.set(returnSums.sums);
    for (let flow = 0; flow < from.length; flow++) {
      const exportRow = from[flow] * exportSums.width;
      const returnRow = to[flow] * returnSums.width + returnPeriods[flow];
      this.source.fill(flow, this.nextPeriod);
      addToBoth(FLOW_BLOCK_ADDRESS, 8 * BLOCK, EXPORTED + 8 * exportRow, RETURNED + 8 * returnRow);
      if (this.keepFlows) quantities.set(flowBlock, flow * BLOCK);
    }
    exportSums.sums.set(exported.subarray(0, exportSums.sums.length));
    returnSums.sums.set(returned.subarray(0, returnSums.sums.length));
    exportSums.flushInto(this.exports);
    returnSums.flushInto(this.returns);
    this.nextPeriod += BLOCK;
  }
}

/** Draws the port totals of a whole run once, for threads and iterations to share. */
export function drawPortTotals(flows: Flows, portCount: number, source: FlowSource, periods: number): PortTotals {
  const stream = new DemandStream(flows, portCount, source);
  const totals = { exports: sharedFloats(periods * portCount), returns: sharedFloats(periods * portCount) };
  for (let period = 0; period < periods; period += BLOCK) {
    stream.advanceTo(period);
    const length = Math.min(BLOCK, periods - period) * portCount;
    totals.exports.set(stream.exports.subarray(0, length), period * portCount);
    totals.returns.set(stream.returns.subarray(0, length), period * portCount);
  }
  return totals;
}
