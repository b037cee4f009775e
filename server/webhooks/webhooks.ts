// Managing a workspace's webhooks.
import { z } from 'zod';
import { textUpTo } from '../../engine/scenario/fields.js';
import type { Member } from '../access/roles.js';
import type { Transaction, Webhook, WebhookDelivery, WebhookEvent } from '../db/client.js';
import { newId } from '../db/ids.js';
import { advisoryLock } from '../db/locks.js';
import { parseInput, Refusal } from '../errors.js';
import { recordActivity } from '../outbox/activity.js';
import { enqueueDelivery, queueDelivery } from '../outbox/webhooks.js';
import type { Settings } from '../settings.js';
import { isHostAllowed, NOT_ALLOWED } from './address-rule.js';
import { attemptsOf } from './deliver.js';
import { newWebhookSecret } from './signature.js';

const MOST_WEBHOOKS = 20;
const MOST_ATTEMPTS = 50;
const MOST_TESTS_WAITING = 3;
const ALL_EVENTS: WebhookEvent[] = [
  'RUN_FINISHED',
  'RUN_FAILED',
  'POLICY_PROPOSED',
  'PLAN_APPROVED',
  'ORDERS_BROKEN',
  'ORDERS_RESCHEDULED',
];

export interface WebhookChanges {
  url?: string | null;
  events?: WebhookEvent[] | null;
  paused?: boolean | null;
  newSecret?: boolean | null;
}

export function checkUrl(text: string, allowedRanges: readonly string[]): string {
  const address = z.url({ protocol: /^https?$/, error: 'must be an address such as https://example.com/tare' });
  const url = new URL(parseInput(textUpTo(2_000).pipe(address), text.trim(), ['url']));
  if (url.username || url.password) throw new Refusal('INVALID', ['url'], 'cannot hold a user name or password');
  if (!isHostAllowed(url, allowedRanges)) throw new Refusal('INVALID', ['url'], NOT_ALLOWED);
  return url.href;
}

function checkEvents(events: WebhookEvent[]): WebhookEvent[] {
  const chosen = ALL_EVENTS.filter((event) => events.includes(event));
  if (chosen.length === 0) throw new Refusal('INVALID', ['events'], 'Choose at least one event.');
  return chosen;
}

/** Every member reads the log, and a URL often holds a token, so the log does not name it. */
const logWebhook = (tx: Transaction, member: Member, summary: string): Promise<void> =>
  recordActivity(tx, member, { kind: 'WEBHOOK', summary });

export async function createWebhook(
  tx: Transaction,
  settings: Settings,
  member: Member,
  input: { url: string; events?: WebhookEvent[] | null },
): Promise<Webhook> {
  const { workspaceId } = member;
  const url = checkUrl(input.url, settings.TARE_WEBHOOK_ALLOW);
  const events = checkEvents(input.events ?? ALL_EVENTS);
  await advisoryLock(tx, `webhooks of ${workspaceId}`);
  if ((await tx.webhook.count({ where: { workspaceId } })) >= MOST_WEBHOOKS) {
    throw new Refusal('LIMIT_EXCEEDED', [], `A workspace can have ${MOST_WEBHOOKS} webhooks.`);
  }
  await logWebhook(tx, member, 'added a webhook');
  return tx.webhook.create({ data: { id: newId('hook'), workspaceId, url, events, secret: newWebhookSecret() } });
}

export async function updateWebhook(
  tx: Transaction,
  settings: Settings,
  { member, webhook }: { member: Member; webhook: Webhook },
  { url, events, paused, newSecret }: WebhookChanges,
): Promise<Webhook> {
  const data = {
    url: typeof url === 'string' ? checkUrl(url, settings.TARE_WEBHOOK_ALLOW) : undefined,
    events: events ? checkEvents(events) : undefined,
    paused: paused ?? undefined,
    secret: newSecret ? newWebhookSecret() : undefined,
  };
  await logWebhook(tx, member, newSecret ? 'replaced a webhook’s secret' : 'changed a webhook');
  return tx.webhook.update({ where: { id: webhook.id }, data });
}

export async function deleteWebhook(tx: Transaction, member: Member, { id }: Webhook): Promise<void> {
  await tx.webhook.deleteMany({ where: { id } });
  await logWebhook(tx, member, 'deleted a webhook');
}

export async function testWebhook(tx: Transaction, webhook: Webhook): Promise<WebhookDelivery> {
  const where = { webhookId: webhook.id, event: 'TEST', status: 'PENDING' } as const;
  if ((await tx.webhookDelivery.count({ where })) < MOST_TESTS_WAITING) return queueDelivery(tx, webhook, 'TEST', {});
  throw new Refusal('LIMIT_EXCEEDED', [], 'Earlier tests are still waiting to be sent.');
}

export async function retryDelivery(tx: Transaction, delivery: WebhookDelivery): Promise<WebhookDelivery> {
  if (attemptsOf(delivery).length >= MOST_ATTEMPTS) {
    throw new Refusal('LIMIT_EXCEEDED', ['deliveryId'], `A delivery is tried at most ${MOST_ATTEMPTS} times.`);
  }
  const data = { status: 'PENDING', nextAttemptAt: new Date() } as const;
  const pending = await tx.webhookDelivery.update({ where: { id: delivery.id }, data });
  await enqueueDelivery(tx, pending);
  return pending;
}
