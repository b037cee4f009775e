/**
 * The next best source of a move i → j: the cheapest way to give j one of those boxes from another port k that
 * has boxes left after the plan's moves, while as many boxes move in all. The box that i keeps may then serve elsewhere.
 *
 * The change is a cycle in the plan's residual graph: the shortest path from i to k that avoids j, then k → j, less
 * i → j. An optimal plan leaves no negative cycle, so one Bellman–Ford pass gives prices under which Dijkstra serves
 * every move, in O(ports²) each.
 */
import { indexes, largest } from '../arrays.js';
import type { Network } from '../network/network.js';
import { type Leg, totalsOf } from './position.js';
import type { Solution } from './solve.js';
import type { NextBestSource } from './types.js';

/** Above the slivers that break the solver's ties, as a share of the dearest route. */
const NEGLIGIBLE = 1e-9;

interface Graph {
  size: number;
  /** By `[tail][head]`, ∞ with no arc. */
  lengths: Float64Array;
}

/** Beside the ports there are two nodes: the surplus that stays where it is, and the deficits that stay open. */
function residualGraph(portCount: number, { remaining, openCosts, solved }: Solution, senders: number[]): Graph {
  const size = portCount + 2;
  const [kept, open] = [portCount, portCount + 1];
  const lengths = new Float64Array(size * size).fill(Infinity);
  const { sent, received } = totalsOf(solved, portCount);
  const receivers = indexes(portCount).filter((port) => remaining[port] < 0);
  for (const from of senders) {
    for (const to of receivers) lengths[from * size + to] = openCosts[from * portCount + to];
    lengths[from * size + kept] = 0;
    if (sent[from] < remaining[from]) lengths[kept * size + from] = 0;
  }
  for (const to of receivers) {
    lengths[open * size + to] = 0;
    if (received[to] < -remaining[to]) lengths[to * size + open] = 0;
  }
  for (const { from, to } of solved) lengths[to * size + from] = -openCosts[from * portCount + to];
  return { size, lengths };
}

function pricesOf({ size, lengths }: Graph, tolerance: number): Float64Array {
  const prices = new Float64Array(size);
  let changed = indexes(size);
  for (let pass = 0; pass < size && changed.length > 0; pass++) {
    const lowered = new Set<number>();
    for (const tail of changed) {
      for (let head = 0; head < size; head++) {
        const price = prices[tail] + lengths[tail * size + head];
        if (price >= prices[head] - tolerance) continue;
        prices[head] = price;
        lowered.add(head);
      }
    }
    changed = [...lowered];
  }
  return prices;
}

function distancesFrom({ size, lengths }: Graph, prices: Float64Array, start: number, avoided: number): Float64Array {
  const distances = new Float64Array(size).fill(Infinity);
  const waiting = Int32Array.from(indexes(size).filter((node) => node !== start && node !== avoided));
  distances[start] = 0;
  for (let tail = start, count = waiting.length; count > 0; ) {
    let nearest = -1;
    let least = Infinity;
    for (let place = 0; place < count; place++) {
      const head = waiting[place];
      const distance = Math.min(distances[head], distances[tail] + lengths[tail * size + head]);
      distances[head] = distance;
      if (distance - prices[head] < least) {
        least = distance - prices[head];
        nearest = place;
      }
    }
    if (nearest < 0) break;
    tail = waiting[nearest];
    waiting[nearest] = waiting[--count];
  }
  return distances;
}

/** One for each of `legs`, which may be locked or solved. */
export function nextBestSources(network: Network, solution: Solution, legs: Leg[]): (NextBestSource | null)[] {
  const { codes, portCount, routes } = network;
  const { offers, remaining, openCosts } = solution;
  const senders = indexes(portCount).filter((port) => offers[port] > 0 && remaining[port] >= 0);
  const { sent } = totalsOf(solution.solved, portCount);
  const withBoxesLeft = senders.filter((port) => sent[port] < remaining[port]);
  const graph = residualGraph(portCount, solution, senders);
  const tolerance = NEGLIGIBLE * largest(openCosts.filter(Number.isFinite));
  const prices = pricesOf(graph, tolerance);

  return legs.map(({ from, to }) => {
    if (!senders.includes(from) || withBoxesLeft.length === 0) return null;
    const distances = distancesFrom(graph, prices, from, to);
    let best: NextBestSource | null = null;
    for (const other of withBoxesLeft) {
      if (other === from || other === to) continue;
      const unitCost = openCosts[other * portCount + to];
      const extra = distances[other] + unitCost - routes.cost[from * portCount + to];
      if (extra >= (best?.extraUnitCost ?? Infinity)) continue;
      best = { from: codes[other], unitCost, extraUnitCost: Math.abs(extra) <= tolerance ? 0 : extra };
    }
    return best;
  });
}
