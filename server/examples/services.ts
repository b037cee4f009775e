// Synthetic services for the example trade. Every rotation, vessel, slot and cost is invented.
import { dayOfDate, isoOfDay, weekdayOf } from '../../engine/history/days.js';
import type { SailingEntry, ServiceEntry } from '../network/ships/entries.js';

/** Each call with the free TEU on its leg. Ships leave Asia nearly full, and have room on the way back. */
const LOOPS = [
  [
    'AE1',
    'North Europe (synthetic)',
    0,
    'CNSHA 500, CNNGB 400, CNYTN 300, SGSIN 250, NLRTM 700, DEHAM 1200, GBFXT 1700, SGSIN 1700',
  ],
  [
    'AE2',
    'Baltic and Korea (synthetic)',
    2,
    'KRPUS 500, CNTAO 400, CNSHA 250, VNSGN 200, FRLEH 400, BEANR 600, PLGDN 900, NLRTM 1300, LKCMB 1300, TWKHH 1200',
  ],
  [
    'AM3',
    'Gulf and Mediterranean (synthetic)',
    4,
    'CNNGB 400, CNYTN 300, SGSIN 150, GRPIR 500, ITGOA 700, ESVLC 950, SAJED 1300, AEJEA 1600, VNSGN 1400, CNSHA 900',
  ],
] as const;

const VESSELS =
  'Albatross Petrel Fulmar Gannet Skua Tern Shearwater Kittiwake Puffin Guillemot Razorbill Cormorant'.split(' ');
const MILES_A_DAY = 420;
const COST_A_MILE = 0.014;
const LIFT_COST = 30;
const DATED_WEEKS = 6;

type MilesBetween = (from: string, to: string) => number;

function serviceOf(
  [code, name, weekday, rotation]: (typeof LOOPS)[number],
  monday: number,
  milesBetween: MilesBetween,
) {
  const stops = rotation.split(', ').map((stop) => stop.split(' '));
  let day = 0;
  const calls = stops.map(([port, slots], index) => {
    const miles = milesBetween(port, stops[(index + 1) % stops.length][0]);
    const days = { arrivalDay: day, departureDay: day + 1 };
    day += 1 + Math.ceil(miles / MILES_A_DAY);
    return {
      port,
      ...days,
      slots: Number(slots),
      cost: Math.round(COST_A_MILE * miles),
      loadCost: LIFT_COST,
      dischargeCost: LIFT_COST,
    };
  });
  const pattern = { everyDays: 7, roundTripDays: 7 * Math.ceil(day / 7), dayZero: isoOfDay(monday + weekday) };
  return { code, name, ...pattern, currency: 'USD', liftsByTeu: true, calls } satisfies ServiceEntry;
}

/** The first service's ships at sea and those of the coming weeks: one is late, one omits Hamburg, and one is blank. */
function sailingsOf({ code, calls, roundTripDays }: ReturnType<typeof serviceOf>, monday: number): SailingEntry[] {
  const ships = roundTripDays / 7;
  return Array.from({ length: ships + DATED_WEEKS }, (_, number) => {
    const week = number - ships;
    return {
      service: code,
      vessel: `Example ${VESSELS[number % ships]}`,
      voyage: `${101 + number}R`,
      blank: week === 3,
      calls: calls.map(({ port, arrivalDay, departureDay }, index) => {
        const [start, delay] = [monday + 7 * week, week === -3 && index >= 4 ? 3 : 0];
        return {
          port,
          plannedOn: isoOfDay(start + departureDay),
          arrivesOn: isoOfDay(start + arrivalDay + delay),
          departsOn: isoOfDay(start + departureDay + delay),
          statuses: week === -2 && port === 'DEHAM' ? ['OMITTED'] : [],
        };
      }),
    };
  });
}

export function exampleShips(
  now: Date,
  milesBetween: MilesBetween,
): { services: ServiceEntry[]; sailings: SailingEntry[] } {
  const monday = dayOfDate(now) - weekdayOf(dayOfDate(now));
  const services = LOOPS.map((loop) => serviceOf(loop, monday, milesBetween));
  return { services, sailings: sailingsOf(services[0], monday) };
}
