// The look-ahead policy's part of `npm run bench`.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseScenario } from '../../../engine/index.js';
import { syntheticNetwork } from '../../engine/support/synthetic-network.js';
import { syntheticShips } from '../../engine/support/synthetic-ships.js';
import { measureCommand } from '../engine/command.js';
import { inMegabytes, inSeconds, row, table, times } from '../engine/tables.js';
import { periodTimer } from './periods.js';

const ships = (shape) => syntheticShips('benchmark', shape);

/** Each file of the folder, and a synthetic network of its size to stand in for it. */
const TRADES = {
  'ahead/Pacific-ships': () => ships({ ports: 42 }),
  'ahead/Pacific-ships-season': () => ships({ ports: 42, season: 52 }),
  'ahead/EuropeAsia-ships': () => ships({ ports: 104 }),
  'ahead/EuropeAsia-ships-season': () => ships({ ports: 104, season: 52 }),
  'WorldLarge-transit': () => syntheticNetwork('benchmark', { ports: 201, transit: 6 }),
};

const GROWTH = [
  { ports: 24 },
  { ports: 48 },
  { ports: 96 },
  { ports: 192 },
  { loops: 4 },
  { loops: 8 },
  { horizon: 28 },
  { horizon: 56 },
];

function loadTrades(folder, scratch) {
  return Object.entries(TRADES).map(([path, generate]) => {
    const name = `${folder ? '' : 'like '}${path.split('/').at(-1)}`;
    const file = folder ? join(folder, `${path}.json`) : join(scratch, `${name}.json`);
    if (!folder) writeFileSync(file, JSON.stringify(generate()));
    return { name, file, scenario: parseScenario(JSON.parse(readFileSync(file, 'utf8'))) };
  });
}

export function benchLookAhead(folder, scratch) {
  const timePeriod = periodTimer(scratch);
  const headings = ['Network', 'Ports', 'Calls', 'Horizon', 'Pivots', 'Tare', 'LEMON', 'Against LEMON', 'Costs apart'];
  const periodRow = (name, scenario, givenHorizon) => {
    const { tare, lemon, pivots, costApart, horizon, calls } = timePeriod(scenario, givenHorizon);
    const size = [scenario.ports.length, calls, horizon, Math.round(pivots)];
    const durations = [tare, lemon].map((seconds) => `${(1000 * seconds).toFixed(1)} ms`);
    row(name, ...size, ...durations, times(lemon / tare), costApart.toExponential(0));
    return lemon;
  };

  table('A period of the look-ahead policy', ...headings);
  const trades = loadTrades(folder, scratch).map((trade) => ({
    ...trade,
    lemon: periodRow(trade.name, trade.scenario),
  }));

  table('How a period grows', ...headings);
  for (const { horizon, ...shape } of GROWTH)
    periodRow('synthetic', parseScenario(ships({ ports: 48, ...shape })), horizon);

  table('tare optimize, looking ahead', 'Network', 'Time', 'In LEMON periods', 'CPU time, in those', 'Memory');
  for (const { name, file, lemon } of trades.slice(2)) {
    const run = measureCommand('optimize', file, '--policy', 'look-ahead', '--threads', '2');
    row(name, inSeconds(run), Math.round(run.seconds / lemon), Math.round(run.cpuSeconds / lemon), inMegabytes(run));
  }
}
