// npm run bench:forecast [-- FOLDER] [--only accuracy|speed|leasing]: how good forecasts are, and how long they take.
// The folder holds series/ and planner/. Without it, only synthetic demand is measured.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { average, indexes } from '../../../engine/arrays.js';
import { leasingIsOfOneSize } from '../../../engine/history/backtest.js';
import { isoOfDay } from '../../../engine/history/days.js';
import type { CostSplit } from '../../../engine/results.js';
import { createPool } from '../../../workers/pool.js';
import { accuracyOf, forecastCases } from '../../engine/support/forecast-accuracy.js';
import { rowsBefore, syntheticDemand, wanderingDemand } from '../../engine/support/synthetic-demand.js';
import { measureLeasing } from './leasing.js';
import { datedBefore, originsOf, plannerSeries, realSeries } from './real-series.js';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { only: { type: 'string' } } });
const [folder] = positionals;
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const percent = (share) => `${Math.round(100 * share)}%`;
const both = ({ weekly, total }, key, format) => `${format(weekly[key])}, ${format(total[key])}`;
const ratios = (accuracy) => both(accuracy, 'ratio', (ratio) => ratio.toFixed(2));

function expectTarget(isMet, target) {
  if (isMet) return;
  console.error(`Missed: ${target}`);
  process.exitCode = 1;
}

/** Eight histories, each forecast from 13 origins through a year, with just so many weeks behind each. */
function accuracyOn(shape, weeks) {
  const cases = indexes(shape.ports === 1 ? 32 : 8).flatMap((seed) => {
    const endsOn = ['2027-01-04', '2026-06-01'][seed % 2];
    const history = syntheticDemand(`bench ${seed}`, { ...shape, endsOn, weeks: weeks + 60 });
    const dated = rowsBefore(history, weeks + 60);
    const origins = indexes(13).map((step) => weeks + 4 * step + (seed % 4));
    return forecastCases({ ...history, dated }, origins, datedBefore(weeks));
  });
  return accuracyOf(cases);
}

const SEASONAL = {
  'Broad waves': { calendar: 'waves' },
  'Hard edges': { calendar: 'steps' },
  'A season for each port, growth, fixed holidays': { calendar: 'mixed' },
  Harvests: { calendar: 'harvest' },
  'Broad waves, two boxes a week on a flow': { size: 2, flowsPerPort: 6 },
  'Broad waves, flows that swing together': { shared: 0.1 },
  'Broad waves, a single flow': { ports: 1, flowsPerPort: 1, variation: 0.15 },
};
const LEVEL = {
  Level: {},
  'Level, a box a week on a flow': { size: 1 },
  'Level, flows that swing together': { shared: 0.15 },
  'Level, swings that last for weeks': { shared: 0.15, persistence: 0.7 },
  'Level, a single flow': { ports: 1, flowsPerPort: 1 },
};

/** How far chance alone takes one port's ratio, over seven years of origins. */
function wanderingPorts() {
  row('30 wandering ports, in the total', 'Mean ratio', 'Ports over 1.05');
  for (const weeks of [52, 104]) {
    const found = indexes(30).map((seed) => {
      const history = wanderingDemand(`dev ${seed}`, 370);
      const series = { ...history, dated: rowsBefore(history, 370) };
      return accuracyOf(forecastCases(series, originsOf(series, weeks, 4), datedBefore(weeks))).total.ratio;
    });
    row(`${weeks} weeks of history`, average(found).toFixed(2), found.filter((ratio) => ratio > 1.05).length);
  }
}

async function accuracy() {
  row('Share of the way to the true means: weekly, total', 'One year', 'Two', 'Three', 'In the band');
  for (const [name, shape] of Object.entries(SEASONAL)) {
    const found = [52, 104, 156].map((weeks) => accuracyOn(shape, weeks));
    row(
      name,
      ...found.map((one) => both(one, 'wayToTruth', percent)),
      found.map(({ coverage }) => percent(coverage)).join(', '),
    );
    expectTarget(
      found.slice(1).every(({ weekly, total }) => Math.min(weekly.wayToTruth, total.wayToTruth) >= 0.7),
      name,
    );
  }
  row('Against the best recent mean: weekly, total', 'One year', 'Two', 'Three', 'In the band');
  for (const [name, shape] of Object.entries(LEVEL)) {
    const found = [52, 104, 156].map((weeks) => accuracyOn({ calendar: 'level', ...shape }, weeks));
    row(name, ...found.map(ratios), found.map(({ coverage }) => percent(coverage)).join(', '));
    expectTarget(
      found.slice(1).every(({ weekly, total }) => Math.max(weekly.ratio, total.ratio) <= 1.05),
      name,
    );
  }
  wanderingPorts();
  if (!folder) return;
  row('Against the best recent mean: weekly, total', 'One year', 'Two', 'All history', 'In the band');
  for (const series of realSeries(folder)) {
    const found = [52, 104, Infinity].map((weeks) => {
      const origins = originsOf(series, weeks === 52 ? 52 : 104, 2);
      return accuracyOf(forecastCases(series, origins, datedBefore(weeks + (series.isMonthly ? 5 : 0))));
    });
    row(
      series.name,
      ...found.map(ratios),
      series.isMonthly ? '' : found.map(({ coverage }) => percent(coverage)).join(', '),
    );
    expectTarget(Math.max(found[2].weekly.ratio, found[2].total.ratio) <= 1.05, series.name);
  }
  const planner = await plannerSeries(folder);
  const found = accuracyOf(forecastCases(planner, originsOf(planner, 52, 2)));
  row('The planner’s workbook, through its second year', '', '', ratios(found), percent(found.coverage));
}

