const LONGEST_WAIT_MS = 5_000;

/** Awaited after a step that opens another page, so that its button stays busy and takes no second click. */
export function whileLeaving(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, LONGEST_WAIT_MS));
}
