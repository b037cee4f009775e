import { Checkbox, Stack, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { type FragmentOf, graphql } from '@/graphql/graphql';
import { useMutate } from '@/graphql/use-mutate';
import { FormDialog } from '@/ui/form-dialog';
import { SecretDialog } from '@/ui/secret-dialog';
import { useApiForm } from '@/ui/use-api-form';
import { useWorkspace } from '@/workspace/context';

export const WEBHOOK = graphql(`fragment Webhook on Webhook { id url events paused }`);

const CREATE = graphql(`
  mutation CreateWebhook($input: CreateWebhookInput!) { createWebhook(input: $input) { secret errors { code message path } } }
`);

export const UPDATE_WEBHOOK = graphql(`
  mutation UpdateWebhook($input: UpdateWebhookInput!) { updateWebhook(input: $input) { secret errors { code message path } } }
`);

export type Webhook = FragmentOf<typeof WEBHOOK>;

export const EVENTS = {
  RUN_FINISHED: 'Run finished',
  RUN_FAILED: 'Run failed',
  POLICY_PROPOSED: 'Policy proposed',
  PLAN_APPROVED: 'Plan approved',
  ORDERS_BROKEN: 'Orders broken',
  ORDERS_RESCHEDULED: 'Orders rescheduled',
  TEST: 'Test',
};

const CHOICES: Webhook['events'] = [
  'RUN_FINISHED',
  'RUN_FAILED',
  'POLICY_PROPOSED',
  'PLAN_APPROVED',
  'ORDERS_BROKEN',
  'ORDERS_RESCHEDULED',
];

export function SigningSecret({ secret, onClose }: { secret: string; onClose: () => void }): ReactNode {
  return (
    <SecretDialog title="The signing secret" secret={secret} onClose={onClose}>
      Copy it now: it is not shown again. The receiver checks each request with it, using any Standard Webhooks library.
    </SecretDialog>
  );
}

/** Changes `webhook`, or makes a new one. */
export function WebhookDialog({ webhook, onClose }: { webhook?: Webhook; onClose: () => void }): ReactNode {
  const { id: workspaceId } = useWorkspace();
  const mutate = useMutate();
  const [secret, setSecret] = useState<string | null>(null);
  const state = useApiForm({ url: webhook?.url ?? '', events: webhook?.events ?? CHOICES }, async (values) => {
    const { payload, problems } = webhook
      ? await mutate(UPDATE_WEBHOOK, { input: { webhookId: webhook.id, ...values } })
      : await mutate(CREATE, { input: { workspaceId, ...values } });
    if (payload?.secret) setSecret(payload.secret);
    else if (payload) onClose();
    return problems;
  });
  if (secret) return <SigningSecret secret={secret} onClose={onClose} />;
  return (
    <FormDialog
      title={webhook ? 'Change the webhook' : 'New webhook'}
      action={webhook ? 'Save' : 'Create'}
      state={state}
      onClose={onClose}
    >
      <TextInput
        label="Address"
        placeholder="https://example.com/tare"
        required
        maxLength={2000}
        data-autofocus
        {...state.form.getInputProps('url')}
      />
      <Checkbox.Group label="Events" {...state.form.getInputProps('events')}>
        <Stack gap="xs" my="xs">
          {CHOICES.map((event) => (
            <Checkbox key={event} value={event} label={EVENTS[event]} />
          ))}
        </Stack>
      </Checkbox.Group>
    </FormDialog>
  );
}
