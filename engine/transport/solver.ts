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
import { BasisTree, DEFICIT, IDLE, SURPLUS } from './basis-tree.js';
import type { Gains } from './gains.js';
import { Pricing } from './pricing.js';

export { DEFICIT, IDLE, SURPLUS };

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
  private readonly hasChanged: Uint8Array;
  private readonly members: Int16Array;
  private readonly pricing: Pricing;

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
    this.hasChanged = new Uint8Array(portCount);
    this.members = new Int16Array(portCount);
    this.pricing = new Pricing(gains, this.tree, this.side, this.price);
  }

  /** @param offers above zero a surplus, below zero a deficit */
  solve(offers: Float64Array): void {
    const looseCount = this.takeOffers(offers);
    this.tree.accumulate();
    this.pricing.begin();
    for (let index = 0; index < looseCount; index++) this.pivot(this.loose[index], false);
    for (let pivots = 0; ; pivots++) {
      const byBland = pivots >= this.pivotsBeforeBland;
      const leaving = byBland ? this.firstNegativeEdge() : this.tree.steepestNegativeEdge(this.side);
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
    const { side, price, loose, portCount, hasChanged } = this;
    const { parent, net, root } = this.tree;
    let volume = 0;
    for (let port = 0; port < portCount; port++) volume += Math.abs(offers[port]);
    if (!(volume < 1e300)) throw new RangeError('Offers must be finite numbers.');
    // Adding and taking away a number this large leaves only multiples of one power of two.
    const rounder = 4 * volume;

    let changes = 0;
    for (let port = 0; port < portCount; port++) {
      const offer = offers[port] + rounder - rounder;
      const newSide = +(offer > 0) - +(offer < 0);
      net[port] = offer;
      if (newSide === side[port]) continue;
      side[port] = newSide;
      // No gain exceeds the reward, so this price is feasible whatever the others are.
      price[port] = this.gains.reward;
      hasChanged[port] = 1;
      changes++;
    }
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
    const { members, tree, pricing } = this;
    // A subtree with boxes to spare needs a new edge from one of its surplus ports, and the other way round.
    const seekingSide = +(tree.net[top] > 0) - +(tree.net[top] < 0) || this.side[top];
    const memberCount = tree.listSubtree(top, members);
    pricing.findTightestEdge(members, memberCount, seekingSide);
    if (byBland) this.preferFirstTiedEdge(new Set(members.subarray(0, memberCount)), seekingSide);
    pricing.shiftPrices(members, memberCount, this.slackOf(pricing.inside, pricing.outside) * seekingSide);
    tree.rehang(top, pricing.inside, pricing.outside);
  }

  private preferFirstTiedEdge(subtree: Set<number>, seekingSide: number): void {
    const { side, pricing } = this;
    const { root } = this.tree;
    const leastSlack = this.slackOf(pricing.inside, pricing.outside);
    for (const inside of subtree) {
      for (let outside = 0; outside <= root && side[inside] === seekingSide; outside++) {
        const crossesCut = outside === root || (side[outside] === -seekingSide && !subtree.has(outside));
        if (!crossesCut || this.slackOf(inside, outside) !== leastSlack) continue;
        if (this.edgeNumber(inside, outside) >= this.edgeNumber(pricing.inside, pricing.outside)) continue;
        pricing.inside = inside;
        pricing.outside = outside;
      }
    }
  }

  private slackOf(inside: number, outside: number): number {
    if (outside === this.tree.root) return this.price[inside];
    return this.price[inside] + this.price[outside] - this.gains.matrix[this.rowOf(inside) + outside];
  }
}
