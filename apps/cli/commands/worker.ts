import type { Command } from 'commander';
import { runUntilStopped } from '../long-running.js';

export function registerWorker(program: Command): void {
  program
    .command('worker')
    .description('compute runs and do jobs from the queue in DATABASE_URL, with no web server')
    .option('--threads <count>', 'threads for one run (default: TARE_THREADS, or one for each core)')
    .option('--health', 'answer health checks at HOST and PORT')
    .action(({ threads = process.env.TARE_THREADS, health }: { threads?: string; health?: boolean }) =>
      runUntilStopped(async () => {
        const { readSettings } = await import('../../../server/settings.js');
        const settings = readSettings({ ...process.env, TARE_THREADS: threads });
        const worker = await (await import('../../../server/work.js')).work(settings, { answersHealthChecks: health });
        console.log('A Tare worker is running.');
        return worker;
      }),
    );
}
