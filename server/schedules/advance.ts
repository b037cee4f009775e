// The job that takes a firing one step further, whenever it begins or one of its runs ends.
import { InputError } from '../../engine/input-error.js';
import type { Run, Transaction } from '../db/client.js';
import { Refusal } from '../errors.js';
import { addNotice } from '../outbox/notices.js';
import type { JobAttempt } from '../queue/jobs.js';
import type { Services } from '../services.js';
import { IN_PROGRESS, signalSchedule } from './progress.js';
import { compareWithApproved, judgeComparison, type NextState, optimizeAgain, type Step } from './steps.js';
import { obstacleTo } from './trouble.js';

const failed = (message: string): NextState => ({ status: 'FAILED', message });

const findRun = (tx: Transaction, id: string | null): Promise<Run | null> =>
  tx.run.findUnique({ where: { id: id ?? '' } });

/** Null while a run is still at work. */
async function nextState(step: Step): Promise<NextState | null> {
  const { tx, firing, schedule, scenario } = step;
  const { workspaceId, ownerId: userId } = schedule;
  const owner = await tx.user.findUniqueOrThrow({ where: { id: userId } });
  const membership = await tx.membership.findFirst({ where: { workspaceId, userId } });
  const obstacle = obstacleTo(scenario, owner, membership?.role);
  if (firing.status === 'STARTING') return obstacle ? failed(obstacle) : optimizeAgain(step);

  const optimization = await findRun(tx, firing.optimizationId);
  const run = firing.status === 'COMPARING' ? await findRun(tx, firing.comparisonId) : optimization;
  if (!run || !optimization || run.status === 'CANCELLED')
    return { status: 'CANCELLED', message: 'Its run was cancelled.' };
  if (run.status === 'FAILED') return failed(`Its run failed. ${run.error}`);
  if (run.status !== 'SUCCEEDED') return null;
  if (obstacle) return failed(obstacle);
  return run === optimization ? compareWithApproved(step, run) : judgeComparison(step, optimization, run);
}

/** The same trouble at every firing is worth one notice. */
async function noticeTrouble({ tx, firing, schedule, scenario }: Step, message = ''): Promise<void> {
  const before = await tx.firing.findFirst({
    where: { scheduleId: schedule.id, sequence: { lt: firing.sequence }, status: { not: 'SKIPPED' } },
    orderBy: { sequence: 'desc' },
  });
  if (before?.status === 'FAILED' && before.message === message) return;
  const text = `A schedule of “${scenario.name}” could not re-optimize. ${message}`;
  await addNotice(tx, scenario, { kind: 'SCHEDULE_TROUBLE', text, subjectId: schedule.id });
}

async function takeStep(
  { db, settings }: Services,
  firingId: string,
  decide: (step: Step) => Promise<NextState | null>,
): Promise<void> {
  await db.$transaction(async (tx) => {
    await tx.$executeRaw`SELECT FROM "Firing" WHERE id = ${firingId} FOR NO KEY UPDATE`;
    const firing = await tx.firing.findFirst({
      where: { id: firingId, status: { in: IN_PROGRESS } },
      include: { schedule: { include: { scenario: true } } },
    });
    if (!firing) return;
    const step = { tx, settings, firing, schedule: firing.schedule, scenario: firing.schedule.scenario };
    const next = await decide(step);
    if (!next) return;
    const finishedAt = IN_PROGRESS.includes(next.status) ? null : new Date();
    await tx.firing.update({ where: { id: firingId }, data: { ...next, finishedAt } });
    if (next.status === 'FAILED') await noticeTrouble(step, next.message);
    await signalSchedule(tx, step.schedule);
  });
}

function explain(error: unknown): string {
  if (error instanceof InputError)
    return `The scenario is not valid. ${error.message.split('\n').slice(0, 3).join(' ')}`;
  return error instanceof Refusal ? error.message : 'Something went wrong. The server’s log says what.';
}

export async function advanceFiring(
  services: Services,
  { firingId }: { firingId: string },
  { attempt, maxAttempts }: Pick<JobAttempt, 'attempt' | 'maxAttempts'>,
): Promise<void> {
  try {
    await takeStep(services, firingId, nextState);
  } catch (error) {
    // A full queue, or data that is being changed, may pass. An invalid scenario will not.
    if (!(error instanceof InputError) && attempt < maxAttempts) throw error;
    if (!(error instanceof InputError || error instanceof Refusal))
      services.log.error({ err: error }, 'A firing failed');
    await takeStep(services, firingId, async () => failed(explain(error)));
  }
}
