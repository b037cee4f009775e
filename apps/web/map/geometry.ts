// The map is a Mercator strip that repeats sideways, so the date line is no edge: a flow takes the short way round,
// and whatever leaves one side of the view comes back in at the other.
import { geoDistance, geoInterpolate, geoMercator } from 'd3-geo';

export const WORLD_WIDTH = 3600;
const HIGHEST_LATITUDE = 84;
const MOST_ZOOM = 100;
/** Any closer, and the first view would show too little coast to tell where it is. */
const MOST_FIRST_ZOOM = 12;
const MARGIN = 56;

export const projection = geoMercator()
  .scale(WORLD_WIDTH / (2 * Math.PI))
  .translate([0, 0])
  .precision(0);

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** The point of the world at the centre of the screen, and pixels per world unit. */
export interface View extends Point {
  zoom: number;
}

export function project(latitude: number, longitude: number): Point {
  const [x, y] = projection([longitude, Math.max(-HIGHEST_LATITUDE, Math.min(HIGHEST_LATITUDE, latitude))]) ?? [0, 0];
  return { x, y };
}

/** The copy of `x` that is closest to `target` on the repeating strip. */
export function nearestCopy(x: number, target: number): number {
  return x + WORLD_WIDTH * Math.round((target - x) / WORLD_WIDTH);
}

/** Keeps the world at least as wide as the screen, so that no port shows twice. */
export function constrain(view: View, size: Size): View {
  return {
    x: nearestCopy(view.x, 0),
    y: Math.max(-WORLD_WIDTH / 2, Math.min(WORLD_WIDTH / 3, view.y)),
    zoom: Math.max(size.width / WORLD_WIDTH, Math.min(MOST_ZOOM, view.zoom)),
  };
}

/** Frames the points, leaving out the widest stretch of longitude that has none. */
export function fitView(points: Point[], size: Size): View {
  const xs = points.map(({ x }) => x).sort((a, b) => a - b);
  const gaps = xs.map((x, index) => (xs[index + 1] ?? xs[0] + WORLD_WIDTH) - x);
  const widestGap = Math.max(...gaps);
  const span = WORLD_WIDTH - widestGap;
  const top = Math.min(...points.map(({ y }) => y));
  const bottom = Math.max(...points.map(({ y }) => y));
  const zoom = Math.min((size.width - 3 * MARGIN) / span, (size.height - 2 * MARGIN) / (bottom - top), MOST_FIRST_ZOOM);
  return constrain({ x: xs[gaps.indexOf(widestGap)] - span / 2, y: (top + bottom) / 2, zoom }, size);
}

export function toScreen(point: Point, view: View, size: Size): Point {
  return {
    x: (nearestCopy(point.x, view.x) - view.x) * view.zoom + size.width / 2,
    y: (point.y - view.y) * view.zoom + size.height / 2,
  };
}

/** The ends of a flow on the screen: one pair, or two where the short way round leaves the view. */
export function shortWay(from: Point, to: Point, view: View): [Point, Point][] {
  const lap = WORLD_WIDTH * view.zoom;
  const shift = lap * Math.round((from.x - to.x) / lap);
  if (shift === 0) return [[from, to]];
  return [
    [from, { ...to, x: to.x + shift }],
    [{ ...from, x: from.x - shift }, to],
  ];
}

/** A curve that bows to the right of its direction, so that opposite flows do not cover each other. */
export function bow(from: Point, to: Point): { path: string; middle: Point; degrees: number; length: number } {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const middle = { x: from.x + dx / 2 - dy * 0.1, y: from.y + dy / 2 + dx * 0.1 };
  return {
    path: `M${from.x},${from.y}Q${middle.x - dy * 0.1},${middle.y + dx * 0.1} ${to.x},${to.y}`,
    middle,
    degrees: (Math.atan2(dy, dx) * 180) / Math.PI,
    length: Math.hypot(dx, dy),
  };
}

export interface Position {
  latitude: number;
  longitude: number;
}

/** In radians: short enough that a great circle looks smooth. */
const LONGEST_STEP = 0.04;

/** The great circles between a route's turning points. */
export function seaLine(route: readonly Position[]): Point[] {
  const turns = route.map(({ latitude, longitude }): [number, number] => [longitude, latitude]);
  const along = turns.slice(1).flatMap((to, index) => {
    const [between, steps] = [
      geoInterpolate(turns[index], to),
      Math.ceil(geoDistance(turns[index], to) / LONGEST_STEP),
    ];
    return Array.from({ length: steps }, (_, step) => between((step + 1) / steps));
  });
  return [...turns.slice(0, 1), ...along].map(([longitude, latitude]) => project(latitude, longitude));
}

/** A line on the screen, in pieces where it leaves one side of the world and comes back in at the other. */
export function screenLines(line: Point[], view: View, size: Size): Point[][] {
  const points = line.map((point) => toScreen(point, view, size));
  const pieces = [points.slice(0, 1)];
  for (const [index, point] of points.slice(1).entries()) {
    const [[, end], rest] = shortWay(points[index], point, view);
    pieces[pieces.length - 1].push(end);
    if (rest) pieces.push(rest);
  }
  return pieces.filter((piece) => piece.length > 1);
}
