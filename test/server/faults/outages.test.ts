// Postgres goes away, or fails the queue's own statements, while jobs are at work.

import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { enqueue } from '../../../server/queue/enqueue.js';
import { openInstallation } from '../../support/installation.js';
import { createPerson } from '../../support/people.js';
import { startTare, type TareProcess } from '../../support/processes.js';
import { until } from '../../support/until.js';
import { startReceiver } from '../webhooks/receiver.js';

let installation: Awaited<ReturnType<typeof openInstallation>>;
let server: TareProcess;

beforeAll(async () => {
  installation = await openInstallation();
  const settings = { TARE_TAKEOVER_SECONDS: '2', TARE_WEBHOOK_ALLOW: '127.0.0.1' };
  server = await startTare(['serve'], { ...installation.environment, ...settings });
});
afterAll(() => installation.close());

/** A workspace whose first webhook has reached its receiver, which answers when told to. */
async function webhookAtWork() {
  const { db } = installation;
  let answer = (_status: number) => {};
  const receiver = await startReceiver([new Promise((resolve) => (answer = resolve))]);
  onTestFinished(receiver.close);
  const ann = await createPerson(db, server.url);
  const { workspaceId } = ann;
  const { webhook } = await ann.mutate('createWebhook', { workspaceId, url: receiver.url }, 'webhook { id }');
  const send = () => ann.mutate('testWebhook', { webhookId: webhook.id });
  await send();
  await until('the receiver has the message', () => receiver.requests.length);
  const expectDeliveredOnce = async (count: number) => {
    await until(
      'all are delivered',
      async () => (await db.webhookDelivery.count({ where: { workspaceId, status: 'DELIVERED' } })) === count,
    );
    await until('no job is left', async () => (await db.$queryRaw<[]>`SELECT FROM graphile_worker.jobs`).length === 0);
    expect(receiver.requests).toHaveLength(count);
    expect([server.child.exitCode, server.stderr]).toEqual([null, expect.not.stringMatching(/unhandled/i)]);
  };
  return { ann, answer: () => answer(204), send, expectDeliveredOnce };
}

/** Makes the next such statement on the queue's jobs fail, as a lost connection would. */
async function failOnce(name: string, event: string) {
  await installation.db.$executeRawUnsafe(`
    CREATE SEQUENCE ${name};
    CREATE FUNCTION ${name}() RETURNS trigger LANGUAGE plpgsql AS
      $$BEGIN IF nextval('${name}') = 1 THEN RAISE 'cut off'; END IF; RETURN NULL; END$$;
    CREATE TRIGGER ${name} AFTER ${event} ON graphile_worker._private_jobs FOR EACH ROW EXECUTE FUNCTION ${name}()`);
}

test('a webhook that ends during an outage is logged once, and its queue goes on', async () => {
  const { answer, send, expectDeliveredOnce } = await webhookAtWork();
  await installation.interruptPostgres(async () => {
    answer();
    await sleep(3_000);
  });
  await until('a request gets through', send);
  await expectDeliveredOnce(2);
});

test('a job whose end cannot be stored is freed, with its queue', async () => {
  const { answer, send, expectDeliveredOnce } = await webhookAtWork();
  await failOnce('fail_completion', 'DELETE');
  await send();
  answer();
  await expectDeliveredOnce(2);
});

test('a queue that was locked by a fetch whose answer got lost is freed', async () => {
  const { db } = installation;
  const { ann, answer, send, expectDeliveredOnce } = await webhookAtWork();
  const [{ runner }] = await db.$queryRaw<{ runner: string }[]>`SELECT locked_by AS runner FROM graphile_worker.jobs`;
  answer();
  await expectDeliveredOnce(1);
  await db.$transaction(async (tx) => {
    await tx.$executeRaw`
      UPDATE graphile_worker._private_job_queues SET locked_by = ${runner}, locked_at = now()
      WHERE queue_name = ${`webhooks of ${ann.workspaceId}`}`;
    await tx.$executeRaw`SELECT graphile_worker.add_job('fireSchedule', '{"scheduleId": "gone"}')`;
    await tx.$executeRaw`UPDATE graphile_worker._private_jobs SET locked_by = ${runner}, locked_at = now()`;
  });
  await send();
  await failOnce('fail_fetch', 'UPDATE');
  await db.$executeRaw`SELECT graphile_worker.add_job('fireSchedule', '{"scheduleId": "gone"}')`;
  await expectDeliveredOnce(2);
});

test('a job that was replaced while at work, and whose worker died, is not left in the queue', async () => {
  const { db } = installation;
  const left = await db.$transaction(async (tx) => {
    const add = () => enqueue(tx, 'fireSchedule', { scheduleId: 'gone' }, { jobKey: 'twice' });
    await add();
    await tx.$executeRaw`UPDATE graphile_worker._private_jobs SET locked_by = 'dead', locked_at = now() WHERE key = 'twice'`;
    await add();
    return tx.$queryRaw`SELECT attempts >= max_attempts AS "isSpent" FROM graphile_worker.jobs ORDER BY id`;
  });
  expect(left).toEqual([{ isSpent: true }, { isSpent: false }]);
  await until('no job is left', async () => (await db.$queryRaw<[]>`SELECT FROM graphile_worker.jobs`).length === 0);
});
