import type { Command } from 'commander';
import { runUntilStopped } from '../long-running.js';

export function registerWorker(program: Command): void {
  program
    .command('worker')
    .description('compute runs and do jobs from the queue in DATABASE_URL, with no web server')
    .option('--threads <count>', 'threads for one run (default: TARE_THREADS, or one for each core)')
    .action(({ threads = process.env.TARE_THREADS }: { threads?: string }) =>
      runUntilStopped(async () => {
        const { readSettings } = await import('../../../server/settings.js');
        const settings = readSettings({ ...process.env, TARE_THREADS: threads });
        const { openServices } = await import('../../../server/services.js');
        const { startWorker } = await import('../../../server/queue/worker.js');
        const services = await openServices(settings, 'join');
        const worker = startWorker(services);
        console.log(`A Tare worker is running, with ${settings.TARE_THREADS} of this machine’s cores.`);
        return { stop: () => worker.stop().finally(services.close) };
      }),
    );
}
