// A pool of several types is planned in TEU, but an order names boxes.
import { sum } from '../../../engine/arrays.js';

export interface Held {
  /** Of one box. */
  teu: number;
  boxes: number;
  minimumLot: number;
}

const ROUNDING = 1e-9;

/**
 * Boxes of each type, in the proportions in which the sender holds them. They come to `teu` where whole boxes can,
 * and never to more. A type whose part would be under its lot stays at home, as long as the others can make up for it.
 */
export function splitIntoBoxes(teu: number, held: Held[]): number[] {
  const teuOf = (types: Held[]): number => sum(types.map((type) => type.teu * type.boxes));
  let used = held.filter(({ boxes }) => boxes > 0).sort((one, other) => one.boxes - other.boxes);
  const partOf = (type: Held): number => type.boxes * Math.min(1, teu / teuOf(used));
  for (const type of used) {
    const others = used.filter((other) => other !== type);
    if (partOf(type) < type.minimumLot && teuOf(others) >= teu) used = others;
  }

  const boxes = new Map(used.map((type) => [type, Math.floor(partOf(type) + ROUNDING)]));
  const boxesOf = (type: Held): number => boxes.get(type) ?? 0;
  let left = teu - sum(used.map((type) => type.teu * boxesOf(type))) + ROUNDING;
  for (const type of used.toSorted((one, other) => other.teu - one.teu || other.boxes - one.boxes)) {
    const more = Math.min(type.boxes - boxesOf(type), Math.floor(left / type.teu));
    boxes.set(type, boxesOf(type) + more);
    left -= more * type.teu;
  }
  return held.map(boxesOf);
}
