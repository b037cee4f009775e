import { type Caller, requireCaller, requireRole } from '../../access/roles.js';
import { WorkspaceRef } from '../../accounts/graphql/refs.js';
import type { DeliveryStatus, Webhook, WebhookDelivery, WebhookEvent } from '../../db/client.js';
import { builder, describedEnum } from '../../graphql/builder.js';
import { defineLoader } from '../../graphql/context.js';
import { defineNode } from '../../graphql/node.js';
import { connectionOf, pageArgs, pageOfArray } from '../../graphql/pagination.js';
import { pageBySequence, withStatus } from '../../graphql/sequence-pages.js';
import { notPrivateToOthers } from '../../scenarios/access.js';
import { type Attempt, attemptsOf } from '../deliver.js';

export const WebhookRef = builder.objectRef<Webhook>('Webhook');

const ownedBy = (caller: Caller | null): string[] =>
  [...requireCaller(caller).roles].filter(([, role]) => role === 'OWNER').map(([workspaceId]) => workspaceId);

const loadWebhook = defineLoader<Webhook>(({ db, caller }, ids) =>
  db.webhook.findMany({ where: { id: { in: ids }, workspaceId: { in: ownedBy(caller) } } }),
);

export const EventRef = describedEnum<WebhookEvent>(
  'WebhookEvent',
  'What a webhook is told of. Private scenarios send nothing.',
  {
    RUN_FINISHED: '`run.finished`: a run succeeded.',
    RUN_FAILED: '`run.failed`: a run failed.',
    POLICY_PROPOSED: '`policy.proposed`: a schedule proposed new thresholds, or approved them.',
    PLAN_APPROVED: '`plan.approved`: a plan was approved.',
    ORDERS_BROKEN: '`orders.broken`: an omitted call, a blank sailing or fewer slots broke orders.',
    ORDERS_RESCHEDULED: '`orders.rescheduled`: orders have other dates or another vessel, or are no longer broken.',
    TEST: '`test`: sent by `testWebhook` alone.',
  },
);

const StatusRef = describedEnum<DeliveryStatus>('DeliveryStatus', 'Where a delivery stands.', {
  PENDING: 'An attempt is still to come.',
  DELIVERED: 'The receiver answered with a status from 200 to 299.',
  FAILED: 'Tare has given up.',
});

const AttemptRef = builder.objectRef<Attempt>('DeliveryAttempt').implement({
  description: 'One request to a webhook.',
  fields: (t) => ({
    at: t.field({ type: 'DateTime', description: 'When it began.', resolve: ({ at }) => new Date(at) }),
    milliseconds: t.exposeInt('milliseconds', { description: 'How long it took.' }),
    statusCode: t.exposeInt('statusCode', { nullable: true, description: 'Of the answer, if there was one.' }),
    error: t.exposeString('error', { nullable: true, description: 'Why it failed.' }),
  }),
});

export const DeliveryRef = builder.objectRef<WebhookDelivery>('WebhookDelivery').implement({
  description: 'One event for one webhook. Deliveries are kept for 90 days.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Sent as `webhook-id`, the same in every attempt.' }),
    event: t.expose('event', { type: EventRef, description: 'What it tells of.' }),
    body: t.exposeString('body', { description: 'The JSON that is sent and signed.' }),
    status: t.expose('status', { type: StatusRef, description: 'Where it stands.' }),
    attempts: t.field({ type: [AttemptRef], description: 'Oldest first.', resolve: attemptsOf }),
    nextAttemptAt: t.expose('nextAttemptAt', { type: 'DateTime', nullable: true, description: 'While it is pending.' }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When the event happened.' }),
  }),
});

const DeliveryConnection = connectionOf(DeliveryRef);

defineNode(WebhookRef, {
  description: 'An address that is told of events, signed as in Standard Webhooks. Only owners see it.',
  prefix: 'hook',
  load: loadWebhook,
  fields: (t) => ({
    url: t.exposeString('url', { description: 'Where events are posted.' }),
    events: t.expose('events', { type: [EventRef], description: 'Which events.' }),
    paused: t.exposeBoolean('paused', { description: 'While paused, it is told nothing. An answer of 410 pauses it.' }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was made.' }),
    deliveries: t.field({
      type: DeliveryConnection,
      description: 'Its log, newest first.',
      args: {
        status: t.arg({ type: [StatusRef], description: 'Only deliveries with one of these statuses.' }),
        ...pageArgs(t.arg),
      },
      resolve: ({ id }, { status, ...page }, context) =>
        pageBySequence<WebhookDelivery>(context, page, {
          table: 'WebhookDelivery',
          parent: ['webhookId', id],
          where: [notPrivateToOthers(context.caller), withStatus(status)],
        }),
    }),
  }),
});

const loadWebhooksOf = defineLoader<{ id: string; webhooks: Webhook[] }>(({ db }, ids) =>
  db.workspace.findMany({
    where: { id: { in: ids } },
    select: { id: true, webhooks: { orderBy: { sequence: 'desc' } } },
  }),
);

const WebhookConnection = connectionOf(WebhookRef);

builder.objectField(WorkspaceRef, 'webhooks', (t) =>
  t.field({
    type: WebhookConnection,
    nullable: true,
    description: 'Its webhooks, newest first. Needs the owner role.',
    args: pageArgs(t.arg),
    resolve: async ({ id }, page, context) => {
      requireRole(context.caller, id, 'OWNER');
      return pageOfArray(page, (await loadWebhooksOf(context, id))?.webhooks ?? []);
    },
  }),
);
