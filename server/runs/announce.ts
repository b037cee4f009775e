import type { Run, RunKind, Transaction } from '../db/client.js';
import { addNotice } from '../outbox/notices.js';
import { queueEvent } from '../outbox/webhooks.js';

const NOUNS: Record<RunKind, string> = {
  OPTIMIZE: 'optimization',
  SIMULATE: 'simulation',
  SWEEP: 'fleet sweep',
  COMPARE: 'comparison',
  BACKTEST: 'backtest',
};

/** Only whoever started a run gets a notice of it. A schedule speaks for its own runs. */
export async function announceRunEnded(tx: Transaction, run: Run): Promise<void> {
  if (run.status === 'CANCELLED') return;
  const scenario = await tx.scenario.findUniqueOrThrow({ where: { id: run.scenarioId } });
  const kind = run.status === 'FAILED' ? 'RUN_FAILED' : 'RUN_FINISHED';
  const outcome = run.status === 'FAILED' ? `failed. ${run.error}` : 'has finished.';
  const text = `Your ${NOUNS[run.kind]} of “${scenario.name}” ${outcome}`;
  if (run.createdById) await addNotice(tx, scenario, { kind, text, subjectId: run.id, recipientId: run.createdById });
  await queueEvent(tx, scenario, kind, { runId: run.id, kind: run.kind, error: run.error });
}
