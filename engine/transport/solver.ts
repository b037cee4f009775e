/**
 * The transportation problem (5)–(9): move as much as the routes allow from surplus ports i to deficit ports j, at
 * the least cost. With a gain g = reward − cost on each route (see gains.ts) that is
 *
 *     maximize Σ g_ij z_ij   subject to   Σ_j z_ij ≤ surplus_i,   Σ_i z_ij ≤ deficit_j,   z ≥ 0,
 *
 * whose dual asks for a price h ≥ 0 at every port with h_i + h_j ≥ g_ij.
 *
 * The method is a dual network simplex. A basis is a tree over the ports and a root: an edge between two ports is a
 * move, with h_i + h_j = g_ij, and an edge to the root is what a port keeps or goes without, with h = 0. The flow on
 * an edge is the net offer of the subtree below it. New offers leave the prices feasible, so each solve starts from
 * the last basis, and only mends the edges whose flow has turned negative and those of ports that changed sides.
 *
 * A pivot costs O(ports) plus the routes across its cut, O(ports²) at worst. A solve allocates nothing.
 *
 * It cannot loop. Gains are whole numbers and offers are rounded to a binary grid, 2^-50 of their total, so every sum
 * and comparison is exact; and after a budget of pivots it changes to Bland's rule, which never repeats a basis.
 * It cannot be infeasible, since moving nothing is allowed. Offers must be finite. Costs that differ by less than
 * about 1e-15 of the highest one (times the number of ports, where routes are missing) count as equal.
 */
import { BasisTree } from './basis-tree.js';
import type { Gains } from './gains.js';

export const SURPLUS = 1;
export const DEFICIT = -1;
export const IDLE = 0;

/** Bases side by side, `portCount` entries each. */
export interface BasisStore {
  order: Int16Array;
  parent: Int16Array;
  side: Int8Array;
}

export interface Move {
  from: number;
  to: number;
  quantity: number;
}

export class TransportSolver {
  /** After a solve, each port with a parent other than the root trades `|net|` boxes with that parent. */
  readonly tree: BasisTree;
  readonly side: Int8Array;
  private readonly portCount: number;
  private readonly price: Float64Array;
  /** Ports whose edge upward is a placeholder, to be pivoted out before anything else. */
  private readonly loose: Int16Array;
  /** Surplus ports from the front and deficit ports from the back. */
  private readonly bySide: Int16Array;
  private surplusCount = 0;
  private deficitCount = 0;
  private readonly members: Int16Array;
  private readonly isMember: Uint8Array;
  private readonly insiders: Int32Array;
  private readonly outsiders: Int32Array;
  private insiderCount = 0;
  private outsiderCount = 0;
  private enteringInside = 0;
  private enteringOutside = 0;

  constructor(
    private readonly gains: Gains,
    private readonly pivotsBeforeBland: number = 20 * gains.portCount + 100,
  ) {
    const { portCount } = gains;
    this.portCount = portCount;
    this.tree = new BasisTree(portCount);
    this.side = new Int8Array(portCount);
    this.price = new Float64Array(portCount + 1);
    this.loose = new Int16Array(portCount);
    this.bySide = new Int16Array(portCount);
    this.members = new Int16Array(portCount);
    this.isMember = new Uint8Array(portCount);
    this.insiders = new Int32Array(portCount);
    this.outsiders = new Int32Array(portCount);
  }

  /** @param offers above zero a surplus, below zero a deficit */
  solve(offers: Float64Array): void {
    const looseCount = this.takeOffers(offers);
    this.tree.accumulate();
    for (let index = 0; index < looseCount; index++) this.pivot(this.loose[index], false);
    for (let pivots = 0; ; pivots++) {
      const byBland = pivots >= this.pivotsBeforeBland;
      const leaving = byBland ? this.firstNegativeEdge() : this.steepestNegativeEdge();
      if (leaving < 0) break;
      this.pivot(leaving, byBland);
    }
    this.tree.sortTopDown();
  }

