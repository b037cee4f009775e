// The threshold loop beside that of another checkout, through the exported `simulate` of each one's build.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { row, table } from './tables.js';

const OWN = fileURLToPath(new URL('../../..', import.meta.url));
const TRIES = 15;
/** Ports times periods, so that the loop far outweighs the set-up. */
const WORK = 1e6;

const cpuSeconds = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

export async function benchAgainst(checkout, networks) {
  const engines = await Promise.all(
    [OWN, checkout].map((root) => import(pathToFileURL(resolve(root, 'dist/engine/index.js')).href)),
  );
  table('The threshold loop', 'Network', 'CPU time over the other’s');
  for (const { name, file, scenario, thresholds } of networks) {
    const options = { thresholds, periods: Math.min(100_000, Math.round(WORK / scenario.ports.length)) };
    const fastest = [Infinity, Infinity];
    for (let turn = 0; turn < 2 * TRIES; turn++) {
      const { parseScenario, simulate } = engines[turn % 2];
      const parsed = parseScenario(JSON.parse(readFileSync(file, 'utf8')));
      const start = cpuSeconds();
      await simulate(parsed, options);
      fastest[turn % 2] = Math.min(fastest[turn % 2], cpuSeconds() - start);
    }
    row(name, (fastest[0] / fastest[1]).toFixed(2));
  }
}
