import type { Command } from 'commander';
import { InputError, problemAt } from '../../../engine/input-error.js';
import { POLICIES, type Policy } from '../../../engine/results.js';
import { policyOption, type RunFlags, safetyStockOption, withRunFlags } from '../input/flags.js';
import { simulationReport } from '../output/reports.js';
import { warn } from '../output/text.js';

interface SimulateFlags extends RunFlags {
  policy?: Policy;
  thresholds?: string;
  safetyStock?: string;
  trace?: boolean;
  demand?: string;
  gradient?: boolean;
}

async function run(file: string, flags: SimulateFlags): Promise<void> {
  const { demand, policy, safetyStock, replications = 1 } = flags;
  const thresholds = policy === 'match-back' ? undefined : flags.thresholds;
  if (thresholds !== flags.thresholds) warn(['Match-back has no thresholds, so --thresholds is not read.']);
  if (demand !== undefined && replications !== 1) warn(['A replay runs once, whatever --replications says.']);
  const { runModel } = await import('../model-run.js');
  const { replay, simulate } = await import('../../../engine/index.js');
  const { readDemand, readIfGiven } = await import('../input/files.js');
  const { chosenPolicy } = await import('../../../engine/runs/policies.js');
  await runModel(
    {
      files: { scenario: file, thresholds, safetyStock, demand },
      async prepare(scenario) {
        const options = {
          ...flags,
          thresholds: await readIfGiven(thresholds, 'threshold', scenario),
          safetyStock: await readIfGiven(safetyStock, 'safety stock', scenario),
        };
        if (chosenPolicy(scenario, options) === 'threshold' && !options.thresholds) {
          throw new InputError([problemAt([], 'give --thresholds FILE, or --policy match-back or look-ahead.')]);
        }
        return { ...options, demand: demand === undefined ? undefined : await readDemand(demand, scenario) };
      },
      compute: (scenario, { demand: rows, ...options }, context) =>
        rows ? replay(scenario, { ...options, demand: rows }, context) : simulate(scenario, options, context),
      report: simulationReport,
    },
    flags,
  );
}

export function registerSimulate(program: Command): void {
  const command = program
    .command('simulate')
    .description('measure the cost of a policy')
    .option('--thresholds <file>', 'each port’s threshold, as JSON or a table')
    .addOption(policyOption(POLICIES))
    .addOption(safetyStockOption())
    .option('--gradient', 'add the slope of the expected cost in each threshold or safety stock')
    .option('--trace', 'list every move')
    .option('--demand <file>', 'replay a period,from,to,quantity table in place of random demand');
  withRunFlags(command).action(run);
}
