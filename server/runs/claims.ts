// A worker's hold on one task. Every claim raises the task's attempt number, and every later write names it, so a
// worker that was taken for dead can never overwrite its successor.
import { type ConvergencePoint, ENGINE_VERSION, type Progress } from '../../engine/results.js';
import type { Database, Prisma, Run, RunTask, Transaction } from '../db/client.js';
import { advisoryLock } from '../db/locks.js';
import { publish } from '../events/events.js';
import { enqueueCompute } from '../queue/enqueue.js';
import { summaryFrom, withoutTables } from './results.js';
import { announceStatus, finishRun, lockUnfinishedRun } from './status.js';

export type Claim = Pick<RunTask, 'runId' | 'index' | 'attempt'>;

export interface ClaimedTask extends Claim {
  run: Run;
  fileId: string | null;
  options: object;
}

export interface TaskProgress extends Pick<Progress, 'phase' | 'fraction'> {
  convergence: ConvergencePoint[];
}

const MOST_CRASHES = 3;
const MOST_TAKEOVERS = 8;

const whereTask = ({ runId, index }: Claim): Prisma.RunTaskWhereUniqueInput => ({ runId_index: { runId, index } });

/** A worker that freezes inside a transaction must not keep the others waiting for its locks. */
async function letGoIfFrozen(tx: Transaction): Promise<void> {
  await tx.$executeRaw`SET LOCAL idle_in_transaction_session_timeout = '20s'`;
}

/** The workspace with the fewest tasks at work goes first, then the one that has waited longest; its runs likewise. */
async function nextInTurn(tx: Transaction): Promise<Pick<Claim, 'runId' | 'index'> | undefined> {
  const [next] = await tx.$queryRaw<Claim[]>`
    WITH running AS MATERIALIZED (SELECT "workspaceId", "runId" FROM "RunTask" WHERE status = 'RUNNING'),
      waiting AS (
        SELECT "workspaceId", "runId", min(index) AS index, min(sequence) AS sequence
        FROM "RunTask" WHERE status = 'QUEUED' GROUP BY 1, 2)
    SELECT waiting."runId", waiting.index
    FROM waiting JOIN "Workspace" workspace ON workspace.id = waiting."workspaceId"
    ORDER BY (SELECT count(*) FROM running WHERE running."workspaceId" = workspace.id),
      workspace."lastServedAt" NULLS FIRST,
      (SELECT count(*) FROM running WHERE running."runId" = waiting."runId"),
      waiting.sequence
    LIMIT 1`;
  return next;
}

export function claimNextTask(db: Database): Promise<ClaimedTask | null> {
  return db.$transaction(async (tx) => {
    await letGoIfFrozen(tx);
    await advisoryLock(tx, 'claims');
    for (let next = await nextInTurn(tx); next; next = await nextInTurn(tx)) {
      const run = await lockUnfinishedRun(tx, next.runId);
      // It was cancelled just now, and its tasks with it.
      if (!run) continue;
      const [task] = await tx.$queryRaw<Pick<ClaimedTask, 'attempt' | 'fileId' | 'options'>[]>`
        UPDATE "RunTask" SET status = 'RUNNING', attempt = attempt + 1, "heartbeatAt" = clock_timestamp()
        WHERE "runId" = ${next.runId} AND index = ${next.index} RETURNING attempt, "fileId", options`;
      await tx.$executeRaw`UPDATE "Workspace" SET "lastServedAt" = clock_timestamp() WHERE id = ${run.workspaceId}`;
      if (run.status === 'QUEUED') {
        const startedAt = run.startedAt ?? new Date();
        const data = { status: 'RUNNING', phase: 'preparing', startedAt, engineVersion: ENGINE_VERSION } as const;
        await announceStatus(tx, await tx.run.update({ where: { id: run.id }, data }));
      }
      return { ...next, ...task, run };
    }
    return null;
  });
}

