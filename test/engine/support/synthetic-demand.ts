// Synthetic demand histories of several shapes, with their true means. Nothing here is real data.
import seedrandom from 'seedrandom';
import { dayOfIso } from '../../../engine/history/days.js';

const NEW_YEARS = '2020-01-25 2021-02-12 2022-02-01 2023-01-22 2024-02-10 2025-01-29 2026-02-17 2027-02-06 2028-01-26'
  .split(' ')
  .map(dayOfIso);
const ASIA = ['CNSHA', 'CNNGB', 'VNSGN', 'KRPUS', 'CNYTN', 'TWKHH'];
const ELSEWHERE = ['NLRTM', 'DEHAM', 'USLAX', 'BRSSZ', 'AEJEA', 'ESVLC'];

const fromNewYear = (day) => NEW_YEARS.map((date) => day - date).reduce((a, b) => (Math.abs(a) < Math.abs(b) ? a : b));
const inYear = (day) => (day % 365.25) / 365.25;
const bell = (value, centre, width) => Math.exp(-(((value - centre) / width) ** 2) / 2);
const wave = (day, peak, times = 1) => Math.cos(2 * Math.PI * times * (inYear(day) - peak));
const overDays = (monday, factorOn) => [0, 1, 2, 3, 4, 5, 6].reduce((sum, day) => sum + factorOn(monday + day) / 7, 0);

/** Each gives a week's factor for a port, whose `traits` are uniform random numbers. */
const CALENDARS = {
  level: () => 1,
  /** One broad wave in each region, and a smooth dip after the New Year. */
  waves: (monday, { inAsia, traits }) =>
    (1 + (0.12 + 0.16 * traits[0]) * wave(monday, inAsia ? 0.7 : 0.3)) *
    (inAsia ? 1 - 0.5 * bell(fromNewYear(monday + 3), 6, 8) : 1),
  /** A peak season and a holiday with hard edges, in Asia only. */
  steps(monday, { inAsia }) {
    const weeks = Math.ceil(fromNewYear(monday) / 7);
    const holiday = weeks >= 0 && weeks < 3 ? 0.4 : weeks >= -3 && weeks < 0 ? 1.15 : 1;
    return inAsia ? holiday * (inYear(monday) > 0.58 && inYear(monday) < 0.83 ? 1.3 : 1) : 1;
  },
  /** Every port has a season of its own, with fixed holidays, growth, and factories that close by the day. */
  mixed: (monday, { inAsia, traits }) =>
    overDays(monday, (day) => {
      const since = fromNewYear(day);
      const closed = since >= -2 && since < 12 ? 0.65 - 0.4 * traits[3] : since >= -20 && since < -2 ? 1.2 : 1;
      const fixed = inAsia ? 1 - 0.3 * bell(inYear(day), 0.757, 0.008) : 1 - 0.4 * bell(inYear(day), 0.985, 0.008);
      const season = 1 + 0.2 * wave(day, traits[0]) + 0.08 * wave(day, traits[1], 2);
      return (inAsia ? closed : 1) * fixed * season * (1 + 0.2 * (traits[2] - 0.3)) ** ((day - 20_000) / 365);
    }),
  /** Harvests that treble a port's exports for two months, and a long slow start after the New Year. */
  harvest: (monday, { inAsia, traits }) =>
    overDays(monday, (day) => {
      const since = fromNewYear(day);
      if (!inAsia) return 1 + 2 * bell(inYear(day), 0.25 + 0.5 * traits[0], 0.05);
      return since >= 0 ? 1 - 0.7 * Math.exp(-since / 12) : 1 + 0.3 * Math.exp(since / 10);
    }),
};

const DEFAULTS = {
  calendar: 'waves',
  /** The Monday after the last week. */
  endsOn: '2027-01-04',
  weeks: 156,
  ports: 8,
  flowsPerPort: 4,
  /** The mean of a typical flow. Small ones are Poisson counts. */
  size: 60,
  variation: 0.2,
  /** The deviation of a weekly swing that all of a port's flows share, and its correlation from week to week. */
  shared: 0,
  persistence: 0,
};

export function syntheticDemand(seed, changes = {}) {
  const shape = { ...DEFAULTS, ...changes };
  const random = seedrandom(`demand ${seed}`);
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  function draw(mean) {
    if (shape.size >= 10) return Math.max(0, Math.round(mean * (1 + shape.variation * normal())));
    let count = 0;
    for (let product = random(); product > Math.exp(-mean); product *= random()) count++;
    return count;
  }
  const mondays = Array.from({ length: shape.weeks }, (_, week) => dayOfIso(shape.endsOn) - 7 * (shape.weeks - week));
  const codeOf = (port) => {
    const known = (port % 2 ? ELSEWHERE : ASIA)[(port >> 1) % 6];
    return port < 12 ? known : `${known}${port}`;
  };
  const flows = Array.from({ length: shape.ports }, (_, port) => {
    const place = { inAsia: port % 2 === 0, traits: [random(), random(), random(), random()] };
    const factors = mondays.map((monday) => CALENDARS[shape.calendar](monday, place));
    let swing = normal();
    const swings = mondays.map(() => {
      swing = shape.persistence * swing + Math.sqrt(1 - shape.persistence ** 2) * normal();
      return Math.max(0, 1 + shape.shared * swing);
    });
    return Array.from({ length: shape.flowsPerPort }, (_, index) => {
      const level = shape.size * Math.exp(0.7 * normal());
      const means = factors.map((factor) => level * factor);
      const quantities = means.map((mean, week) => draw(mean * swings[week]));
      return { from: codeOf(port), to: codeOf(port + 1 + index), means, quantities };
    });
  }).flat();
  return { mondays, flows };
}

/** The rows of the first `weeks` weeks, as a feed has them: a week with no demand has no row. */
export const rowsBefore = ({ mondays, flows }, weeks) =>
  flows.map(({ from, to, quantities }) => ({
    from,
    to,
    days: mondays.filter((_, week) => week < weeks && quantities[week] > 0),
    quantities: quantities.filter((quantity, week) => week < weeks && quantity > 0),
  }));

/**
 * One port's exports as a real port's wander: a drifting level with lasting swings, steps and crises, and at most a
 * faint season. Each seed draws how much there is of each.
 */
export function wanderingDemand(seed, weeks) {
  const random = seedrandom(`wandering ${seed}`);
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const [walk, swings, noise, season] = [0.012, 0.06, 0.1, 0.05].map((most) => most * random() ** 1.5);
  const [growth, persistence, peak] = [0.0012 * normal(), 0.5 + 0.45 * random(), random()];
  let [level, swing, crisis] = [0, 0, 0];
  const mondays = Array.from({ length: weeks }, (_, week) => dayOfIso(DEFAULTS.endsOn) - 7 * (weeks - week));
  const quantities = mondays.map((monday) => {
    level += growth + walk * normal() + (random() < 0.005 ? 0.1 * normal() : 0);
    swing = persistence * swing + Math.sqrt(1 - persistence ** 2) * swings * normal();
    crisis = 0.88 * crisis - (random() < 0.01 ? 0.25 * random() : 0);
    return Math.round(
      1_000 * Math.exp(level + swing + crisis + season * wave(monday, peak) + (0.03 + noise) * normal()),
    );
  });
  const from = [...ASIA, ...ELSEWHERE][Math.floor(12 * random())];
  return { mondays, flows: [{ from, to: 'AWAY', means: quantities, quantities }] };
}