  moves(): Move[] {
    const { parent, net, root } = this.tree;
    const moves: Move[] = [];
    for (let port = 0; port < root; port++) {
      if (parent[port] === root || net[port] === 0) continue;
      const [from, to] = net[port] > 0 ? [port, parent[port]] : [parent[port], port];
      moves.push({ from, to, quantity: Math.abs(net[port]) });
    }
    return moves;
  }

  /** What a box is worth at a port that is not idle, in money, up to a constant: it rises by the cost along a move. */
  boxValue(port: number): number {
    const { reward, costUnit } = this.gains;
    return (this.side[port] === SURPLUS ? this.price[port] : reward - this.price[port]) * costUnit;
  }

  saveBasis(store: BasisStore, offset: number): void {
    const { order, parent } = this.tree;
    const { side, portCount } = this;
    for (let port = 0; port < portCount; port++) {
      store.order[offset + port] = order[port];
      store.parent[offset + port] = parent[port];
      store.side[offset + port] = side[port];
    }
  }

  /** Starts the next solve from a basis saved with the same gains. */
  loadBasis(store: BasisStore, offset: number): void {
    const { order, parent, root } = this.tree;
    const { side, price } = this;
    const { matrix } = this.gains;
    for (let rank = 0; rank < root; rank++) {
      const port = store.order[offset + rank];
      const above = store.parent[offset + port];
      order[rank] = port;
      parent[port] = above;
      side[port] = store.side[offset + port];
      price[port] = above === root ? 0 : matrix[this.rowOf(port) + above] - price[above];
    }
  }

  private rowOf(port: number): number {
    return (this.side[port] === SURPLUS ? port : this.portCount + port) * this.portCount;
  }

  /** Rounds the offers, and cuts loose the ports that change sides and their children. Returns how many are loose. */
  private takeOffers(offers: Float64Array): number {
    const { side, price, loose, bySide, portCount, isMember: hasChanged } = this;
    const { parent, net, root } = this.tree;
    let volume = 0;
    for (let port = 0; port < portCount; port++) volume += Math.abs(offers[port]);
    if (!(volume < 1e300)) throw new RangeError('Offers must be finite numbers.');
    // Adding and taking away a number this large leaves only multiples of one power of two.
    const rounder = 4 * volume;

    let surplusCount = 0;
    let deficitCount = 0;
    let changes = 0;
    for (let port = 0; port < portCount; port++) {
      const offer = offers[port] + rounder - rounder;
      const newSide = offer > 0 ? SURPLUS : offer < 0 ? DEFICIT : IDLE;
      net[port] = offer;
      if (newSide === SURPLUS) bySide[surplusCount++] = port;
      else if (newSide === DEFICIT) bySide[portCount - ++deficitCount] = port;
      if (newSide === side[port]) continue;
      side[port] = newSide;
      // No gain exceeds the reward, so this price is feasible whatever the others are.
      price[port] = this.gains.reward;
      hasChanged[port] = 1;
      changes++;
    }
    this.surplusCount = surplusCount;
    this.deficitCount = deficitCount;
    if (changes === 0) return 0;

    let looseCount = 0;
    for (let port = 0; port < portCount; port++) {
      if (hasChanged[port] === 0 && (parent[port] === root || hasChanged[parent[port]] === 0)) continue;
      parent[port] = root;
      if (side[port] !== IDLE) loose[looseCount++] = port;
    }
    for (let port = 0; port < portCount; port++) hasChanged[port] = 0;
    return looseCount;
  }

  /** Dual steepest edge: in a tree, an edge's weight is the size of the subtree below it. */
  private steepestNegativeEdge(): number {
    const { net, size, root } = this.tree;
    const { side } = this;
    let steepest = -1;
    let steepness = -1;
    for (let port = 0; port < root; port++) {
      const flow = side[port] * net[port];
      if (flow < 0 && flow * flow > steepness * size[port]) {
        steepness = (flow * flow) / size[port];
        steepest = port;
      }
    }
    return steepest;
  }

