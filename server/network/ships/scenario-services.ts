// A workspace's services and sailings as the `services` of a scenario file.
import { isDeepStrictEqual } from 'node:util';
import type { Day } from '../../../engine/history/days.js';
import { someOf } from '../../../engine/history/warnings.js';
import { InputError } from '../../../engine/input-error.js';
import type { Call, Sailing, Service } from '../../../engine/scenario/types.js';
import { type Leg, legsOf } from './legs.js';
import { isMade, type Timetable, type Voyage, type VoyageCall } from './timetable.js';
import { isSameVessel, shipCount } from './types.js';

export interface ScenarioFrame {
  /** The scenario's day 0. */
  startDay: Day;
  /** The codes of the scenario's ports, by their ids. A ship passes any other port without a stop. */
  portCodes: ReadonlyMap<string, string>;
  /** The TEU of one of the boxes that the scenario counts. */
  teuPerUnit: number;
  currency: string;
}

export interface ScenarioServices {
  services: Service[];
  warnings: string[];
}

const tidy = (value: number): number => Number(value.toFixed(6)) + 0;

/** The timetable's number for the scenario's voyage 0: the first that begins on or after day 0. */
export function firstVoyage({ rotation }: Timetable, startDay: Day): number {
  return rotation ? Math.ceil((startDay - rotation.dayZero - rotation.calls[0].arrivalDay) / rotation.everyDays) : 0;
}

function callOf({ call, slots, cost }: Leg, timetable: Timetable, frame: ScenarioFrame): Call {
  const lifts = timetable.service.liftsByTeu ? frame.teuPerUnit : 1;
  return {
    port: frame.portCodes.get(call.portId) ?? '',
    day: tidy(call.departure - frame.startDay),
    ...(call.arrival < call.departure && { arrivalDay: tidy(call.arrival - frame.startDay) }),
    slots,
    cost: tidy(cost * frame.teuPerUnit),
    ...(call.loadCost !== null && { loadCost: tidy(call.loadCost * lifts) }),
    ...(call.dischargeCost !== null && { dischargeCost: tidy(call.dischargeCost * lifts) }),
  };
}

/** A voyage is one ship's, unless another vessel takes over on the way. */
function splitByVessel(legs: Leg[]): Leg[][] {
  const parts: Leg[][] = [];
  let named: VoyageCall['sailing'] = null;
  for (const [position, leg] of legs.entries()) {
    const { sailing, arrival } = leg.call;
    const isOther = named !== null && sailing !== null && sailing.vessel !== null && !isSameVessel(named, sailing);
    if (position === 0 || isOther || arrival < legs[position - 1].call.departure) parts.push([leg]);
    else parts[parts.length - 1].push(leg);
    if (sailing?.vessel) named = sailing;
  }
  return parts;
}

function sailingOf(legs: Leg[], timetable: Timetable, frame: ScenarioFrame): Sailing {
  const sailings = legs.flatMap(({ call }) => call.sailing ?? []);
  const [vessel, voyageName] = [
    sailings.find((each) => each.vessel)?.vessel,
    sailings.find((each) => each.voyage)?.voyage,
  ];
  let name = voyageName;
  const calls = legs.map((leg) => {
    const [before, own] = [name, leg.call.sailing?.voyage];
    name = own ?? name;
    return { ...callOf(leg, timetable, frame), ...(own && own !== before && { voyageName: own }) };
  });
  return { ...(voyageName && { voyageName }), ...(vessel && { vessel }), calls };
}

