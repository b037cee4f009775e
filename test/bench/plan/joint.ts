// npm run bench:plan [-- SCENARIO_FILE...]: a plan for three equipment types, beside HiGHS started cold on its programme:
// in the plain form, with a node for each call, and in Tare's own, with a variable for each ride. Services must be weekly.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { finishPlan, preparePlan } from '../../../dist/engine/index.js';
import { plainProgramme } from '../../engine/joint/plain-programme.js';
import { costOf, forHighs, solveCold } from './highs-programme.js';
import { threeTypes } from './three-types.js';

const TURNS = 3;
const EDITS = 3;
const CASES = {
  'no rules': {},
  'substitution, lots of 5': { substitutions: [{ give: '40HC', for: '40DV', cost: 60 }], minimumLot: 5 },
};
const files = process.argv.length > 2 ? process.argv.slice(2) : ['examples/five-ports-ships.json'];

const median = (values: number[]) => values.toSorted((one, other) => one - other)[values.length >> 1];

/** In seconds of processor time, which other work on the machine disturbs least. */
async function timed<Result>(work: () => Result | Promise<Result>) {
  const before = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  return { result, seconds: (user + system) / 1e6 };
}

async function measure(pools, terms) {
  const plans = [];
  for (let turn = 0; turn < TURNS; turn++) {
    plans.push(
      await timed(async () => {
        const prepared = await preparePlan(pools, terms);
        return { prepared, plan: await finishPlan(prepared) };
      }),
    );
  }
  const { prepared, plan } = plans[0].result;
  // Each edit comes on top of those before: a move is left out, or halved.
  const [edits, locked] = [[], []];
  for (let edit = 0; edit < EDITS; edit++) {
    const move = plan.moves[Math.floor((edit * plan.moves.length) / EDITS)];
    if (!locked.some(({ key }) => key === move.key))
      locked.push({ ...move, quantity: edit % 2 === 0 ? 0 : Math.ceil(move.quantity / 2) });
    edits.push(await timed(() => finishPlan(prepared, { locked })));
  }
  const { programme, pools: solved } = prepared.model;
  const written = forHighs(programme, Math.max(...solved.map(({ setup }) => setup.costCeiling)));
  const peer = await timed(() => solveCold(written));
  const services = pools[0].scenario.services.toSorted((one, other) => (one.code < other.code ? -1 : 1));
  const plain = plainProgramme({ pools, services, substitutions: terms.substitutions ?? [] }, prepared.model);
  const plainPeer = await timed(() => plain.least());
  const [fresh, edit] = [plans, edits].map((turns) => median(turns.map(({ seconds }) => seconds)));
  const { optimum, worthAtEnd, lots, rounding } = plan.horizon;
  const beside = ({ seconds }) =>
    `${seconds.toFixed(1)} s: ${(seconds / fresh).toFixed(1)}×, ${(seconds / edit).toFixed(1)}×`;
  const offBy = (difference: number) => (difference / optimum).toExponential(0);
  return {
    moves: plan.moves.length,
    'first plan, s': +plans[0].seconds.toFixed(2),
    'new plan, s': +fresh.toFixed(2),
    'edit, s': +edit.toFixed(2),
    'HiGHS, plain: new, edit': beside(plainPeer),
    'HiGHS, by rides: new, edit': beside(peer),
    'optimum off by': [optimum - worthAtEnd - plainPeer.result, costOf(programme, prepared.vertex.values) - peer.result]
      .map(offBy)
      .join(', '),
    'lots and rounding add': `${((100 * (lots + rounding)) / optimum).toFixed(3)}%`,
  };
}

for (const file of files) {
  const pools = threeTypes(JSON.parse(readFileSync(file, 'utf8')));
  for (const [name, terms] of Object.entries(CASES))
    console.log(`${basename(file, '.json')}, ${name}:`, await measure(pools, terms));
}
