// Synthetic trades with ships: trunk services round three hubs, and feeders from each hub. Nothing here is real data.
import seedrandom from 'seedrandom';
import { syntheticNetwork } from './synthetic-network.js';

const DEFAULTS = {
  ports: 6,
  /** The slots, as a multiple of what is sure to carry the mean empties. */
  room: 1.3,
  /** The fleet, as a multiple of about what the trade needs. */
  fleet: 1,
  everyDays: 7,
  periodDays: 7,
  /** How many trunk services, and how many feeders to each port. */
  loops: 2,
  /** The length of the season in periods; 0 for level demand. */
  season: 0,
  /** Whether lanes with a capacity and no transit join each port to its hub. */
  trucks: false,
  liftCost: 60,
};

const HUBS = 3;
const PORTS_A_FEEDER = 5;

export function syntheticShips(seed, changes = {}) {
  const shape = { ...DEFAULTS, ...changes };
  const { everyDays, periodDays, loops, room, season } = shape;
  const trade = syntheticNetwork(seed, { ports: shape.ports, transit: 5 });
  const random = seedrandom(`ships ${seed}`);
  const between = (low, high) => Math.round(100 * (low + (high - low) * random())) / 100;
  const codes = trade.ports.map(({ code }) => code);
  const hubs = codes.slice(0, HUBS);
  const regionOf = (hub) => codes.filter((_, index) => index % HUBS === hub);
  const weeks = periodDays / 7;

  const surplus = Object.fromEntries(codes.map((code) => [code, 0]));
  for (const { from, to, mean } of trade.demand) {
    surplus[from] -= mean;
    surplus[to] += mean;
  }
  const net = (ports) => ports.reduce((boxes, code) => boxes + surplus[code], 0);
  const gross = (ports) => ports.reduce((boxes, code) => boxes + Math.abs(surplus[code]), 0);
  const service = (code, ports, roundWeeks, weeklyBoxes) => {
    const roundTripDays = everyDays * Math.ceil((7 * roundWeeks) / everyDays);
    const [first, step] = [between(0, 7), roundTripDays / ports.length];
    const calls = ports.map((port, index) => ({
      port,
      day: first + step * (index + between(0, 0.5)),
      slots: Math.ceil((room * between(1, 1.2) * weeklyBoxes * everyDays) / 7 / loops),
      cost: step * between(4, 7),
    }));
    return { code, everyDays, roundTripDays, calls };
  };

  const services = [];
  for (let loop = 0; loop < loops; loop++) {
    const trunkBoxes = Math.max(...hubs.map((_, hub) => Math.abs(net(regionOf(hub)))));
    services.push(service(`T${loop}`, loop % 2 === 0 ? hubs : hubs.toReversed(), 5, trunkBoxes));
    for (const [index, hub] of hubs.entries()) {
      const spokes = regionOf(index).slice(1);
      for (let first = 0; first < spokes.length; first += PORTS_A_FEEDER) {
        const own = spokes.slice(first, first + PORTS_A_FEEDER);
        const ports = loop % 2 === 0 ? [hub, ...own] : [hub, ...own.toReversed()].toSpliced(3, 0, hub);
        services.push(service(`F${loop}-${hub}-${first}`, ports, 2, gross(own)));
      }
    }
  }
  const truck = (from, to, boxes) => ({
    from,
    to,
    cost: between(150, 260),
    capacity: weeks * between(0.1, 0.4) * boxes,
  });
  const lanes = codes.slice(HUBS).flatMap((code, index) => {
    const [hub, boxes] = [hubs[index % HUBS], Math.abs(surplus[code])];
    return [truck(hub, code, boxes), truck(code, hub, boxes)];
  });

  const fleetSize = Math.round(shape.fleet * (trade.fleetSize + 2.5 * gross(codes)));
  return {
    ...trade,
    format: 'tare.scenario/2',
    periodDays,
    fleetSize,
    ports: trade.ports.map(({ code, holdingCost, leasingCost }) => ({
      code,
      holdingCost: weeks * holdingCost,
      leasingCost: weeks * leasingCost,
      loadCost: shape.liftCost * between(0.7, 1.3),
      dischargeCost: shape.liftCost * between(0.7, 1.3),
    })),
    lanes: shape.trucks ? lanes : [],
    services,
    seasons: season
      ? { peak: Array.from({ length: season }, (_, phase) => 1 + 0.2 * Math.sin((2 * Math.PI * phase) / season)) }
      : undefined,
    demand: trade.demand.map((flow) => ({
      ...flow,
      mean: weeks * flow.mean,
      sd: weeks * flow.sd,
      returnPeriods: Math.round(flow.returnPeriods / weeks),
      season: season && surplus[flow.from] < 0 ? 'peak' : undefined,
    })),
  };
}

export const withFreeLegs = (file) => ({
  ...file,
  services: file.services.map((service) => ({
    ...service,
    calls: service.calls.map((call) => ({ ...call, cost: 0 })),
  })),
});
