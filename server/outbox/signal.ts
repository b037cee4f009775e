import type { Transaction } from '../db/client.js';
import { type Change, publish } from '../events/events.js';

/** Tells subscribers of a change that Tare made by itself, and that needs no line in the activity log. */
export function signalChange(tx: Transaction, change: Omit<Change, 'actorId'>): Promise<void> {
  return publish(tx, { type: 'change', change: { ...change, actorId: null } });
}
