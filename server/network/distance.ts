export interface Position {
  latitude: number;
  longitude: number;
}

const EARTH_RADIUS_MILES = 3440.065;
const RADIANS = Math.PI / 180;

/** A liner's usual speed over a whole voyage, port calls included. */
export const USUAL_KNOTS = 15;

export const sailingDays = (miles: number, knots = USUAL_KNOTS): number => miles / knots / 24;

/** In nautical miles. */
export function greatCircleDistance(from: Position, to: Position): number {
  const haversine = (degrees: number): number => Math.sin((degrees * RADIANS) / 2) ** 2;
  const chord =
    haversine(to.latitude - from.latitude) +
    Math.cos(from.latitude * RADIANS) * Math.cos(to.latitude * RADIANS) * haversine(to.longitude - from.longitude);
  return 2 * EARTH_RADIUS_MILES * Math.asin(Math.min(1, Math.sqrt(chord)));
}

export const hasPosition = <Place extends { latitude: number | null; longitude: number | null }>(
  place: Place,
): place is Place & Position => place.latitude !== null && place.longitude !== null;
