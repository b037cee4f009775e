import { inWorkspacesOf, type Member, requireRole } from '../../access/roles.js';
import type { Webhook } from '../../db/client.js';
import { notFound } from '../../errors.js';
import type { Context } from '../../graphql/context.js';
import { defineMutation, workspaceRole } from '../../graphql/mutation.js';
import { loadScenario } from '../../scenarios/graphql/refs.js';
import { createWebhook, deleteWebhook, retryDelivery, testWebhook, updateWebhook } from '../webhooks.js';
import { DeliveryRef, EventRef, WebhookRef } from './webhook.js';

async function ownerOfWebhook(
  { db, caller }: Context,
  input: { webhookId: string },
): Promise<{ member: Member; webhook: Webhook }> {
  const webhook =
    (await db.webhook.findFirst({ where: { id: input.webhookId, ...inWorkspacesOf(caller) } })) ?? notFound('webhook');
  return { member: requireRole(caller, webhook.workspaceId, 'OWNER'), webhook };
}

const WEBHOOK_ID = { required: true, description: 'The webhook.' } as const;

const webhookOutput = {
  webhook: { type: WebhookRef, description: 'The webhook as it is now.' },
  secret: { type: 'String', description: 'A new signing secret. It is shown this once.' },
} as const;

const deliveryOutput = {
  delivery: { type: DeliveryRef, description: 'The delivery, which is sent after the answer.' },
};

defineMutation('createWebhook', {
  description: 'Adds a webhook. Needs the owner role.',
  input: (t) => ({
    workspaceId: t.id({ required: true, description: 'The workspace.' }),
    url: t.string({ required: true, description: 'A public address, unless the operator allows others.' }),
    events: t.field({ type: [EventRef], description: 'All of them unless given.' }),
  }),
  output: webhookOutput,
  authorize: workspaceRole('OWNER'),
  async resolve(member, input, { db, settings }) {
    const webhook = await db.$transaction((tx) => createWebhook(tx, settings, member, input));
    return { webhook, secret: webhook.secret };
  },
});

defineMutation('updateWebhook', {
  description: 'Changes or pauses a webhook, or replaces its secret. Needs the owner role.',
  input: (t) => ({
    webhookId: t.id(WEBHOOK_ID),
    url: t.string({ description: 'Where events are posted.' }),
    events: t.field({ type: [EventRef], description: 'Which events.' }),
    paused: t.boolean({ description: 'Events during a pause are not sent later.' }),
    newSecret: t.boolean({ description: 'Replaces the signing secret at once.' }),
  }),
  output: webhookOutput,
  authorize: ownerOfWebhook,
  async resolve(grant, input, { db, settings }) {
    const webhook = await db.$transaction((tx) => updateWebhook(tx, settings, grant, input));
    return { webhook, secret: input.newSecret ? webhook.secret : null };
  },
});

defineMutation('deleteWebhook', {
  description: 'Deletes a webhook and its log. Needs the owner role.',
  input: (t) => ({ webhookId: t.id(WEBHOOK_ID) }),
  output: { deletedId: { type: 'ID', description: 'The id that it had.' } },
  authorize: ownerOfWebhook,
  async resolve({ member, webhook }, _, { db }) {
    await db.$transaction((tx) => deleteWebhook(tx, member, webhook));
    return { deletedId: webhook.id };
  },
});

defineMutation('testWebhook', {
  description: 'Sends a webhook one `test` event, with no retries. Needs the owner role.',
  input: (t) => ({ webhookId: t.id(WEBHOOK_ID) }),
  output: deliveryOutput,
  authorize: ownerOfWebhook,
  resolve: async ({ webhook }, _, { db }) => ({ delivery: await db.$transaction((tx) => testWebhook(tx, webhook)) }),
});

defineMutation('retryDelivery', {
  description: 'Sends a delivery again now, under the same id. Needs the owner role.',
  input: (t) => ({ deliveryId: t.id({ required: true, description: 'The delivery.' }) }),
  output: deliveryOutput,
  async authorize(context, { deliveryId: id }) {
    const delivery = await context.db.webhookDelivery.findFirst({ where: { id, ...inWorkspacesOf(context.caller) } });
    if (!delivery || (delivery.scenarioId && !(await loadScenario(context, delivery.scenarioId)))) notFound('delivery');
    requireRole(context.caller, delivery.workspaceId, 'OWNER');
    return delivery;
  },
  resolve: async (delivery, _, { db }) => ({ delivery: await db.$transaction((tx) => retryDelivery(tx, delivery)) }),
});
