import { NetworkSimplex } from '../flow/simplex.js';
import type { LookAheadNetwork } from '../network/shipping.js';
import type { Timetable } from '../network/timetable.js';
import type { Policy, ShipOrders, ShipSituation } from '../simulation/policy.js';
import type { Carriage } from '../simulation/ship-simulation.js';
import { HorizonGraph } from './graph.js';
import { isParking, type MoveListener, MoveReader } from './moves.js';
import type { LookAheadSetup } from './setup.js';

export type LaterMove = Carriage & { period: number; quantity: number };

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
    this.readMoves(1, this);
  }

  /** Tells of the moves that the last decision plans for its first `periods`. */
  readMoves(periods: number, listener: MoveListener): void {
    if (this.timetable) this.reader.read(this.simplex.flow, this.timetable, periods, listener);
  }

  /** What the last decision expects to order in later periods, as far as the horizon shows where it goes. */
  laterMoves(): LaterMove[] {
    const { graph, timetable } = this;
    const moves: LaterMove[] = [];
    this.readMoves(graph.horizon, {
      onLane: (lane, _arc, quantity, ahead) => moves.push({ period: graph.period + ahead, lane, quantity }),
      onShip: (loadCall, dischargeCall, quantity) =>
        moves.push({ period: (timetable as Timetable).period[loadCall], loadCall, dischargeCall, quantity }),
    });
    return moves.filter(({ period }) => period > graph.period).sort((one, other) => one.period - other.period);
  }

  onLane(lane: number, _arc: number, quantity: number): void {
    this.orders?.sendByLane(lane, quantity);
  }

  onShip(loadCall: number, dischargeCall: number, quantity: number): void {
    if (this.timetable && !isParking(this.timetable, loadCall, dischargeCall))
      this.orders?.sendByShip(loadCall, dischargeCall, quantity);
  }
}
