// What can be wrong with services whose every field is fine.
import type { InputPath } from '../input-error.js';
import { LIMITS } from '../limits.js';
import { type Finding, inFigures, shown } from './fields.js';
import type { WrittenScenario } from './file-schema.js';
import { isWhole } from './time.js';
import type { Call, Service } from './types.js';

const arrivalOf = ({ arrivalDay, day }: Call): number => arrivalDay ?? day;

const daysOf = (calls: Call[]): number => (calls.length > 0 ? calls[calls.length - 1].day - arrivalOf(calls[0]) : 0);

const tooLong = (periodDays: number): string =>
  `more than ${LIMITS.lag} periods (${inFigures(LIMITS.lag * periodDays)} days), which is the limit`;

function* badCalls(calls: Call[], path: InputPath, codes: Set<string>): Generator<Finding> {
  for (const [index, call] of calls.entries()) {
    const at = (key: string, cause: string): Finding => ({ path: [...path, 'calls', index, key], cause });
    if (!codes.has(call.port)) yield at('port', `unknown port ${shown(call.port)}`);
    if (arrivalOf(call) > call.day) {
      yield at('arrivalDay', `is ${inFigures(arrivalOf(call))}, after the ship leaves on day ${inFigures(call.day)}`);
    } else if (index > 0 && arrivalOf(call) < calls[index - 1].day) {
      yield at(
        call.arrivalDay === undefined ? 'day' : 'arrivalDay',
        `is ${inFigures(arrivalOf(call))}, before the ship leaves the previous call on day ${inFigures(calls[index - 1].day)}`,
      );
    }
  }
}

function* badPattern(service: Service, path: InputPath, periodDays: number): Generator<Finding> {
  const { calls, sailings = [], everyDays, roundTripDays } = service;
  const at = (key: string, cause: string): Finding => ({ path: [...path, key], cause });
  if (calls.length === 1 || (calls.length === 0 && sailings.length === 0))
    yield at('calls', 'needs at least two calls');
  const roundTrip = `is ${inFigures(roundTripDays)}`;
  if (roundTripDays < everyDays || !isWhole(roundTripDays / everyDays)) {
    yield at('roundTripDays', `${roundTrip}, but must be a multiple of everyDays, which is ${inFigures(everyDays)}`);
  } else if (daysOf(calls) > roundTripDays + 1e-9) {
    yield at('roundTripDays', `${roundTrip}, but the calls take ${inFigures(daysOf(calls))} days from first to last`);
  } else if (roundTripDays > LIMITS.lag * periodDays) yield at('roundTripDays', `is ${tooLong(periodDays)}`);
}

function* badSailings(service: Service, path: InputPath, codes: Set<string>, periodDays: number): Generator<Finding> {
  const firstIndex = new Map<number, number>();
  for (const [index, { voyage, blank, calls }] of (service.sailings ?? []).entries()) {
    const at = (key: string, cause: string): Finding => ({ path: [...path, 'sailings', index, key], cause });
    if (voyage === undefined) {
      if (!calls) yield at('voyage', 'is missing; a sailing needs the voyage that it changes, or calls of its own');
    } else if (firstIndex.has(voyage)) {
      yield at('voyage', `duplicate sailing: sailings[${firstIndex.get(voyage)}] is the same voyage`);
    } else firstIndex.set(voyage, index);
    if (!calls) continue;
    if (blank && calls.length > 0) yield at('calls', 'must be left out of a blank sailing');
    if (daysOf(calls) > LIMITS.lag * periodDays) yield at('calls', `take ${tooLong(periodDays)}`);
    yield* badCalls(calls, [...path, 'sailings', index], codes);
  }
}

export function* badServices({ services = [], ports, periodDays }: WrittenScenario): Generator<Finding> {
  const codes = new Set(ports.map(({ code }) => code));
  for (const [index, service] of services.entries()) {
    const path = ['services', index];
    yield* badCalls(service.calls, path, codes);
    yield* badPattern(service, path, periodDays);
    yield* badSailings(service, path, codes, periodDays);
  }
}
