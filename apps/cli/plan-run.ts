// How `tare plan` runs under each policy. Loaded on demand, like the other commands' work.
import type { RunContext } from '../../engine/executor.js';
import { isoOfDay } from '../../engine/history/days.js';
import { InputError } from '../../engine/input-error.js';
import type { LookAheadPlan, PoolInput } from '../../engine/plan/look-ahead-types.js';
import { plan, planPools } from '../../engine/plan/plan.js';
import { type PlanStart, planStartOf } from '../../engine/plan/start.js';
import type { PlanOptions } from '../../engine/plan/types.js';
import { shown, someOf } from '../../engine/scenario/fields.js';
import { type ByPort, SCENARIO_FORMAT, type Scenario } from '../../engine/scenario/types.js';
import { unitOf } from '../../engine/scenario/unit.js';
import { codesOf, readByPort, readIfGiven, readScenario } from './input/files.js';
import { localToday } from './input/flags.js';
import { type Files, fromFiles } from './input/origins.js';
import { readArrivals, readMoves } from './input/plan-files.js';
import type { PlanFlags } from './input/plan-flags.js';
import { allCodes, measureOfAll, readByPoolAndPort, readForPools, readUnderWayOfPools } from './input/pool-files.js';
import { runModel } from './model-run.js';
import { lookAheadPlanReport } from './output/look-ahead-plan-report.js';
import { type DatedPlan, planReport } from './output/plan-report.js';
import { warn } from './output/text.js';

type Planning = (context: RunContext) => Promise<DatedPlan | LookAheadPlan>;

function refuse(flag: string, cause: string): never {
  throw new InputError([{ path: [], place: flag, cause }]);
}

async function startOf(scenario: Scenario, file: string, given?: string): Promise<PlanStart> {
  const date = given ?? scenario.startsOn ?? isoOfDay(localToday());
  const start = await fromFiles({ scenario: file }, () => planStartOf(scenario, date));
  if (given === undefined && localToday() >= start.date + scenario.periodDays) {
    warn([`This is the plan for ${date}, when the scenario starts. Give --date for a later period.`]);
  }
  return start;
}

async function byThresholds([scenario, ...others]: Scenario[], start: PlanStart, flags: PlanFlags): Promise<Planning> {
  const { thresholds, stock, underWay = [], locked, seed } = flags;
  if (others.length > 0)
    refuse(
      thresholds ? '--thresholds' : '--policy',
      'several scenarios can be planned only with the look-ahead policy',
    );
  if (flags.safetyStock) refuse('--safety-stock', 'cannot be used with the threshold policy');
  const ofLookAhead = {
    substitute: flags.substitute,
    'minimum-lot': flags.minimumLot,
    previous: flags.previous,
    tolerance: flags.tolerance,
  };
  for (const [flag, value] of Object.entries(ofLookAhead))
    if (value !== undefined) refuse(`--${flag}`, 'needs the look-ahead policy');
  const [stockFile, underWayFile] = [stock.at(-1) as string, underWay.at(-1)];
  const options = {
    policy: 'threshold',
    date: isoOfDay(start.date),
    thresholds: await readIfGiven(thresholds, 'threshold', scenario),
    stock: await readByPort(stockFile, 'stock', scenario),
    underWay: underWayFile === undefined ? [] : await readArrivals(underWayFile, scenario, start),
    locked: locked === undefined ? undefined : await readMoves(locked, codesOf(scenario)),
    seed,
  } as PlanOptions;
  return async (context) => {
    const result = await plan(scenario, options, context);
    const moves = result.moves.map((move) => ({ ...move, arrivesOn: isoOfDay(start.date + move.transitDays) }));
    return { startsOn: isoOfDay(start.date), ...result, moves };
  };
}

async function byLookAhead(scenarios: Scenario[], start: PlanStart, flags: PlanFlags): Promise<Planning> {
  const { minimumLot: lots = [], substitute: substitutions, tolerance } = flags;
  if (flags.thresholds) refuse('--thresholds', 'cannot be used with the look-ahead policy, which takes safety stocks');
  const names = scenarios.map(unitOf);
  for (const { equipment } of lots.filter(({ equipment }) => equipment !== undefined && !names.includes(equipment))) {
    refuse('--minimum-lot', `unknown equipment ${shown(equipment)}; the plan has ${someOf(names.map(String))}`);
  }
  const lotOf = (name?: string): number | undefined => lots.findLast(({ equipment }) => equipment === name)?.boxes;
  const stocks = await readForPools('--stock', flags.stock, scenarios, (file, own) =>
    readByPoolAndPort(file, 'stock', own),
  );
  const safetyStocks = await readForPools('--safety-stock', flags.safetyStock ?? [], scenarios, (file, own) =>
    readByPoolAndPort(file, 'safety stock', own),
  );
  const underWay = await readForPools('--under-way', flags.underWay ?? [], scenarios, (file, own) =>
    readUnderWayOfPools(file, own, start),
  );
  const pools = scenarios.map(
    (scenario, pool): PoolInput => ({
      scenario,
      stock: stocks[pool] as ByPort,
      safetyStock: safetyStocks[pool],
      underWay: underWay[pool]?.arrivals,
      minimumLot: lotOf(names[pool]) ?? lotOf(),
    }),
  );
  const [codes, measure] = [allCodes(scenarios), measureOfAll(scenarios)];
  const options = {
    ...{ date: isoOfDay(start.date), substitutions, tolerance, booked: underWay.flatMap(({ booked }) => booked) },
    locked: flags.locked === undefined ? undefined : await readMoves(flags.locked, codes, measure),
    previous:
      flags.previous === undefined
        ? undefined
        : await readMoves(flags.previous, codes, measure, ['moves', 'laterMoves']),
  };
  return (context) => planPools(pools, options, context);
}

export async function runPlan(files: string[], flags: PlanFlags): Promise<void> {
  const { thresholds, locked, previous } = flags;
  const scenarios: Scenario[] = [];
  const filesOf = (pool: number): Files => {
    const fileOf = (given: string[] = []): string | undefined =>
      given.length === 1 && files.length > 1 ? `${given[0]} (${unitOf(scenarios[pool])})` : given[pool];
    return {
      scenario: files[pool],
      stock: fileOf(flags.stock),
      safetyStock: fileOf(flags.safetyStock),
      underWay: fileOf(flags.underWay),
    };
  };
  const [stock, underWay] = [flags.stock.at(-1), flags.underWay?.at(-1)];
  await runModel(
    {
      phases: { searching: 'Solving', evaluating: 'Settling the orders' },
      files: { scenario: files[0], thresholds, stock, underWay, booked: underWay, locked, previous },
      filesOfPool: filesOf,
      async prepare(first) {
        scenarios.push(first);
        for (const file of files.slice(1)) scenarios.push(await readScenario(file));
        const start = await startOf(first, files[0], flags.date);
        const isLookAhead = flags.safetyStock || files.length > 1 || first.format !== SCENARIO_FORMAT;
        const policy = flags.policy ?? (isLookAhead && !thresholds ? 'look-ahead' : 'threshold');
        return (policy === 'threshold' ? byThresholds : byLookAhead)(scenarios, start, flags);
      },
      compute: (_, planning, context) => planning(context),
      report: (scenario, result) =>
        'laterMoves' in result ? lookAheadPlanReport(scenarios, result) : planReport(scenario, result),
    },
    { threads: 1, json: flags.json },
  );
}
