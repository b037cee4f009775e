import { Webhook } from 'standardwebhooks';
import { describe, expect, onTestFinished, test } from 'vitest';
import { finishRun } from '../../../server/runs/status.js';
import { useApi } from '../../support/api.js';
import { ENDLESS, type Person, THREE_PORTS } from '../../support/people.js';
import { settle } from '../access/world.js';
import { DataClient } from '../imports/data-client.js';
import { Scheduled } from '../schedules/scheduling.js';
import { startReceiver } from './receiver.js';

const api = useApi({ TARE_WEBHOOK_ALLOW: '127.0.0.1' });

async function hooked(answers: number[] = [], input: object = {}) {
  const [ann, receiver] = [await api.signUp(), await startReceiver(answers)];
  const { workspaceId } = ann;
  onTestFinished(async () => {
    await api.db.webhook.deleteMany({ where: { workspaceId } });
    receiver.close();
  });
  const { webhook, secret } = await ann.mutate(
    'createWebhook',
    { workspaceId, url: receiver.url, ...input },
    'secret webhook { id }',
  );
  const selection =
    'webhooks { nodes { url events paused deliveries { nodes { id status nextAttemptAt attempts { statusCode error } } } } }';
  const read = async () => (await new DataClient(ann).workspace(selection)).webhooks.nodes[0];
  const newest = async () => (await read()).deliveries.nodes[0];
  return { ann, secret, webhookId: webhook.id, requests: receiver.requests, read, newest };
}

async function failRun(ann: Person, scenarioId: string) {
  const id = await ann.start('startSimulation', scenarioId, { ...ENDLESS, policy: 'MATCH_BACK' });
  await api.db.$transaction(async (tx) => {
    await finishRun(tx, await tx.run.update({ where: { id }, data: { phase: null } }), {
      status: 'FAILED',
      error: 'It overran.',
    });
  });
  return id;
}

describe('a webhook', () => {
  test('gets all four events, signed so that the Standard Webhooks library accepts them', async () => {
    const { ann, secret, requests } = await hooked();
    const scenarioId = await ann.importScenario();
    const { proposal } = await (await Scheduled.create(ann, scenarioId)).runNow();
    await ann.mutate('approveProposal', { proposalId: proposal.id });
    const { plan } = await ann.mutate(
      'createPlan',
      { scenarioId, stock: [{ port: 'C', quantity: 741 }] },
      'plan { id }',
    );
    await ann.mutate('approvePlan', { planId: plan.id });
    const runId = await failRun(ann, scenarioId);

    await expect.poll(() => requests.length).toBe(4);
    expect(requests.map(({ body, headers }) => new Webhook(secret).verify(body, headers))).toMatchObject([
      { type: 'run.finished', data: { workspaceId: ann.workspaceId, scenarioId, kind: 'OPTIMIZE' } },
      { type: 'policy.proposed', data: { proposalId: proposal.id, status: 'PENDING' } },
      { type: 'plan.approved', data: { planId: plan.id, moveCount: 2 } },
      { type: 'run.failed', data: { runId, error: 'It overran.' } },
    ]);
    expect(() => new Webhook(secret).verify(`${requests[0].body} `, requests[0].headers)).toThrow();
  });

  test('is tried again by itself under the same id, and every attempt is logged', async () => {
    const { ann, requests, newest } = await hooked([503]);
    await ann.optimizeAndApprove(await ann.importScenario());
    await expect
      .poll(newest, { interval: 250 })
      .toMatchObject({ status: 'DELIVERED', attempts: [{ statusCode: 503 }, { statusCode: 204, error: null }] });
    expect(requests.map(({ headers }) => headers['webhook-id'])).toEqual(Array(2).fill((await newest()).id));
  });

  test('is given up on after eight attempts, and paused by an answer of 410', async () => {
    const { ann, newest, read } = await hooked([...Array(8).fill(500), 410]);
    await ann.optimizeAndApprove(await ann.importScenario());
    await expect.poll(async () => (await newest()).attempts.length).toBeGreaterThan(0);
    for (let delivery = await newest(); delivery.status === 'PENDING'; delivery = await newest()) {
      await ann.mutate('retryDelivery', { deliveryId: delivery.id });
      await settle(api);
    }
    expect(await newest()).toMatchObject({ status: 'FAILED', nextAttemptAt: null, attempts: { length: 8 } });
    await ann.mutate('retryDelivery', { deliveryId: (await newest()).id });
    await expect.poll(async () => (await read()).paused).toBe(true);
  });

  test('hears nothing of a private scenario, of events that it did not ask for, or during a pause', async () => {
    const { ann, webhookId, requests, read } = await hooked([], { events: ['RUN_FINISHED'] });
    expect((await read()).events).toEqual(['RUN_FINISHED']);
    await ann.optimizeAndApprove(await ann.importScenario(THREE_PORTS, { visibility: 'PRIVATE' }));
    const scenarioId = await ann.importScenario();
    await failRun(ann, scenarioId);
    const { secret } = await ann.mutate('updateWebhook', { webhookId, paused: true, newSecret: true }, 'secret');
    await ann.optimizeAndApprove(scenarioId);
    await ann.mutate('testWebhook', { webhookId });
    await settle(api);
    expect(requests.map(({ body, headers }) => new Webhook(secret).verify(body, headers))).toMatchObject([
      { type: 'test' },
    ]);
  });
});

test('a run’s notice goes to whoever started it, and each person has their own unread ones', async () => {
  const ann = await api.signUp();
  const [bo, scenarioId] = [await api.join(ann, 'VIEWER'), await ann.importScenario()];
  const subjectId = await ann.optimizeAndApprove(scenarioId);
  await failRun(ann, scenarioId);
  const { plan } = await ann.mutate('createPlan', { scenarioId }, 'plan { id }');
  await ann.mutate('approvePlan', { planId: plan.id });
  const unread = async (person: Person) =>
    (await new DataClient(person).workspace('notices(unread: true) { nodes { id kind } }')).notices.nodes;
  const notices = await unread(ann);
  expect(notices.map(({ kind }) => kind)).toEqual(['PLAN_APPROVED', 'RUN_FAILED', 'RUN_FINISHED']);
  await ann.mutate('markNoticesRead', { workspaceId: ann.workspaceId, subjectId });
  expect(await unread(ann)).toEqual(notices.slice(0, 2));
  await ann.mutate('markNoticesRead', { workspaceId: ann.workspaceId, upTo: notices[1].id });
  expect(await unread(ann)).toEqual([notices[0]]);
  await ann.mutate('markNoticesRead', { workspaceId: ann.workspaceId });
  expect([await unread(ann), await unread(bo)]).toEqual([[], [notices[0]]]);
});
