import type { ChangeKind, Transaction } from '../db/client.js';
import { newId } from '../db/ids.js';
import { publish } from '../events/events.js';

/** A Member fits. The user is null where the operator or Tare itself acts. */
export interface Actor {
  workspaceId: string;
  userId: string | null;
  apiKeyId: string | null;
}

export interface ActivityEntry {
  kind: ChangeKind;
  /** Continues the actor's name: `changed 3 ports`. */
  summary: string;
  subjectId?: string;
  /** Hides the entry from those who cannot see this scenario. */
  scenarioId?: string;
  withdrawn?: boolean;
}

/** Writes the activity log and tells subscribers, both only if the transaction commits. */
export async function recordActivity(tx: Transaction, actor: Actor, entry: ActivityEntry): Promise<void> {
  const { workspaceId, userId: actorId, apiKeyId } = actor;
  const { kind, summary, subjectId = null, scenarioId = null, withdrawn } = entry;
  const change = { workspaceId, kind, subjectId, scenarioId, actorId };
  await tx.activity.create({ data: { ...change, id: newId('act'), summary, apiKeyId }, select: { id: true } });
  await publish(tx, { type: 'change', change: { ...change, withdrawn } });
}