/** Does `work` with the run locked, only if the claim still holds, and tells whether it did. */
export function whileHolding(
  db: Database,
  claim: Claim,
  work: (tx: Transaction, run: Run) => Promise<unknown>,
): Promise<boolean> {
  const { runId, index, attempt } = claim;
  return db.$transaction(async (tx) => {
    await letGoIfFrozen(tx);
    const run = await lockUnfinishedRun(tx, runId);
    if (!run || (await tx.runTask.count({ where: { runId, index, attempt, status: 'RUNNING' } })) === 0) return false;
    await work(tx, run);
    return true;
  });
}

async function updateRunProgress(tx: Transaction, runId: string, phase: string | null): Promise<void> {
  await tx.$executeRaw`
    UPDATE "Run" SET phase = ${phase},
      fraction = greatest(fraction, (SELECT avg(fraction) FROM "RunTask" WHERE "runId" = ${runId}))
    WHERE id = ${runId}`;
  await publish(tx, { type: 'run', runId, ended: false });
}

/** A heartbeat, with progress where there is some to report. False where the claim is lost. */
export function reportAlive(db: Database, claim: Claim, progress: TaskProgress | null): Promise<boolean> {
  return whileHolding(db, claim, async (tx, run) => {
    await tx.$executeRaw`
      UPDATE "RunTask" SET "heartbeatAt" = clock_timestamp(), fraction = coalesce(${progress?.fraction ?? null}, fraction),
        convergence = coalesce(${progress && JSON.stringify(progress.convergence)}::jsonb, convergence)
      WHERE "runId" = ${claim.runId} AND index = ${claim.index}`;
    if (progress) await updateRunProgress(tx, run.id, run.kind === 'SWEEP' ? 'searching' : progress.phase);
  });
}

export async function completeTask(
  tx: Transaction,
  run: Run,
  claim: Claim,
  result: object,
  convergence: object[],
): Promise<void> {
  const data = { status: 'SUCCEEDED', fraction: 1, result, summary: withoutTables(result), convergence } as const;
  await tx.runTask.update({ where: whereTask(claim), data, select: { index: true } });
  const tasks = await tx.runTask.findMany({
    where: { runId: run.id },
    select: { summary: true },
    orderBy: { index: 'asc' },
  });
  const summaries = tasks.map(({ summary }) => summary);
  if (summaries.includes(null)) return updateRunProgress(tx, run.id, run.phase);
  await finishRun(tx, run, { status: 'SUCCEEDED', fraction: 1, summary: summaryFrom(run, summaries) });
}

/** Why a task goes back to the queue: its worker is stopping, has fallen silent, or lost a thread for this reason. */
export type Setback = 'handed back' | 'taken over' | { crash: string };

/** Queues the task again, or fails its run after too many tries. */
export async function retryTask(tx: Transaction, run: Run, claim: Claim, setback: Setback): Promise<void> {
  const crash = typeof setback === 'object' ? setback.crash : null;
  const { crashes, takeovers } = await tx.runTask.update({
    where: whereTask(claim),
    data: {
      status: 'QUEUED',
      crashes: { increment: crash ? 1 : 0 },
      takeovers: { increment: setback === 'taken over' ? 1 : 0 },
    },
    select: { crashes: true, takeovers: true },
  });
  if (crashes >= MOST_CRASHES || takeovers >= MOST_TAKEOVERS) {
    const error = crash
      ? `${crash} It was tried ${crashes} times.`
      : `${takeovers} workers in turn stopped answering while they computed this run.`;
    await finishRun(tx, run, { status: 'FAILED', error });
    return;
  }
  await enqueueCompute(tx, 1);
  if ((await tx.runTask.count({ where: { runId: run.id, status: 'RUNNING' } })) > 0) return;
  await announceStatus(tx, await tx.run.update({ where: { id: run.id }, data: { status: 'QUEUED', phase: null } }));
}
