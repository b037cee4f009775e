'use client';

import { Button } from '@mantine/core';
import { useRouter } from 'next/navigation';
import { type ReactNode, useEffect, useState } from 'react';
import { useQuery } from 'urql';
import { signOut } from '@/accounts/auth-routes';
import { Entrance } from '@/accounts/entrance';
import { Loaded } from '@/graphql/loaded';
import { VIEWER, workspaceHref } from './context';
import { lastWorkspaceId } from './last-visited';
import { NewWorkspaceDialog } from './new-workspace';

/** The root address leads to the workspace that was open last. */
export function Landing(): ReactNode {
  const router = useRouter();
  const query = useQuery({ query: VIEWER });
  const [creating, setCreating] = useState(false);
  const workspaces = query[0].data?.viewer.workspaces ?? [];
  const target = (workspaces.find(({ id }) => id === lastWorkspaceId()) ?? workspaces[0])?.id;
  useEffect(() => {
    if (target) router.replace(workspaceHref(target));
  }, [router, target]);
  const waiting = <title>Tare</title>;
  if (target) return waiting;
  return (
    <Loaded query={query} pick={({ viewer }) => viewer} placeholder={waiting}>
      {({ email }) => (
        <Entrance title="You are in no workspace" description={`Make one, or ask a colleague to invite ${email}.`}>
          <Button onClick={() => setCreating(true)}>New workspace</Button>
          <Button variant="default" onClick={() => signOut()}>
            Sign out
          </Button>
          {creating && <NewWorkspaceDialog onClose={() => setCreating(false)} />}
        </Entrance>
      )}
    </Loaded>
  );
}
