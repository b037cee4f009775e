// Distances and routes by sea between any two positions, over a coarse chart. A straight line from Shanghai to Rotterdam would be
// less than half the voyage.
import { lowestBy } from '../../engine/arrays.js';
import { greatCircleDistance, hasPosition, type Position, sailingDays } from './distance.js';
import { LEGS, WAYPOINTS } from './sea-lanes.js';

interface Chart {
  points: Position[];
  neighbours: number[][];
  /** The shortest way between two waypoints. */
  miles: number[][];
}

function drawChart(): Chart {
  const names = Object.keys(WAYPOINTS);
  const points = Object.values(WAYPOINTS).map(([latitude, longitude]) => ({ latitude, longitude }));
  const neighbours: number[][] = points.map(() => []);
  const miles = points.map((_, from) => points.map((_, to): number => (from === to ? 0 : Number.POSITIVE_INFINITY)));
  for (const stops of LEGS.map((leg) => leg.split(' ').map((name) => names.indexOf(name)))) {
    for (const [step, to] of stops.slice(1).entries()) {
      const from = stops[step];
      miles[from][to] = greatCircleDistance(points[from], points[to]);
      miles[to][from] = miles[from][to];
      neighbours[from].push(to);
      neighbours[to].push(from);
    }
  }
  // Floyd–Warshall.
  for (const [via, onward] of miles.entries()) {
    for (const row of miles) for (let to = 0; to < row.length; to++) row[to] = Math.min(row[to], row[via] + onward[to]);
  }
  return { points, neighbours, miles };
}

interface Approach {
  nearest: number;
  /** The miles to each waypoint that a ship can make for directly: the nearest and its neighbours. */
  direct: Map<number, number>;
  /** The miles to every waypoint. */
  charted: number[];
}

function approachOf({ points, neighbours, miles }: Chart, port: Position): Approach {
  const straight = points.map((point) => greatCircleDistance(port, point));
  const nearest = straight.indexOf(Math.min(...straight));
  const direct = new Map([nearest, ...neighbours[nearest]].map((point) => [point, straight[point]]));
  const charted = points.map((_, to) => Math.min(...[...direct].map(([point, first]) => first + miles[point][to])));
  return { nearest, direct, charted };
}

let drawn: Chart | undefined;

/** In nautical miles. The finder remembers the positions that it has seen. */
export function seaDistanceFinder(): (from: Position, to: Position) => number {
  const approaches = new Map<Position, Approach>();
  const approachTo = (port: Position): Approach => {
    drawn ??= drawChart();
    const approach = approaches.get(port) ?? approachOf(drawn, port);
    approaches.set(port, approach);
    return approach;
  };
  return (from, to) => {
    const [start, end] = [approachTo(from), approachTo(to)];
    if (start.direct.has(end.nearest)) return greatCircleDistance(from, to);
    let shortest = Number.POSITIVE_INFINITY;
    for (const [point, last] of end.direct) shortest = Math.min(shortest, start.charted[point] + last);
    return shortest;
  };
}

/** A port between two seas, as Hamburg is, has a waypoint in each that is at most this much farther than the nearest. */
const NEARLY_AS_NEAR = 1.25;

function gatesOf(points: Position[], port: Position): number[] {
  const straight = points.map((point) => greatCircleDistance(port, point));
  const reach = NEARLY_AS_NEAR * Math.min(...straight);
  return [...straight.keys()].filter((point) => straight[point] <= reach);
}

/** The turning points of a voyage, from port to port. It joins the chart at the nearest waypoints, and may cut across a cape. */
export function seaRoute(from: Position, to: Position): Position[] {
  drawn ??= drawChart();
  const { points, neighbours, miles } = drawn;
  const [starts, ends] = [from, to].map((port) => gatesOf(points, port));
  const pairs = starts.flatMap((start) => ends.map((end) => [start, end]));
  const [start, end] = lowestBy(pairs, ([first, last]) => miles[first][last]);
  const stops = [start];
  for (let at = start; at !== end; stops.push(at)) {
    const here = at;
    at = lowestBy(neighbours[here], (next) => greatCircleDistance(points[here], points[next]) + miles[next][end]);
  }
  return [from, ...stops.map((stop) => points[stop]), to];
}

/** No liner keeps up more. */
const TOP_KNOTS = 24;

/** The fewest days that a ship needs from one port to another, or 0 where either has no position. */
export function leastDaysAtSea(from: Record<keyof Position, number | null> | undefined, to: typeof from): number {
  const isKnown = from && to && hasPosition(from) && hasPosition(to);
  return isKnown ? sailingDays(seaDistanceFinder()(from, to), TOP_KNOTS) : 0;
}
