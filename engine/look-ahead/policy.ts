import { NetworkSimplex } from '../flow/simplex.js';
import type { LookAheadNetwork } from '../network/shipping.js';
import type { Timetable } from '../network/timetable.js';
import type { Policy, ShipOrders, ShipSituation } from '../simulation/policy.js';
import { HorizonGraph } from './graph.js';
import { isParking, type MoveListener, MoveReader } from './moves.js';
import type { LookAheadSetup } from './setup.js';

/** Each period, solves the flow over the horizon from the last period's basis, and orders its first period's moves. */
export class LookAheadPolicy implements Policy<ShipSituation>, MoveListener {
  readonly graph: HorizonGraph;
  /** After a decision, the flows, prices and basis of `graph.problem`. */
  readonly simplex = new NetworkSimplex();
  private readonly reader: MoveReader;
  private timetable: Timetable | null = null;
  private orders: ShipOrders | null = null;

  /** @param safetyStock by port, on top of what the policy keeps for its deviation; zeros are the untuned policy */
  constructor(
    network: LookAheadNetwork,
    setup: LookAheadSetup,
    private readonly safetyStock: Float64Array,
  ) {
    this.graph = new HorizonGraph(network, setup);
    this.reader = new MoveReader(this.graph);
  }

  decide(known: ShipSituation, orders: ShipOrders): void {
    const { graph, simplex } = this;
    if (this.timetable && known.period === graph.period + 1) {
      simplex.forget(graph.firstNode[1] - graph.firstNode[0], graph.firstArc[1]);
    }
    this.timetable = known.timetable;
    this.orders = orders;
    graph.build(known, this.safetyStock);
    const status = simplex.solve(graph.problem);
    // Moving nothing is always possible, and no arc leads back in time.
    if (status !== 'optimal') throw new Error(`The flow of period ${known.period + 1} is ${status}.`);
    this.readMoves(this);
  }

  /** Tells of the last decision's moves. */
  readMoves(listener: MoveListener): void {
    if (this.timetable) this.reader.read(this.simplex.flow, this.timetable, listener);
  }

  onLane(lane: number, _arc: number, quantity: number): void {
    this.orders?.sendByLane(lane, quantity);
  }

  onShip(loadCall: number, dischargeCall: number, quantity: number): void {
    if (this.timetable && !isParking(this.timetable, loadCall, dischargeCall))
      this.orders?.sendByShip(loadCall, dischargeCall, quantity);
  }
}
