// A basis: each node but the root hangs from a parent by a link, which carries the net supply of its subtree.
import { allot, fill, none } from '../../memory.as';
import { nodeCount, ROOT } from './problem.as';

/** The link of a node that hangs from the root by no arc. It may carry nothing. */
export const LOOSE = -1;

export let parent = none<i32>();
/** 2 · arc where the node is the arc's tail, one more where it is the head, or `LOOSE`. */
export let link = none<i32>();
export let size = none<i32>();
/** The flow toward the parent, and the least and the most that the link's piece allows. */
export let net = none<f64>();
let least = none<f64>();
let most = none<f64>();

/** The subtree that was listed last, parents before their children. */
export let members = none<i32>();

let rankOf = none<i32>();
/** A ring of all nodes, in which each is followed by the rest of its subtree. */
let next = none<i32>();
let previous = none<i32>();
/** Every node whose link is out of bounds, and some whose link was. */
let suspects = none<i32>();
let isSuspect = none<u8>();
let suspectCount = 0;

export function reserve(): void {
  parent = allot<i32>(nodeCount);
  link = allot<i32>(nodeCount);
  size = allot<i32>(nodeCount);
  net = allot<f64>(nodeCount);
  least = allot<f64>(nodeCount);
  most = allot<f64>(nodeCount);
  members = allot<i32>(nodeCount);
  rankOf = allot<i32>(nodeCount);
  next = allot<i32>(nodeCount);
  previous = allot<i32>(nodeCount);
  suspects = allot<i32>(nodeCount + 1);
  isSuspect = allot<u8>(nodeCount);
}

/** Leaves only the root. Nodes that do not hang yet have a parent below zero. */
export function clear(): void {
  fill(parent, -1, nodeCount);
  for (let node = 0; node < nodeCount; node++) size[node] = 1;
  fill(isSuspect, 0, nodeCount);
  suspectCount = 0;
  parent[ROOT] = ROOT;
  link[ROOT] = LOOSE;
  join(ROOT, ROOT);
}

/** Adds a node whose `net` is its own supply, with its link's flow counted at the `low` end of its piece. */
export function hang(node: i32, above: i32, by: i32, low: f64, high: f64): void {
  const isTail = (by & 1) === 0;
  join(node, next[above]);
  join(above, node);
  parent[node] = above;
  link[node] = by;
  least[node] = isTail ? low : -high;
  most[node] = isTail ? high : -low;
  net[node] += isTail ? low : -low;
  net[above] -= isTail ? low : -low;
}

/** Once all nodes hang, sums their supplies and sizes. */
export function accumulate(): void {
  for (let node = previous[ROOT]; node !== ROOT; node = previous[node]) {
    size[parent[node]] += size[node];
    net[parent[node]] += net[node];
    check(node);
  }
}

/** Fills `members`, and returns how many there are. */
export function listSubtree(top: i32): i32 {
  const count = size[top];
  for (let rank = 0, node = top; rank < count; rank++, node = next[node]) {
    members[rank] = node;
    rankOf[node] = rank;
  }
  return count;
}

/** Fills the rest of `members` with the nodes outside the subtree that was listed last. */
export function listOthers(top: i32): void {
  for (let rank = size[top], node = previous[top]; rank < nodeCount; rank++, node = previous[node])
    members[rank] = node;
}

/** What a link carries above its bounds; below zero, what it lacks. */
export function excessAt(node: i32): f64 {
  const carried = net[node];
  return carried > most[node] ? carried - most[node] : carried < least[node] ? carried - least[node] : 0;
}

/** The steepest edge: the node with the greatest excess² / size, or the root if all links are within bounds. */
export function steepestExcess(): i32 {
  let steepest = ROOT;
  let steepestSquare: f64 = 0;
  let steepestSize: f64 = 1;
  let count = suspectCount;
  for (let index = count - 1; index >= 0; index--) {
    const node = suspects[index];
    const excess = inline.always(excessAt(node));
    if (excess === 0) {
      isSuspect[node] = 0;
      suspects[index] = suspects[--count];
    } else if (excess * excess * steepestSize >= steepestSquare * f64(size[node])) {
      steepest = node;
      steepestSquare = excess * excess;
      steepestSize = f64(size[node]);
    }
  }
  suspectCount = count;
  return steepest;
}

/** Bland's choice: of the nodes with an excess, that with the first link. */
export function firstExcess(): i32 {
  let first = ROOT;
  for (let index = 0; index < suspectCount; index++) {
    const node = suspects[index];
    if (excessAt(node) !== 0 && (first === ROOT || link[node] < link[first])) first = node;
  }
  return first;
}

/** Sends boxes through the tree, as a subtree of `nodes` nodes moves from below `to` to below `from`. */
export function send(from: i32, to: i32, boxes: f64, nodes: i32): void {
  // A node is smaller than all above it, so the smaller of the two is not yet where the paths meet.
  for (let one = from, other = to; one !== other; ) {
    if (size[one] < size[other]) {
      net[one] += boxes;
      size[one] += nodes;
      inline.always(check(one));
      one = parent[one];
    } else {
      net[other] -= boxes;
      size[other] -= nodes;
      inline.always(check(other));
      other = parent[other];
    }
  }
}

/**
 * Cuts the link above the subtree that was listed last, and hangs it by `inside` from `outside`. The excess of the
 * old link goes over the new one, whose piece runs from `low` to `high`.
 */
export function rehang(inside: i32, outside: i32, by: i32, low: f64, high: f64): void {
  const top = members[0];
  const excess = excessAt(top);
  const moved = size[top];
  rethread(top, inside, outside);
  send(outside, parent[top], excess, moved);

  let newLink = by;
  let newLeast = (by & 1) === 0 ? low : -high;
  let newMost = (by & 1) === 0 ? high : -low;
  let newNet = (excess > 0 ? newLeast : newMost) + excess;
  let newSize = moved;
  // The links from `inside` up to `top` turn round, and each passes to the node that was above it.
  for (let node = inside, above = outside; above !== top; ) {
    const oldParent = parent[node];
    const oldLink = link[node];
    const oldNet = net[node];
    const oldLeast = least[node];
    const oldMost = most[node];
    const oldSize = size[node];
    parent[node] = above;
    link[node] = newLink;
    net[node] = newNet;
    least[node] = newLeast;
    most[node] = newMost;
    size[node] = newSize;
    check(node);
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
function rethread(top: i32, inside: i32, outside: i32): void {
  join(previous[top], next[members[size[top] - 1]]);
  const following = next[outside];
  let first = rankOf[inside];
  let end = first + size[inside];
  let last = members[end - 1];
  join(outside, inside);
  for (let node = inside; node !== top; ) {
    node = parent[node];
    join(last, node);
    last = members[first - 1];
    first = rankOf[node];
    if (first + size[node] === end) continue;
    join(last, members[end]);
    end = first + size[node];
    last = members[end - 1];
  }
  join(last, following);
}

function join(node: i32, follower: i32): void {
  next[node] = follower;
  previous[follower] = node;
}

/** Without a branch, which could not be foreseen. */
function check(node: i32): void {
  const isNew = (i32(net[node] > most[node]) | i32(net[node] < least[node])) & ~i32(isSuspect[node]);
  isSuspect[node] |= u8(isNew);
  suspects[suspectCount] = node;
  suspectCount += isNew;
}