const secondsOf = ({ user, system }) => (user + system) / 1e6;

/** Processor time of all threads, which a busy machine changes less than it does the clock's. */
async function timed(work) {
  const before = process.cpuUsage();
  await work();
  return secondsOf(process.cpuUsage(before));
}

const TARE = fileURLToPath(new URL('../../../dist/apps/cli/main.js', import.meta.url));
const TELL_TIME = 'data:text/javascript,process.on("exit", () => console.error(JSON.stringify(process.cpuUsage())))';

function timedCommand(...args) {
  const { status, stderr } = spawnSync(process.execPath, ['--import', TELL_TIME, TARE, ...args], {
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  return secondsOf(JSON.parse(stderr.trim().split('\n').at(-1) as string));
}

async function speed(executor) {
  const scratch = mkdtempSync(join(tmpdir(), 'tare-forecast-'));
  row('10,000 flows, three years', 'In a thread', 'tare forecast', 'tare check demand', 'Ratio');
  for (const ports of [100, 1_000]) {
    const history = syntheticDemand('speed', { calendar: 'mixed', ports, flowsPerPort: 10_000 / ports });
    const flows = rowsBefore(history, 156);
    const date = history.mondays[155] + 7;
    const inThread = await timed(() =>
      executor.run({ name: 'forecastDemand', input: { flows, knownUntil: date - 1, weeks: 66 } }),
    );
    const dates = new Map<number, string>(history.mondays.map((day) => [day, isoOfDay(day)]));
    const lines = flows.flatMap(({ from, to, days, quantities }) =>
      days.map((day, index) => `${dates.get(day)},${from},${to},${quantities[index]}`),
    );
    const file = join(scratch, 'history.csv');
    writeFileSync(file, `Date,From,To,TEU\n${lines.join('\n')}\n`);
    const command = timedCommand('forecast', file, '--periods', '8', '--date', isoOfDay(date), '--json');
    const reading = timedCommand('check', 'demand', file);
    row(
      `${ports} ports`,
      ...[inThread, command, reading].map((seconds) => `${seconds.toFixed(1)} s`),
      (command / reading).toFixed(1),
    );
    expectTarget(inThread < 10, `10,000 flows of ${ports} ports in under 10 s`);
  }
  rmSync(scratch, { recursive: true });
}

async function leasing(executor) {
  const planner = await plannerSeries(folder);
  const usd = ({ leasing }) => Math.round(leasing).toLocaleString('en-US');
  row('Fleet', 'Policy', 'A run expects', 'For the replayed weeks', 'The backtest finds', 'All costs found');
  for (const cover of [2, 2.5, 3]) {
    const { fleetSize, run, found } = await measureLeasing(planner, cover, 26, { executor });
    const policies = [
      ['Look-ahead', run.cost, found.predictedLookAhead, found.lookAhead],
      ['Thresholds', run.thresholdPolicy?.cost, found.predicted, found.optimized],
    ] as [string, CostSplit, CostSplit, CostSplit][];
    for (const [name, yearly, predicted, replayed] of policies) {
      row(fleetSize, name, usd(yearly), usd(predicted), usd(replayed), Math.round(replayed.total));
      expectTarget(leasingIsOfOneSize(predicted, replayed), `leasing of one size under ${name} with ${fleetSize} TEU`);
    }
  }
}

const executor = createPool();
try {
  for (const [name, part] of Object.entries({ accuracy, speed, ...(folder && { leasing }) })) {
    if (!values.only || values.only === name) await part(executor);
  }
} finally {
  await executor.close();
}
