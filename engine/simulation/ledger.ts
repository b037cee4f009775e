import type { Network } from '../network/network.js';
import type { CostSplit } from '../results.js';

/** The counted periods are summed in this many consecutive slices, for intervals and to see drift. */
const SLICES = 20;

export interface Horizon {
  periods: number;
  warmup: number;
}

/** One replication's sums over its counted periods. */
export interface Tally {
  cost: CostSplit;
  expectedTotal: number;
  slices: {
    periods: Float64Array;
    total: Float64Array;
    /** `expectedTotal`, less the noise that the control variate explains. */
    steadyTotal: Float64Array;
  };
  stock: Float64Array;
  exports: Float64Array;
  servedByOwned: Float64Array;
  leased: Float64Array;
  /** Every period's cost, warm-up included; empty unless asked for. */
  periodCosts: CostSplit[];
}

export class Ledger {
  readonly tally: Tally;

  constructor(
    private readonly network: Network,
    private readonly horizon: Horizon,
    private readonly keepPeriods: boolean,
  ) {
    const bySlice = (): Float64Array => new Float64Array(Math.min(SLICES, horizon.periods - horizon.warmup));
    const byPort = (): Float64Array => new Float64Array(network.portCount);
    this.tally = {
      cost: { total: 0, repositioning: 0, holding: 0, leasing: 0 },
      expectedTotal: 0,
      slices: { periods: bySlice(), total: bySlice(), steadyTotal: bySlice() },
      stock: byPort(),
      exports: byPort(),
      servedByOwned: byPort(),
      leased: byPort(),
      periodCosts: [],
    };
  }

  /**
   * Books a period, after its moves and before its exports leave.
   * @param expected the expected holding and leasing cost at this stock
   * @param noise a term with mean zero in the long run, which follows the repositioning cost
   */
  record(
    period: number,
    { stock, repositioning }: { stock: Float64Array; repositioning: number },
    exports: Float64Array,
    row: number,
    expected: number,
    noise: number,
  ): void {
    const { tally } = this;
    const { periods, warmup } = this.horizon;
    const { holdingCost, leasingCost } = this.network;
    const weight = period < warmup ? 0 : 1;
    let holding = 0;
    let leasing = 0;
    for (let port = 0; port < stock.length; port++) {
      const exported = exports[row + port];
      const spare = stock[port] - exported;
      // Positive parts by absolute values: the sign is a coin toss, which a branch would keep mispredicting.
      const short = (Math.abs(spare) - spare) / 2;
      holding += holdingCost[port] * (spare + short);
      leasing += leasingCost[port] * short;
      tally.stock[port] += weight * stock[port];
      tally.exports[port] += weight * exported;
      tally.servedByOwned[port] += stock[port] > 0 ? weight * (exported - short) : 0;
      tally.leased[port] += weight * short;
    }
    const total = repositioning + holding + leasing;
    if (this.keepPeriods) tally.periodCosts.push({ total, repositioning, holding, leasing });
    if (period < warmup) return;

    const { cost, slices } = tally;
    cost.total += total;
    cost.repositioning += repositioning;
    cost.holding += holding;
    cost.leasing += leasing;
    tally.expectedTotal += repositioning + expected;
    const slice = Math.floor(((period - warmup) * slices.periods.length) / (periods - warmup));
    slices.periods[slice]++;
    slices.total[slice] += total;
    slices.steadyTotal[slice] += repositioning + expected - noise;
  }
}
