export const SURPLUS = 1;
export const DEFICIT = -1;
export const IDLE = 0;

/**
 * A spanning tree over the ports and a root (index `portCount`), with the running totals that a network simplex
 * needs: for each port, the size of the subtree below it and the net of that subtree's offers.
 */
export class BasisTree {
  readonly root: number;
  readonly parent: Int16Array;
  readonly net: Float64Array;
  readonly size: Int32Array;
  /** Every port, parents before their children. `sortTopDown` renews it. */
  readonly order: Int16Array;
  /** The ports whose edge upward may have a negative flow: all at first, then those that a pivot has touched. */
  private readonly suspects: Int16Array;
  private readonly isSuspect: Uint8Array;
  private suspectCount = 0;
  private readonly firstChild: Int16Array;
  private readonly nextSibling: Int16Array;
  private readonly previousSibling: Int16Array;

  constructor(portCount: number) {
    this.root = portCount;
    this.parent = new Int16Array(portCount).fill(portCount);
    this.net = new Float64Array(portCount + 1);
    this.size = new Int32Array(portCount + 1);
    this.order = Int16Array.from({ length: portCount }, (_, port) => port);
    this.suspects = new Int16Array(portCount + 1);
    this.isSuspect = new Uint8Array(portCount);
    this.firstChild = new Int16Array(portCount + 1);
    this.nextSibling = new Int16Array(portCount);
    this.previousSibling = new Int16Array(portCount);
  }

  /** Builds the child lists and totals from `parent` and `order`, with each port's own offer in `net`. */
  accumulate(): void {
    const { order, parent, net, size, firstChild, root } = this;
    for (let port = 0; port <= root; port++) {
      size[port] = 1;
      firstChild[port] = -1;
    }
    net[root] = 0;
    for (let rank = root - 1; rank >= 0; rank--) {
      const port = order[rank];
      const above = parent[port];
      net[above] += net[port];
      size[above] += size[port];
      this.link(port, above);
      this.suspect(port);
    }
  }

  sortTopDown(): void {
    this.listOutside(-1, this.order);
  }

  /** The port below the edge with the most negative flow for the size of its subtree (dual steepest edge), or −1. */
  steepestNegativeEdge(side: Int8Array): number {
    const { net, size, suspects, isSuspect, suspectCount } = this;
    let count = 0;
    let steepest = -1;
    let steepness = 0;
    for (let index = 0; index < suspectCount; index++) {
      const port = suspects[index];
      const flow = side[port] * net[port];
      const isNegative = +(flow < 0);
      suspects[count] = port;
      isSuspect[port] = isNegative;
      count += isNegative;
      const slope = (flow * Math.abs(flow)) / size[port];
      if (slope < steepness) {
        steepness = slope;
        steepest = port;
      }
    }
    this.suspectCount = count;
    // The square of a tiny flow can round to zero.
    return steepest < 0 && count > 0 ? suspects[0] : steepest;
  }

  /** Lists the ports that are not in the subtree at `top`, parents first, and returns how many they are. */
  listOutside(top: number, list: Int16Array): number {
    const { firstChild, nextSibling } = this;
    let count = 0;
    for (let next = -1; next < count; next++) {
      for (let child = firstChild[next < 0 ? this.root : list[next]]; child >= 0; child = nextSibling[child]) {
        if (child !== top) list[count++] = child;
      }
    }
    return count;
  }

  /** Lists `top` and everything below it in `members`, and returns how many they are. */
  listSubtree(top: number, members: Int16Array): number {
    const { firstChild, nextSibling } = this;
    members[0] = top;
    let count = 1;
    for (let next = 0; next < count; next++) {
      for (let child = firstChild[members[next]]; child >= 0; child = nextSibling[child]) members[count++] = child;
    }
    return count;
  }

  /** Cuts the subtree at `top` loose, turns it so that `newTop` heads it, and hangs it under `newParent`. */
  rehang(top: number, newTop: number, newParent: number): void {
    const { parent, net, size } = this;
    const subtreeNet = net[top];
    const subtreeSize = size[top];

    // Totals change on the two paths up to where they meet; the smaller subtree cannot be the meeting point.
    let losing: number = parent[top];
    let gaining = newParent;
    while (losing !== gaining) {
      if (size[losing] < size[gaining]) {
        net[losing] -= subtreeNet;
        size[losing] -= subtreeSize;
        this.suspect(losing);
        losing = parent[losing];
      } else {
        net[gaining] += subtreeNet;
        size[gaining] += subtreeSize;
        this.suspect(gaining);
        gaining = parent[gaining];
      }
    }

    let port = newTop;
    let above = newParent;
    let netLeftBehind = 0;
    let sizeLeftBehind = 0;
    for (;;) {
      const formerParent = parent[port];
      const formerNet = net[port];
      const formerSize = size[port];
      this.unlink(port);
      this.link(port, above);
      net[port] = subtreeNet - netLeftBehind;
      size[port] = subtreeSize - sizeLeftBehind;
      this.suspect(port);
      if (port === top) return;
      netLeftBehind = formerNet;
      sizeLeftBehind = formerSize;
      above = port;
      port = formerParent;
    }
  }

  private suspect(port: number): void {
    this.suspects[this.suspectCount] = port;
    this.suspectCount += 1 - this.isSuspect[port];
    this.isSuspect[port] = 1;
  }

  private link(port: number, above: number): void {
    const sibling = this.firstChild[above];
    this.parent[port] = above;
    this.nextSibling[port] = sibling;
    this.previousSibling[port] = -1;
    if (sibling >= 0) this.previousSibling[sibling] = port;
    this.firstChild[above] = port;
  }

  private unlink(port: number): void {
    const previous = this.previousSibling[port];
    const next = this.nextSibling[port];
    if (previous >= 0) this.nextSibling[previous] = next;
    else this.firstChild[this.parent[port]] = next;
    if (next >= 0) this.previousSibling[next] = previous;
  }
}
