import { createRequire } from 'node:module';
import { feature } from 'topojson-client';
import { expect, test } from 'vitest';
import { alongTheSea, landTest, overLand } from '../../apps/web/map/coast.js';
import { nearestCopy, type Point, project, seaLine } from '../../apps/web/map/geometry.js';
import type { Position } from '../../server/network/distance.js';
import { seaRoute } from '../../server/network/sea-routes.js';
import { knownPorts } from '../../server/tables/gazetteer.js';

const topology = createRequire(import.meta.url)('world-atlas/land-50m.json');
const isLand = landTest(feature(topology, topology.objects.land));
const at = (locode: string) => knownPorts().get(locode) as Position;

/** In degrees. */
const landUnder = (line: Point[]) =>
  line
    .slice(1)
    .reduce((sum, { x, y }, index) => sum + overLand(line[index], { x: nearestCopy(x, line[index].x), y }, isLand), 0) /
  10;

test.each([
  ['round Arabia', 'SAJED', 'AEJEA', 0.5],
  ['round Indochina', 'THLCH', 'VNHPH', 0.8],
  ['up the American coast', 'MXZLO', 'USOAK', 0.5],
  ['across the date line', 'KRPUS', 'USLAX', 0.5],
  ['through Suez', 'CNSHA', 'NLRTM', 2.5],
])('the way %s touches land only at its ports and canals', (_, from, to, most) => {
  const charted = seaLine(seaRoute(at(from), at(to)));
  const line = alongTheSea(charted, isLand);
  expect(landUnder(line)).toBeLessThan(Math.min(most, landUnder(charted)));
  expect([line[0], line.at(-1)]).toEqual(
    [from, to].map(at).map(({ latitude, longitude }) => {
      const { x, y } = project(latitude, longitude);
      return { x: expect.closeTo(x), y: expect.closeTo(y) };
    }),
  );
});
