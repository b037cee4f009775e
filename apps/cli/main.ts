#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { InputError } from '../../engine/input-error.js';
import { Refusal, StartupError } from '../../server/errors.js';
import { registerAdmin } from './commands/admin.js';
import { registerBackup } from './commands/backup.js';
import { registerCheck } from './commands/check.js';
import { registerForecast } from './commands/forecast.js';
import { registerOptimize } from './commands/optimize.js';
import { registerPlan } from './commands/plan.js';
import { registerRestore } from './commands/restore.js';
import { registerServe } from './commands/serve.js';
import { registerSimulate } from './commands/simulate.js';
import { registerSweep } from './commands/sweep.js';
import { registerWorker } from './commands/worker.js';
import { printable } from './output/text.js';

const BAD_INPUT = 2;

// This file runs from dist/apps/cli.
const { version, description } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8'));
const program = new Command('tare').description(description).version(version).exitOverride();

registerSimulate(program);
registerOptimize(program);
registerSweep(program);
registerPlan(program);
registerForecast(program);
registerCheck(program);
registerServe(program);
registerWorker(program);
registerAdmin(program);
registerBackup(program);
registerRestore(program);

function exitCodeAfter(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  if (error instanceof StartupError) {
    console.error(printable(error.message));
    return 1;
  }
  if (!(error instanceof InputError || error instanceof Refusal)) throw error;
  for (const line of error.message.split('\n')) console.error(`Error: ${printable(line)}`);
  return BAD_INPUT;
}

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = exitCodeAfter(error);
}
