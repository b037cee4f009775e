import type { FiringStatus, Schedule, Transaction } from '../db/client.js';
import { signalChange } from '../outbox/signal.js';

export const IN_PROGRESS: FiringStatus[] = ['STARTING', 'OPTIMIZING', 'COMPARING'];

export function signalSchedule(tx: Transaction, { id, workspaceId, scenarioId }: Schedule): Promise<void> {
  return signalChange(tx, { workspaceId, scenarioId, kind: 'SCHEDULE', subjectId: id });
}
