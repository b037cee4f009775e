import { withRoom } from './growing.js';
import { ROOT } from './problem.js';

/** The link of a node that hangs from the root by no arc. It may carry nothing. */
export const LOOSE = -1;
const NONE = -1;

/** A basis: each node but the root hangs from a parent by a link, which carries the net supply of its subtree. */
export class SpanningTree {
  parent: Int32Array = new Int32Array(0);
  /** 2 · arc where the node is the arc's tail, one more where it is the head, or `LOOSE`. */
  link: Int32Array = new Int32Array(0);
  size: Int32Array = new Int32Array(0);
  /** The flow toward the parent, and the least and the most that the link's piece allows. */
  net: Float64Array = new Float64Array(0);
  least: Float64Array = new Float64Array(0);
  most: Float64Array = new Float64Array(0);

  private firstChild: Int32Array = new Int32Array(0);
  private nextSibling: Int32Array = new Int32Array(0);
  private previousSibling: Int32Array = new Int32Array(0);
  /** Every node whose link is out of bounds, and some whose link was. */
  private suspects: Int32Array = new Int32Array(0);
  private isSuspect: Uint8Array = new Uint8Array(0);
  private suspectCount = 0;

  reserve(nodeCount: number): void {
    this.parent = withRoom(this.parent, nodeCount);
    this.link = withRoom(this.link, nodeCount);
    this.size = withRoom(this.size, nodeCount);
    this.net = withRoom(this.net, nodeCount);
    this.least = withRoom(this.least, nodeCount);
    this.most = withRoom(this.most, nodeCount);
    this.firstChild = withRoom(this.firstChild, nodeCount);
    this.nextSibling = withRoom(this.nextSibling, nodeCount);
    this.previousSibling = withRoom(this.previousSibling, nodeCount);
    this.suspects = withRoom(this.suspects, nodeCount);
    this.isSuspect = withRoom(this.isSuspect, nodeCount);
  }

  /** Completes the tree from each node's parent, bounds and own supply in `net`. */
  assemble(nodeCount: number, order: Int32Array): void {
    const { parent, size, net } = this;
    this.firstChild.fill(NONE, 0, nodeCount);
    this.isSuspect.fill(0, 0, nodeCount);
    this.suspectCount = 0;
    size.fill(1, 0, nodeCount);
    for (let node = 1; node < nodeCount; node++) this.attach(node, parent[node]);
    for (let rank = this.listSubtree(ROOT, order) - 1; rank > 0; rank--) {
      const node = order[rank];
      size[parent[node]] += size[node];
      net[parent[node]] += net[node];
      this.check(node);
    }
  }

  /** Lists parents before their children, and returns how many nodes there are. */
  listSubtree(top: number, members: Int32Array): number {
    const { firstChild, nextSibling } = this;
    members[0] = top;
    let count = 1;
    for (let rank = 0; rank < count; rank++) {
      for (let child = firstChild[members[rank]]; child !== NONE; child = nextSibling[child]) members[count++] = child;
    }
    return count;
  }

  /** What a link carries above its bounds; below zero, what it lacks. */
  excess(node: number): number {
    const net = this.net[node];
    return net > this.most[node] ? net - this.most[node] : net < this.least[node] ? net - this.least[node] : 0;
  }

  /** The steepest edge: the node with the greatest excess² / size, or the root if all links are within bounds. */
  steepestExcess(): number {
    const { suspects, isSuspect, size } = this;
    let steepest = ROOT;
    let steepestSquare = 0;
    let steepestSize = 1;
    let count = this.suspectCount;
    for (let index = count - 1; index >= 0; index--) {
      const node = suspects[index];
      const excess = this.excess(node);
      if (excess === 0) {
        isSuspect[node] = 0;
        suspects[index] = suspects[--count];
      } else if (excess * excess * steepestSize >= steepestSquare * size[node]) {
        steepest = node;
        steepestSquare = excess * excess;
        steepestSize = size[node];
      }
    }
    this.suspectCount = count;
    return steepest;
  }

  /** Bland's choice: of the nodes with an excess, that with the first link. */
  firstExcess(): number {
    const { suspects, link } = this;
    let first = ROOT;
    for (let index = 0; index < this.suspectCount; index++) {
      const node = suspects[index];
      if (this.excess(node) !== 0 && (first === ROOT || link[node] < link[first])) first = node;
    }
    return first;
  }

  /** Sends boxes through the tree from one node to another, as a subtree of `nodes` nodes moves from below `to` to below `from`. */
  send(from: number, to: number, boxes: number, nodes: number): void {
    const { parent, size, net } = this;
    // A node is smaller than all above it, so the smaller of the two is not yet where the paths meet.
    for (let one = from, other = to; one !== other; ) {
      if (size[one] < size[other]) {
        net[one] += boxes;
        size[one] += nodes;
        this.check(one);
        one = parent[one];
      } else {
        net[other] -= boxes;
        size[other] -= nodes;
        this.check(other);
        other = parent[other];
      }
    }
  }

  /**
   * Cuts the link above `top`, and hangs its subtree by `inside` from `outside`. The excess of the old link goes over
   * the new one, on top of the `resting` flow that it had.
   */
  rehang(
    top: number,
    inside: number,
    outside: number,
    link: number,
    resting: number,
    least: number,
    most: number,
  ): void {
    const { parent, size, net } = this;
    const excess = this.excess(top);
    const moved = size[top];
    this.send(outside, parent[top], excess, moved);

    let newLink = link;
    let newNet = resting + excess;
    let newLeast = least;
    let newMost = most;
    let newSize = moved;
    // The links from `inside` up to `top` turn round, and each passes to the node that was above it.
    for (let node = inside, above = outside; ; ) {
      const next = parent[node];
      const nextLink = this.link[node] ^ 1;
      const nextNet = excess - net[node];
      const nextLeast = -this.most[node];
      const nextMost = -this.least[node];
      const nextSize = moved - size[node];
      this.detach(node);
      this.attach(node, above);
      this.link[node] = newLink;
      net[node] = newNet;
      this.least[node] = newLeast;
      this.most[node] = newMost;
      size[node] = newSize;
      this.check(node);
      if (node === top) return;
      above = node;
      node = next;
      newLink = nextLink;
      newNet = nextNet;
      newLeast = nextLeast;
      newMost = nextMost;
      newSize = nextSize;
    }
  }

  private check(node: number): void {
    const net = this.net[node];
    if ((net <= this.most[node] && net >= this.least[node]) || this.isSuspect[node] === 1) return;
    this.isSuspect[node] = 1;
    this.suspects[this.suspectCount++] = node;
  }

  private attach(node: number, above: number): void {
    const next = this.firstChild[above];
    this.parent[node] = above;
    this.firstChild[above] = node;
    this.nextSibling[node] = next;
    this.previousSibling[node] = NONE;
    if (next !== NONE) this.previousSibling[next] = node;
  }

  private detach(node: number): void {
    const next = this.nextSibling[node];
    const previous = this.previousSibling[node];
    if (previous === NONE) this.firstChild[this.parent[node]] = next;
    else this.nextSibling[previous] = next;
    if (next !== NONE) this.previousSibling[next] = previous;
  }
}
