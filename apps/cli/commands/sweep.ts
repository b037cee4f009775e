import { writeFile } from 'node:fs/promises';
import { type Command, InvalidArgumentError } from 'commander';
import { InputError } from '../../../engine/input-error.js';
import type { SweepOptions } from '../../../engine/options.js';
import { TUNABLE_POLICIES } from '../../../engine/results.js';
import { methodOption, policyOption, type RunFlags, toNumber, withRunFlags } from '../input/flags.js';
import { sweepReport } from '../output/reports.js';

function toFleetRange(text: string): SweepOptions['fleet'] {
  const parts = text.split(':');
  if (parts.length !== 3) throw new InvalidArgumentError('Write it as FROM:TO:STEP, such as 500:1100:50.');
  const [from, to, step] = parts.map(toNumber);
  return { from, to, step };
}

async function run(file: string, flags: RunFlags & SweepOptions & { figure?: string }): Promise<void> {
  const { runModel } = await import('../model-run.js');
  const { sweep } = await import('../../../engine/index.js');
  const { scenario, result } = await runModel(
    { files: { scenario: file }, prepare: () => flags, compute: sweep, report: sweepReport },
    flags,
  );
  if (flags.figure === undefined) return;
  const { sweepFigure } = await import('../output/sweep-figure.js');
  await writeFile(flags.figure, sweepFigure(scenario, result)).catch(({ code }: NodeJS.ErrnoException) => {
    throw new InputError([{ path: [], place: `${flags.figure}`, cause: `the figure cannot be saved there (${code})` }]);
  });
}

export function registerSweep(program: Command): void {
  const command = program
    .command('sweep')
    .description('optimize at several fleet sizes, and find the best one')
    .requiredOption('--fleet <from:to:step>', 'the fleet sizes to try', toFleetRange)
    .option('--ownership-cost <amount>', 'of owning one box for one period (default: 0)', toNumber)
    .option('--figure <file>', 'also save the cost curves as an SVG picture')
    .addOption(policyOption(TUNABLE_POLICIES))
    .addOption(methodOption());
  withRunFlags(command).action(run);
}
