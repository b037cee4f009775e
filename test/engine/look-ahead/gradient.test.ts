import { describe, expect, it } from 'vitest';
import { parseScenario } from '../../../engine/index.js';
import { differentiate, replicateLookAhead } from '../../../engine/look-ahead/replication.js';
import { prepareLookAhead } from '../../../engine/look-ahead/setup.js';
import { compileLookAheadNetwork } from '../../../engine/network/shipping.js';
import { timetableOf } from '../../../engine/network/timetable.js';
import { syntheticNetwork } from '../support/synthetic-network.js';
import { syntheticShips, withFreeLegs } from '../support/synthetic-ships.js';

const NUDGE = 1e-4;
const HORIZON = { periods: 36, warmup: 8 };

const ships = (shape) => (name) => syntheticShips(name, shape);

describe.each([
  ['ships', ships({})],
  ['tight slots and a season', ships({ room: 0.75, season: 8 })],
  ['a short fleet', ships({ fleet: 0.6 })],
  ['trucks with a capacity', ships({ trucks: true, fleet: 0.85 })],
  ['ships every 14 days and free lifts', ships({ everyDays: 14, liftCost: 0 })],
  ['free legs and boxes to spare', (name) => withFreeLegs(syntheticShips(name, { fleet: 1.5, liftCost: 1 }))],
  ['lanes alone', (name) => syntheticNetwork(name, { transit: 4, costNoise: 1, distribution: 'gamma' })],
])('with %s, the look-ahead’s derivatives equal central differences', (name, fileOf) => {
  const network = compileLookAheadNetwork(parseScenario(fileOf(name)));
  const setup = prepareLookAhead(network);
  const safetyStock = network.exportVariance.map((variance, port) => Math.sqrt(variance) * Math.sin(port + 1));
  const demand = { seed: name, purpose: 'report', replication: 0 };
  const run = { network, setup, startStock: setup.startStock, safetyStock, demand, ...HORIZON };
  const meanCost = ({ expectedTotal }) => expectedTotal / (HORIZON.periods - HORIZON.warmup);
  const slopeOf = (costAt) => (costAt(NUDGE) - costAt(-NUDGE)) / (2 * NUDGE);

  it('for each port’s safety stock', () => {
    const { gradient } = replicateLookAhead({ ...run, withGradient: true });
    expect(Math.max(...gradient.map(Math.abs))).toBeGreaterThan(0.1);
    for (const [port, boxes] of safetyStock.entries()) {
      const slope = slopeOf((more) =>
        meanCost(replicateLookAhead({ ...run, safetyStock: safetyStock.with(port, boxes + more) })),
      );
      expect(gradient[port], network.codes[port]).toBeCloseTo(slope, 2);
    }
  });

  it.runIf(network.shipping.patternCalls > 0)('for the slots, in a direction through all calls', () => {
    const direction = (call) => Math.cos(call * call);
    const withSlots = (more) => {
      const timetable = timetableOf(network, HORIZON.periods + setup.reach);
      // Whole numbers of slots tie with one another, which is a kink.
      const slots = timetable.slots.map((boxes, call) => boxes + Math.sin(call) ** 2 + more * direction(call));
      return differentiate(run, new Float64Array(network.portCount), { ...timetable, slots });
    };
    const slope = withSlots(0).derivatives.slots.reduce((sum, each, call) => sum + each * direction(call), 0);
    expect(slope).not.toBe(0);
    expect(slope).toBeCloseTo(
      slopeOf((more) => meanCost(withSlots(more).findings)),
      2,
    );
  });
});
