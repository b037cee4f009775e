import { LIMITS } from '../../engine/limits.js';
import type { RunOptions } from '../../engine/options.js';
import { ENGINE_VERSION, type TunablePolicy } from '../../engine/results.js';
import { seedOf } from '../../engine/runs/settings.js';
import { SCENARIO_FORMAT, type Scenario } from '../../engine/scenario/types.js';
import type { Prisma, Revision, Run, RunKind, Transaction } from '../db/client.js';
import { newId } from '../db/ids.js';
import { advisoryLock } from '../db/locks.js';
import { Refusal } from '../errors.js';
import { type Actor, recordActivity } from '../outbox/activity.js';
import { enqueueCompute } from '../queue/enqueue.js';
import { refuseIfArchived } from '../scenarios/access.js';
import { totalFleetOf } from '../scenarios/fleets.js';
import { type FrozenPool, freezePools } from '../scenarios/frozen-pools.js';
import { mapPools } from '../scenarios/pools.js';
import type { ResolvedPool, ResolvedScenario } from '../scenarios/resolve.js';
import { assertRoomFor, type SharingPool, withSharedSlots } from '../scenarios/shared-slots.js';
import type { Settings } from '../settings.js';
import { type KindRules, rulesOf } from './kinds.js';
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
  /** More options, for each pool by itself. */
  poolOptions?: object[];
}

type RunInputs = Pick<
  Run,
  'scenarioId' | 'revisionId' | 'fileId' | 'kind' | 'dataStamp' | 'warnings' | 'restsOnGuesses'
> & {
  pools?: Prisma.InputJsonValue;
  options: Prisma.InputJsonObject;
};

interface Part {
  fileId: string | null;
  options: object;
}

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
  inputs: RunInputs,
  parts: Part[],
): Promise<Run> {
  const { workspaceId, userId: createdById } = actor;
  const scenario = await tx.scenario.findUniqueOrThrow({ where: { id: inputs.scenarioId, workspaceId } });
  refuseIfArchived(scenario);
  await refuseIfQueueIsFull(tx, workspaceId, settings.TARE_MAX_QUEUED_RUNS);
  const run = await tx.run.create({
    data: { ...inputs, id: newId('run'), workspaceId, createdById, engineVersion: ENGINE_VERSION },
  });
  await tx.runTask.createMany({
    data: parts.map((part, index) => ({ ...part, runId: run.id, index, workspaceId })),
  });
  await enqueueCompute(tx, parts.length);
  const summary = `started ${rulesOf(run.kind).noun} of “${scenario.name}”`;
  await recordActivity(tx, actor, { kind: 'RUN', summary, subjectId: run.id, scenarioId: scenario.id });
  return run;
}

/** Left to itself, the engine would go by the file's format, which is right only for thresholds on format 1. */
function policyOption({ policy }: Revision, { format }: Scenario): { policy?: TunablePolicy } {
  return policy === 'THRESHOLD' && format === SCENARIO_FORMAT ? {} : { policy: ENGINE_POLICIES[policy] };
}

/** Each pool meets demand of its own, so that the intervals of their results can be added. */
function seedOption(options: RunOptions, pool: number): RunOptions {
  return pool === 0 ? {} : { seed: `${pool + 1}/${seedOf(options)}`.slice(0, LIMITS.seedLength) };
}

/** For each part of the work, the pools in turn. */
function partsOf(rules: KindRules, pools: FrozenPool[], options: object, poolOptions: object[]): Part[] {
  const allTeu = totalFleetOf(pools);
  return (rules.split?.(options) ?? [options]).flatMap((part) =>
    pools.map(({ fileId, teu, fleet }, pool) => {
      const fleetShare = allTeu > 0 ? (teu * fleet.size) / allTeu : 1 / pools.length;
      const own = (pools.length > 1 && rules.forPool?.(part, { teu, fleetShare })) || part;
      return { fileId, options: { ...own, ...poolOptions[pool], ...seedOption(options, pool) } };
    }),
  );
}

async function startOnPools(
  tx: Transaction,
  settings: Settings,
  actor: Actor,
  request: Omit<RunRequest, 'resolved'> & { resolved: Omit<ResolvedScenario, 'pools'> },
  sharing: SharingPool<ResolvedPool>[],
): Promise<Run> {
  const { revision, resolved, kind, poolOptions = [] } = request;
  const options = { ...policyOption(revision, sharing[0].file), ...request.options };
  const rules = rulesOf(kind);
  mapPools(sharing, ({ file }, pool) => rules.check(file, { ...options, ...poolOptions[pool] }));
  const pools = await freezePools(tx, actor.workspaceId, sharing);
  const inputs = {
    scenarioId: revision.scenarioId,
    revisionId: revision.id,
    fileId: pools[0].fileId,
    pools: pools as unknown as Prisma.InputJsonValue,
    kind,
    dataStamp: resolved.dataStamp,
    warnings: resolved.warnings,
    restsOnGuesses: resolved.restsOnGuesses,
    options: withoutTables({ ...options, candidate: undefined, baseline: undefined }),
  };
  return queueRun(tx, settings, actor, inputs, partsOf(rules, pools, options, poolOptions));
}

/** Stores a run with a frozen copy of its inputs, and queues it. Throws an InputError or a Refusal. */
export async function startRun(tx: Transaction, settings: Settings, actor: Actor, request: RunRequest): Promise<Run> {
  const { pools } = request.resolved;
  const sharing = withSharedSlots(pools);
  // A simulation runs all the same, and warns.
  if (pools.length > 1 && request.kind !== 'SIMULATE') assertRoomFor(pools, sharing);
  return startOnPools(tx, settings, actor, request, sharing);
}

/** Another kind of run on the very inputs of an earlier one, whose `pools` these are. */
export async function followRun(
  tx: Transaction,
  settings: Settings,
  actor: Actor,
  { earlier, pools, ...request }: Omit<RunRequest, 'resolved'> & { earlier: Run; pools: SharingPool<ResolvedPool>[] },
): Promise<Run> {
  return startOnPools(tx, settings, actor, { ...request, resolved: earlier }, pools);
}

/** A new run on the very inputs, options and seed of an earlier one. */
export async function repeatRun(tx: Transaction, settings: Settings, actor: Actor, earlier: Run): Promise<Run> {
  const { scenarioId, revisionId, fileId, kind, dataStamp, warnings, restsOnGuesses } = earlier;
  const tasks = await tx.runTask.findMany({
    where: { runId: earlier.id },
    select: { fileId: true, options: true },
    orderBy: { index: 'asc' },
  });
  const stored = { options: earlier.options as Prisma.InputJsonObject, pools: earlier.pools ?? undefined };
  const inputs = { scenarioId, revisionId, fileId, kind, dataStamp, warnings, restsOnGuesses, ...stored };
  return queueRun(tx, settings, actor, inputs, tasks as Part[]);
}

export async function cancelRun(tx: Transaction, actor: Actor, runId: string): Promise<Run> {
  const run = await lockUnfinishedRun(tx, runId);
  if (!run) throw new Refusal('WRONG_STATE', ['runId'], 'This run has already finished.');
  const { name } = await tx.scenario.findUniqueOrThrow({ where: { id: run.scenarioId } });
  const summary = `cancelled ${rulesOf(run.kind).noun} of “${name}”`;
  await recordActivity(tx, actor, { kind: 'RUN', summary, subjectId: run.id, scenarioId: run.scenarioId });
  return finishRun(tx, run, { status: 'CANCELLED' });
}
