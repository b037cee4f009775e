'use client';

import { Anchor, Badge, Button, Code, NativeSelect, Text, TextInput } from '@mantine/core';
import { IconKey, IconPlus } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { DAY_MS } from '@/format/dates';
import { countOf } from '@/format/numbers';
import { type FragmentOf, graphql } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { useMutate } from '@/graphql/use-mutate';
import { Confirm } from '@/ui/confirm';
import { FormDialog } from '@/ui/form-dialog';
import { optionsOf } from '@/ui/options';
import { Page } from '@/ui/page';
import { Pager, usePaging } from '@/ui/pager';
import { Panel } from '@/ui/panel';
import { SecretDialog } from '@/ui/secret-dialog';
import { Empty } from '@/ui/states';
import { type Column, Table } from '@/ui/table';
import { Time } from '@/ui/time';
import { useApiForm } from '@/ui/use-api-form';
import { type Role, useWorkspace } from '@/workspace/context';
import { describeRole, ROLE_OPTIONS, ROLES } from '@/workspace/roles';

const KEY = graphql(`
  fragment Key on ApiKey { id name role hint expiresAt revokedAt lastUsedAt user { name } }
`);

const KEYS = graphql(
  `
    query Keys($id: ID!, $after: String) {
      workspace(id: $id) {
        apiKeys(first: 50, after: $after) { totalCount pageInfo { hasNextPage endCursor } nodes { ...Key } }
      }
    }
  `,
  [KEY],
);

const CREATE = graphql(`
  mutation CreateApiKey($input: CreateApiKeyInput!) { createApiKey(input: $input) { secret errors { code message path } } }
`);

const REVOKE = graphql(`
  mutation RevokeApiKey($apiKeyId: ID!) { revokeApiKey(input: { apiKeyId: $apiKeyId }) { errors { code message path } } }
`);

type Key = FragmentOf<typeof KEY>;

const isExpired = ({ expiresAt }: Key): boolean => expiresAt !== null && Date.parse(expiresAt) < Date.now();

export function Keys(): ReactNode {
  const { id } = useWorkspace();
  const mutate = useMutate();
  const paging = usePaging();
  const [creating, setCreating] = useState(false);
  const [revoking, setRevoking] = useState<Key | null>(null);
  const query = useQuery({ query: KEYS, variables: { id, after: paging.after } });
  const columns: Column<Key>[] = [
    {
      header: 'Key',
      render: ({ name, hint }) => (
        <>
          <Text fw={540}>{name}</Text>
          <Text size="xs" c="dimmed" ff="monospace">
            {hint}…
          </Text>
        </>
      ),
    },
    { header: 'Acts for', render: ({ user, role }) => `${user.name}, as ${ROLES[role].phrase}` },
    { header: 'Last used', render: ({ lastUsedAt }) => (lastUsedAt ? <Time value={lastUsedAt} /> : 'Never') },
    { header: 'Expires', render: ({ expiresAt }) => (expiresAt ? <Time value={expiresAt} /> : 'Never') },
    {
      header: 'State',
      headerHidden: true,
      numeric: true,
      render: (key) =>
        key.revokedAt || isExpired(key) ? (
          <Badge color="gray">{key.revokedAt ? 'Revoked' : 'Expired'}</Badge>
        ) : (
          <Button variant="default" size="xs" aria-label={`Revoke ${key.name}`} onClick={() => setRevoking(key)}>
            Revoke
          </Button>
        ),
    },
  ];
  return (
    <Page
      title="API keys"
      description={
        <>
          Whatever this app can do, a program can do through the GraphQL API.{' '}
          <Anchor href="/graphiql" target="_blank">
            Explore the API
          </Anchor>
          .
        </>
      }
      actions={
        <Button leftSection={<IconPlus size={16} />} onClick={() => setCreating(true)}>
          New key
        </Button>
      }
    >
      <Loaded query={query} pick={({ workspace }) => workspace?.apiKeys}>
        {({ nodes, pageInfo, totalCount }) => (
          <Panel flush>
            {totalCount === 0 ? (
              <Empty icon={IconKey} title="No keys yet">
                A key lets another system push demand and stock, start runs and fetch plans.
              </Empty>
            ) : (
              <Table label="API keys" columns={columns} rows={nodes} rowKey={(key) => key.id} />
            )}
            <Pager paging={paging} pageInfo={pageInfo} total={countOf(totalCount, 'key')} />
          </Panel>
        )}
      </Loaded>
      {creating && <NewKeyDialog onClose={() => setCreating(false)} />}
      {revoking && (
        <Confirm
          title={`Revoke “${revoking.name}”?`}
          action="Revoke"
          danger
          onClose={() => setRevoking(null)}
          onConfirm={async () => (await mutate(REVOKE, { apiKeyId: revoking.id })).problems}
        >
          Whatever uses this key stops working at once. That cannot be undone.
        </Confirm>
      )}
    </Page>
  );
}

function NewKeyDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { id: workspaceId, role: ownRole } = useWorkspace();
  const mutate = useMutate();
  const [secret, setSecret] = useState<string | null>(null);
  const state = useApiForm({ name: '', role: 'VIEWER' as Role, days: '90' }, async ({ name, role, days }) => {
    const expiresAt = days === 'never' ? null : new Date(Date.now() + Number(days) * DAY_MS).toISOString();
    const { payload, problems } = await mutate(CREATE, { input: { workspaceId, name, role, expiresAt } });
    setSecret(payload?.secret ?? null);
    return problems;
  });
  if (secret) {
    return (
      <SecretDialog title="Your new key" secret={secret} onClose={onClose}>
        Copy it now: it is not shown again. A program sends it as <Code>Authorization: Bearer KEY</Code>.
      </SecretDialog>
    );
  }
  const roles = ROLE_OPTIONS.slice(0, ROLE_OPTIONS.findIndex(({ value }) => value === ownRole) + 1);
  return (
    <FormDialog
      title="New API key"
      description="It acts for you, in this workspace alone."
      action="Create"
      state={state}
      onClose={onClose}
    >
      <TextInput
        label="Name"
        placeholder="What it is for"
        required
        data-autofocus
        {...state.form.getInputProps('name')}
      />
      <NativeSelect
        label="Role"
        data={roles}
        description={describeRole(state.form.values.role)}
        {...state.form.getInputProps('role')}
      />
      <NativeSelect
        label="Expires"
        data={optionsOf({ 30: 'In 30 days', 90: 'In 90 days', 365: 'In a year', never: 'Never' })}
        {...state.form.getInputProps('days')}
      />
    </FormDialog>
  );
}
