// A synthetic line's files for two weeks running, dated from today: far more leaves Asia than comes back.
import seedrandom from 'seedrandom';
import { workbook } from '../../support/workbooks.js';
import { textFile } from './page.js';

const ASIA = ['CNSHA', 'CNNGB'];
// One sender, so that no tie decides which port sends.
const EUROPE = ['NLRTM'];
const WEEKS_OF_HISTORY = 20;

/** Boxes a week between two ports, and on hand at one. */
const TYPES = {
  '20DV': { westbound: 40, eastbound: 20, inAsia: 80, inEurope: 200 },
  '40HC': { westbound: 90, eastbound: 30, inAsia: 150, inEurope: 500 },
  '40RF': { westbound: 8, eastbound: 14, inAsia: 30, inEurope: 10 },
};

const BOOKING_HEADER = ['Booking No', 'ETD', 'POL', 'POD', 'Size/Type', 'Qty'];

export const dayFromToday = (days: number) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);

/** Week 0 ends yesterday. */
function bookingsOf(week: number) {
  const random = seedrandom(`week ${week}`);
  const pairs = ASIA.flatMap((asia) => EUROPE.map((europe) => [asia, europe]));
  return Object.entries(TYPES).flatMap(([type, { westbound, eastbound }]) =>
    pairs.flatMap(([asia, europe]) =>
      [[asia, europe, westbound] as const, [europe, asia, eastbound] as const].map(([from, to, mean]) => [
        `BK${100 + week}-${from}-${to}-${type}`,
        dayFromToday(7 * week - 1 - Math.floor(7 * random())),
        ...[from, to, type],
        Math.round(mean * (0.85 + 0.3 * random())),
      ]),
    ),
  );
}

async function weeklyReport(name: string, weeks: number[]) {
  const counts = (where: 'inAsia' | 'inEurope') => Object.values(TYPES).map((type) => type[where]);
  const buffer = await workbook({
    Bookings: [BOOKING_HEADER, ...weeks.flatMap(bookingsOf)],
    Stock: [
      [`Empty stock report as of ${dayFromToday(7 * Math.max(...weeks) - 1)}`],
      ['Port', ...Object.keys(TYPES)],
      ...ASIA.map((port) => [port, ...counts('inAsia')]),
      ...EUROPE.map((port) => [port, ...counts('inEurope')]),
    ],
  });
  return { name, mimeType: 'application/octet-stream', buffer };
}

export const firstReport = () =>
  weeklyReport(
    'first-week.xlsx',
    Array.from({ length: WEEKS_OF_HISTORY }, (_, back) => -back),
  );

export const secondReport = () => weeklyReport('second-week.xlsx', [0, 1]);

export const proForma = () =>
  textFile(
    'services.csv',
    `Service,Frequency,Round trip,Day 0,Port,Arrival day,Departure day,Free slots,Leg cost (USD/TEU),Lift cost
AE1,weekly,56,${dayFromToday(0)},NLRTM,2,3,1200,120,60
AE1,,,,CNSHA,26,27,600,10,40
AE1,,,,CNNGB,28,29,300,120,40`,
  );

/** Rotterdam needs 400 high cubes in the second plan's first week. */
export const forwardBookings = () =>
  textFile('forward-bookings.csv', `${BOOKING_HEADER}\nBK9,${dayFromToday(8)},NLRTM,CNSHA,40HC,400\n`);
