// What `serve` and `worker` share: they run until they are told to stop, and then stop in good order.
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const LONGEST_STOP_MILLISECONDS = 30_000;

function stopRequest(): Promise<void> {
  return new Promise((resolve) => {
    // Ctrl-C comes twice under npm, from the terminal and passed on, so later signals are ignored.
    for (const signal of STOP_SIGNALS) process.on(signal, () => resolve());
    // npm passes a signal only as far as the shell that it started, which dies without telling.
    if (process.env.npm_lifecycle_event !== 'tare') return;
    const parent = process.ppid;
    setInterval(() => process.ppid !== parent && resolve(), 200).unref();
  });
}

/** A request to stop that comes during `start` waits for it, so that nothing half-started is left behind. */
export async function runUntilStopped(start: () => Promise<{ stop(): Promise<void> }>): Promise<never> {
  // Libraries read this as they load, and skip their slow self-checks.
  if (process.env.TARE_WEB !== 'dev') process.env.NODE_ENV ??= 'production';
  (await import('../../server/log.js')).surviveRejections();
  const requested = stopRequest();
  const { stop } = await start();
  await requested;
  setTimeout(() => process.exit(1), LONGEST_STOP_MILLISECONDS);
  await stop();
  process.exit(0);
}
