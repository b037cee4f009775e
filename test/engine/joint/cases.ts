// Synthetic trades in three equipment types, with tight slots, a port that is called twice, and a type that lacks a port.
import seedrandom from 'seedrandom';
import { parseScenario } from '../../../engine/index.js';

const TYPES = [
  { code: '20DV', teu: 1, size: 40 },
  { code: '40DV', teu: 2, size: 20 },
  { code: '40RF', teu: 2, size: 7 },
];

/** The calls at a pool's own ports. A leg that passes another port has the cost of both parts, and the fewer slots. */
function callsWithin(calls, codes) {
  return calls.flatMap((call, at) => {
    if (!codes.includes(call.port)) return [];
    const next = calls[(at + 1) % calls.length];
    return [
      codes.includes(next.port)
        ? call
        : { ...call, slots: Math.min(call.slots, next.slots), cost: call.cost + next.cost },
    ];
  });
}

export function randomTrade(seed) {
  const random = seedrandom(`joint ${seed}`);
  const between = (low, high) => low + Math.floor(random() * (high - low + 1));
  const codes = [...'ABCDE'];
  const tightness = [25, 60, 140][seed % 3];
  const loop = (code, order, roundTripDays) => ({
    code,
    everyDays: 7,
    roundTripDays,
    calls: [...order].map((port, at) => ({
      port,
      day: 1 + (at * (roundTripDays - 3)) / order.length + random(),
      slots: between(tightness / 5, tightness),
      cost: between(15, 30),
    })),
  });
  const services = seed % 7 === 6 ? [] : [loop('EAST', 'ABCADE', 21), loop('WEST', 'DCB', 14)];
  const lanes = [
    { from: 'B', to: 'A', transitPeriods: 0, capacity: between(4, 20) },
    { from: 'C', to: 'E', transitPeriods: 1, capacity: between(4, 20) },
    ...codes.map((from, at) => ({ from, to: codes[(at + 3) % codes.length], transitPeriods: 2 })),
  ];
  const pools = TYPES.map(({ code, teu, size }) => {
    const own = codes.filter((port) => code !== '40RF' || port !== 'E');
    const demand = own.flatMap((from) =>
      own
        .filter((to) => to !== from && random() < 0.6)
        .map((to) => {
          const mean = between(1, size);
          return {
            from,
            to,
            mean,
            sd: 0.2 * mean,
            distribution: 'gamma',
            returnPeriods: between(1, 3),
            season: 'peak',
          };
        }),
    );
    const scenario = parseScenario({
      format: 'tare.scenario/2',
      startsOn: '2026-03-02',
      equipment: { code, teu },
      fleetSize: 30 * size,
      ports: own.map((port) => ({
        code: port,
        holdingCost: between(2, 6),
        leasingCost: between(60, 150),
        loadCost: between(5, 15),
        dischargeCost: between(5, 15),
      })),
      lanes: lanes
        .filter(({ from, to }) => own.includes(from) && own.includes(to))
        .map((lane) => ({ ...lane, cost: lane.capacity ? between(10, 30) : between(150, 300) })),
      services: services.map((service) => ({ ...service, calls: callsWithin(service.calls, own) })),
      seasons: { peak: seed % 2 === 0 ? [1] : [0.8, 0.8, 1.5, 0.9] },
      demand,
    });
    return { scenario, stock: Object.fromEntries(own.map((port) => [port, between(-0.5 * 2 * size, 6 * size)])) };
  });
  const substitutions = [
    { give: '40RF', for: '40DV', cost: 12 },
    { give: '20DV', for: '40DV', cost: 25, ports: ['A', 'C'] },
  ].slice(0, seed % 4);
  return { pools, services, lanes, substitutions };
}
