// The job that makes one attempt at a delivery, logs it, and arranges the next.

import type { Database, DeliveryStatus, Prisma, Transaction, Webhook, WebhookDelivery } from '../db/client.js';
import { despiteOutage } from '../db/outage.js';
import { signalChange } from '../outbox/signal.js';
import { enqueueDelivery } from '../outbox/webhooks.js';
import type { JobAttempt } from '../queue/jobs.js';
import type { Services } from '../services.js';
import { post, type Reply } from './post.js';
import { signedHeaders } from './signature.js';

/** The pauses after each failed attempt: about a day in all. */
const RETRY_SECONDS = [5, 60, 300, 1_800, 7_200, 18_000, 57_600];
const GONE = 410;

export interface Attempt extends Reply {
  at: string;
  milliseconds: number;
}

export const attemptsOf = ({ attempts }: WebhookDelivery): Attempt[] => attempts as unknown as Attempt[];

async function reasonToHoldBack(db: Database, webhook: Webhook, delivery: WebhookDelivery): Promise<string | null> {
  if (webhook.paused && delivery.event !== 'TEST') return 'Not sent: the webhook is paused.';
  const where = { id: delivery.scenarioId ?? '', visibility: 'PRIVATE' as const };
  return (await db.scenario.count({ where })) > 0 ? 'Not sent: the scenario has become private.' : null;
}

export async function deliverWebhook(
  { db, pool, settings }: Services,
  { deliveryId }: { deliveryId: string },
  { signal }: Pick<JobAttempt, 'signal'>,
): Promise<void> {
  const pending = { id: deliveryId, status: 'PENDING' as const };
  const delivery = await db.webhookDelivery.findFirst({ where: pending, include: { webhook: true } });
  if (!delivery) return;
  const { webhook, body, workspaceId, scenarioId } = delivery;
  const sentAt = new Date();
  const heldBack = await reasonToHoldBack(db, webhook, delivery);
  const headers = signedHeaders(webhook.secret, deliveryId, sentAt, body);
  const reply = heldBack
    ? { statusCode: null, error: heldBack }
    : await post({ url: webhook.url, headers, body, allowedRanges: settings.TARE_WEBHOOK_ALLOW });

  const earlier = attemptsOf(delivery);
  const attempt: Attempt = { ...reply, at: sentAt.toISOString(), milliseconds: Date.now() - sentAt.getTime() };
  const isHopeless = heldBack !== null || reply.statusCode === GONE || delivery.event === 'TEST';
  const pause = reply.error && !isHopeless ? RETRY_SECONDS.at(earlier.length) : undefined;
  const status: DeliveryStatus = !reply.error ? 'DELIVERED' : pause ? 'PENDING' : 'FAILED';
  async function logAttempt(tx: Transaction): Promise<void> {
    const [logged] = await tx.webhookDelivery.updateManyAndReturn({
      where: pending,
      data: {
        status,
        attempts: [...earlier, attempt] as unknown as Prisma.InputJsonArray,
        nextAttemptAt: pause ? new Date(Date.now() + pause * 1_000) : null,
      },
    });
    if (logged && pause) await enqueueDelivery(tx, logged);
    if (reply.statusCode === GONE) await tx.webhook.updateMany({ where: { id: webhook.id }, data: { paused: true } });
    await signalChange(tx, { workspaceId, scenarioId, kind: 'WEBHOOK', subjectId: null });
  }
  // The receiver has the message by now, and would get it again if this job failed.
  await despiteOutage(pool, signal, () => db.$transaction(logAttempt));
}

/** Makes up for jobs that are missing, as after a restore from a backup. */
export async function resumeDeliveries({ db }: Services): Promise<void> {
  const overdue = { status: 'PENDING', nextAttemptAt: { lt: new Date(Date.now() - 3_600_000) } } as const;
  for (const delivery of await db.webhookDelivery.findMany({ where: overdue })) await enqueueDelivery(db, delivery);
}
