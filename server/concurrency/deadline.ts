/** What `work` gives, or an error once this time has passed. The work itself goes on. */
export function withinDeadline<Result>(milliseconds: number, work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`No answer came in ${milliseconds / 1000} s.`)), milliseconds);
    timer.unref();
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Waits for `work`, but no longer than this, and whether or not it fails. For stopping, which must always go on. */
export async function waitAtMost(milliseconds: number, work: Promise<unknown>): Promise<void> {
  await withinDeadline(milliseconds, work).catch(() => {});
}
