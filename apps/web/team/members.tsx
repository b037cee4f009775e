'use client';

import { ActionIcon, Badge, Button, Group, NativeSelect, Stack } from '@mantine/core';
import { IconUserMinus, IconUserPlus } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { countOf } from '@/format/numbers';
import { graphql } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { useMutate } from '@/graphql/use-mutate';
import { Confirm } from '@/ui/confirm';
import { Item, Items } from '@/ui/items';
import { Page } from '@/ui/page';
import { Pager, usePaging } from '@/ui/pager';
import { Panel } from '@/ui/panel';
import { announce } from '@/ui/toasts';
import { type Role, useWorkspace } from '@/workspace/context';
import { describeRole, ROLE_OPTIONS, ROLES } from '@/workspace/roles';
import { InviteDialog, OpenInvitations } from './invitations';

const MEMBERS = graphql(`
  query Members($id: ID!, $after: String) {
    workspace(id: $id) {
      members(first: 50, after: $after) {
        totalCount
        pageInfo { hasNextPage endCursor }
        nodes { role user { id name email } }
      }
    }
  }
`);

const SET_ROLE = graphql(`
  mutation SetMemberRole($input: SetMemberRoleInput!) { setMemberRole(input: $input) { errors { code message path } } }
`);

export const REMOVE_MEMBER = graphql(`
  mutation RemoveMember($input: RemoveMemberInput!) { removeMember(input: $input) { errors { code message path } } }
`);

interface User {
  id: string;
  name: string;
}

export function Members(): ReactNode {
  const { id, isOwner, viewer } = useWorkspace();
  const paging = usePaging();
  const [inviting, setInviting] = useState(false);
  const query = useQuery({ query: MEMBERS, variables: { id, after: paging.after } });
  const invite = isOwner && (
    <Button leftSection={<IconUserPlus size={16} />} onClick={() => setInviting(true)}>
      Invite someone
    </Button>
  );
  return (
    <Page
      title="Members"
      description={(['VIEWER', 'PLANNER', 'OWNER'] as const).map(describeRole).join(' ')}
      actions={invite}
    >
      <Loaded query={query} pick={({ workspace }) => workspace?.members}>
        {({ nodes, pageInfo, totalCount }) => (
          <Stack>
            <Panel flush>
              <Items label="Members">
                {nodes.map(({ user, role }) => (
                  <Item
                    key={user.id}
                    person={user.name}
                    title={user.id === viewer.id ? `${user.name} (you)` : user.name}
                    aside={
                      isOwner ? (
                        <MemberControls user={user} role={role} />
                      ) : (
                        <Badge color="gray">{ROLES[role].label}</Badge>
                      )
                    }
                  >
                    {user.email}
                  </Item>
                ))}
              </Items>
              <Pager paging={paging} pageInfo={pageInfo} total={countOf(totalCount, 'member')} />
            </Panel>
            {isOwner && <OpenInvitations />}
          </Stack>
        )}
      </Loaded>
      {inviting && <InviteDialog onClose={() => setInviting(false)} />}
    </Page>
  );
}

function MemberControls({ user, role }: { user: User; role: Role }): ReactNode {
  const { id: workspaceId, viewer } = useWorkspace();
  const mutate = useMutate();
  const [removing, setRemoving] = useState(false);
  const [steppingDownTo, setSteppingDownTo] = useState<Role | null>(null);
  const isSelf = user.id === viewer.id;
  const member = { workspaceId, userId: user.id };

  async function changeRole(next: Role): Promise<void> {
    if (isSelf) setSteppingDownTo(next);
    else
      announce(
        await mutate(SET_ROLE, { input: { ...member, role: next } }),
        `${user.name} is now ${ROLES[next].phrase}.`,
      );
  }

  return (
    <Group gap="xs" wrap="nowrap">
      <NativeSelect
        aria-label={`Role of ${user.name}`}
        data={ROLE_OPTIONS}
        value={role}
        onChange={(event) => changeRole(event.currentTarget.value as Role)}
      />
      <ActionIcon
        variant="subtle"
        color="gray"
        size={36}
        aria-label={`Remove ${user.name}`}
        style={{ visibility: isSelf ? 'hidden' : undefined }}
        onClick={() => setRemoving(true)}
      >
        <IconUserMinus size={17} />
      </ActionIcon>
      {removing && (
        <Confirm
          title={`Remove ${user.name}?`}
          action="Remove"
          danger
          onClose={() => setRemoving(false)}
          onConfirm={async () => (await mutate(REMOVE_MEMBER, { input: member })).problems}
        >
          They lose access at once, and their API keys for this workspace are revoked. What they shared stays.
        </Confirm>
      )}
      {steppingDownTo && (
        <Confirm
          title={`Become ${ROLES[steppingDownTo].phrase}?`}
          action="Step down"
          onClose={() => setSteppingDownTo(null)}
          onConfirm={async () => (await mutate(SET_ROLE, { input: { ...member, role: steppingDownTo } })).problems}
        >
          Only another owner can make you an owner again.
        </Confirm>
      )}
    </Group>
  );
}
