import { withRoom } from '../flow/growing.js';
import { ROOT } from '../flow/problem.js';
import { LOOSE } from '../flow/simplex.js';
import type { Timetable } from '../network/timetable.js';
import type { Carriage } from '../simulation/ship-simulation.js';
import { DISCHARGE, LEG, LOAD } from './graph.js';
import { CRUMB, type MoveListener } from './moves.js';
import type { LookAheadPolicy } from './policy.js';

/** A move, and the arcs whose flows set its quantity, as places in its period's list of such arcs. */
export interface TapedMove {
  carriage: Carriage;
  arcs: number[];
  /** The one that had no more to give. */
  tightArc: number;
}

/**
 * How one period's moves depend on what the policy knew, while the basis holds. Cut at the moves' arcs, the tree falls
 * into regions, and one more box anywhere in a region changes the moves alike. Region 0 is the root's.
 */
export interface TapedPeriod {
  moves: TapedMove[];
  arcCount: number;
  /** For each later region, parents first: the region above, the arc to it, and 1 or −1 as that leads up or down. */
  regions: Int32Array;
  /** Pairs: an input, and the region that gains a box with it; below zero, the region that loses one. */
  inputs: Int32Array;
}

/** Records what the backward pass needs. Its inputs are numbered: safety stocks, arrivals by period, and legs' room. */
export class Tape implements MoveListener {
  readonly periods: TapedPeriod[] = [];
  private moves: TapedMove[] = [];
  private inputs: number[] = [];
  private readonly placeOfArc = new Map<number, number>();
  private isMoveArc: Uint8Array = new Uint8Array(0);
  private regionOf: Int32Array = new Int32Array(0);

  constructor(
    private readonly policy: LookAheadPolicy,
    private readonly portCount: number,
    readonly timetable: Timetable,
  ) {}

  /** What joins a port's stock at the start of a period; in the current period, the stock itself. */
  arrivalInput(period: number, port: number): number {
    return (period + 1) * this.portCount + port;
  }

  roomInput(call: number): number {
    return this.arrivalInput(this.timetable.periods + 1, 0) + call;
  }

  /** Call after each decision. */
  record(): void {
    const { graph } = this.policy;
    this.moves = [];
    this.inputs = [];
    this.placeOfArc.clear();
    this.isMoveArc = withRoom(this.isMoveArc, graph.problem.arcCount).fill(0);
    this.policy.readMoves(this);
    const regions = this.cutIntoRegions();
    for (let port = 0; port < this.portCount; port++) this.notePort(port);
    for (let call = graph.firstCall; call < graph.firstCall + graph.callCount; call++) this.noteLeg(call);
    const { moves, placeOfArc, inputs } = this;
    this.periods.push({ moves, arcCount: placeOfArc.size, regions, inputs: new Int32Array(inputs) });
  }

  onLane(lane: number, arc: number): void {
    const place = this.placeOf(arc);
    this.moves.push({ carriage: { lane }, arcs: [place], tightArc: place });
  }

  onShip(loadCall: number, dischargeCall: number, _quantity: number, isRest: boolean): void {
    const { graph } = this.policy;
    const arcs = [this.placeOf(graph.callArc(loadCall, LOAD)), this.placeOf(graph.callArc(dischargeCall, DISCHARGE))];
    this.moves.push({ carriage: { loadCall, dischargeCall }, arcs, tightArc: arcs[isRest ? 0 : 1] });
  }

  private placeOf(arc: number): number {
    if (this.isMoveArc[arc] === 0) this.placeOfArc.set(arc, this.placeOfArc.size);
    this.isMoveArc[arc] = 1;
    return this.placeOfArc.get(arc) as number;
  }

  private cutIntoRegions(): Int32Array {
    const { tree } = this.policy.simplex;
    const order = this.policy.simplex.topDown();
    const { nodeCount } = this.policy.graph.problem;
    this.regionOf = withRoom(this.regionOf, nodeCount);
    const { regionOf, isMoveArc } = this;
    const regions: number[] = [];
    regionOf[ROOT] = 0;
    for (let rank = 1; rank < nodeCount; rank++) {
      const node = order[rank];
      const link = tree.link[node];
      const above = regionOf[tree.parent[node]];
      const isCut = link !== LOOSE && isMoveArc[link >> 1] === 1;
      regionOf[node] = isCut ? regions.push(above, this.placeOf(link >> 1), 1 - 2 * (link & 1)) / 3 : above;
    }
    return new Int32Array(regions);
  }

  private notePort(port: number): void {
    const { graph, simplex } = this.policy;
    const { lowest } = graph.problem;
    /** The floor is the sum of the port's supplies since it was last at zero. */
    let floorSince = 0;
    for (let ahead = 0; ahead < graph.horizon; ahead++) {
      const region = this.regionOf[graph.portNode(ahead, port)];
      if (region > 0) this.inputs.push(this.arrivalInput(graph.period + ahead, port), region);
      const stockArc = graph.stockArc(ahead, port);
      if (lowest[stockArc] === 0) floorSince = ahead + 1;
      if (simplex.isBasic[stockArc] === 0) {
        if (this.restsOnKnot(stockArc)) this.noteBound(port, stockArc);
        else this.noteFloor(port, floorSince, ahead, stockArc);
      }
      const keepArc = graph.keepArc(ahead, port);
      if (keepArc >= 0 && simplex.isBasic[keepArc] === 0) this.noteFloor(port, floorSince, ahead, keepArc);
    }
  }

  private restsOnKnot(arc: number): boolean {
    const { lowest, firstPiece, upTo } = this.policy.graph.problem;
    const flow = this.policy.simplex.flow[arc];
    for (let piece = firstPiece[arc]; piece < firstPiece[arc + 1]; piece++) {
      if (Math.abs(flow - upTo[piece]) <= Math.abs(flow - lowest[arc])) return true;
    }
    return false;
  }

  private noteFloor(port: number, first: number, last: number, arc: number): void {
    const { period } = this.policy.graph;
    for (let ahead = first; ahead <= last; ahead++) this.noteBound(this.arrivalInput(period + ahead, port), arc);
  }

  private noteLeg(call: number): void {
    const { graph, simplex } = this.policy;
    const arc = graph.callArc(call, LEG);
    if (simplex.isBasic[arc] === 0 && simplex.flow[arc] > CRUMB) this.noteBound(this.roomInput(call), arc);
  }

  /** An arc that rests at a bound takes a box from its tail to its head as that bound rises. */
  private noteBound(input: number, arc: number): void {
    const { tail, head } = this.policy.graph.problem;
    const losing = this.regionOf[tail[arc]];
    const gaining = this.regionOf[head[arc]];
    if (losing === gaining) return;
    if (gaining > 0) this.inputs.push(input, gaining);
    if (losing > 0) this.inputs.push(input, -losing);
  }
}
