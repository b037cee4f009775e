// Carries a joint plan out again on a ledger that shares no code with the engine.
import { total } from '../support/scenarios.js';

const dateOf = (day) => new Date(Date.UTC(2026, 2, 2 + Math.floor(day))).toISOString().slice(0, 10);

/** The legs of the full rotation that a move takes, each as `[key, slots]`, and the period in which it arrives. */
function rideOf({ calls, code, roundTripDays }, { from, to, departsOn, arrivesOn, period }) {
  const callAt = (first, count) => {
    const rounds = Math.floor(count / calls.length);
    const call = calls[count % calls.length];
    return { ...call, day: call.day + 7 * first + rounds * roundTripDays };
  };
  for (let voyage = -15; voyage < 20; voyage++) {
    const load = calls.findIndex(({ port, day }) => port === from && dateOf(day + 7 * voyage) === departsOn);
    if (load < 0 || Math.floor(callAt(voyage, load).day / 7) + 1 !== period) continue;
    const legs = [];
    for (let count = load; count < load + calls.length; count++) {
      const [call, next] = [callAt(voyage, count), callAt(voyage, count + 1)];
      legs.push([`${code} ${call.port} ${dateOf(call.day)} ${next.port}`, call.slots]);
      if (next.port === to && dateOf(next.day) === arrivesOn) return { legs, arrival: Math.floor(next.day / 7) + 2 };
    }
  }
  throw new Error(`No ship of ${code} goes from ${from} on ${departsOn} to ${to} on ${arrivesOn}.`);
}

/** Returns what is wrong, and how many legs and lanes are full. */
export function audit({ pools, services }, plan, minimumLot = 1) {
  const faults = [];
  const check = (isSo, fault) => isSo || faults.push(fault);
  const [used, limits] = [new Map(), new Map()];
  const moves = [...plan.moves, ...plan.laterMoves].map((move) => {
    const { scenario } = pools.find((pool) => pool.scenario.equipment.code === move.equipment);
    const lane = scenario.lanes.find(({ from, to }) => from === move.from && to === move.to);
    const { legs, arrival } = move.service
      ? rideOf(
          services.find(({ code }) => code === move.service),
          move,
        )
      : {
          legs: [[`${move.from} ${move.to} ${move.period}`, lane.capacity ?? Infinity]],
          arrival: move.period + lane.transitPeriods,
        };
    for (const [key, slots] of legs) {
      used.set(key, (used.get(key) ?? 0) + move.quantity * scenario.equipment.teu);
      limits.set(key, slots);
    }
    check(
      Number.isInteger(move.quantity) && move.quantity >= (move.locked ? 1 : minimumLot),
      `${move.key} has ${move.quantity}`,
    );
    return { ...move, arrival };
  });
  for (const [key, teu] of used) check(teu <= limits.get(key), `${key} is overbooked`);
  check(new Set(moves.map(({ key }) => key)).size === moves.length, 'a key is repeated');
  for (const { service, legs } of plan.sailings) {
    for (const leg of legs) {
      const key = `${service} ${leg.from} ${leg.departsOn} ${leg.to}`;
      check(
        leg.used === (used.get(key) ?? 0) && leg.booked + leg.used + leg.left === leg.slots,
        `${key} is listed wrongly`,
      );
    }
  }

  for (const { code, equipment, periods } of plan.ports) {
    let stock = pools.find((pool) => pool.scenario.equipment.code === equipment).stock[code];
    for (const [index, cell] of periods.entries()) {
      const [period, place] = [index + 1, `${equipment} at ${code} in period ${index + 1}`];
      const boxes = (list, matches) => total(list.filter(matches).map(({ quantity }) => quantity));
      const own = moves.filter((move) => move.equipment === equipment);
      const swaps = plan.substitutions.filter((each) => each.port === code && each.period === period);
      const counted = {
        opening: stock,
        departures: boxes(own, (move) => move.from === code && move.period === period),
        arrivals: boxes(own, (move) => move.to === code && move.arrival === period),
        substitutedIn: boxes(swaps, (each) => each.for === equipment),
        substitutedOut: boxes(swaps, (each) => each.give === equipment),
      };
      for (const [key, value] of Object.entries(counted))
        check(cell[key] === value, `${place}: ${key} is ${cell[key]}, not ${value}`);
      const onHand =
        stock +
        cell.returns +
        boxes(own, (move) => move.to === code && move.arrival === period && move.period < period);
      check(cell.departures + cell.substitutedOut <= Math.max(0, onHand), `${place} sends what it lacks`);
      const sendsFreely = own.some((move) => move.from === code && move.period === period && !move.locked);
      check(!sendsFreely || cell.stock >= -2, `${place} sends while it leases`);
      check(cell.substitutedIn <= cell.exports && cell.returns >= 0, `${place} has too many substitutes`);
      stock += cell.returns + cell.arrivals + cell.substitutedIn - cell.departures - cell.substitutedOut - cell.exports;
      check(cell.stock === stock, `${place} does not add up`);
      const hired = boxes(
        plan.leases,
        (lease) =>
          lease.port === code &&
          lease.equipment === equipment &&
          lease.period <= period &&
          period < lease.period + lease.periods,
      );
      check(hired === Math.max(0, -stock), `${place} has ${hired} on hire`);
    }
  }
  return { faults, full: [...used].filter(([key, teu]) => teu >= limits.get(key) - 1).length };
}
