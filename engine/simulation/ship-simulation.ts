import type { LookAheadNetwork, Shipping } from '../network/shipping.js';
import { legsBetween, passageCost, type Timetable } from '../network/timetable.js';
import { RollingOutlook } from './outlook.js';
import type { ShipOrders, ShipSituation } from './policy.js';
import { Simulation } from './simulation.js';

/** A move by a lane, or by a ship, with ports, lanes and calls as indexes. */
export type Carriage = { lane: number } | { loadCall: number; dischargeCall: number };

export interface Passage {
  from: number;
  to: number;
  unitCost: number;
  /** Until the boxes join the stock. */
  periods: number;
  /** The calls that a ship leaves with the boxes aboard. */
  legs: number[];
}

export function passageOf({ lanes }: Shipping, timetable: Timetable, carriage: Carriage): Passage {
  if ('lane' in carriage) {
    const { lane } = carriage;
    return {
      from: lanes.from[lane],
      to: lanes.to[lane],
      unitCost: lanes.cost[lane],
      periods: lanes.transit[lane],
      legs: [],
    };
  }
  const { loadCall, dischargeCall } = carriage;
  const legs = legsBetween(timetable, loadCall, dischargeCall);
  return {
    from: timetable.port[loadCall],
    to: timetable.port[dischargeCall],
    unitCost: passageCost(timetable, legs),
    periods: timetable.readyPeriod[dischargeCall] - timetable.period[loadCall],
    legs,
  };
}

/** A simulation that also owns the ships' slots and the lanes' capacities, and keeps track of the laden boxes. */
export class ShipSimulation extends Simulation implements ShipSituation, ShipOrders {
  readonly room: Float64Array;
  readonly outlook: RollingOutlook;
  /** Told of each move by a lane or a ship. */
  onMove: ((carriage: Carriage, passage: Passage, quantity: number) => void) | null = null;
  private readonly shipping: Shipping;
  /** What each port may still send in this period, and what each lane has carried in it. */
  private readonly sendable: Float64Array;
  private readonly carried = new Map<number, number>();
  /** By how many boxes rounding may overstep a limit. */
  private readonly tolerance: number;

  /** @param reach how many periods beyond the current one the policy looks at */
  constructor(
    network: LookAheadNetwork,
    readonly timetable: Timetable,
    startStock: Float64Array,
    reach: number,
  ) {
    const { lanes } = network.shipping;
    super(
      network,
      startStock,
      lanes.transit.reduce((most, transit) => Math.max(most, transit), reach + 1),
    );
    this.shipping = network.shipping;
    this.room = timetable.slots.slice();
    this.outlook = new RollingOutlook(network.flows, network.portCount, reach);
    this.sendable = new Float64Array(network.portCount);
    this.tolerance = 1e-6 * startStock.reduce((most, boxes) => Math.max(most, Math.abs(boxes)), network.fleetSize + 1);
  }

  sendByLane(lane: number, quantity: number): void {
    const carried = (this.carried.get(lane) ?? 0) + quantity;
    this.carried.set(lane, carried);
    this.require(carried <= this.shipping.lanes.capacity[lane] + this.tolerance, 'a lane is over its capacity');
    this.carry({ lane }, quantity);
  }

  sendByShip(loadCall: number, dischargeCall: number, quantity: number): void {
    this.require(this.timetable.period[loadCall] === this.period, 'a ship is loaded that is not in port');
    this.require(this.timetable.readyPeriod[dischargeCall] - this.period <= this.reach, 'a move goes beyond the reach');
    this.carry({ loadCall, dischargeCall }, quantity);
  }

  protected override receive(): void {
    super.receive();
    for (let port = 0; port < this.stock.length; port++) this.sendable[port] = Math.max(this.stock[port], 0);
    this.carried.clear();
  }

  private carry(carriage: Carriage, quantity: number): void {
    const passage = passageOf(this.shipping, this.timetable, carriage);
    const { from, to, unitCost, periods, legs } = passage;
    this.require(quantity >= 0, 'a move is negative');
    this.sendable[from] -= quantity;
    this.require(this.sendable[from] >= -this.tolerance, 'a port sends more than it has');
    for (const leg of legs) {
      this.require(quantity <= this.room[leg] + this.tolerance, 'a leg is overbooked');
      this.room[leg] = Math.max(0, this.room[leg] - quantity);
    }
    this.send(from, to, quantity, unitCost, periods);
    this.onMove?.(carriage, passage, quantity);
  }

  private require(isSo: boolean, fault: string): void {
    if (!isSo) throw new Error(`In period ${this.period + 1} ${fault}.`);
  }
}
