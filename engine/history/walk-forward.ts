// Puts a scenario at a past date, with only what was known then.
import { clamp } from '../arrays.js';
import type { Runner } from '../executor.js';
import type { ForecastInput } from '../forecast/types.js';
import type { ForecastRevision } from '../options.js';
import { SCENARIO_FORMAT_2, type Scenario, type Service } from '../scenario/types.js';
import { type Day, dayOfIso, isoOfDay } from './days.js';
import { type PeriodHistory, routeKey, sliceHistory } from './periods.js';

type Countries = Pick<ForecastInput, 'countries'>;

/** Forecasts start this long before costs count, so that the boxes under way then were sent on one. */
const REVISED_LEAD_IN_DAYS = 91;
const FEWEST_KNOWN_DAYS = 28;
/** Over all revisions. With more flows, forecasts reach less far, and then come less often. */
const MOST_VALUES = 10_000_000;
const SHORTEST_REACH_DAYS = 112;

const remainder = (value: number, divisor: number): number => ((value % divisor) + divisor) % divisor;

/** Ships keep their weekdays. Dated sailings are today's, and say nothing of the past. */
function patternsFrom(services: Service[], daysEarlier: number): Service[] {
  return services
    .filter(({ calls }) => calls.length > 0)
    .map(({ sailings: _, ...service }) => {
      const shift = remainder(daysEarlier, service.everyDays);
      const calls = service.calls.map(({ day, arrivalDay, ...call }) => ({
        ...call,
        day: day + shift,
        ...(arrivalDay !== undefined && { arrivalDay: arrivalDay + shift }),
      }));
      return { ...service, calls };
    });
}

export function startingOn(scenario: Scenario, day: Day): Scenario {
  const { format, startsOn, services } = scenario;
  if (format !== SCENARIO_FORMAT_2) return scenario;
  const daysEarlier = startsOn ? dayOfIso(startsOn) - day : 0;
  return { ...scenario, startsOn: isoOfDay(day), services: services && patternsFrom(services, daysEarlier) };
}

/** The same scenario with a lead-in, in which the seasons run as they would have. */
export function startingEarlier(scenario: Scenario, periods: number): Scenario {
  const { startsOn, periodDays, seasons = {} } = scenario;
  if (startsOn === undefined) return scenario;
  const turned = (factors: number[]): number[] =>
    factors.map((_, at) => factors[remainder(at - periods, factors.length)]);
  return {
    ...startingOn(scenario, dayOfIso(startsOn) - periods * periodDays),
    seasons: Object.fromEntries(Object.entries(seasons).map(([name, factors]) => [name, turned(factors)])),
  };
}

/** The flows keep their return times. Those that begin only later are expected to be zero. */
export async function withForecast(
  scenario: Scenario,
  history: PeriodHistory,
  knownPeriods: number,
  { countries }: Countries,
  runner: Runner,
): Promise<Scenario> {
  const known = sliceHistory(history, 0, knownPeriods);
  const { seasons, demand, portErrors } = await runner.run('scenarioDemandAfter', { known, countries });
  const forecasts = new Map(demand.map((flow) => [routeKey(flow), flow]));
  const errors = new Map(Object.entries(portErrors));
  return {
    ...scenario,
    format: SCENARIO_FORMAT_2,
    startsOn: isoOfDay(known.firstDay + knownPeriods * known.periodDays),
    seasons,
    ports: scenario.ports.map((port) => ({ ...port, ...errors.get(port.code) })),
    demand: scenario.demand.map(({ from, to, returnPeriods }) => {
      const { mean = 0, sd = 0, distribution = 'normal', season } = forecasts.get(routeKey({ from, to })) ?? {};
      return { from, to, returnPeriods, mean, sd, distribution, season };
    }),
  };
}

/** A forecast for each period of a replay that starts `warmup` periods before the history's last `testPeriods`. */
export async function forecastRevisions(
  { demand, periodDays }: Scenario,
  history: PeriodHistory,
  { testPeriods, warmup, countries }: Countries & { testPeriods: number; warmup: number },
  runner: Runner,
): Promise<ForecastRevision[]> {
  const periodsOf = (days: number): number => Math.ceil(days / periodDays);
  const fitted = history.count - testPeriods;
  const leadIn = clamp(fitted - periodsOf(FEWEST_KNOWN_DAYS), 0, Math.min(warmup, periodsOf(REVISED_LEAD_IN_DAYS)));
  const affordable = Math.floor(MOST_VALUES / (demand.length * (leadIn + testPeriods)));
  const shortest = periodsOf(SHORTEST_REACH_DAYS);
  // A forecast learns only from finished weeks.
  const step = Math.max(Math.floor(7 / periodDays), Math.ceil(shortest / Math.max(affordable, 1)));
  const periods = clamp(affordable * step, shortest, periodsOf(364));

  const listed = new Set(demand.map(routeKey));
  const origins = Array.from(
    { length: Math.ceil((leadIn + testPeriods) / step) },
    (_, at) => fitted - leadIn + at * step,
  );
  const revisions: ForecastRevision[] = [];
  // A few at a time, since each takes its own copy of the history.
  for (let first = 0; first < origins.length; first += runner.threads) {
    const batch = origins.slice(first, first + runner.threads).map(async (origin) => {
      const flows = await runner.run('meansAfter', { known: sliceHistory(history, 0, origin), countries, periods });
      return { period: origin - fitted + warmup + 1, flows: flows.filter((flow) => listed.has(routeKey(flow))) };
    });
    revisions.push(...(await Promise.all(batch)));
  }
  return revisions;
}
