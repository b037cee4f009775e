import { ENGINE_VERSION, type TunablePolicy } from '../../engine/results.js';
import { SCENARIO_FORMAT } from '../../engine/scenario/types.js';
import type { Prisma, Revision, Run, RunKind, Transaction } from '../db/client.js';
import { newId } from '../db/ids.js';
import { advisoryLock } from '../db/locks.js';
import { Refusal } from '../errors.js';
import { type Actor, recordActivity } from '../outbox/activity.js';
import { enqueueCompute } from '../queue/enqueue.js';
import { refuseIfArchived } from '../scenarios/access.js';
import { storeFile } from '../scenarios/files.js';
import type { ResolvedScenario } from '../scenarios/resolve.js';
import type { Settings } from '../settings.js';
import { rulesOf } from './kinds.js';
import { ENGINE_POLICIES } from './policies.js';
import { withoutTables } from './results.js';
import { finishRun, lockUnfinishedRun, UNFINISHED } from './status.js';

export interface RunRequest {
  revision: Revision;
  /** What the run freezes: usually `resolveRevision(tx, revision)`. */
  resolved: ResolvedScenario;
  kind: RunKind;
  /** As the engine takes them. The policy is the revision's unless they name one. */
  options: object;
}

type RunInputs = Pick<Run, 'scenarioId' | 'revisionId' | 'fileId' | 'kind' | 'dataStamp' | 'warnings'>;

async function refuseIfQueueIsFull(tx: Transaction, workspaceId: string, most: number): Promise<void> {
  await advisoryLock(tx, `queue of ${workspaceId}`);
  if ((await tx.run.count({ where: { workspaceId, status: { in: UNFINISHED } } })) < most) return;
  const message = `This workspace has ${most} unfinished runs, which is the limit. Wait for one, or cancel one.`;
  throw new Refusal('LIMIT_EXCEEDED', [], message);
}

async function queueRun(
  tx: Transaction,
  settings: Settings,
  actor: Actor,
  inputs: RunInputs & { options: Prisma.InputJsonObject },
  parts: object[],
): Promise<Run> {
  const { workspaceId, userId: createdById } = actor;
  const scenario = await tx.scenario.findUniqueOrThrow({ where: { id: inputs.scenarioId, workspaceId } });
  refuseIfArchived(scenario);
  await refuseIfQueueIsFull(tx, workspaceId, settings.TARE_MAX_QUEUED_RUNS);
  const run = await tx.run.create({
    data: { ...inputs, id: newId('run'), workspaceId, createdById, engineVersion: ENGINE_VERSION },
  });
  await tx.runTask.createMany({
    data: parts.map((options, index) => ({ runId: run.id, index, workspaceId, options })),
  });
  await enqueueCompute(tx, parts.length);
  const summary = `started ${rulesOf(run.kind).noun} of “${scenario.name}”`;
  await recordActivity(tx, actor, { kind: 'RUN', summary, subjectId: run.id, scenarioId: scenario.id });
  return run;
}

/** Left to itself, the engine would go by the file's format, which is right only for thresholds on format 1. */
function policyOption({ revision: { policy }, resolved }: RunRequest): { policy?: TunablePolicy } {
  return policy === 'THRESHOLD' && resolved.file.format === SCENARIO_FORMAT ? {} : { policy: ENGINE_POLICIES[policy] };
}

/** Stores a run with a frozen copy of its inputs, and queues it. Throws an InputError or a Refusal. */
export async function startRun(tx: Transaction, settings: Settings, actor: Actor, request: RunRequest): Promise<Run> {
  const { revision, resolved, kind } = request;
  const options = { ...policyOption(request), ...request.options };
  const rules = rulesOf(kind);
  rules.check(resolved.file, options);
  const inputs = {
    scenarioId: revision.scenarioId,
    revisionId: revision.id,
    fileId: await storeFile(tx, actor.workspaceId, resolved.file),
    kind,
    dataStamp: resolved.dataStamp,
    warnings: resolved.warnings,
    options: withoutTables({ ...options, candidate: undefined, baseline: undefined }),
  };
  return queueRun(tx, settings, actor, inputs, rules.split?.(options) ?? [options]);
}

/** A new run on the very inputs, options and seed of an earlier one. */
export async function repeatRun(tx: Transaction, settings: Settings, actor: Actor, earlier: Run): Promise<Run> {
  const { scenarioId, revisionId, fileId, kind, dataStamp, warnings } = earlier;
  const tasks = await tx.runTask.findMany({
    where: { runId: earlier.id },
    select: { options: true },
    orderBy: { index: 'asc' },
  });
  const options = earlier.options as Prisma.InputJsonObject;
  const inputs = { scenarioId, revisionId, fileId, kind, dataStamp, warnings, options };
  return queueRun(
    tx,
    settings,
    actor,
    inputs,
    tasks.map((task) => task.options as object),
  );
}

export async function cancelRun(tx: Transaction, actor: Actor, runId: string): Promise<Run> {
  const run = await lockUnfinishedRun(tx, runId);
  if (!run) throw new Refusal('WRONG_STATE', ['runId'], 'This run has already finished.');
  const { name } = await tx.scenario.findUniqueOrThrow({ where: { id: run.scenarioId } });
  const summary = `cancelled ${rulesOf(run.kind).noun} of “${name}”`;
  await recordActivity(tx, actor, { kind: 'RUN', summary, subjectId: run.id, scenarioId: run.scenarioId });
  return finishRun(tx, run, { status: 'CANCELLED' });
}
