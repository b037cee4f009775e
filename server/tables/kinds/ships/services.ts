// A pro forma: a row for each call of each service. With no times, it gives only the slots and costs at its ports.

import { type Day, isoOfDay } from '../../../../engine/history/days.js';
import { LIMITS } from '../../../../engine/limits.js';
import { filledCount, isBlank, quoted } from '../../cells.js';
import { BadCell, type Columns } from '../../columns.js';
import { type Field, names } from '../../fields.js';
import { missingField } from '../../layout.js';
import { isTotalLabel } from '../../side-rows.js';
import type { TableSpec } from '../../spec.js';
import { codeKey } from '../../values/codes.js';
import { unitOf } from '../../values/units.js';
import { CURRENCY } from '../prices.js';
import { portReader, type Vocabulary } from '../vocabulary.js';
import {
  ARRIVAL_NAMES,
  DEPARTURE_NAMES,
  lineReader,
  markAllAsKeys,
  PORT_OF_CALL,
  SERVICE,
  SLOTS,
  serviceInTitles,
  slotsReader,
} from './fields.js';
import {
  type CallTerms,
  COSTS,
  currencyReader,
  type ProFormaLimits,
  spanReader,
  termsReader,
  teuIn,
  whenReader,
} from './pro-forma-cells.js';
import { type LeastDays, timingOf, type WrittenTimes } from './pro-forma-times.js';

export interface ProForma {
  /** Null where the file names none. */
  code: string | null;
  name?: string;
  everyDays?: number;
  roundTripDays?: number;
  ships?: number;
  /** The day on which the ship is back at its first port, where the table ends with that. */
  backOnDay?: number;
  dayZero?: string;
  slots?: number;
  currency?: string;
  liftsByTeu?: boolean;
  calls?: (CallTerms & { port: string; arrivalDay?: number; departureDay?: number; line: number })[];
  line: number;
}

const NOT_A_TIME = names('port, terminal, first, next, actual, hour, hours');
const field = (key: string, label: string, list: string, unless?: string[]): Field => ({
  key,
  label,
  names: names(list),
  unless,
});

const FIELDS: Field[] = [
  SERVICE,
  field('name', 'name of the service', '=service name, =loop name'),
  field(
    'sequence',
    'number of the call',
    '=seq, =sequence, =call, =call no, =call number, =seq no, =order, =no, =stop, =leg',
  ),
  field('dayZero', 'date of day 0', 'day 0, day zero, =start date, =starts on, =reference date, =base date'),
  field(
    'firstDeparture',
    'date of a departure from the first port',
    'first departure, first sailing, first ETD, next departure, next sailing',
  ),
  field('everyDays', 'frequency', 'frequency, =freq, every, interval, =frequenz, =fréquence, =frecuencia'),
  field(
    'roundTripDays',
    'round trip',
    'round trip, roundtrip, round voyage, rotation days, rotation time, rotation weeks, =RV days, cycle, rundreise',
  ),
  field('ships', 'number of ships', '=ships, =vessels, =no of vessels, =no of ships, vessels deployed'),
  field('arrival', 'arrival', `arrival day, ETA day, ETB day, ${ARRIVAL_NAMES}`, NOT_A_TIME),
  field('departure', 'departure', `departure day, ETD day, ${DEPARTURE_NAMES}`, NOT_A_TIME),
  field(
    'day',
    'day of the call',
    '=day, =day no, =day number, =day of voyage, =voyage day, day offset, =offset, cumulative days, =weekday, =day of week, =tag',
  ),
  field('week', 'week of the voyage', '=week, =wk, =week no, =voyage week'),
  field(
    'transit',
    'transit time',
    'transit, sea days, days to next, sailing days, steaming days, sea time, =days',
    names('port, cost'),
  ),
  field('serviceSlots', 'free slots on legs with none', '=service slots, =service slots TEU, default slots'),
  SLOTS,
  field('liftUnit', 'unit of the lift costs', '=lift costs per, =lift unit'),
  field('loadCost', 'cost of loading', 'load cost, loading cost, lift on, cost of loading, load lift, =loading, =load'),
  field(
    'dischargeCost',
    'cost of discharging',
    'discharge cost, discharging cost, lift off, unloading cost, discharge lift, =discharge',
  ),
  field('liftCost', 'cost of a lift', 'lift cost, lift, handling, =THC, stevedoring'),
  field(
    'cost',
    'cost on the leg',
    'leg cost, slot cost, cost, slot rate, rate, kosten, coût',
    names('port, call, bunker, canal, charter'),
  ),
  CURRENCY,
  field('nextPort', 'next port, which is the next row’s', '=to, =next port, =to port'),
  { ...PORT_OF_CALL, names: [...PORT_OF_CALL.names, '=from', '=from port'], required: false },
];

