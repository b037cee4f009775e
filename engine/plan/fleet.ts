// Real stock never adds up to the fleet size. This judges whether the difference matters.
import { sum } from '../arrays.js';
import { inFigures } from '../scenario/fields.js';
import type { Laden } from './laden.js';
import type { Holdings } from './position.js';
import type { FleetCount } from './types.js';

const TOLERATED_SHARE = 0.05;
/** Of the estimate of laden boxes: a difference within that many deviations may be chance. */
const TOLERATED_DEVIATIONS = 3;

export function countFleet(fleetSize: number, position: Holdings, laden: Laden, share = TOLERATED_SHARE): FleetCount {
  const parts = { stock: sum(position.stock), underWay: sum(position.underWay), laden: sum(laden.byPort) };
  const difference = parts.stock + parts.underWay + parts.laden - fleetSize;
  const tolerance = Math.max(1, share * fleetSize, TOLERATED_DEVIATIONS * Math.sqrt(laden.variance));
  const callsForOptimization = Math.abs(difference) > tolerance;
  return { fleetSize, ...parts, estimatedLaden: laden.estimated, difference, callsForOptimization };
}

export function fleetWarning(fleet: FleetCount, unit?: string, subject = 'the thresholds are'): string {
  const whole = (boxes: number): string => inFigures(Math.round(boxes) + 0);
  const { fleetSize, difference, stock, underWay, laden, estimatedLaden } = fleet;
  const share = fleetSize > 0 ? ` (${Math.round((100 * Math.abs(difference)) / fleetSize)}%)` : '';
  const parts = `${whole(stock)} in stock, ${whole(underWay)} under way, ${estimatedLaden > 0 ? 'about ' : ''}${whole(laden)} laden`;
  return (
    `The count comes to ${whole(fleetSize + difference)}${unit ? ` ${unit}` : ''} (${parts}), which is ${whole(Math.abs(difference))}${share} ` +
    `${difference > 0 ? 'more' : 'fewer'} than the fleet of ${whole(fleetSize)} that ${subject} meant for. ` +
    'The plan uses what is there. Check the count, or optimize again for this fleet.'
  );
}
