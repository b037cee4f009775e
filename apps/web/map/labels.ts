import type { Point, Size } from './geometry';

const CHARACTER_WIDTH = 6.4;
const LINE_HEIGHT = 14;
const MOST_LABELS = 32;
/** A label may cover a marker smaller than this; in a crowded region there would be no label otherwise. */
const MINOR_RADIUS = 5;

export interface Marker extends Point {
  code: string;
  text: string;
  radius: number;
}

type Box = Point & Size;

const overlap = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

function placesAround({ x, y, radius, text }: Marker): Box[] {
  const size = { width: text.length * CHARACTER_WIDTH, height: LINE_HEIGHT };
  const reach = radius + 3;
  return [
    { x: x + reach, y: y - size.height / 2, ...size },
    { x: x - reach - size.width, y: y - size.height / 2, ...size },
    { x: x - size.width / 2, y: y - reach - size.height, ...size },
    { x: x - size.width / 2, y: y + reach, ...size },
  ];
}

/** Gives a label to as many markers as there is room for, in the order given. Returns the labels' centres. */
export function placeLabels(markers: Marker[], size: Size): Marker[] {
  const taken: Box[] = markers
    .filter(({ radius }) => radius >= MINOR_RADIUS)
    .map(({ x, y, radius }) => ({ x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius }));
  const onScreen = (box: Box): boolean =>
    box.x >= 0 && box.y >= 0 && box.x + box.width <= size.width && box.y + box.height <= size.height;
  const labels: Marker[] = [];
  for (const marker of markers) {
    const box = placesAround(marker).find((place) => onScreen(place) && !taken.some((other) => overlap(place, other)));
    if (!box) continue;
    taken.push(box);
    labels.push({ ...marker, x: box.x + box.width / 2, y: box.y + box.height / 2 });
    if (labels.length === MOST_LABELS) break;
  }
  return labels;
}
