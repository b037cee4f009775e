'use client';

import { Badge, Button, Menu } from '@mantine/core';
import {
  IconKey,
  IconPencil,
  IconPlayerPause,
  IconPlayerPlay,
  IconPlus,
  IconTrash,
  IconWebhook,
} from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { graphql } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { type Problem, useMutate } from '@/graphql/use-mutate';
import { ActionButton } from '@/ui/action-button';
import { Confirm } from '@/ui/confirm';
import { MoreMenu } from '@/ui/more-menu';
import { Page } from '@/ui/page';
import { Panel } from '@/ui/panel';
import { Empty } from '@/ui/states';
import { announce } from '@/ui/toasts';
import { useWorkspace } from '@/workspace/context';
import { Restricted } from '@/workspace/restricted';
import { Deliveries } from './deliveries';
import { EVENTS, SigningSecret, UPDATE_WEBHOOK, WEBHOOK, type Webhook, WebhookDialog } from './webhook-dialog';

const WEBHOOKS = graphql(`query Webhooks($id: ID!) { workspace(id: $id) { webhooks { nodes { ...Webhook } } } }`, [
  WEBHOOK,
]);

const TEST = graphql(`
  mutation TestWebhook($webhookId: ID!) { testWebhook(input: { webhookId: $webhookId }) { errors { code message path } } }
`);

const DELETE = graphql(`
  mutation DeleteWebhook($webhookId: ID!) { deleteWebhook(input: { webhookId: $webhookId }) { errors { code message path } } }
`);

export function Webhooks(): ReactNode {
  const { id, isOwner } = useWorkspace();
  const [creating, setCreating] = useState(false);
  const query = useQuery({ query: WEBHOOKS, variables: { id }, pause: !isOwner });
  return (
    <Page
      title="Webhooks"
      description="Tell other systems of runs, proposals and approved plans, with signed requests. Private scenarios send nothing."
      actions={
        isOwner && (
          <Button leftSection={<IconPlus size={16} />} onClick={() => setCreating(true)}>
            New webhook
          </Button>
        )
      }
    >
      <Restricted to="owners">
        <Loaded query={query} pick={({ workspace }) => workspace?.webhooks?.nodes}>
          {(webhooks) =>
            webhooks.length > 0 ? (
              webhooks.map((webhook) => <WebhookPanel key={webhook.id} webhook={webhook} />)
            ) : (
              <Panel>
                <Empty icon={IconWebhook} title="No webhooks yet">
                  For example, a booking system can fetch each plan as soon as it is approved.
                </Empty>
              </Panel>
            )
          }
        </Loaded>
      </Restricted>
      {creating && <WebhookDialog onClose={() => setCreating(false)} />}
    </Page>
  );
}

function WebhookPanel({ webhook }: { webhook: Webhook }): ReactNode {
  const mutate = useMutate();
  const [dialog, setDialog] = useState<'change' | 'secret' | 'delete' | null>(null);
  const [secret, setSecret] = useState<string | null>(null);
  const close = (): void => setDialog(null);
  const { id: webhookId, url, events, paused } = webhook;
  const PauseIcon = paused ? IconPlayerPlay : IconPlayerPause;

  async function replaceSecret(): Promise<readonly Problem[]> {
    const { payload, problems } = await mutate(UPDATE_WEBHOOK, { input: { webhookId, newSecret: true } });
    setSecret(payload?.secret ?? null);
    return problems;
  }

  const actions = (
    <>
      {paused && <Badge color="gray">Paused</Badge>}
      <ActionButton variant="default" onClick={async () => announce(await mutate(TEST, { webhookId }))}>
        Send a test
      </ActionButton>
      <MoreMenu>
        <Menu.Item leftSection={<IconPencil size={16} />} onClick={() => setDialog('change')}>
          Change
        </Menu.Item>
        <Menu.Item
          leftSection={<PauseIcon size={16} />}
          onClick={async () => announce(await mutate(UPDATE_WEBHOOK, { input: { webhookId, paused: !paused } }))}
        >
          {paused ? 'Resume' : 'Pause'}
        </Menu.Item>
        <Menu.Item leftSection={<IconKey size={16} />} onClick={() => setDialog('secret')}>
          Replace the secret
        </Menu.Item>
        <Menu.Item color="red" leftSection={<IconTrash size={16} />} onClick={() => setDialog('delete')}>
          Delete
        </Menu.Item>
      </MoreMenu>
    </>
  );
  return (
    <Panel
      title={url.length > 80 ? `${url.slice(0, 80)}…` : url}
      description={events.map((event) => EVENTS[event]).join(' · ')}
      actions={actions}
      flush
    >
      <Deliveries webhookId={webhookId} />
      {dialog === 'change' && <WebhookDialog webhook={webhook} onClose={close} />}
      {dialog === 'secret' && (
        <Confirm title="Replace the secret?" action="Replace" danger onConfirm={replaceSecret} onClose={close}>
          Requests are signed with the new one at once. Those that the receiver turns away meanwhile are tried again.
        </Confirm>
      )}
      {dialog === 'delete' && (
        <Confirm
          title="Delete this webhook?"
          action="Delete"
          danger
          onConfirm={async () => (await mutate(DELETE, { webhookId })).problems}
          onClose={close}
        >
          Its log goes with it, and pending deliveries are dropped.
        </Confirm>
      )}
      {secret && <SigningSecret secret={secret} onClose={() => setSecret(null)} />}
    </Panel>
  );
}
