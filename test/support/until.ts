import { setTimeout as sleep } from 'node:timers/promises';

/** Gives the first truthy value of `look`. An error counts as "not yet", and is reported if time runs out. */
export async function until<Value>(
  what: string,
  look: () => Value | Promise<Value>,
  seconds = 90,
): Promise<NonNullable<Value>> {
  const deadline = Date.now() + seconds * 1000;
  let cause: unknown;
  while (Date.now() < deadline) {
    try {
      const value = await look();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
    await sleep(25);
  }
  throw new Error(`Gave up waiting until ${what}.`, { cause });
}
