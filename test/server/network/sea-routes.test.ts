import { expect, test } from 'vitest';
import type { Position } from '../../../server/network/distance.js';
import { WAYPOINTS } from '../../../server/network/sea-lanes.js';
import { seaDistanceFinder, seaRoute } from '../../../server/network/sea-routes.js';
import { knownPorts } from '../../../server/tables/gazetteer.js';

const seaDistance = seaDistanceFinder();
const at = (locode: string) => knownPorts().get(locode) as Position;

test.each([
  ['through Suez', 'CNSHA', 'NLRTM', 10_500],
  ['across the date line', 'CNSHA', 'USLAX', 5_700],
  ['through Panama', 'USLAX', 'USNYC', 4_900],
  ['across the Atlantic', 'USNYC', 'NLRTM', 3_400],
  ['round the Cape', 'BRSSZ', 'SGSIN', 9_000],
  ['round Iberia', 'ESBCN', 'FRLEH', 1_700],
])('the way %s is within a tenth of the usual figure, and the same both ways', (_, from, to, miles) => {
  expect(Math.abs(seaDistance(at(from), at(to)) / miles - 1)).toBeLessThan(0.1);
  expect(seaDistance(at(to), at(from))).toBeCloseTo(seaDistance(at(from), at(to)));
});

test('a route leaves Hamburg by the sea that it is bound for', () => {
  const firstTurn = (to: string) => Object.values(seaRoute(at('DEHAM'), at(to))[1]);
  expect([firstTurn('NLRTM'), firstTurn('PLGDN')]).toEqual([WAYPOINTS.elbe, WAYPOINTS.kiel]);
});

test('every waypoint can be reached', () => {
  const cutOff = Object.entries(WAYPOINTS).filter(
    ([, [latitude, longitude]]) => !(seaDistance(at('NLRTM'), { latitude, longitude }) < 15_000),
  );
  expect(cutOff).toEqual([]);
});

test('positions that the source has wrong are mended', () => {
  const rounded = (locode: string) => [at(locode).latitude, at(locode).longitude].map(Math.round);
  expect([rounded('CNYTN'), rounded('DZAAE'), at('BMSOU').latitude]).toEqual([[23, 114], [37, 8], null]);
});