  private firstNegativeEdge(): number {
    const { net, parent, root } = this.tree;
    let first = -1;
    for (let port = 0; port < root; port++) {
      if (this.side[port] * net[port] >= 0) continue;
      if (first < 0 || this.edgeNumber(port, parent[port]) < this.edgeNumber(first, parent[first])) first = port;
    }
    return first;
  }

  private edgeNumber(one: number, other: number): number {
    return Math.min(one, other) * (this.portCount + 1) + Math.max(one, other);
  }

  /** Replaces the edge above `top` by the edge that first becomes tight as the subtree's prices shift. */
  private pivot(top: number, byBland: boolean): void {
    const { side, price, members, isMember, tree } = this;
    // A subtree with boxes to spare needs a new edge from one of its surplus ports, and the other way round.
    const seekingSide = tree.net[top] > 0 ? SURPLUS : tree.net[top] < 0 ? DEFICIT : side[top];
    const memberCount = tree.listSubtree(top, members);
    this.listEndsOfCut(seekingSide, memberCount);
    this.findTightestEdge();
    if (byBland) this.preferFirstTiedEdge();

    const shift = this.slackOf(this.enteringInside, this.enteringOutside) * seekingSide;
    for (let index = 0; index < memberCount; index++) {
      const port = members[index];
      price[port] -= shift * side[port];
      isMember[port] = 0;
    }
    tree.rehang(top, this.enteringInside, this.enteringOutside);
  }

  private listEndsOfCut(seekingSide: number, memberCount: number): void {
    const { side, members, isMember, insiders, outsiders, bySide, portCount } = this;
    let insiderCount = 0;
    for (let index = 0; index < memberCount; index++) {
      const port = members[index];
      isMember[port] = 1;
      insiders[insiderCount] = port;
      insiderCount += (1 + side[port] * seekingSide) >> 1;
    }
    const start = seekingSide === SURPLUS ? portCount - this.deficitCount : 0;
    const end = seekingSide === SURPLUS ? portCount : this.surplusCount;
    let outsiderCount = 0;
    for (let index = start; index < end; index++) {
      const port = bySide[index];
      outsiders[outsiderCount] = port;
      outsiderCount += 1 - isMember[port];
    }
    this.insiderCount = insiderCount;
    this.outsiderCount = outsiderCount;
  }

  private findTightestEdge(): void {
    const { price, insiders, outsiders, insiderCount, outsiderCount } = this;
    const { matrix } = this.gains;
    let leastSlack = Infinity;
    for (let index = 0; index < insiderCount; index++) {
      const inside = insiders[index];
      const row = this.rowOf(inside);
      let toBeat = leastSlack - price[inside];
      let partner = -1;
      if (toBeat > 0) {
        toBeat = 0;
        partner = this.tree.root;
      }
      for (let other = 0; other < outsiderCount; other++) {
        const outside = outsiders[other];
        const slack = price[outside] - matrix[row + outside];
        if (slack < toBeat) {
          toBeat = slack;
          partner = outside;
        }
      }
      if (partner < 0) continue;
      leastSlack = toBeat + price[inside];
      this.enteringInside = inside;
      this.enteringOutside = partner;
    }
  }

  private preferFirstTiedEdge(): void {
    const leastSlack = this.slackOf(this.enteringInside, this.enteringOutside);
    for (let index = 0; index < this.insiderCount; index++) {
      const inside = this.insiders[index];
      for (let other = 0; other <= this.outsiderCount; other++) {
        const outside = other < this.outsiderCount ? this.outsiders[other] : this.tree.root;
        if (this.slackOf(inside, outside) !== leastSlack) continue;
        if (this.edgeNumber(inside, outside) >= this.edgeNumber(this.enteringInside, this.enteringOutside)) continue;
        this.enteringInside = inside;
        this.enteringOutside = outside;
      }
    }
  }

  private slackOf(inside: number, outside: number): number {
    if (outside === this.tree.root) return this.price[inside];
    return this.price[inside] + this.price[outside] - this.gains.matrix[this.rowOf(inside) + outside];
  }
}
