import { withRoom } from '../flow/growing.js';
import type { Timetable } from '../network/timetable.js';
import { DISCHARGE, type HorizonGraph, LOAD } from './graph.js';

/** Smaller flows are what rounding leaves over. */
export const CRUMB = 1e-6;

export interface MoveListener {
  onLane(lane: number, arc: number, quantity: number): void;
  /** @param isRest whether it is all that was left of the load; if not, it is all that was left of the discharge */
  onShip(loadCall: number, dischargeCall: number, quantity: number, isRest: boolean): void;
}

/**
 * Whether a ride on free legs only brings its boxes round to where they were. The flow takes such a ship for a free
 * depot, which no planner would, so the boxes stay ashore.
 */
export function isParking(
  { port, pattern, next, legCost }: Timetable,
  loadCall: number,
  dischargeCall: number,
): boolean {
  let comesRound = port[loadCall] === port[dischargeCall];
  for (let call = loadCall; call !== dischargeCall; call = next[call]) {
    if (legCost[call] > 0) return false;
    comesRound ||= pattern[loadCall] >= 0 && pattern[next[call]] === pattern[loadCall];
  }
  return comesRound;
}

/** Splits a flow through the graph into moves. The boxes that were loaded first take the first discharges. */
export class MoveReader {
  private toDischarge: Float64Array = new Float64Array(0);

  constructor(private readonly graph: HorizonGraph) {}

  /** Tells of the moves that leave in the horizon's first period. */
  read(flow: Float64Array, timetable: Timetable, listener: MoveListener): void {
    const { graph } = this;
    const { firstCall, callCount } = graph;
    this.toDischarge = withRoom(this.toDischarge, callCount);
    for (let place = 0; place < callCount; place++) {
      this.toDischarge[place] = flow[graph.callArc(firstCall + place, DISCHARGE)];
    }
    for (let index = 0; index < graph.lanes.length; index++) {
      const arc = graph.laneArc(0, index);
      if (flow[arc] > CRUMB) listener.onLane(graph.lanes[index], arc, flow[arc]);
    }
    for (let call = firstCall; call < timetable.firstCall[graph.period + 1]; call++) {
      this.followLoad(timetable, call, flow[graph.callArc(call, LOAD)], listener);
    }
  }

  private followLoad({ next }: Timetable, loadCall: number, loaded: number, listener: MoveListener): void {
    const { graph, toDischarge } = this;
    const { slope, firstPiece } = graph.problem;
    let aboard = loaded;
    let bestCall = -1;
    let bestSlope = Infinity;
    for (let call = next[loadCall]; aboard > CRUMB && graph.holds(call); call = next[call]) {
      const place = call - graph.firstCall;
      const quantity = Math.min(aboard, toDischarge[place]);
      if (quantity > CRUMB) {
        listener.onShip(loadCall, call, quantity, quantity === aboard);
        aboard -= quantity;
        toDischarge[place] -= quantity;
      }
      const dischargeSlope = slope[firstPiece[graph.callArc(call, DISCHARGE)]];
      if (dischargeSlope > bestSlope) continue;
      bestCall = call;
      bestSlope = dischargeSlope;
    }
    // An order needs a destination, even where the flow leaves its boxes aboard at the horizon.
    if (aboard > CRUMB && bestCall >= 0) {
      listener.onShip(loadCall, bestCall, aboard, true);
    }
  }
}
