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
  private readonly firstChild: Int16Array;
  private readonly nextSibling: Int16Array;
  private readonly previousSibling: Int16Array;

  constructor(portCount: number) {
    this.root = portCount;
    this.parent = new Int16Array(portCount).fill(portCount);
    this.net = new Float64Array(portCount + 1);
    this.size = new Int32Array(portCount + 1);
    this.order = Int16Array.from({ length: portCount }, (_, port) => port);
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
    }
  }

  sortTopDown(): void {
    const { order, firstChild, nextSibling } = this;
    let count = 0;
    for (let child = firstChild[this.root]; child >= 0; child = nextSibling[child]) order[count++] = child;
    this.appendDescendants(order, count);
  }

  /** Lists `top` and everything below it in `members`, and returns how many they are. */
  listSubtree(top: number, members: Int16Array): number {
    members[0] = top;
    return this.appendDescendants(members, 1);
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
        losing = parent[losing];
      } else {
        net[gaining] += subtreeNet;
        size[gaining] += subtreeSize;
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
      if (port === top) return;
      netLeftBehind = formerNet;
      sizeLeftBehind = formerSize;
      above = port;
      port = formerParent;
    }
  }

  private appendDescendants(list: Int16Array, length: number): number {
    const { firstChild, nextSibling } = this;
    let count = length;
    for (let next = 0; next < count; next++) {
      for (let child = firstChild[list[next]]; child >= 0; child = nextSibling[child]) list[count++] = child;
    }
    return count;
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
