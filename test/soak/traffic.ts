// The work that the soak disturbs. Like a careful client, it repeats each request until that is known to have landed.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from '../../server/db/client.js';
import { startReceiver } from '../server/webhooks/receiver.js';
import { createPerson } from '../support/people.js';
import { until } from '../support/until.js';

export const BATCH_ROWS = 10_000;
export const RUNS = {
  startOptimization: { method: 'BALANCED', periods: 150_000, replications: 4 },
  startSweep: { method: 'BALANCED', periods: 60_000, replications: 4, fleet: { from: 600, to: 800, step: 100 } },
};
const PATIENCE_SECONDS = 300;

export type Traffic = Awaited<ReturnType<typeof startTraffic>>;

export async function startTraffic(db: Database, url: string) {
  // Ann's runs are all alike, so that their results can be compared. Bo has the schedule, the plans and the webhook.
  const [ann, bo] = [await createPerson(db, url), await createPerson(db, url, { name: 'Bo' })];
  const [scenarioId, plannedId] = [await ann.importScenario(), await bo.importScenario()];
  await bo.optimizeAndApprove(plannedId);
  const leapDay = '0 0 29 2 *';
  const { schedule } = await bo.mutate('createSchedule', { scenarioId: plannedId, cron: leapDay }, 'schedule { id }');
  const receiver = await startReceiver([], () => sleep(400));
  const { webhook } = await bo.mutate(
    'createWebhook',
    { workspaceId: bo.workspaceId, url: receiver.url },
    'webhook { id }',
  );
  const accepted = { runs: [] as string[], imports: 0, firings: 0, plans: 0 };
  const insist = <Answer>(what: string, request: () => Promise<Answer>) => until(what, request, PATIENCE_SECONDS);

  async function takePlanTo(mutation: string, planId: string, status: string) {
    await insist(`a plan is ${status}`, async () => {
      await bo.attempt(mutation, { planId });
      return db.plan.count({ where: { id: planId, status: status as never } });
    });
  }

  return {
    ann,
    bo,
    accepted,
    receiver,
    async startRun(mutation: string) {
      const input = { ...RUNS[mutation], idempotencyKey: `run ${accepted.runs.length}` };
      const id = await insist('a run is accepted', () => ann.start(mutation, scenarioId, input));
      accepted.runs.push(id);
      return id;
    },
    async importDemand() {
      const day = (row: number) => new Date(Date.UTC(2020, 0, 1 + Math.floor(row / 10))).toISOString().slice(0, 10);
      const from = `F${accepted.imports}`;
      const rows = Array.from({ length: BATCH_ROWS }, (_, row) => ({
        date: day(row),
        from,
        to: `T${row % 10}`,
        quantity: 1,
      }));
      const input = { workspaceId: ann.workspaceId, rows, createPorts: true, overlap: 'ADD', idempotencyKey: from };
      await insist('an import has landed', () => ann.mutate('loadDemand', input));
      accepted.imports++;
    },
    async fireSchedule() {
      const input = { scheduleId: schedule.id, idempotencyKey: `firing ${accepted.firings}` };
      await insist('a firing has begun', () => bo.mutate('runSchedule', input));
      accepted.firings++;
    },
    async sendWebhook() {
      const before = receiver.requests.length;
      await insist('a test is sent', () => bo.mutate('testWebhook', { webhookId: webhook.id }));
      await insist('the receiver is at work', async () => receiver.requests.length > before);
    },
    /** Gives the function that approves the draft. The plan is then cancelled, so that the next has moves too. */
    async draftPlan() {
      const input = {
        scenarioId: plannedId,
        stock: [{ port: 'C', quantity: 741 }],
        idempotencyKey: `plan ${accepted.plans}`,
      };
      const { plan } = await insist('a plan is drafted', () => bo.mutate('createPlan', input, 'plan { id }'));
      return async () => {
        await takePlanTo('approvePlan', plan.id, 'APPROVED');
        accepted.plans++;
        await takePlanTo('cancelPlan', plan.id, 'CANCELLED');
      };
    },
  };
}
