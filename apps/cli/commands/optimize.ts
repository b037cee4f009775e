import type { Command } from 'commander';
import { type Method, TUNABLE_POLICIES, type TunablePolicy } from '../../../engine/results.js';
import { methodOption, policyOption, type RunFlags, withRunFlags } from '../input/flags.js';
import { optimizationReport } from '../output/reports.js';

interface OptimizeFlags extends RunFlags {
  policy?: TunablePolicy;
  method: Method;
  start?: string;
}

async function run(file: string, { start, ...flags }: OptimizeFlags): Promise<void> {
  const { runModel } = await import('../model-run.js');
  const { optimize } = await import('../../../engine/index.js');
  const { readIfGiven } = await import('../input/files.js');
  const { tunablePolicyOf } = await import('../../../engine/runs/policies.js');
  await runModel(
    {
      files: { scenario: file, startThresholds: start, startSafetyStock: start },
      async prepare(scenario) {
        switch (tunablePolicyOf(scenario, flags)) {
          case 'threshold':
            return { ...flags, startThresholds: await readIfGiven(start, 'threshold', scenario) };
          case 'look-ahead':
            return { ...flags, startSafetyStock: await readIfGiven(start, 'safety stock', scenario) };
        }
      },
      compute: optimize,
      report: optimizationReport,
    },
    flags,
  );
}

export function registerOptimize(program: Command): void {
  const command = program
    .command('optimize')
    .description('find each port’s best threshold or safety stock, and the saving over match-back')
    .addOption(policyOption(TUNABLE_POLICIES))
    .addOption(methodOption())
    .option('--start <file>', 'thresholds or safety stocks to search from, such as those in use');
  withRunFlags(command).action(run);
}
