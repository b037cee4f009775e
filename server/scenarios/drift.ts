// Whether a scenario's data has moved enough since a run for its result to be in doubt, and what moved. A policy is
// tuned on the long run, so bookings, this week's stock and single sailings never count: plans follow those.
import { sum } from '../../engine/arrays.js';
import { averageFlows } from '../../engine/demand/calendar.js';
import { routeKey } from '../../engine/history/periods.js';
import { someOf } from '../../engine/history/warnings.js';
import { inFigures } from '../../engine/scenario/fields.js';
import type { Flow, Scenario } from '../../engine/scenario/types.js';
import { mergeNotes, type PoolIdentity } from './pools.js';

type PoolFile = Pick<PoolIdentity, 'key' | 'name' | 'teu'> & { file: Scenario };

/** As shares of what the run had. docs/scenarios.md states them. */
export const TOLERATED = { demand: 0.1, portDemand: 0.25, spread: 0.3, lag: 0.1, fleet: 0.2, cost: 0.1, room: 0.1 };
/** A change in demand of less than this share of all the scenario's TEU is noise, however thin its pool or port. */
const NOISE = 0.02;

type Figures = Map<string, number>;

function added(entries: [string, number][]): Figures {
  const totals: Figures = new Map();
  for (const [name, value] of entries) totals.set(name, (totals.get(name) ?? 0) + value);
  return totals;
}

const differs = (before: number, after: number, tolerated: number): boolean =>
  Math.abs(after - before) > tolerated * Math.abs(before) + 1e-9;

function moved(before: number, after: number): string {
  const figure = (value: number): string => inFigures(value >= 100 ? Math.round(value) : Number(value.toPrecision(3)));
  const share = before > 0 ? ` by ${Math.round((100 * Math.abs(after - before)) / before)}%,` : '';
  return `${after > before ? 'risen' : 'fallen'}${share} from ${figure(before)} to ${figure(after)}`;
}

/** One sentence on the figure that moved most, of those that both sides have. */
function mostMoved(before: Figures, after: Figures, tolerated: number, subject: (name: string) => string): string[] {
  const changes = [...before]
    .map(([name, was]) => ({ name, was, is: after.get(name) ?? was }))
    .filter(({ was, is }) => differs(was, is, tolerated))
    .sort((one, other) => Math.abs(other.is - other.was) - Math.abs(one.is - one.was));
  if (changes.length === 0) return [];
  const [{ name, was, is }] = changes;
  const others = changes.length > 1 ? `, and ${inFigures(changes.length - 1)} more by over ${100 * tolerated}%` : '';
  return [`${subject(name)} ${moved(was, is)}${others}.`];
}

const flowsOf = ({ demand, seasons }: Scenario): Flow[] => averageFlows(demand, seasons);
const volumeOf = (flows: Flow[]): number => sum(flows.map(({ mean }) => mean));

/** @param noise in the pool's units */
function demandDrift(before: Flow[], after: Flow[], noise: number): string[] {
  const [was, is] = [before, after].map(volumeOf);
  const matters = (then: number, now: number, tolerated: number): boolean =>
    differs(then, now, tolerated) && Math.abs(now - then) > noise;
  if (matters(was, is, TOLERATED.demand)) return [`Mean demand has ${moved(was, is)}.`];

  const [portsThen, portsNow] = [before, after].map((flows) =>
    added(
      flows.flatMap(({ from, to, mean }) =>
        [`Exports from ${from}`, `Imports at ${to}`].map((name): [string, number] => [name, mean]),
      ),
    ),
  );
  const shifted = [...new Set([...portsThen.keys(), ...portsNow.keys()])].filter((name) =>
    matters(portsThen.get(name) ?? 0, portsNow.get(name) ?? 0, TOLERATED.portDemand),
  );
  const only = (figures: Figures): Figures => new Map(shifted.map((name) => [name, figures.get(name) ?? 0]));
  if (shifted.length > 0)
    return mostMoved(only(portsThen), only(portsNow), TOLERATED.portDemand, (name) => `${name} have`);

  const [spreadThen, spreadNow] = [before, after].map((flows) => sum(flows.map(({ sd }) => sd)));
  return matters(spreadThen, spreadNow, TOLERATED.spread)
    ? [`The swings of demand, added over all flows, have ${moved(spreadThen, spreadNow)}.`]
    : [];
}

function lagDrift(before: Flow[], after: Flow[]): string[] {
  const lags = new Map(after.map((flow) => [routeKey(flow), flow.returnPeriods]));
  const changed = before.filter((flow) => (lags.get(routeKey(flow)) ?? flow.returnPeriods) !== flow.returnPeriods);
  const share = volumeOf(changed) / volumeOf(before);
  return share > TOLERATED.lag
    ? [`Laden boxes take another time to come back, for ${Math.round(100 * share)}% of the demand.`]
    : [];
}

/** Of one TEU, so that a change to a table that all pools share reads the same in each. */
function costsOf({ file: { ports, lanes, services = [] }, teu }: PoolFile): Figures {
  const costs: [string, number][] = [
    ...ports.flatMap(({ code, holdingCost, leasingCost }): [string, number][] => [
      [`holding a TEU at ${code}`, holdingCost],
      [`leasing a TEU at ${code}`, leasingCost],
    ]),
    ...lanes.map(({ from, to, cost }): [string, number] => [`a TEU on the lane ${from} → ${to}`, cost]),
    ...services.flatMap(({ code, calls }) =>
      calls.flatMap(({ port, cost = 0, loadCost = 0, dischargeCost = 0 }): [string, number][] => [
        [`a TEU on ${code} out of ${port}`, cost],
        [`lifting a TEU on and off ${code} at ${port}`, loadCost + dischargeCost],
      ]),
    ),
  ];
  return added(costs.map(([name, cost]) => [name, cost / teu]));
}

