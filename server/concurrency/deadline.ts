import { setTimeout as sleep } from 'node:timers/promises';

/** Waits for `work`, but no longer than this, and whether or not it fails. For stopping, which must always go on. */
export async function waitAtMost(milliseconds: number, work: Promise<unknown>): Promise<void> {
  await Promise.race([work.catch(() => {}), sleep(milliseconds, undefined, { ref: false })]);
}
