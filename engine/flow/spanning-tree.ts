import { withRoom } from './growing.js';
import { ROOT } from './problem.js';

/** The link of a node that hangs from the root by no arc. It may carry nothing. */
export const LOOSE = -1;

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

  /** The subtree that was listed last, parents before their children. */
  members: Int32Array = new Int32Array(0);

  private rankOf: Int32Array = new Int32Array(0);
  /** A ring of all nodes, in which each is followed by the rest of its subtree. */
  private next: Int32Array = new Int32Array(0);
  private previous: Int32Array = new Int32Array(0);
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
    this.members = withRoom(this.members, nodeCount);
    this.rankOf = withRoom(this.rankOf, nodeCount);
    this.next = withRoom(this.next, nodeCount);
    this.previous = withRoom(this.previous, nodeCount);
    this.suspects = withRoom(this.suspects, nodeCount);
    this.isSuspect = withRoom(this.isSuspect, nodeCount);
  }

  /** Leaves only the root. Nodes that do not hang yet have a parent below zero. */
  clear(nodeCount: number): void {
    this.parent.fill(-1, 0, nodeCount);
    this.size.fill(1, 0, nodeCount);
    this.isSuspect.fill(0, 0, nodeCount);
    this.suspectCount = 0;
    this.parent[ROOT] = ROOT;
    this.link[ROOT] = LOOSE;
    this.join(ROOT, ROOT);
  }

  /** Adds a node whose `net` is its own supply, with its link's flow counted at the `low` end of its piece. */
  hang(node: number, above: number, link: number, low: number, high: number): void {
    const isTail = (link & 1) === 0;
    this.join(node, this.next[above]);
    this.join(above, node);
    this.parent[node] = above;
    this.link[node] = link;
    this.least[node] = isTail ? low : -high;
    this.most[node] = isTail ? high : -low;
    this.net[node] += isTail ? low : -low;
    this.net[above] -= isTail ? low : -low;
  }

  /** Once all nodes hang, sums their supplies and sizes. */
  accumulate(): void {
    const { parent, size, net, previous } = this;
    for (let node = previous[ROOT]; node !== ROOT; node = previous[node]) {
      size[parent[node]] += size[node];
      net[parent[node]] += net[node];
      this.check(node);
    }
  }

  /** Fills `members`, and returns how many there are. */
  listSubtree(top: number): number {
    const { members, rankOf, next } = this;
    const count = this.size[top];
    for (let rank = 0, node = top; rank < count; rank++, node = next[node]) {
      members[rank] = node;
      rankOf[node] = rank;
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

  /** Sends boxes through the tree, as a subtree of `nodes` nodes moves from below `to` to below `from`. */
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
   * Cuts the link above the subtree that was listed last, and hangs it by `inside` from `outside`. The excess of the
   * old link goes over the new one, whose piece runs from `low` to `high`.
   */
  rehang(inside: number, outside: number, link: number, low: number, high: number): void {
    const { parent, size, net, least, most } = this;
    const top = this.members[0];
    const excess = this.excess(top);
    const moved = size[top];
    this.rethread(top, inside, outside);
    this.send(outside, parent[top], excess, moved);

    let newLink = link;
    let newLeast = (link & 1) === 0 ? low : -high;
    let newMost = (link & 1) === 0 ? high : -low;
    let newNet = (excess > 0 ? newLeast : newMost) + excess;
    let newSize = moved;
    // The links from `inside` up to `top` turn round, and each passes to the node that was above it.
    for (let node = inside, above = outside; above !== top; ) {
      const oldParent = parent[node];
      const oldLink = this.link[node];
      const oldNet = net[node];
      const oldLeast = least[node];
      const oldMost = most[node];
      const oldSize = size[node];
      parent[node] = above;
      this.link[node] = newLink;
      net[node] = newNet;
      least[node] = newLeast;
      most[node] = newMost;
      size[node] = newSize;
      this.check(node);
      above = node;
      node = oldParent;
      newLink = oldLink ^ 1;
      newNet = excess - oldNet;
      newLeast = -oldMost;
      newMost = -oldLeast;
      newSize = moved - oldSize;
    }
  }

  /** Moves the listed subtree behind `outside`: first all below `inside`, then what each node above it adds. */
  private rethread(top: number, inside: number, outside: number): void {
    const { members, rankOf, size, parent, next } = this;
    this.join(this.previous[top], next[members[size[top] - 1]]);
    const following = next[outside];
    let first = rankOf[inside];
    let end = first + size[inside];
    let last = members[end - 1];
    this.join(outside, inside);
    for (let node = inside; node !== top; ) {
      node = parent[node];
      this.join(last, node);
      last = members[first - 1];
      first = rankOf[node];
      if (first + size[node] === end) continue;
      this.join(last, members[end]);
      end = first + size[node];
      last = members[end - 1];
    }
    this.join(last, following);
  }

  private join(node: number, follower: number): void {
    this.next[node] = follower;
    this.previous[follower] = node;
  }

  private check(node: number): void {
    const net = this.net[node];
    if ((net <= this.most[node] && net >= this.least[node]) || this.isSuspect[node] === 1) return;
    this.isSuspect[node] = 1;
    this.suspects[this.suspectCount++] = node;
  }
}
