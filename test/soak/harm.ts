// Counts what was lost, doubled or left stuck. Every figure should be zero.
import { isDeepStrictEqual } from 'node:util';
import type { Database } from '../../server/db/client.js';
import { readResult } from '../../server/runs/results.js';
import { findDamagedRuns } from '../support/run-audit.js';
import { BATCH_ROWS, type Traffic } from './traffic.js';

/** Not those that wait, untried, for their time, as a schedule's next firing and the recording of a forecast do. */
export const unfinishedJobs = (db: Database) =>
  db.$queryRaw<object[]>`
    SELECT task_identifier, run_at, attempts, locked_at, last_error FROM graphile_worker.jobs
    WHERE run_at <= now() OR attempts > 0`;

export async function countUnfinished(db: Database) {
  return {
    'runs stuck': await db.run.count({ where: { finishedAt: null } }),
    'firings stuck': await db.firing.count({ where: { finishedAt: null } }),
    'webhooks stuck': await db.webhookDelivery.count({ where: { status: 'PENDING' } }),
    'jobs stuck': (await unfinishedJobs(db)).length,
  };
}

async function harmToRuns(db: Database, { ann, accepted }: Traffic, undisturbed: Map<string, unknown>) {
  const runs = await db.run.findMany({ where: { workspaceId: ann.workspaceId } });
  let differing = 0;
  for (const run of runs.filter(({ status }) => status === 'SUCCEEDED'))
    if (!isDeepStrictEqual(await readResult(db, run), undisturbed.get(run.kind))) differing++;
  return {
    'runs lost, ended twice or partial': (await findDamagedRuns(db, accepted.runs)).length,
    'runs failed': await db.run.count({ where: { status: 'FAILED' } }),
    'runs started twice': runs.length - accepted.runs.length,
    'results that differ from the undisturbed one': differing,
  };
}

/** A worker that is killed or frozen while it sends cannot note that it did, so those messages may come again. */
async function harmToWebhooks(db: Database, { bo, accepted, receiver }: Traffic, mayComeAgain: Set<unknown>) {
  const idOf = ({ headers }: { headers: Record<string, string> }) => headers['webhook-id'];
  const deliveries = await db.webhookDelivery.findMany();
  const arrivals = (id: string) => receiver.requests.filter((request) => idOf(request) === id);
  const announced = (event: string) => deliveries.filter((delivery) => delivery.event === event).length;
  // The first optimization came before the webhook.
  const finished = (await db.run.count({ where: { workspaceId: bo.workspaceId, status: 'SUCCEEDED' } })) - 1;
  return {
    'webhooks lost': deliveries.filter(({ id, status }) => status !== 'DELIVERED' || arrivals(id).length === 0).length,
    'webhooks repeated by a living worker': deliveries
      .flatMap(({ id }) => arrivals(id).slice(0, -1))
      .filter((request) => !mayComeAgain.has(request)).length,
    'events lost or doubled':
      Math.abs(announced('PLAN_APPROVED') - accepted.plans) + Math.abs(announced('RUN_FINISHED') - finished),
  };
}

export async function countHarm(
  db: Database,
  traffic: Traffic,
  undisturbed: Map<string, unknown>,
  mayComeAgain: Set<unknown>,
) {
  const { accepted } = traffic;
  const rows = (await db.demandDay.aggregate({ _sum: { liveCount: true } }))._sum.liveCount ?? 0;
  const plans = await db.plan.findMany({ where: { approvedAt: { not: null } } });
  const moves = plans.reduce((sum, { summary }) => sum + (summary as { moveCount: number }).moveCount, 0);
  return {
    ...(await countUnfinished(db)),
    ...(await harmToRuns(db, traffic, undisturbed)),
    ...(await harmToWebhooks(db, traffic, mayComeAgain)),
    'imported rows lost or doubled': Math.abs(rows - accepted.imports * BATCH_ROWS),
    'firings lost or doubled': Math.abs((await db.firing.count()) - accepted.firings),
    'firings failed': await db.firing.count({ where: { status: 'FAILED' } }),
    'approvals lost or doubled': Math.abs(plans.length - accepted.plans),
    'shipments lost or doubled': Math.abs((await db.shipment.count()) - moves),
  };
}
