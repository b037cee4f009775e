// npm run bench [-- FOLDER]: the engine beside its peers. FOLDER, or FOLDER/networks, holds the LINERLIB trades.
// With --look-ahead, only that policy. With --against CHECKOUT, only the threshold loop beside that checkout's build.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { compare } from '../../../engine/index.js';
import { createPool } from '../../../workers/pool.js';
import { benchLookAhead } from '../look-ahead/main.js';
import { benchAgainst } from './against.js';
import { fastestCommand, measureCommand } from './command.js';
import { buildLemonLoop } from './lemon.js';
import { generateNetwork, loadNetworks } from './networks.js';
import { measureLoops, PERIODS } from './period-loop.js';
import { inMegabytes, inSeconds, row, table, times } from './tables.js';

const { values, positionals } = parseArgs({
  options: { 'look-ahead': { type: 'boolean' }, against: { type: 'string' } },
  allowPositionals: true,
});
const [given] = positionals;
const folder = given && existsSync(join(given, 'networks')) ? join(given, 'networks') : given;
const scratch = mkdtempSync(join(tmpdir(), 'tare-bench-'));
const executor = createPool();
/** In ports. On larger ones the solver would hide what the rest of a period costs. */
const SMALL_NETWORK = 100;

const simulating = ({ file, thresholdsFile }, periods) => [
  'simulate',
  file,
  '--thresholds',
  thresholdsFile,
  '--threads',
  '1',
  '--periods',
  `${periods}`,
];

function periodLoops(networks) {
  const lemonLoop = buildLemonLoop(scratch);
  const aPeriod = (seconds) => `${((1e6 * seconds) / PERIODS).toFixed(1)} µs`;
  table('The period loop', 'Network', 'Ports', 'Tare', 'LEMON', 'Against LEMON', 'Against HiGHS', 'Costs apart');
  return networks.map((network) => {
    const { tare, lemon, highs, costApart } = measureLoops(network, lemonLoop);
    const ratios = [lemon / tare, highs / tare].map(times);
    row(
      network.name,
      network.scenario.ports.length,
      aPeriod(tare),
      aPeriod(lemon),
      ...ratios,
      costApart.toExponential(0),
    );
    return { ...network, lemonSeconds: lemon };
  });
}

function simulations(networks) {
  table(
    'tare simulate',
    'Network',
    'Time',
    'Against LEMON’s loop',
    'With gradient',
    'Ten times the periods',
    'Memory, then',
  );
  for (const network of networks) {
    const plain = fastestCommand(2, ...simulating(network, PERIODS));
    const gradient = fastestCommand(2, ...simulating(network, PERIODS), '--gradient');
    const long = measureCommand(...simulating(network, 10 * PERIODS));
    const ratios = [network.lemonSeconds, gradient.seconds, long.seconds].map((seconds) =>
      times(seconds / plain.seconds),
    );
    row(network.name, inSeconds(plain), ...ratios, `${inMegabytes(plain)}, ${inMegabytes(long)}`);
  }
}

async function costAgainst(scenario, candidate, baseline) {
  const options = { candidate, baseline, seed: 'fresh', warmup: 1_000, periods: 4_000 };
  const { percent } = (await compare(scenario, options, { executor })).saving;
  return `${percent > 0 ? '−' : '+'}${Math.abs(percent).toFixed(3)}%`;
}

async function optimizations(networks) {
  table('tare optimize', 'Network', 'Time', 'In LEMON runs', 'Memory', 'Cost against the file’s thresholds');
  for (const { name, file, scenario, thresholds, lemonSeconds } of networks) {
    const run = measureCommand('optimize', file);
    // Generated thresholds are Tare's own, so there is nothing to compare them with.
    const quality = name.startsWith('synthetic') ? '–' : await costAgainst(scenario, run.result.thresholds, thresholds);
    row(name, inSeconds(run), (run.seconds / lemonSeconds).toFixed(1), inMegabytes(run), quality);
  }
}

function threads(large, small) {
  const { fleetSize } = small.scenario;
  const fleet = [0.95, 1.05, 0.02].map((share) => share * fleetSize).join(':');
  table('Threads', 'Command', 'One', 'Two', 'Ratio');
  for (const [{ name, file }, command, ...flags] of [
    [large, 'optimize'],
    [small, 'sweep', '--fleet', fleet],
  ]) {
    const [one, two] = ['1', '2'].map((count) => fastestCommand(2, command, file, ...flags, '--threads', count));
    row(`${command} ${name}`, inSeconds(one), inSeconds(two), times(one.seconds / two.seconds));
  }
}

async function benchThresholds() {
  const trades = await loadNetworks(folder, { scratch, executor });
  const networks = periodLoops([...trades, await generateNetwork(500, true, { scratch, executor })]);
  simulations(networks.slice(6, 8));
  await optimizations(networks);
  threads(networks[7], networks[1]);
}

try {
  console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
  if (values.against) {
    const networks = await loadNetworks(folder, { scratch, executor });
    await benchAgainst(
      values.against,
      networks.filter(({ scenario }) => scenario.ports.length < SMALL_NETWORK),
    );
  } else {
    if (!values['look-ahead']) await benchThresholds();
    benchLookAhead(folder, scratch);
  }
} finally {
  await executor.close();
  rmSync(scratch, { recursive: true });
}
