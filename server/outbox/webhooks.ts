// Turns an event into deliveries, in the transaction that causes it.
import type { Scenario, Transaction, Webhook, WebhookDelivery, WebhookEvent } from '../db/client.js';
import { newId } from '../db/ids.js';
import { enqueue } from '../queue/enqueue.js';

/** A workspace's deliveries go out one at a time, so its slow receivers cannot take up all of a worker's slots. */
export function enqueueDelivery(tx: Transaction, { id, workspaceId, nextAttemptAt }: WebhookDelivery): Promise<void> {
  const options = {
    jobKey: `deliver ${id}`,
    queueName: `webhooks of ${workspaceId}`,
    runAt: nextAttemptAt ?? undefined,
  };
  return enqueue(tx, 'deliverWebhook', { deliveryId: id }, options);
}

export async function queueDelivery(
  tx: Transaction,
  { id: webhookId, workspaceId }: Webhook,
  event: WebhookEvent,
  data: { scenarioId?: string } & Record<string, unknown>,
): Promise<WebhookDelivery> {
  const now = new Date();
  const body = JSON.stringify({
    type: event.toLowerCase().replace('_', '.'),
    timestamp: now,
    data: { workspaceId, ...data },
  });
  const delivery = await tx.webhookDelivery.create({
    data: { id: newId('msg'), workspaceId, webhookId, scenarioId: data.scenarioId, event, body, nextAttemptAt: now },
  });
  await enqueueDelivery(tx, delivery);
  return delivery;
}

export async function queueWorkspaceEvent(
  tx: Transaction,
  workspaceId: string,
  event: WebhookEvent,
  data: object,
): Promise<void> {
  const webhooks = await tx.webhook.findMany({ where: { workspaceId, paused: false, events: { has: event } } });
  for (const webhook of webhooks) await queueDelivery(tx, webhook, event, { ...data });
}

/** Webhooks belong to the whole workspace, so they hear nothing of a private scenario. */
export async function queueEvent(
  tx: Transaction,
  scenario: Scenario,
  event: WebhookEvent,
  data: object,
): Promise<void> {
  if (scenario.visibility === 'PRIVATE') return;
  const about = { scenarioId: scenario.id, scenarioName: scenario.name };
  await queueWorkspaceEvent(tx, scenario.workspaceId, event, { ...about, ...data });
}
