import { greatCircleDistance, type Position } from './distance.js';

export function seaDistanceFinder(): (from: Position, to: Position) => number {
  return greatCircleDistance;
}
