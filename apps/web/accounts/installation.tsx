'use client';

import { Stack, Switch, Text } from '@mantine/core';
import { IconLock } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { countOf } from '@/format/numbers';
import { graphql } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { useMutate } from '@/graphql/use-mutate';
import { ActionButton } from '@/ui/action-button';
import { Item, Items } from '@/ui/items';
import { Page } from '@/ui/page';
import { Pager, usePaging } from '@/ui/pager';
import { Panel } from '@/ui/panel';
import { SecretDialog } from '@/ui/secret-dialog';
import { Empty } from '@/ui/states';
import { announce } from '@/ui/toasts';
import { useWorkspace } from '@/workspace/context';

const ADMINISTRATION = graphql(`
  query Administration($after: String) {
    installation { version signUpOpen }
    users(first: 50, after: $after) { totalCount pageInfo { hasNextPage endCursor } nodes { id name email } }
  }
`);

const SET_SIGN_UP = graphql(`
  mutation SetSignUpOpen($open: Boolean!) { setSignUpOpen(input: { open: $open }) { errors { code message path } } }
`);

const RESET_LINK = graphql(`
  mutation CreatePasswordResetLink($email: String!) {
    createPasswordResetLink(input: { email: $email }) { url errors { code message path } }
  }
`);

export function InstallationPage(): ReactNode {
  const { viewer } = useWorkspace();
  return (
    <Page title="This installation" description="Settings for every workspace on this server.">
      {viewer.isAdmin ? (
        <Administration />
      ) : (
        <Panel>
          <Empty icon={IconLock} title="This page is for whoever runs Tare" />
        </Panel>
      )}
    </Page>
  );
}

function Administration(): ReactNode {
  const mutate = useMutate();
  const paging = usePaging();
  const [link, setLink] = useState<{ name: string; url: string } | null>(null);

  async function makeResetLink({ name, email }: { name: string; email: string }): Promise<void> {
    const outcome = await mutate(RESET_LINK, { email });
    announce(outcome);
    if (outcome.payload?.url) setLink({ name, url: outcome.payload.url });
  }

  return (
    <Loaded query={useQuery({ query: ADMINISTRATION, variables: { after: paging.after } })} pick={(data) => data}>
      {({ installation, users }) => (
        <Stack maw={860}>
          <Panel title="Sign-up">
            <Switch
              label="Anyone who can reach this server can make an account"
              description="Otherwise that takes an invitation to a workspace."
              checked={installation.signUpOpen}
              onChange={async (event) =>
                announce(await mutate(SET_SIGN_UP, { open: event.currentTarget.checked }), 'Saved.')
              }
            />
          </Panel>
          <Panel title="Accounts" flush>
            <Items label="Accounts">
              {users.nodes.map((user) => (
                <Item
                  key={user.id}
                  person={user.name}
                  title={user.name}
                  aside={
                    <ActionButton variant="default" size="xs" onClick={() => makeResetLink(user)}>
                      Make a password link
                    </ActionButton>
                  }
                >
                  {user.email}
                </Item>
              ))}
            </Items>
            <Pager paging={paging} pageInfo={users.pageInfo} total={countOf(users.totalCount, 'account')} />
          </Panel>
          <Text c="dimmed">This is Tare {installation.version}.</Text>
          {link && (
            <SecretDialog title="Password link" secret={link.url} onClose={() => setLink(null)}>
              With this link {link.name} can set a new password, once and within a day. Pass it on yourself: Tare sends
              no mail.
            </SecretDialog>
          )}
        </Stack>
      )}
    </Loaded>
  );
}
