import type { Command } from 'commander';
import { runUntilStopped } from '../long-running.js';

export function registerServe(program: Command): void {
  program
    .command('serve')
    .description('run the web app, the GraphQL API and a worker; settings come from the environment')
    .option('--no-worker', 'leave runs and jobs to `tare worker` processes')
    .action(({ worker }: { worker: boolean }) =>
      runUntilStopped(async () => {
        const { readSettings } = await import('../../../server/settings.js');
        const settings = readSettings({ ...process.env, ...(!worker && { TARE_WORKER: 'false' }) });
        const server = await (await import('../../../server/serve.js')).serve(settings, { hasWorkThread: true });
        console.log(`Tare is running at ${settings.TARE_URL ?? server.url}`);
        return server;
      }),
    );
}
