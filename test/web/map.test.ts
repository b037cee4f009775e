import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitView, project, shortWay, toScreen, WORLD_WIDTH } from '../../apps/web/map/geometry.js';

const size = { width: 1200, height: 560 };
const place = fc
  .tuple(fc.integer({ min: -40, max: 55 }), fc.integer({ min: -180, max: 180 }))
  .map(([latitude, longitude]) => project(latitude, longitude));

test('the first view shows every port, wherever they lie', () => {
  const showsAll = fc.property(fc.array(place, { minLength: 1, maxLength: 30 }), (places) => {
    const view = fitView(places, size);
    return places
      .map((at) => toScreen(at, view, size))
      .every(({ x, y }) => x >= 0 && x <= size.width && y >= 0 && y <= size.height);
  });
  fc.assert(showsAll, { seed: 1, numRuns: 300 });
});

test('a flow never goes more than half way round the world, and touches both its ports', () => {
  const takesShortWay = fc.property(place, place, place, (origin, destination, third) => {
    const view = fitView([origin, destination, third], size);
    const [from, to] = [origin, destination].map((at) => toScreen(at, view, size));
    const pieces = shortWay(from, to, view);
    for (const [start, end] of pieces)
      expect(Math.abs(start.x - end.x)).toBeLessThanOrEqual((WORLD_WIDTH * view.zoom) / 2 + 1e-6);
    expect([pieces[0][0], pieces.at(-1)[1]]).toEqual([from, to]);
  });
  fc.assert(takesShortWay, { seed: 1, numRuns: 300 });
});
