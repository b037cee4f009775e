'use client';

import { Anchor, Button, Text } from '@mantine/core';
import { useParams } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { MAY_BE_ANONYMOUS } from '@/graphql/provider';
import { UNCHANGING } from '@/graphql/refresh';
import { useMutate } from '@/graphql/use-mutate';
import { ActionButton } from '@/ui/action-button';
import { ButtonLink } from '@/ui/link';
import { Loading, Messages } from '@/ui/states';
import { VIEWER, workspaceHref } from '@/workspace/context';
import { ROLES } from '@/workspace/roles';
import { signOut } from './auth-routes';
import { Entrance } from './entrance';
import { SignInForm, SignUpForm, SingleSignOn } from './forms';
import type { Installation } from './installation-query';

const OFFER = graphql(`
  query Invitation($token: String!) {
    invitation(token: $token) { workspaceName role email }
    installation { oidc { providerId name } }
  }
`);

const ACCEPT = graphql(`
  mutation AcceptInvitation($token: String!) {
    acceptInvitation(input: { token: $token }) { workspace { id } errors { code message path } }
  }
`);

type Offer = NonNullable<ResultOf<typeof OFFER>['invitation']>;

export function Invitation(): ReactNode {
  const { token } = useParams<{ token: string }>();
  const query = useQuery({ query: OFFER, variables: { token }, context: UNCHANGING });
  const [{ data, error }] = useQuery({ query: VIEWER, context: MAY_BE_ANONYMOUS });
  return (
    <Loaded query={query} pick={(answer) => answer} placeholder={<title>Tare</title>}>
      {({ invitation, installation }) =>
        invitation ? (
          <Entrance
            title={`Join ${invitation.workspaceName}`}
            description={`You are invited as ${ROLES[invitation.role].phrase}, who ${ROLES[invitation.role].may}.`}
          >
            {data && <Accept token={token} email={data.viewer.email} />}
            {!data &&
              (error ? (
                <Newcomer token={token} offer={invitation} oidc={installation.oidc} />
              ) : (
                <Loading height={160} />
              ))}
          </Entrance>
        ) : (
          <Entrance
            title="This invitation no longer works"
            description="It has expired, was withdrawn or was used already. Ask for a new one."
          >
            <ButtonLink href="/" variant="default">
              Go to Tare
            </ButtonLink>
          </Entrance>
        )
      }
    </Loaded>
  );
}

function Accept({ token, email }: { token: string; email: string }): ReactNode {
  const mutate = useMutate();
  const [reasons, setReasons] = useState<string[]>([]);
  async function accept(): Promise<void> {
    const { payload, problems } = await mutate(ACCEPT, { token });
    if (payload?.workspace) window.location.assign(workspaceHref(payload.workspace.id));
    setReasons(problems.map(({ message }) => message));
  }
  return (
    <>
      <Messages tone="error" messages={reasons} />
      <ActionButton onClick={accept}>Join as {email}</ActionButton>
      <Button variant="default" onClick={() => signOut(window.location.pathname)}>
        Use another account
      </Button>
    </>
  );
}

function Newcomer({ token, offer, oidc }: { token: string; offer: Offer; oidc: Installation['oidc'] }): ReactNode {
  const [hasAccount, setHasAccount] = useState(false);
  const here = window.location.pathname;
  return (
    <>
      <SingleSignOn oidc={oidc} then={here} invitation={token} />
      {hasAccount ? <SignInForm then={here} /> : <SignUpForm then="/" invitation={token} email={offer.email} />}
      <Text c="dimmed">
        {hasAccount ? 'New here? ' : 'Have an account? '}
        <Anchor component="button" type="button" onClick={() => setHasAccount(!hasAccount)}>
          {hasAccount ? 'Create an account' : 'Sign in first'}
        </Anchor>
      </Text>
    </>
  );
}