function serviceOf(timetable: Timetable, frame: ScenarioFrame): Service | null {
  const { service, rotation } = timetable;
  const isKept = ({ portId }: VoyageCall): boolean => frame.portCodes.has(portId);
  const legsIn = (voyage: Voyage): Leg[] => legsOf(voyage.calls, timetable.after(voyage)?.calls ?? [], isKept);
  const isAhead = ({ calls }: Voyage): boolean => calls.some(({ departure }) => departure >= frame.startDay);
  const extraOf = (legs: Leg[]): Sailing[] =>
    legs.length > 1 && legs[legs.length - 1].call.departure >= frame.startDay
      ? [sailingOf(legs, timetable, frame)]
      : [];
  const zero = firstVoyage(timetable, frame.startDay);
  const usualCalls = (number: number): Call[] =>
    legsOf(timetable.pattern(number), timetable.pattern(number), isKept).map((leg) => callOf(leg, timetable, frame));
  const calls = usualCalls(zero);
  const hasPattern = rotation !== null && new Set(calls.map(({ port }) => port)).size > 1;

  const sailings: Sailing[] = [];
  // A voyage's last leg depends on the ship's next voyage.
  const ships = rotation ? shipCount(rotation) : 0;
  const numbers = new Set(timetable.unusualNumbers(frame.startDay).flatMap((number) => [number - ships, number]));
  for (const number of [...numbers].sort((a, b) => a - b)) {
    const voyage = timetable.voyage(number);
    if (!isAhead(voyage) && !isAhead({ number, calls: timetable.pattern(number) })) continue;
    const parts = splitByVessel(legsIn(voyage));
    const own = hasPattern ? parts.pop() : undefined;
    sailings.push(...parts.flatMap(extraOf));
    if (!hasPattern) continue;
    const sailing = own ? sailingOf(own, timetable, frame) : { ...namesOf(voyage), blank: true };
    if (!isDeepStrictEqual(sailing, { calls: usualCalls(number) }))
      sailings.push({ voyage: number - zero, ...sailing });
  }
  sailings.push(...timetable.extras.flatMap((voyage) => extraOf(legsIn(voyage))));
  if (!hasPattern && sailings.length === 0) return null;
  return {
    code: service.code,
    ...(service.name && { name: service.name }),
    everyDays: rotation?.everyDays ?? 7,
    roundTripDays: rotation?.roundTripDays ?? 7,
    calls: hasPattern ? calls : [],
    ...(sailings.length > 0 && { sailings }),
  };
}

function namesOf({ calls }: Voyage): Pick<Sailing, 'vessel' | 'voyageName'> {
  const { vessel, voyage } = calls.find(({ sailing }) => sailing)?.sailing ?? {};
  return { ...(voyage && { voyageName: voyage }), ...(vessel && { vessel }) };
}

/** The ids of the ports at which any of these services calls from this day on. */
export function portsCalled(timetables: Timetable[], from: Day): Set<string> {
  const calls = timetables.flatMap((timetable) => [
    ...timetable.pattern(0),
    ...[...timetable.unusualNumbers(from).map((number) => timetable.voyage(number)), ...timetable.extras]
      .flatMap((voyage) => voyage.calls)
      .filter((call) => isMade(call) && call.departure >= from),
  ]);
  return new Set(calls.map(({ portId }) => portId));
}

/** Leaves out the services that link no two of the scenario's ports. Throws where one's costs are in another currency. */
export function scenarioServices(timetables: Timetable[], frame: ScenarioFrame): ScenarioServices {
  const used = timetables.flatMap((timetable) => {
    const service = serviceOf(timetable, frame);
    return service ? [{ timetable, service }] : [];
  });
  const codesOf = (test: (timetable: Timetable) => unknown): string[] =>
    used.filter(({ timetable }) => test(timetable)).map(({ service }) => service.code);
  const foreign = codesOf(({ service }) => service.currency !== null && service.currency !== frame.currency);
  if (foreign.length > 0) {
    const cause = `The costs of ${someOf(foreign)} are not in ${frame.currency}, as the cost table’s are. Tare converts no currencies.`;
    throw new InputError([{ path: ['costTableId'], place: '', cause }]);
  }
  const callsOf = (timetable: Timetable): VoyageCall[] => [
    ...timetable.pattern(0),
    ...timetable.extras.flatMap(({ calls }) => calls.slice(0, -1)),
  ];
  const doubts: [codes: string[], text: string][] = [
    [
      codesOf((timetable) => callsOf(timetable).some(({ slots }) => slots === null)),
      'Legs whose free slots are not known count as full, on',
    ],
    [
      codesOf((timetable) =>
        callsOf(timetable).every(({ cost, loadCost, dischargeCost }) => (cost ?? loadCost ?? dischargeCost) === null),
      ),
      'Empties travel free of cost on',
    ],
    [
      codesOf(({ rotation }) => rotation === null),
      'There are too few sailings to show a pattern, so no ship follows the last one, on',
    ],
  ];
  return {
    services: used.map(({ service }) => service),
    warnings: doubts.flatMap(([codes, text]) => (codes.length > 0 ? `${text} ${someOf(codes)}.` : [])),
  };
}
