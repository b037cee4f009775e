import { NativeSelect, TextInput } from '@mantine/core';
import { IconMail } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { graphql } from '@/graphql/graphql';
import { useMutate } from '@/graphql/use-mutate';
import { ActionButton } from '@/ui/action-button';
import { FormDialog } from '@/ui/form-dialog';
import { Item, Items } from '@/ui/items';
import { optionsOf } from '@/ui/options';
import { Panel } from '@/ui/panel';
import { SecretDialog } from '@/ui/secret-dialog';
import { Time } from '@/ui/time';
import { announce } from '@/ui/toasts';
import { useApiForm } from '@/ui/use-api-form';
import { type Role, useWorkspace } from '@/workspace/context';
import { describeRole, ROLE_OPTIONS, ROLES } from '@/workspace/roles';

const INVITATIONS = graphql(`
  query Invitations($id: ID!) {
    workspace(id: $id) { invitations(first: 200) { nodes { id role email expiresAt createdBy { name } } } }
  }
`);

const CREATE = graphql(`
  mutation CreateInvitation($input: CreateInvitationInput!) {
    createInvitation(input: $input) { url errors { code message path } }
  }
`);

const REVOKE = graphql(`
  mutation RevokeInvitation($invitationId: ID!) {
    revokeInvitation(input: { invitationId: $invitationId }) { errors { code message path } }
  }
`);

export function InviteDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { id: workspaceId } = useWorkspace();
  const mutate = useMutate();
  const [url, setUrl] = useState<string | null>(null);
  const state = useApiForm(
    { role: 'PLANNER' as Role, email: '', expiresInDays: '7' },
    async ({ role, email, expiresInDays }) => {
      const { payload, problems } = await mutate(CREATE, {
        input: { workspaceId, role, email: email || null, expiresInDays: Number(expiresInDays) },
      });
      setUrl(payload?.url ?? null);
      return problems;
    },
  );
  if (url) {
    return (
      <SecretDialog title="Invitation link" secret={url} onClose={onClose}>
        It lets one person join, and is shown only now. Pass it on yourself: Tare sends no mail.
      </SecretDialog>
    );
  }
  return (
    <FormDialog title="Invite someone" action="Make the link" state={state} onClose={onClose}>
      <NativeSelect
        label="Role"
        data={ROLE_OPTIONS}
        description={describeRole(state.form.values.role)}
        data-autofocus
        {...state.form.getInputProps('role')}
      />
      <TextInput
        label="Email"
        type="email"
        description="Optional: only this address can then use the link."
        {...state.form.getInputProps('email')}
      />
      <NativeSelect
        label="The link works for"
        data={optionsOf({ 1: 'A day', 7: 'A week', 30: '30 days' })}
        {...state.form.getInputProps('expiresInDays')}
      />
    </FormDialog>
  );
}

export function OpenInvitations(): ReactNode {
  const { id } = useWorkspace();
  const mutate = useMutate();
  const [{ data }] = useQuery({ query: INVITATIONS, variables: { id } });
  const invitations = data?.workspace?.invitations.nodes ?? [];
  if (invitations.length === 0) return null;
  return (
    <Panel title="Open invitations" flush>
      <Items>
        {invitations.map(({ id: invitationId, role, email, expiresAt, createdBy }) => (
          <Item
            key={invitationId}
            icon={IconMail}
            color="gray"
            title={`${email ?? 'Whoever has the link'}, as ${ROLES[role].phrase}`}
            aside={
              <ActionButton
                variant="default"
                size="xs"
                onClick={async () => announce(await mutate(REVOKE, { invitationId }), 'The link no longer works.')}
              >
                Withdraw
              </ActionButton>
            }
          >
            From {createdBy.name}. Expires <Time value={expiresAt} />.
          </Item>
        ))}
      </Items>
    </Panel>
  );
}
