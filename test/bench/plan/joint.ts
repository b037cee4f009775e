// npm run bench:plan -- [--rules] [SCENARIO_FILE]: a plan for three equipment types, beside HiGHS started cold on its
// programme: in the plain form, with a node for each call, and in Tare's own, with a variable for each ride. --rules adds
// a substitution and a minimum lot. The file's services must be weekly.
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { finishPlan, preparePlan } from '../../../dist/engine/index.js';
import { threeTypes } from './three-types.js';

const TURNS = 3;
const RULES = { substitutions: [{ give: '40HC', for: '40DV', cost: 60 }], minimumLot: 5 };

const { values: flags, positionals } = parseArgs({ options: { rules: { type: 'boolean' } }, allowPositionals: true });
const [file = 'examples/five-ports-ships.json'] = positionals;
const pools = threeTypes(JSON.parse(readFileSync(file, 'utf8')));
const terms = flags.rules ? RULES : { substitutions: [] };

const median = (values: number[]) => values.toSorted((one, other) => one - other)[values.length >> 1];

/** Seconds on the clock, and of processor time. The latter also counts what the runtime compiles and collects alongside. */
type Times = [clock: number, processor: number];

const medians = (all: Times[]) => [0, 1].map((kind) => median(all.map((times) => times[kind])));
const shown = ([clock, processor]: number[], digits = 2) => `${clock.toFixed(digits)} (${processor.toFixed(digits)})`;

async function timed(work: () => unknown) {
  const [start, before] = [performance.now(), process.cpuUsage()];
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  return { result, seconds: [(performance.now() - start) / 1e3, (user + system) / 1e6] };
}

let [prepared, plan] = [];
async function planAnew() {
  prepared = await preparePlan(pools, terms);
  plan = await finishPlan(prepared);
}

const first = await timed(planAnew);
const [plans, edits, locked] = [[], [], []];
for (let turn = 0; turn < TURNS; turn++) plans.push((await timed(planAnew)).seconds);
// Each edit comes on top of those before: a move is left out, or halved.
for (const move of plan.moves.filter((_, at) => at % Math.ceil(plan.moves.length / TURNS) === 0)) {
  locked.push({ ...move, quantity: locked.length % 2 === 0 ? 0 : Math.ceil(move.quantity / 2) });
  edits.push((await timed(() => finishPlan(prepared, { locked }))).seconds);
}
const [fresh, edit] = [plans, edits].map(medians);
const { optimum, worthAtEnd, lots, rounding } = plan.horizon;
console.log(`${plan.moves.length} orders. Lots and rounding add ${((100 * (lots + rounding)) / optimum).toFixed(3)}%.`);
console.log(
  `In seconds (of processor time), a new plan takes ${shown(fresh)}, a thread's first ${shown(first.seconds)}, and an edit ${shown(edit)}.`,
);

async function compare(form: string, solve: () => number, own: number) {
  const { result, seconds } = await timed(solve);
  const ratioTo = (own: number[]) => shown([seconds[0] / own[0], seconds[1] / own[1]], 1);
  const ratios = `${ratioTo(fresh)} new plans or ${ratioTo(edit)} edits`;
  console.log(
    `HiGHS, ${form}: ${shown(seconds, 1)}, or ${ratios}. The optima differ by ${(Math.abs(own - result) / optimum).toExponential(0)}.`,
  );
}

// Loaded only now, since compiling HiGHS in the background would count as Tare's time.
const { plainProgramme } = await import('../../engine/joint/plain-programme.js');
const { costOf, forHighs, solveCold } = await import('./highs-programme.js');
const { model, vertex } = prepared;
const services = pools[0].scenario.services.toSorted((one, other) => (one.code < other.code ? -1 : 1));
const plain = plainProgramme({ pools, services, substitutions: terms.substitutions }, model);
await compare('plain', () => plain.least(), optimum - worthAtEnd);
const byRides = forHighs(model.programme, Math.max(...model.pools.map(({ setup }) => setup.costCeiling)));
await compare('by rides', () => solveCold(byRides), costOf(model.programme, vertex.values));
