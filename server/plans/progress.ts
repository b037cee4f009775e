// Tells a planner how far the plan is that they wait for. Nothing is stored, since it matters only while they wait.
import type { Member } from '../access/roles.js';
import { type PlanPhase, publish } from '../events/events.js';
import type { Services } from '../services.js';

/** The fraction is of that phase. */
export type OnProgress = (phase: PlanPhase, fraction: number) => void;

/** Where each phase begins and ends, as a share of the whole. */
const SPANS: Record<PlanPhase, [number, number]> = {
  FORECASTING: [0, 0.15],
  COUNTING: [0.15, 0.2],
  SOLVING: [0.2, 0.98],
  DONE: [1, 1],
};

const PAUSE_MILLISECONDS = 200;

export async function withProgress<Result>(
  { db }: Services,
  { member: { userId }, scenario }: { member: Member; scenario: { id: string } },
  work: (onProgress: OnProgress) => Promise<Result>,
): Promise<Result> {
  let last = { phase: 'DONE', fraction: 0, at: 0 };
  let sent = Promise.resolve();
  const onProgress: OnProgress = (phase, share) => {
    if (phase === last.phase && Date.now() - last.at < PAUSE_MILLISECONDS) return;
    const [first, end] = SPANS[phase];
    const fraction = Math.max(last.fraction, first + share * (end - first));
    last = { phase, fraction, at: Date.now() };
    // In order, and never at the cost of the plan.
    sent = sent
      .then(() => publish(db, { type: 'plan', scenarioId: scenario.id, userId, phase, fraction }))
      .catch(() => {});
  };
  onProgress('FORECASTING', 0);
  try {
    return await work(onProgress);
  } finally {
    onProgress('DONE', 1);
    await sent;
  }
}
