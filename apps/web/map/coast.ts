// Keeps a route off the land. The server's chart picks the seas and canals; this steers round the capes on the way.
import { type GeoPermissibleObjects, geoPath } from 'd3-geo';
import { nearestCopy, type Point, projection, WORLD_WIDTH } from './geometry';

/** To a tenth of a degree, which is one unit of the map. */
export type IsLand = (x: number, y: number) => boolean;

/** Land is dear and not barred, so that canals, rivers and straits too narrow for the outline still let a ship through. */
const LAND_COST = 15;
/** A longer shortcut would flatten the great circles. */
const LONGEST_SHORTCUT = 110;
/** How far beside the chart's line a way round is looked for. */
const MARGIN = 70;

export function landTest(land: GeoPermissibleObjects): IsLand {
  // For each row, where the coast crosses it.
  const rows = new Map<number, number[]>();
  let [start, last] = [
    { x: 0, y: 0 },
    { x: 0, y: 0 },
  ];
  function lineTo(x: number, y: number): void {
    for (let row = Math.ceil(Math.min(y, last.y)); row < Math.max(y, last.y); row++) {
      const crossing = last.x + ((x - last.x) * (row - last.y)) / (y - last.y);
      if (!rows.get(row)?.push(crossing)) rows.set(row, [crossing]);
    }
    last = { x, y };
  }
  function moveTo(x: number, y: number): void {
    start = { x, y };
    last = start;
  }
  geoPath(projection, { moveTo, lineTo, closePath: () => lineTo(start.x, start.y), beginPath() {}, arc() {} })(land);
  for (const crossings of rows.values()) crossings.sort((a, b) => a - b);
  return (x, y) => {
    const column = nearestCopy(Math.round(x), 0);
    return (rows.get(Math.round(y))?.findIndex((crossing) => crossing > column) ?? 0) % 2 === 1;
  };
}

const distance = (from: Point, to: Point): number => Math.hypot(to.x - from.x, to.y - from.y);

/** How much of a straight line is over land. */
export function overLand(from: Point, to: Point, isLand: IsLand): number {
  const steps = Math.ceil(2 * distance(from, to));
  let count = 0;
  for (let step = 0.5; step < steps; step++) {
    if (isLand(from.x + ((to.x - from.x) * step) / steps, from.y + ((to.y - from.y) * step) / steps)) count++;
  }
  return count / 2;
}

const STEPS = [-1, 0, 1].flatMap((x) => [-1, 0, 1].flatMap((y) => (x || y ? { x, y, length: Math.hypot(x, y) } : [])));

/** The cheapest way over the grid, by A*, without its two ends. */
function wayRound(from: Point, to: Point, isLand: IsLand): Point[] {
  type Cell = Point & { cost: number; previous?: Cell };
  const first: Cell = { x: Math.round(from.x), y: Math.round(from.y), cost: 0 };
  const reach = distance(from, to) + 2 * MARGIN;
  const keyOf = ({ x, y }: Point): number => x * WORLD_WIDTH + y;
  const best = new Map([[keyOf(first), first]]);
  // By the whole part of the least that a way through the cell can cost.
  const queue: Cell[][] = [[first]];
  for (let bucket = 0; bucket < queue.length; bucket++) {
    for (const cell of queue[bucket] ?? []) {
      if (best.get(keyOf(cell)) !== cell) continue;
      if (distance(cell, to) < 1) {
        const way: Point[] = [];
        for (let at = cell.previous; at?.previous; at = at.previous) way.push(at);
        return way.reverse();
      }
      for (const step of STEPS) {
        const next = { x: cell.x + step.x, y: cell.y + step.y, cost: cell.cost, previous: cell };
        next.cost += step.length * (isLand(next.x, next.y) ? LAND_COST : 1);
        const isBetter = next.cost < (best.get(keyOf(next))?.cost ?? Number.POSITIVE_INFINITY) - 1e-6;
        if (!isBetter || distance(from, next) + distance(next, to) > reach) continue;
        best.set(keyOf(next), next);
        const place = Math.max(bucket, Math.floor(next.cost + distance(next, to)));
        queue[place] ??= [];
        queue[place].push(next);
      }
    }
  }
  return [];
}

/** Leaves out each point that a straight line can pass with no more land under it. */
function pullTaut(line: Point[], isLand: IsLand): Point[] {
  const landBefore = [0];
  for (const [index, point] of line.slice(1).entries())
    landBefore.push(landBefore[index] + overLand(line[index], point, isLand));
  const taut = [line[0]];
  for (let at = 0; at < line.length - 1; taut.push(line[at])) {
    const from = at;
    const isShortcut = (point: Point, to: number): boolean =>
      to > from &&
      distance(line[from], point) <= LONGEST_SHORTCUT &&
      overLand(line[from], point, isLand) <= Math.min(landBefore[to] - landBefore[from], 3);
    at = Math.max(from + 1, line.findLastIndex(isShortcut));
  }
  return taut;
}

export function alongTheSea(line: Point[], isLand: IsLand): Point[] {
  if (line.length < 2) return line;
  // Across the date line, the points run on into the next copy of the world.
  const afloat: Point[] = [line[0]];
  for (const [index, { x, y }] of line.entries()) {
    if (index === line.length - 1 || (index > 0 && !isLand(x, y)))
      afloat.push({ x: nearestCopy(x, afloat[afloat.length - 1].x), y });
  }
  const steered = afloat.flatMap((point, index) =>
    index > 0 && overLand(afloat[index - 1], point, isLand) > 0
      ? [...wayRound(afloat[index - 1], point, isLand), point]
      : point,
  );
  return pullTaut(steered, isLand).map(({ x, y }) => ({ x: nearestCopy(x, 0), y }));
}
