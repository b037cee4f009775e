// A synthetic Asia–Europe trade. The ports are real; every distance is rough, and every cost and booking is generated.
import seedrandom from 'seedrandom';
import { sum } from '../../engine/arrays.js';
import { dayOfDate, isoOfDay, weekdayOf } from '../../engine/history/days.js';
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

/** Each type's share of a region's exports, in TEU. Reefers are short in Europe, and dry boxes in Asia. */
const EQUIPMENT = [
  { code: '20DV', teuFactor: 1, shares: { asia: 0.28, between: 0.4, europe: 0.36 } },
  { code: '40HC', teuFactor: 2, shares: { asia: 0.69, between: 0.52, europe: 0.46 } },
  { code: '40RH', teuFactor: 2, shares: { asia: 0.03, between: 0.08, europe: 0.18 } },
];

/** About what its stock, its shipments and its laden boxes add up to. */
export const EXAMPLE_FLEET_SIZE = 70_000;

const WEEKS = 104;
const PEAK_WEEKS = 16;
const PEAK_HEIGHT = 0.35;
/** Since the last peak. */
export const LEVEL_WEEKS = 52 - PEAK_WEEKS;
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
const pairs = PORTS.flatMap((from) => PORTS.filter((to) => to !== from).map((to) => ({ from, to })));

export const transitDays = (from: string, to: string): number =>
  Math.ceil(1 + milesBetween(portOf(from), portOf(to)) / MILES_A_DAY);

interface Flow {
  from: string;
  to: string;
  equipment: string;
  /** In boxes a week. */
  mean: number;
}

/** Each port's exports go to the other regions, in proportion to what their ports import. */
export function weeklyMeans(): Flow[] {
  return pairs.flatMap(({ from, to }) => {
    const market = sum(PORTS.filter(({ region }) => region !== from.region).map(({ imports }) => imports));
    const teu = (from.exports * to.imports) / market;
    if (from.region === to.region || teu < SMALLEST_FLOW) return [];
    return EQUIPMENT.map(({ code, teuFactor, shares }) => ({
      from: from.code,
      to: to.code,
      equipment: code,
      mean: (teu * shares[from.region]) / teuFactor,
    }));
  });
}

/** Asia's exports have one peak a year, and the next begins now. */
function seasonOf(region: Region, weeksFromNow: number): number {
  const week = ((weeksFromNow % 52) + 52) % 52;
  return region === 'asia' && week < PEAK_WEEKS ? 1 + PEAK_HEIGHT * Math.sin((Math.PI * week) / PEAK_WEEKS) ** 2 : 1;
}

/** Two years of weekly bookings that end with the last full week before `now`. */
function bookings(now: Date): SeedData['history']['rows'] {
  const random = seedrandom('example trade');
  const bell = (): number => (random() + random() + random() - 1.5) * 2;
  const monday = dayOfDate(now) - weekdayOf(dayOfDate(now));
  const dates = Array.from({ length: 7 * WEEKS }, (_, day) => isoOfDay(monday - 7 * WEEKS + day));
  return weeklyMeans().flatMap(({ from, to, equipment, mean }, flow) =>
    Array.from({ length: WEEKS }, (_, week) => ({
      date: dates[7 * week + (flow % 7)],
      from,
      to,
      equipment,
      // Rounded at random, so that a small flow keeps its mean.
      quantity: Math.floor(mean * seasonOf(portOf(from).region, week - WEEKS) * (1 + 0.24 * bell()) + random()),
    })).filter(({ quantity }) => quantity > 0),
  );
}

function stock(now: Date): SeedData['stock'] {
  const [random, flows] = [seedrandom('example stock'), weeklyMeans()];
  return PORTS.flatMap(({ code: port }) =>
    EQUIPMENT.map(({ code: equipment }) => {
      const weekly = (end: 'from' | 'to'): number =>
        sum(flows.filter((flow) => flow[end] === port && flow.equipment === equipment).map(({ mean }) => mean));
      const usual = 1.5 * weekly('from') + 1.1 * weekly('to');
      return { port, equipment, quantity: Math.round(usual * (0.7 + 0.6 * random())), asOf: isoOfDay(dayOfDate(now)) };
    }),
  );
}

const laneCost = ({ from, to }: (typeof pairs)[number], factor = 1): SeedData['costTable']['laneCosts'][number] => ({
  from: from.code,
  to: to.code,
  cost: Math.round(factor * (70 + 0.022 * milesBetween(from, to))),
});

const costTable = (name: string, laneCosts: SeedData['costTable']['laneCosts']): SeedData['costTable'] => ({
  name,
  currency: 'USD',
  laneCosts,
  portCosts: PORTS.map(({ code, region }) => ({ port: code, ...DAILY_COSTS[region] })),
});

/** In nautical miles. */
const LONGEST_FEEDER = 1_300;
const CHARTERS = ['NLRTM CNSHA', 'AEJEA CNYTN', 'ESVLC SGSIN'];
const CHARTER_FACTOR = 2.5;

/** For a line that has its own ships: trucks and feeders, and dear slots on others' ships where its own are full. */
export const costsBesideShips = (): SeedData['costTable'] =>
  costTable('Example costs beside own ships (synthetic)', [
    ...pairs.filter(({ from, to }) => milesBetween(from, to) <= LONGEST_FEEDER).map((pair) => laneCost(pair)),
    ...pairs
      .filter(({ from, to }) => CHARTERS.includes(`${from.code} ${to.code}`))
      .map((pair) => laneCost(pair, CHARTER_FACTOR)),
  ]);

export function exampleTrade(now: Date): SeedData {
  return {
    ports: PORTS.map(({ code }) => ({ code })),
    lanes: pairs.map(({ from, to }) => ({
      from: from.code,
      to: to.code,
      distance: milesBetween(from, to),
      transitDays: transitDays(from.code, to.code),
    })),
    ...exampleShips(now, (from, to) => milesBetween(portOf(from), portOf(to))),
    equipmentTypes: EQUIPMENT.map(({ code }) => ({ code })),
    substitutions: [{ equipment: '40RH', inPlaceOf: '40HC', cost: 90 }],
    costTable: costTable(
      'Example costs (synthetic)',
      pairs.map((pair) => laneCost(pair)),
    ),
    history: { name: 'Two years of bookings (synthetic)', rows: bookings(now) },
    stock: stock(now),
  };
}
