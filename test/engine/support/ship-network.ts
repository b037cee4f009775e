// Synthetic trades with ships, and a ledger that carries a trace out again. It shares no code with the engine.
import { readFileSync } from 'node:fs';
import seedrandom from 'seedrandom';
import { parseScenario } from '../../../engine/index.js';
import { total } from './scenarios.js';
import { syntheticNetwork } from './synthetic-network.js';

export const fivePortFile = () =>
  JSON.parse(readFileSync(new URL('../../../examples/five-ports-ships.json', import.meta.url), 'utf8'));

export const fivePorts = (changes = {}) => parseScenario({ ...fivePortFile(), ...changes });

/**
 * Two loops, of which the first calls twice at a port, and a lane with a capacity.
 * `room` is each loop's slots, as a share of all the empties that pile up between two of its ships.
 */
export function shipNetwork(seed, { everyDays = 7, periodDays = 7, room = 1, cover = 2, teu = 1, ...shape } = {}) {
  const random = seedrandom(`ships ${seed}`);
  const { ports, demand } = syntheticNetwork(seed, { ports: 5, transit: 3 });
  const codes = ports.map(({ code }) => code);
  const flowOf = (end, code) => total(demand.filter((flow) => flow[end] === code).map(({ mean }) => mean));
  const empties = total(codes.map((code) => Math.max(0, flowOf('to', code) - flowOf('from', code))));
  const loop = (code, order) => ({
    code,
    everyDays,
    roundTripDays: 14,
    calls: order.map((port, index) => ({
      port: codes[port],
      day: 3 + 2 * index + random(),
      slots: (teu * room * empties * everyDays * (0.9 + 0.2 * random())) / periodDays,
      cost: 1 + random(),
    })),
  });
  const stock = ((cover + 1) * total(demand.map(({ mean }) => mean))) / codes.length;
  return {
    format: 'tare.scenario/2',
    periodDays,
    equipment: { code: 'BOX', teu },
    fleetSize: stock * codes.length,
    ports: ports.map((port) => ({ ...port, loadCost: 2, dischargeCost: 1, initialStock: stock })),
    lanes: [{ from: codes[1], to: codes[0], cost: 1, transitPeriods: 0, capacity: 0.05 * empties * teu }],
    services: [loop('EAST', [0, 1, 2, 0, 3, 4]), loop('WEST', [4, 3, 2, 1, 0])],
    seasons: { peak: shape.season ?? [1] },
    demand: demand.map((flow) => ({ ...flow, season: 'peak', sd: shape.steady ? 0 : flow.sd })),
  };
}

export function drawRows({ demand, seasons }, periods, seed) {
  const random = seedrandom(`rows ${seed}`);
  return demand.flatMap(({ from, to, mean }) =>
    Array.from({ length: periods }, (_, index) => {
      const quantity = mean * seasons.peak[index % seasons.peak.length] * (0.5 + random());
      return { period: index + 1, from, to, quantity };
    }),
  );
}

function voyageCalls(service, voyage) {
  const dated = service.sailings?.find((sailing) => sailing.voyage === voyage);
  const shift = voyage * service.everyDays;
  const pattern = service.calls.map((call) => ({
    ...call,
    day: call.day + shift,
    arrivalDay: (call.arrivalDay ?? call.day) + shift,
  }));
  return (dated?.blank ? [] : (dated?.calls ?? pattern)).map((call, index) => ({
    ...call,
    leg: `${service.code} ${voyage} ${index}`,
  }));
}

/** Throws at a move that cannot be made. Returns each period's cost and count of boxes, and the legs' peak load. */
export function audit(scenario, rows, trace, periods) {
  const { ports, lanes, services, demand, periodDays, equipment } = scenario;
  const port = Object.fromEntries(ports.map((each) => [each.code, each]));
  const stock = Object.fromEntries(ports.map(({ code, initialStock }) => [code, initialStock]));
  const periodOf = (day) => Math.floor(day / periodDays) + 1;
  const demandThat = (isSo, fault) => {
    if (!isSo) throw new Error(fault);
  };
  const used = new Map();
  const book = { costs: [], boxes: [], fullest: 0 };
  const take = (key, quantity, limit) => {
    used.set(key, (used.get(key) ?? 0) + quantity * equipment.teu);
    demandThat(used.get(key) <= limit + 1e-6, `${key} is overbooked`);
    book.fullest = Math.max(book.fullest, used.get(key) / limit);
  };
  let due = [];
  const arrive = (period) => {
    for (const each of due) if (each.period === period) stock[each.to] += each.quantity;
    due = due.filter((each) => each.period > period);
  };

  for (let period = 1; period <= periods; period++) {
    arrive(period);
    const onHand = { ...stock };
    let cost = 0;
    for (const move of trace.filter((each) => each.period === period)) {
      const { from, to, quantity } = move;
      onHand[from] -= quantity;
      stock[from] -= quantity;
      demandThat(quantity > 0 && onHand[from] > -1e-6, `${from} sends what it lacks`);
      if (move.service) {
        const service = services.find(({ code }) => code === move.service);
        const next = move.voyage + service.roundTripDays / service.everyDays;
        const ahead = [move.voyage, next, 2 * next - move.voyage].map((voyage) => voyageCalls(service, voyage));
        const calls = ahead
          .slice(
            0,
            [...ahead, []].findIndex(({ length }) => length === 0),
          )
          .flat();
        const [first, last] = [calls[move.loadCall], calls[move.loadCall + move.legs]];
        demandThat(first.port === from && periodOf(first.day) === period && last.port === to, 'no such ship');
        const legs = calls.slice(move.loadCall, move.loadCall + move.legs);
        for (const { leg, slots } of legs) take(leg, quantity, slots);
        cost += quantity * (port[from].loadCost + total(legs.map((leg) => leg.cost)) + port[to].dischargeCost);
        due.push({ to, quantity, period: periodOf(last.arrivalDay ?? last.day) + 1 });
      } else {
        const lane = lanes.find((each) => each.from === from && each.to === to);
        take(`${from} → ${to} in period ${period}`, quantity, lane.capacity);
        cost += quantity * lane.cost;
        due.push({ to, quantity, period: period + lane.transitPeriods });
      }
    }
    arrive(period);
    for (const { from, to, quantity } of rows.filter((row) => row.period === period)) {
      const { returnPeriods } = demand.find((flow) => flow.from === from && flow.to === to);
      stock[from] -= quantity;
      due.push({ to, quantity, period: period + returnPeriods + 1 });
    }
    cost += total(
      ports.map(({ code, holdingCost, leasingCost }) => stock[code] * (stock[code] > 0 ? holdingCost : -leasingCost)),
    );
    book.costs.push(cost);
    book.boxes.push(total(Object.values(stock)) + total(due.map(({ quantity }) => quantity)));
  }
  return book;
}
