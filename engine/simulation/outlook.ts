import { type Calendar, certainIn, type Forecasts, factorIn } from '../demand/calendar.js';
import type { Flows } from '../demand/flows.js';
import { addExports, type ExportSums, errorAhead, rowOf, swingVariance } from '../demand/profile.js';
import type { Outlook } from './policy.js';

/** The demand of a window of periods, which moves on with the run. Its tables are rings by `[period][port]`. */
export class RollingOutlook implements Outlook {
  readonly persistence: Float64Array;
  private period = 0;
  private calendar: Calendar;
  private readonly rows: number;
  private readonly exports: ExportSums;
  /** Laden boxes by the period at whose end they come back: those shipped, and those expected to be. */
  private readonly shipped: Float64Array;
  private readonly expected: Float64Array;
  private readonly variance: Float64Array;

  /** @param reach how many periods beyond the current one it covers */
  constructor(
    private readonly flows: Flows,
    private readonly portCount: number,
    private readonly reach: number,
  ) {
    this.rows = reach + flows.longestReturn + 1;
    const ring = (): Float64Array => new Float64Array(this.rows * portCount);
    this.exports = { certain: ring(), open: ring(), variance: ring() };
    this.shipped = ring();
    this.expected = ring();
    this.variance = ring();
    this.persistence = flows.profile?.persistence ?? new Float64Array(portCount);
    this.calendar = flows;
    this.revise(flows.forecasts);
  }

  exportMean(ahead: number, port: number): number {
    const slot = this.slotOf(ahead, port);
    return this.exports.certain[slot] + this.exports.open[slot];
  }

  /** The part of the mean that is booked. */
  exportCertain(ahead: number, port: number): number {
    return this.exports.certain[this.slotOf(ahead, port)];
  }

  exportVariance(ahead: number, port: number): number {
    const slot = this.slotOf(ahead, port);
    return Math.max(this.exports.variance[slot], (this.errorOf(ahead, port) * this.exports.open[slot]) ** 2);
  }

  persistentVariance(ahead: number, port: number): number {
    const slot = this.slotOf(ahead, port);
    const mean = this.exports.open[slot];
    return mean * mean * swingVariance(mean, this.exports.variance[slot], this.errorOf(ahead, port));
  }

  returnMean(ahead: number, port: number): number {
    const slot = this.slotOf(ahead, port);
    return this.shipped[slot] + this.expected[slot];
  }

  returnVariance(ahead: number, port: number): number {
    return Math.max(0, this.variance[this.slotOf(ahead, port)]);
  }

  /** From now on, these forecasts stand in place of the earlier ones. */
  revise(forecasts: Forecasts): void {
    this.calendar = { seasons: this.flows.seasons, forecasts };
    for (const ring of [...Object.values(this.exports), this.expected, this.variance]) ring.fill(0);
    for (let ahead = 0; ahead <= this.reach; ahead++) this.enter(ahead);
  }

  /** Laden boxes that are out, and come back at the end of the period that is `ahead`. */
  addShipped(ahead: number, port: number, quantity: number): void {
    this.shipped[this.slotOf(ahead, port)] += quantity;
  }

  /** Ends the period, in which each flow carried `quantities[flow · stride + first]`. */
  advance(quantities: Float64Array, stride: number, first: number): void {
    const { to, returnPeriods } = this.flows;
    this.addReturns(0, -1);
    for (let flow = 0; flow < to.length; flow++) {
      this.addShipped(returnPeriods[flow], to[flow], quantities[flow * stride + first]);
    }
    const row = this.slotOf(0, 0);
    for (const ring of [...Object.values(this.exports), this.shipped, this.expected, this.variance]) {
      ring.fill(0, row, row + this.portCount);
    }
    this.period++;
    this.enter(this.reach);
  }

  private slotOf(ahead: number, port: number): number {
    return ((this.period + ahead) % this.rows) * this.portCount + port;
  }

  private errorOf(ahead: number, port: number): number {
    return this.flows.profile ? errorAhead(this.flows.profile.errors[port], ahead) : 0;
  }

  private enter(ahead: number): void {
    addExports(this.flows, this.calendar, this.period + ahead, this.exports, this.slotOf(ahead, 0));
    this.addReturns(ahead, 1);
  }

  /** Adds, or takes back, the returns that are expected of one period's exports. */
  private addReturns(ahead: number, sign: number): void {
    const { from, to, returnPeriods, drawMean, drawVariance, profile } = this.flows;
    const period = this.period + ahead;
    const swingRow = profile ? rowOf(profile, period) : 0;
    for (let flow = 0; flow < to.length; flow++) {
      const slot = this.slotOf(ahead + returnPeriods[flow], to[flow]);
      const factor = factorIn(this.calendar, flow, period);
      const mean = factor * drawMean[flow];
      const variance = factor * factor * drawVariance[flow];
      const swing = profile ? profile.swing[swingRow + from[flow]] : 0;
      this.expected[slot] += sign * (certainIn(this.calendar, flow, period) + mean);
      this.variance[slot] += sign * (variance + swing * (variance + mean * mean));
    }
  }
}
