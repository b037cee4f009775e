import type { Command } from 'commander';
import { dayOfIso, isoOfDay } from '../../../engine/history/days.js';
import type { LookAheadPlan, LookAheadPlanOptions } from '../../../engine/plan/look-ahead-types.js';
import type { PlanOptions } from '../../../engine/plan/types.js';
import { TUNABLE_POLICIES, type TunablePolicy } from '../../../engine/results.js';
import { policyOption, safetyStockOption, toDate, today } from '../input/flags.js';
import { lookAheadPlanReport } from '../output/look-ahead-plan-report.js';
import { type DatedPlan, planReport } from '../output/plan-report.js';
import { warn } from '../output/text.js';

interface PlanFlags {
  policy?: TunablePolicy;
  thresholds?: string;
  safetyStock?: string;
  stock: string;
  underWay?: string;
  locked?: string;
  date?: string;
  seed?: string;
  json?: boolean;
}

async function run(file: string, flags: PlanFlags): Promise<void> {
  const { runModel } = await import('../model-run.js');
  const { plan } = await import('../../../engine/plan/plan.js');
  const { planStartOf } = await import('../../../engine/plan/start.js');
  const { tunablePolicyOf } = await import('../../../engine/runs/policies.js');
  const { readByPort, readIfGiven } = await import('../input/files.js');
  const { fromFiles } = await import('../input/origins.js');
  const { readArrivals, readLockedMoves } = await import('../input/plan-files.js');
  const { policy, thresholds, safetyStock, stock, underWay, locked, seed } = flags;
  const files = { scenario: file, thresholds, safetyStock, stock, underWay, locked };
  await runModel(
    {
      files,
      async prepare(scenario) {
        const date = flags.date ?? scenario.startsOn ?? isoOfDay(today());
        const start = await fromFiles(files, () => planStartOf(scenario, date));
        if (flags.date === undefined && today() >= start.date + scenario.periodDays) {
          warn([`This is the plan for ${date}, when the scenario starts. Give --date for a later period.`]);
        }
        return {
          policy,
          date,
          thresholds: await readIfGiven(thresholds, 'threshold', scenario),
          safetyStock: await readIfGiven(safetyStock, 'safety stock', scenario),
          stock: await readByPort(stock, 'stock', scenario),
          underWay: underWay === undefined ? [] : await readArrivals(underWay, scenario, start),
          locked: locked === undefined ? undefined : await readLockedMoves(locked, scenario),
          seed,
        };
      },
      async compute(scenario, options, context): Promise<DatedPlan | LookAheadPlan> {
        switch (tunablePolicyOf(scenario, options)) {
          case 'look-ahead':
            return plan(scenario, options as LookAheadPlanOptions, context);
          case 'threshold': {
            const result = await plan(scenario, options as PlanOptions, context);
            const arrivesOn = (days: number): string => isoOfDay(dayOfIso(options.date) + days);
            const moves = result.moves.map((move) => ({ ...move, arrivesOn: arrivesOn(move.transitDays) }));
            return { startsOn: options.date, ...result, moves };
          }
        }
      },
      report: (scenario, result) =>
        'laterMoves' in result ? lookAheadPlanReport(scenario, result) : planReport(scenario, result),
    },
    { threads: 1, json: flags.json },
  );
}

export function registerPlan(program: Command): void {
  program
    .command('plan')
    .description('work out this period’s moves from real stock')
    .argument('<scenario>', 'a scenario file')
    .requiredOption('--stock <file>', 'each port’s empties on hand; below zero, boxes on hire')
    .addOption(policyOption(TUNABLE_POLICIES))
    .option('--thresholds <file>', 'each port’s threshold')
    .addOption(safetyStockOption())
    .option('--under-way <file>', 'empties on their way: to, quantity, and an arrival date or periods to go')
    .option('--locked <file>', 'with thresholds, moves to keep as they are: from, to, quantity; 0 rules a pair out')
    .option('--date <day>', 'the first day to plan for (default: the scenario’s startsOn, or today)', toDate)
    .option('--seed <text>', 'of the thresholds’ projection; the moves do not depend on it (default: 1)')
    .option('--json', 'print the whole result as one JSON object')
    .action(run);
}
