// npm run bench:plan -- [--rules] [SCENARIO_FILE]: a plan for three equipment types, beside HiGHS started cold on its
// programme: in the plain form, with a node for each call, and in Tare's own, with a variable for each ride. --rules adds
// a substitution and a minimum lot. The file's services must be weekly.
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { finishPlan, preparePlan } from '../../../dist/engine/index.js';
import { threeTypes } from './three-types.js';

/** The solvers take turns, so that a machine whose speed drifts favours neither. */
const ROUNDS = 3;
const TURNS_A_ROUND = 3;
const RULES = { substitutions: [{ give: '40HC', for: '40DV', cost: 60 }], minimumLot: 5 };

const { values: flags, positionals } = parseArgs({ options: { rules: { type: 'boolean' } }, allowPositionals: true });
const [file = 'examples/five-ports-ships.json'] = positionals;
const pools = threeTypes(JSON.parse(readFileSync(file, 'utf8')));
const terms = flags.rules ? RULES : { substitutions: [] };

/** By task, its seconds on the clock and of processor time, which also counts what the runtime compiles alongside. */
const times = new Map<string, number[][]>();

async function timed(task: string, work: () => unknown) {
  const [start, before] = [performance.now(), process.cpuUsage()];
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  times.set(task, [...(times.get(task) ?? []), [(performance.now() - start) / 1e3, (user + system) / 1e6]]);
  return result;
}

const median = (values: number[]) => values.toSorted((one, other) => one - other)[values.length >> 1];
const secondsOf = (task: string) => [0, 1].map((kind) => median(times.get(task).map((both) => both[kind])));
const shown = ([clock, processor]: number[], digits: number) =>
  `${clock.toFixed(digits)} (${processor.toFixed(digits)})`;

let [prepared, plan] = [];
async function planAnew() {
  prepared = await preparePlan(pools, terms);
  plan = await finishPlan(prepared);
}

/** Each edit comes on top of those before: a move is left out, or halved. Each round takes other moves. */
async function edit(round: number) {
  const locked = [];
  for (const move of plan.moves.filter((_, at) => at % Math.ceil(plan.moves.length / TURNS_A_ROUND) === round)) {
    locked.push({ ...move, quantity: locked.length % 2 === 0 ? 0 : Math.ceil(move.quantity / 2) });
    await timed('an edit', () => finishPlan(prepared, { locked }));
  }
}

await timed('a thread’s first plan', planAnew);

// Loaded only now, since compiling HiGHS in the background would count as Tare's time.
const { plainProgramme } = await import('../../engine/joint/plain-programme.js');
const { costOf, forHighs, solveCold } = await import('./highs-programme.js');
const { model, vertex } = prepared;
const { optimum, worthAtEnd, lots, rounding } = plan.horizon;
const services = pools[0].scenario.services.toSorted((one, other) => (one.code < other.code ? -1 : 1));
const plain = plainProgramme({ pools, services, substitutions: terms.substitutions }, model);
const byRides = forHighs(model.programme, Math.max(...model.pools.map(({ setup }) => setup.costCeiling)));
const peers = [
  { task: 'HiGHS, plain', solve: () => plain.least(), own: optimum - worthAtEnd, found: 0 },
  { task: 'HiGHS, by rides', solve: () => solveCold(byRides), own: costOf(model.programme, vertex.values), found: 0 },
];

for (let round = 0; round < ROUNDS; round++) {
  for (const peer of peers) peer.found = await timed(peer.task, peer.solve);
  for (let turn = 0; turn < TURNS_A_ROUND; turn++) await timed('a new plan', planAnew);
  await edit(round);
}

console.log(`${plan.moves.length} orders. Lots and rounding add ${((100 * (lots + rounding)) / optimum).toFixed(3)}%.`);
console.log('Median seconds on the clock (and of processor time):');
for (const task of times.keys()) console.log(`  ${task}: ${shown(secondsOf(task), 2)}`);
for (const { task, own, found } of peers) {
  const ratioTo = (ours: string) =>
    shown(
      secondsOf(task).map((seconds, kind) => seconds / secondsOf(ours)[kind]),
      1,
    );
  const difference = (Math.abs(own - found) / optimum).toExponential(0);
  console.log(
    `${task}: ${ratioTo('a new plan')} new plans or ${ratioTo('an edit')} edits. The optima differ by ${difference}.`,
  );
}
