// A synthetic Asia–Europe trade. The ports are real; every distance is rough, and every cost and booking is generated.
import seedrandom from 'seedrandom';
import { sum } from '../../engine/arrays.js';
import type { SeedData } from './seed.js';
import { exampleShips } from './services.js';

type Region = 'asia' | 'between' | 'europe';

/** Code, region, nautical miles along the main route and off it, and laden TEU a week out and in. */
const PORTS = (
  [
    ['KRPUS', 'asia', 0, 0, 520, 330],
    ['CNTAO', 'asia', 300, 200, 640, 240],
    ['CNSHA', 'asia', 500, 0, 1500, 520],
    ['CNNGB', 'asia', 620, 0, 1150, 260],
    ['TWKHH', 'asia', 1080, 60, 300, 170],
    ['CNYTN', 'asia', 1340, 40, 980, 220],
    ['VNSGN', 'asia', 2180, 120, 460, 190],
    ['SGSIN', 'asia', 2720, 0, 380, 420],
    ['LKCMB', 'between', 4300, 30, 240, 150],
    ['AEJEA', 'between', 5900, 1100, 170, 560],
    ['SAJED', 'between', 7100, 30, 120, 400],
    ['GRPIR', 'europe', 8350, 180, 130, 380],
    ['ITGOA', 'europe', 9050, 400, 260, 430],
    ['ESVLC', 'europe', 9400, 170, 280, 470],
    ['FRLEH', 'europe', 10850, 30, 220, 390],
    ['GBFXT', 'europe', 10990, 30, 190, 760],
    ['BEANR', 'europe', 11040, 60, 520, 640],
    ['NLRTM', 'europe', 11070, 0, 610, 1250],
    ['DEHAM', 'europe', 11370, 0, 540, 880],
    ['PLGDN', 'europe', 11800, 0, 170, 360],
  ] as [string, Region, number, number, number, number][]
).map(([code, region, along, off, exports, imports]) => ({ code, region, along, off, exports, imports }));

type ExamplePort = (typeof PORTS)[number];

/** Near the best size, where holding and leasing both matter. */
export const EXAMPLE_FLEET_SIZE = 62_000;

const WEEKS = 104;
const DAY = 86_400_000;
const MILES_A_DAY = 380;
const SMALLEST_FLOW = 20;
const DAILY_COSTS = {
  asia: { holdingCostPerDay: 2.4, leasingCostPerDay: 26 },
  between: { holdingCostPerDay: 1.8, leasingCostPerDay: 20 },
  europe: { holdingCostPerDay: 3.5, leasingCostPerDay: 18 },
};

const milesBetween = (from: ExamplePort, to: ExamplePort): number =>
  Math.abs(from.along - to.along) + from.off + to.off;
const portOf = (code: string): ExamplePort => PORTS.find((port) => port.code === code) as ExamplePort;
const isoDay = (time: number): string => new Date(time).toISOString().slice(0, 10);
const pairs = PORTS.flatMap((from) => PORTS.filter((to) => to !== from).map((to) => ({ from, to })));

/** Each port's exports go to the other regions, in proportion to what their ports import. */
function weeklyMeans(): { from: string; to: string; mean: number }[] {
  const flows = pairs
    .filter(({ from, to }) => from.region !== to.region)
    .map(({ from, to }) => {
      const market = sum(PORTS.filter(({ region }) => region !== from.region).map(({ imports }) => imports));
      return { from: from.code, to: to.code, mean: (from.exports * to.imports) / market };
    });
  return flows.filter(({ mean }) => mean >= SMALLEST_FLOW);
}

/** Two years of weekly bookings that end with the last full week before `now`. */
function bookings(now: Date): SeedData['history']['rows'] {
  const random = seedrandom('example trade');
  const bell = (): number => (random() + random() + random() - 1.5) * 2;
  const thisMonday = Math.floor(now.getTime() / DAY - ((now.getUTCDay() + 6) % 7)) * DAY;
  return weeklyMeans().flatMap(({ from, to, mean }, flow) =>
    Array.from({ length: WEEKS }, (_, week) => ({
      date: isoDay(thisMonday + ((week - WEEKS) * 7 + (flow % 7)) * DAY),
      from,
      to,
      teu: Math.round(mean * (1 + 0.24 * bell())),
    })),
  );
}

export function exampleTrade(now: Date): SeedData {
  const random = seedrandom('example stock');
  return {
    ports: PORTS.map(({ code }) => ({ code })),
    lanes: pairs.map(({ from, to }) => ({
      from: from.code,
      to: to.code,
      distance: milesBetween(from, to),
      transitDays: Math.ceil(1 + milesBetween(from, to) / MILES_A_DAY),
    })),
    ...exampleShips(now, (from, to) => milesBetween(portOf(from), portOf(to))),
    costTable: {
      name: 'Example costs (synthetic)',
      currency: 'USD',
      laneCosts: pairs.map(({ from, to }) => ({
        from: from.code,
        to: to.code,
        cost: Math.round(70 + 0.022 * milesBetween(from, to)),
      })),
      portCosts: PORTS.map(({ code, region }) => ({ port: code, ...DAILY_COSTS[region] })),
    },
    history: { name: 'Two years of bookings (synthetic)', rows: bookings(now) },
    stock: PORTS.map(({ code, exports, imports }) => ({
      port: code,
      quantity: Math.round((0.55 * exports + 0.4 * imports) * (0.7 + 0.6 * random())),
      asOf: isoDay(now.getTime()),
    })),
  };
}
