// The look-ahead policy on one thread, beside LEMON on the flow problems of the same run.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { average } from '../../../engine/arrays.js';
import { LookAheadPolicy } from '../../../engine/look-ahead/policy.js';
import { prepareLookAhead } from '../../../engine/look-ahead/setup.js';
import { compileLookAheadNetwork } from '../../../engine/network/shipping.js';
import { runWithShips } from '../../../engine/simulation/ship-run.js';
import { plainFlow } from '../../engine/support/plain-flow.js';
import { compileWithLemon } from '../engine/lemon.js';

const WARMUP = 52;
const COUNTED = 104;
/** LEMON solves one period in so many. */
const SAMPLING = 8;
/** The two take turns, and each counts with its fastest: on a shared host, single times vary by half. */
const TRIES = 3;

const cpuSeconds = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

function asDoubles(problem) {
  const { supplies, arcs } = plainFlow(problem);
  const rows = arcs.flatMap(({ tail, head, capacity, cost }) => [tail, head, capacity, cost]);
  return Buffer.from(new Float64Array([supplies.length, arcs.length].concat(supplies, rows)).buffer);
}

/** @param afterCounted is told of each counted period; what it takes counts as the period's time */
function runPolicy(network, setup, afterCounted) {
  const policy = new LookAheadPolicy(network, setup, new Float64Array(network.portCount));
  const demand = { seed: 'benchmark', purpose: 'report', replication: 0 };
  let start = 0;
  const afterMoves = (period) => {
    if (period === WARMUP - 1) start = cpuSeconds();
    if (period >= WARMUP) afterCounted(policy, period);
  };
  const run = { network, startStock: setup.startStock, demand, periods: WARMUP + COUNTED, warmup: WARMUP };
  runWithShips(run, { policy, reach: setup.reach, afterMoves });
  return (cpuSeconds() - start) / COUNTED;
}

/** Returns a function that gives CPU seconds a period: Tare's with the building and the simulation, LEMON's without. */
export function periodTimer(scratch) {
  const program = compileWithLemon(new URL('lemon-flows.cpp', import.meta.url), scratch);
  const file = join(scratch, 'flows');
  return (scenario, horizon) => {
    const network = compileLookAheadNetwork(scenario);
    const usual = prepareLookAhead(network);
    const setup = horizon ? { ...usual, horizon, reach: usual.reach + horizon - usual.horizon } : usual;
    const samples = [];
    runPolicy(network, setup, ({ graph: { problem }, simplex }, period) => {
      if (period % SAMPLING === 0) samples.push({ doubles: asDoubles(problem), cost: problem.costOf(simplex.flow) });
    });
    writeFileSync(file, Buffer.concat(samples.map(({ doubles }) => doubles)));
    const tries = Array.from({ length: TRIES }, () => {
      const lines = execFileSync(program, [file], { encoding: 'utf8' }).trim().split('\n');
      let pivots = 0;
      const tare = runPolicy(network, setup, ({ simplex }) => {
        pivots += simplex.pivots;
      });
      return { solved: lines.map((line) => line.split(' ').map(Number)), tare, pivots };
    });
    const [{ solved, pivots }] = tries;
    const costApart = Math.max(...samples.map(({ cost }, index) => Math.abs(solved[index][0] / cost - 1)));
    if (!(costApart < 1e-6)) throw new Error(`On ${scenario.name} the solvers' costs are ${costApart} apart.`);

    const tare = Math.min(...tries.map((each) => each.tare));
    const lemon = Math.min(...tries.map((each) => average(each.solved.map(([, seconds]) => seconds))));
    return {
      tare,
      lemon,
      pivots: pivots / COUNTED,
      costApart,
      horizon: setup.horizon,
      calls: network.shipping.patternCalls,
    };
  };
}
