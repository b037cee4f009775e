// What processes tell each other through Postgres. An event only says what to look at again: the rows are the truth.
import type { ChangeKind, Transaction } from '../db/client.js';

export const EVENT_CHANNEL = 'tare_events';

export interface Change {
  workspaceId: string;
  kind: ChangeKind;
  subjectId: string | null;
  /** Where set, only those who can see the scenario are told. */
  scenarioId: string | null;
  actorId: string | null;
  /** The scenario has just become private: those who could see it are told this once more. */
  withdrawn?: boolean;
}

export type PlanPhase = 'FORECASTING' | 'COUNTING' | 'SOLVING' | 'DONE';

export type PlatformEvent =
  | { type: 'change'; change: Change }
  | { type: 'run'; runId: string; ended: boolean }
  /** For the planner who waits. No row holds it, and a missed one is of no account. */
  | { type: 'plan'; scenarioId: string; userId: string; phase: PlanPhase; fraction: number }
  /** A user has lost a session, a key, a membership or a role. */
  | { type: 'access'; userId: string }
  /** Raised locally after a lost connection: any event may have been missed. */
  | { type: 'reconnected' };

/** Inside a transaction, the event goes out only if and when it commits. */
export async function publish(tx: Transaction, event: PlatformEvent): Promise<void> {
  await tx.$executeRaw`SELECT pg_notify(${EVENT_CHANNEL}, ${JSON.stringify(event)})`;
}
