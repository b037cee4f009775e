import { bitsAt, toUniform } from '../demand/random.js';
import type { LookAheadNetwork } from '../network/shipping.js';
import type { Timetable } from '../network/timetable.js';
import type { LookAheadSetup } from './setup.js';

/**
 * What a box costs on each arc, less what the arc adds to its worth in the repeating flow. Along a path the worths
 * cancel but for the last, which thus values what is left at the horizon.
 *
 * The repeating flow's own ways cost exactly 0, so a new layer joins the basis as that flow has it, at prices of 0.
 * Every other move costs a nudge more, by chance, which makes the optimum unique and so the same from any basis.
 */
export class NetCosts {
  constructor(
    private readonly network: LookAheadNetwork,
    private readonly setup: LookAheadSetup,
  ) {}

  /** Of carrying a box into the next period, apart from holding and leasing. */
  carrying(period: number, port: number): number {
    return this.worthAt(period, port) - this.worthAt(period + 1, port) + this.setup.fleetPrice;
  }

  lane(period: number, lane: number): number {
    const { from, to, cost, transit } = this.network.shipping.lanes;
    const { fleetPrice, laneFlow, costCeiling } = this.setup;
    const gain = this.worthAt(period + transit[lane], to[lane]) - this.worthAt(period, from[lane]);
    const net = Math.min(cost[lane], costCeiling) - gain + fleetPrice * transit[lane];
    return this.nudged(net, laneFlow[lane], period, lane + 2);
  }

  /** @param leaving the worth of a box aboard as the ship leaves */
  load({ period, port, pattern, loadCost }: Timetable, call: number, leaving: number): number {
    const net = loadCost[call] + this.worthAt(period[call], port[call]) - leaving;
    return this.nudged(net, pattern[call] < 0 ? 0 : this.setup.loadFlow[pattern[call]], call, 0);
  }

  /** @param arriving the worth of a box aboard as the ship arrives */
  discharge(timetable: Timetable, call: number, arriving: number): number {
    const pattern = timetable.pattern[call];
    const net = arriving - this.worthAshore(timetable, call);
    return this.nudged(net, pattern < 0 ? 0 : this.setup.dischargeFlow[pattern], call, 1);
  }

  /** @param gain what the leg adds to the worth of a box aboard */
  leg({ period, next, legCost }: Timetable, call: number, gain: number): number {
    return this.snapped(legCost[call] - gain + this.setup.fleetPrice * (period[next[call]] - period[call]));
  }

  /** The repeating flow knows nothing of an extra call, so a box that leaves one is worth what it would be ashore. */
  worthLeaving(timetable: Timetable, call: number): number {
    const { callValue, cycle } = this.setup;
    const pattern = timetable.pattern[call];
    if (pattern < 0) return this.worthAshore(timetable, call);
    return callValue[(timetable.period[call] % cycle) * this.network.shipping.patternCalls + pattern];
  }

  worthArriving(timetable: Timetable, call: number): number {
    return Math.max(this.worthLeaving(timetable, call), this.worthAshore(timetable, call));
  }

  /** Takes the rounding off a cost that should be 0. */
  snapped(cost: number): number {
    return Math.abs(cost) < this.setup.nudge ? 0 : cost;
  }

  private worthAt(period: number, port: number): number {
    const { portValue, cycle } = this.setup;
    return portValue[(cycle === 1 ? 0 : period % cycle) * this.network.portCount + port];
  }

  /** Of a box aboard that is discharged at a call. */
  private worthAshore({ period, readyPeriod, port, dischargeCost }: Timetable, call: number): number {
    const ready = Math.max(readyPeriod[call], period[call]);
    return this.worthAt(ready, port[call]) - dischargeCost[call] - this.setup.fleetPrice * (ready - period[call]);
  }

  private nudged(cost: number, steadyFlow: number, counter: number, key: number): number {
    const snapped = this.snapped(cost);
    if (snapped === 0 && steadyFlow > 0) return 0;
    return snapped + this.setup.nudge * (1 + toUniform(bitsAt(counter, key, key)));
  }
}
