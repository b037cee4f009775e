// Synthetic trades for tests and benchmarks. Nothing here is real data.
import seedrandom from 'seedrandom';

const DEFAULTS = {
  ports: 6,
  /** 0 gives every flow an equal one back; towards 1, one region exports far more than it imports. */
  imbalance: 0.6,
  /** The fleet, in periods of exports, beyond the boxes under way. */
  cover: 1.25,
  /** Periods that the longest voyage takes. */
  transit: 0,
  /** How far a lane's cost may stray from its distance. From about 0.5 on, detours are often cheaper. */
  costNoise: 0.1,
  /** The share of pairs that have a lane. A ring of lanes is always there. */
  lanes: 1,
  flowsPerPort: 48,
  variation: 0.22,
  distribution: 'normal',
};

const round = (value) => Math.round(value * 1000) / 1000;

export function syntheticNetwork(seed, changes = {}) {
  const shape = { ...DEFAULTS, ...changes };
  const random = seedrandom(`network ${seed}`);
  const between = (low, high) => low + (high - low) * random();
  const places = Array.from({ length: shape.ports }, (_, index) => ({
    index,
    code: `P${String(index).padStart(3, '0')}`,
    x: (index % 3) / 3 + between(0, 0.25),
    y: between(0, 0.4),
    size: Math.exp(between(-1.2, 1.2)),
    exportBias: (index % 3 === 0 ? 1 : -0.5) + between(-0.4, 0.4),
  }));
  const distance = (from, to) => Math.hypot(from.x - to.x, from.y - to.y);
  const voyage = (from, to) => Math.round(shape.transit * distance(from, to));
  const pairs = places.flatMap((one) => places.slice(0, one.index).map((other) => [one, other]));
  const areNeighbours = (from, to) => [1, shape.ports - 1].includes(Math.abs(from.index - to.index));

  const lanes = pairs
    .filter(([one, other]) => random() < shape.lanes || areNeighbours(one, other))
    .flatMap((pair) => [pair, pair.toReversed()])
    .map(([from, to]) => ({
      from: from.code,
      to: to.code,
      cost: round((60 + 500 * distance(from, to)) * Math.exp(shape.costNoise * between(-1, 1))),
      transitPeriods: voyage(from, to),
    }));

  const demand = pairs
    .filter(([one, other]) => random() < shape.flowsPerPort / shape.ports || areNeighbours(one, other))
    .flatMap((pair) => {
      const volume = pair[0].size * pair[1].size * between(5, 40);
      return [pair, pair.toReversed()].map(([from, to]) => {
        const mean = round(volume * Math.exp((shape.imbalance * (from.exportBias - to.exportBias)) / 2));
        const { variation, distribution } = shape;
        const returnPeriods = shape.transit > 0 ? voyage(from, to) + 1 : 0;
        return { from: from.code, to: to.code, mean, sd: round(variation * mean), distribution, returnPeriods };
      });
    });

  const flowOf = ({ from, to }) => `${from} ${to}`;
  const means = new Map(demand.map((flow) => [flowOf(flow), flow.mean]));
  const emptiesBack = ({ from, to, mean }) => Math.max(0, mean - means.get(flowOf({ from: to, to: from })));
  const boxesFor = (flow) =>
    flow.mean * (shape.cover + flow.returnPeriods) + emptiesBack(flow) * Math.max(0, flow.returnPeriods - 1);
  return {
    format: 'tare.scenario/1',
    name: `Synthetic trade of ${shape.ports} ports`,
    fleetSize: Math.round(demand.reduce((boxes, flow) => boxes + boxesFor(flow), 0)),
    ports: places.map(({ code }) => ({
      code,
      holdingCost: round(between(8, 25)),
      leasingCost: round(between(150, 400)),
    })),
    lanes,
    demand,
  };
}