function poolDrift(before: PoolFile, after: PoolFile, noiseTeu: number): string[] {
  if (before.teu !== after.teu) return [`A box now takes ${after.teu} TEU, and not ${before.teu}.`];
  const [flowsThen, flowsNow] = [before.file, after.file].map(flowsOf);
  const [fleetThen, fleetNow] = [before.file.fleetSize, after.file.fleetSize];
  const isFleetMoved =
    differs(fleetThen, fleetNow, TOLERATED.fleet) && Math.abs(fleetNow - fleetThen) * after.teu > noiseTeu;
  return [
    ...demandDrift(flowsThen, flowsNow, noiseTeu / after.teu),
    ...(isFleetMoved ? [`The fleet has ${moved(fleetThen, fleetNow)}.`] : []),
    ...lagDrift(flowsThen, flowsNow),
    ...mostMoved(costsOf(before), costsOf(after), TOLERATED.cost, (name) => `The cost of ${name} has`),
  ];
}

/** TEU a week on the services' legs and on the lanes with a capacity. */
const roomOf = ({ lanes, services = [], periodDays }: Scenario): [string, number][] => [
  ...lanes.flatMap(({ from, to, capacity }): [string, number][] =>
    capacity === undefined ? [] : [[`the lane ${from} → ${to}`, (7 * capacity) / periodDays]],
  ),
  ...services.flatMap(({ code, calls, everyDays }) =>
    calls.map(({ port, slots }, call): [string, number] => [
      `${code} ${port} → ${calls[(call + 1) % calls.length].port}`,
      (7 * slots) / everyDays,
    ]),
  ),
];

/** What the pools have in common. A run's files have shares of the room, and today's each have all of it. */
function networkDrift(before: Scenario[], after: Scenario): string[] {
  const [then] = before;
  const [portsThen, portsNow] = [then, after].map(({ ports }) => new Set(ports.map(({ code }) => code)));
  const waysOf = ({ lanes, services = [] }: Scenario): Map<string, string> =>
    new Map([
      ...lanes
        .filter(({ from, to }) => [from, to].every((port) => portsThen.has(port) && portsNow.has(port)))
        .map(({ from, to, transitPeriods, capacity }): [string, string] => [
          `the lane ${from} → ${to}`,
          `${transitPeriods} ${capacity === undefined}`,
        ]),
      ...services
        .filter(({ calls }) => calls.length > 0)
        .map(({ code, calls, everyDays, roundTripDays }): [string, string] => {
          const legs = calls.map(({ port }, call) => [port, calls[(call + 1) % calls.length].port]);
          return [`the service ${code}`, JSON.stringify([everyDays, roundTripDays, legs.sort()])];
        }),
    ]);
  const [waysThen, waysNow] = [then, after].map(waysOf);
  const news: [string, string[]][] = [
    ['New', [...waysNow.keys()].filter((way) => !waysThen.has(way))],
    ['Gone', [...waysThen.keys()].filter((way) => !waysNow.has(way))],
    [
      'Running differently',
      [...waysNow].filter(([way, form]) => (waysThen.get(way) ?? form) !== form).map(([way]) => way),
    ],
  ];
  return [
    ...(then.currency === after.currency ? [] : [`Costs are now in ${after.currency}.`]),
    ...news.flatMap(([what, ways]) => (ways.length > 0 ? `${what}: ${someOf(ways)}.` : [])),
    ...mostMoved(
      added(before.flatMap(roomOf)),
      added(roomOf(after)),
      TOLERATED.room,
      (name) => `The free TEU a week on ${name} have`,
    ),
  ];
}

/** Under the codes that its ports have now. */
export function recodedFile(file: Scenario, codes: Map<string, string>): Scenario {
  const now = (code: string): string => codes.get(code) ?? code;
  const recoded = <Row extends { from: string; to: string }>(row: Row): Row => ({
    ...row,
    from: now(row.from),
    to: now(row.to),
  });
  return {
    ...file,
    ports: file.ports.map((port) => ({ ...port, code: now(port.code) })),
    lanes: file.lanes.map(recoded),
    demand: file.demand.map(recoded),
    services: file.services?.map((service) => ({
      ...service,
      calls: service.calls.map((call) => ({ ...call, port: now(call.port) })),
    })),
  };
}

/** In sentences. None where the run still stands. */
export function driftBetween(frozen: PoolFile[], now: PoolFile[]): string[] {
  const noiseTeu = NOISE * sum(frozen.map(({ file, teu }) => teu * volumeOf(flowsOf(file))));
  const notes = now.map((pool) => {
    const before = frozen.find(({ key }) => key === pool.key);
    // A run from before there were pools does not know its unit's TEU.
    return before ? poolDrift({ ...before, teu: before.file.equipment?.teu ?? pool.teu }, pool, noiseTeu) : [];
  });
  const fresh = now.filter((pool) => !frozen.some(({ key }) => key === pool.key));
  const gone = frozen.filter((pool) => !now.some(({ key }) => key === pool.key));
  return [
    ...fresh.map(({ name }) => `${name} is a new pool.`),
    ...gone.map(({ name }) => `${name} is no longer a pool.`),
    ...mergeNotes(now, notes),
    ...networkDrift(
      frozen.map(({ file }) => file),
      now[0].file,
    ),
  ];
}
