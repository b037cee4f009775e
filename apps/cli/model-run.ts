// How every model command runs. Loaded on demand, so that `--help` and the other commands start quickly.
import type { RunContext } from '../../engine/executor.js';
import type { Scenario } from '../../engine/scenario/types.js';
import { createPool } from '../../workers/pool.js';
import { readScenario } from './input/files.js';
import { type Files, fromFiles } from './input/origins.js';
import { type PhaseNames, progressLine } from './output/progress.js';
import { warn } from './output/text.js';

export interface ModelCommand<Options, Result> {
  files: Files;
  /** Where the command plans several pools. */
  filesOfPool?(pool: number): Files;
  /** For the progress line, where the command neither searches nor simulates. */
  phases?: Partial<PhaseNames>;
  /** Reads the files other than the scenario. */
  prepare(scenario: Scenario): Options | Promise<Options>;
  compute(scenario: Scenario, options: Options, context: RunContext): Promise<Result>;
  /** Paragraphs for people. */
  report(scenario: Scenario, result: Result): string[];
}

export async function runModel<Options, Result extends { warnings: string[] }>(
  { files, filesOfPool, phases, prepare, compute, report }: ModelCommand<Options, Result>,
  { threads, json }: { threads?: number; json?: boolean },
): Promise<{ scenario: Scenario; result: Result }> {
  // Started first, so that a thread boots while the files are read.
  const executor = createPool({ threads });
  const progress = progressLine(phases);
  try {
    const scenario = await readScenario(files.scenario);
    const options = await prepare(scenario);
    const result = await fromFiles(
      files,
      () => compute(scenario, options, { executor, onProgress: progress.update }).finally(progress.clear),
      filesOfPool,
    );
    warn(result.warnings);
    process.stdout.write(`${json ? JSON.stringify(result) : report(scenario, result).filter(Boolean).join('\n\n')}\n`);
    return { scenario, result };
  } finally {
    await executor.close();
  }
}
