import type { Command } from 'commander';
import type { Method } from '../../../engine/results.js';
import { methodOption, type RunFlags, withRunFlags } from '../input/flags.js';
import { optimizationReport } from '../output/reports.js';

interface OptimizeFlags extends RunFlags {
  method: Method;
  start?: string;
}

async function run(file: string, { start, ...flags }: OptimizeFlags): Promise<void> {
  const { runModel } = await import('../model-run.js');
  const { optimize } = await import('../../../engine/index.js');
  const { readByPort } = await import('../input/files.js');
  await runModel(
    {
      files: { scenario: file, startThresholds: start },
      prepare: async (scenario) => ({
        ...flags,
        startThresholds: start === undefined ? undefined : await readByPort(start, 'threshold', scenario),
      }),
      compute: optimize,
      report: optimizationReport,
    },
    flags,
  );
}

export function registerOptimize(program: Command): void {
  const command = program
    .command('optimize')
    .description('find each port’s best threshold, and the saving over match-back')
    .addOption(methodOption())
    .option('--start <file>', 'thresholds that the best method also searches from, such as those in use');
  withRunFlags(command).action(run);
}