/** What a row says of its service as a whole. */
interface Whole {
  name: string | null;
  everyDays: number | null;
  roundTripDays: number | null;
  ships: number | null;
  dayZero: Day | null;
  firstDeparture: Day | null;
  serviceSlots: number | null;
  currency: string | null;
  liftUnit: string | null;
}

type Row = {
  code: string | null;
  whole: Whole;
  sequence: number | null;
  terms: CallTerms;
  times: WrittenTimes;
  line: number;
};

function proFormaOf(columns: Columns, rows: Row[], whole: Whole, leastDays: LeastDays): ProForma {
  const { findings } = columns;
  const { code, line } = rows[0];
  const lifts = COSTS.slice(1).filter((key) => columns.has(key));
  const service: ProForma = {
    code,
    line,
    name: whole.name ?? undefined,
    everyDays: whole.everyDays ?? undefined,
    roundTripDays: whole.roundTripDays ?? undefined,
    ships: whole.ships ?? undefined,
    slots: whole.serviceSlots ?? rows.find(({ times }) => times.port === '')?.terms.slots ?? undefined,
    currency: whole.currency ?? undefined,
    liftsByTeu:
      lifts.length > 0
        ? whole.liftUnit === 'teu' || lifts.some((key) => teuIn(columns.header(key)) !== null)
        : undefined,
  };
  const calls = rows.filter(({ times }) => times.port !== '');
  if (calls.length === 0) return service;
  // Numbers that start again, as with each direction, say nothing of the order.
  const numbers = new Set(calls.map(({ sequence }) => sequence));
  if (numbers.size === calls.length && !numbers.has(null)) calls.sort((a, b) => (a.sequence ?? 0) - (b.sequence ?? 0));

  const transit = columns.header('transit');
  const isToNext = /next/i.test(transit) ? true : /prev|last/i.test(transit) ? false : null;
  const timing = timingOf(
    calls.map(({ times }) => times),
    isToNext,
    leastDays,
  );
  if (timing?.isEstimated) {
    findings.warn(
      'The file gives weekdays alone, so each call is the first such day that a ship can reach. Check the days below, or add a column of weeks or transit days.',
    );
  }
  service.calls = calls.map(({ times, terms, line }, index) => ({
    port: times.port,
    ...terms,
    ...timing?.days[index],
    line,
  }));
  if (!timing) return service;
  const [first, last] = [service.calls[0], service.calls[calls.length - 1]];
  if (calls.length > 2 && last.port === first.port) service.backOnDay = service.calls.pop()?.arrivalDay;
  else if (calls.every(({ times }) => times.transit && !times.arrival && !times.departure && !times.day))
    service.backOnDay = (last.departureDay ?? 0) + (calls[calls.length - 1].times.transit ?? 0);
  const byDeparture = whole.firstDeparture === null ? null : whole.firstDeparture - Math.floor(first.departureDay ?? 0);
  const dayZero = byDeparture ?? whole.dayZero ?? timing.dayZero;
  return { ...service, dayZero: dayZero === null ? undefined : isoOfDay(dayZero) };
}

