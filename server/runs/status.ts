// A run's changes of status. Whoever changes a run or its tasks locks the run's row first.
import type { Prisma, Run, RunStatus, Transaction } from '../db/client.js';
import { publish } from '../events/events.js';
import { signalChange } from '../outbox/signal.js';
import { RUN_FINISHED_HOOKS } from './finish-hooks.js';

export const UNFINISHED: RunStatus[] = ['QUEUED', 'RUNNING'];

export const isFinished = ({ status }: Pick<Run, 'status'>): boolean => !UNFINISHED.includes(status);

/** Null where the run has finished or is gone. */
export async function lockUnfinishedRun(tx: Transaction, runId: string): Promise<Run | null> {
  const [run] = await tx.$queryRaw<Run[]>`SELECT * FROM "Run" WHERE id = ${runId} FOR NO KEY UPDATE`;
  return run && !isFinished(run) ? run : null;
}

export async function announceStatus(tx: Transaction, run: Run): Promise<void> {
  const { id: subjectId, workspaceId, scenarioId } = run;
  await publish(tx, { type: 'run', runId: run.id, ended: isFinished(run) });
  await signalChange(tx, { workspaceId, kind: 'RUN', subjectId, scenarioId });
}

export type Ending =
  | { status: 'SUCCEEDED'; summary: Prisma.InputJsonObject; fraction: 1 }
  | { status: 'FAILED'; error: string }
  | { status: 'CANCELLED' };

/** The one way in which a run ends. It must be locked and unfinished. */
export async function finishRun(tx: Transaction, { id }: Run, ending: Ending): Promise<Run> {
  await tx.runTask.updateMany({ where: { runId: id, status: { in: UNFINISHED } }, data: { status: ending.status } });
  const run = await tx.run.update({ where: { id }, data: { ...ending, phase: null, finishedAt: new Date() } });
  for (const hook of RUN_FINISHED_HOOKS) await hook(tx, run);
  await announceStatus(tx, run);
  return run;
}