export const servicesTable = (
  vocabulary: Vocabulary,
  limits: ProFormaLimits,
  leastDays: LeastDays,
): TableSpec<ProForma[]> => ({
  fields: FIELDS,
  counts: { live: true, cancelled: false },
  lacks: (has) =>
    has('port') || (has('service') && has('slots') && !has('arrival') && !has('departure'))
      ? []
      : [missingField(PORT_OF_CALL)],
  collect(columns) {
    const most = limits.roundTripDays;
    const [codeOf, portCell] = [lineReader(columns, 'service', LIMITS.codeLength), columns.cell('port')];
    const portOf = portReader(columns, 'port', vocabulary);
    const [arrivalOf, departureOf, dayOf] = ['arrival', 'departure', 'day'].map((key) =>
      whenReader(columns, key, most),
    );
    const [sequenceOf, weekOf, transitOf, shipsOf] = ['sequence', 'week', 'transit', 'ships'].map((key) =>
      columns.number(key, { min: 0, max: key === 'sequence' ? 1e6 : most, small: true, suffix: / ?(?:d|days?)$/i }),
    );
    const termsOf = termsReader(columns, limits);
    const wholeOf: { [Key in keyof Whole]: () => Whole[Key] } = {
      name: lineReader(columns, 'name', LIMITS.nameLength),
      everyDays: spanReader(columns, 'everyDays', most),
      roundTripDays: spanReader(columns, 'roundTripDays', most),
      ships: shipsOf,
      dayZero: columns.date('dayZero', 'date'),
      firstDeparture: columns.date('firstDeparture', 'date'),
      serviceSlots: slotsReader(columns, 'serviceSlots', limits.slots),
      currency: currencyReader(columns),
      liftUnit: columns.code('liftUnit', (text) =>
        unitOf(text) === 'teu' || unitOf(text) === 'boxes'
          ? (unitOf(text) ?? '')
          : new BadCell(`${quoted(text)} is neither TEU nor box`),
      ),
    };
    markAllAsKeys(columns);
    const services = new Map<string, { rows: Row[]; whole: Whole }>();
    const keyOf = (code: string | null): string => codeKey(code ?? '');
    let above = serviceInTitles(columns.layout);
    return {
      read(): Row | null {
        if (columns.cells.every(isBlank)) return null;
        const whole = Object.fromEntries(
          Object.entries(wholeOf).map(([key, read]) => [key, read()]),
        ) as unknown as Whole;
        const own = codeOf() ?? (columns.has('service') ? null : whole.name);
        const code = own ?? above;
        const terms = termsOf();
        const times = {
          arrival: arrivalOf(),
          departure: departureOf(),
          day: dayOf(),
          week: weekOf(),
          transit: transitOf(),
        };
        const isWhole =
          own !== null &&
          isBlank(portCell()) &&
          Object.values(times).every((time) => time === null) &&
          filledCount(columns.cells) > 1 &&
          !isTotalLabel(own);
        const port = isWhole ? '' : portOf();
        for (const [key, earlier] of Object.entries(services.get(keyOf(code))?.whole ?? {})) {
          const value = whole[key as keyof Whole];
          if (value !== null && earlier !== null && value !== earlier)
            columns.refuse(key, 'an earlier row of this service says otherwise');
        }
        return port === null
          ? null
          : { code, whole, sequence: sequenceOf(), terms, times: { port, ...times }, line: columns.line };
      },
      keep(row: Row) {
        above = row.code;
        const service = services.get(keyOf(row.code)) ?? { rows: [], whole: row.whole };
        services.set(keyOf(row.code), service).get(keyOf(row.code))?.rows.push(row);
        Object.assign(
          service.whole,
          Object.fromEntries(Object.entries(row.whole).filter(([, value]) => value !== null)),
        );
      },
      finish: () => [...services.values()].map(({ rows, whole }) => proFormaOf(columns, rows, whole, leastDays)),
    };
  },
});
