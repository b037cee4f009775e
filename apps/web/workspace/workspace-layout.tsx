'use client';

import { useThrottledCallback } from '@mantine/hooks';
import { useParams } from 'next/navigation';
import { type ReactNode, useEffect, useMemo } from 'react';
import { useClient, useQuery } from 'urql';
import { graphql } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { useApi } from '@/graphql/provider';
import { Shell } from '@/shell/shell';
import { VIEWER, type Workspace, WorkspaceContext, workspaceHref } from './context';
import { rememberWorkspace } from './last-visited';

const CHANGES = graphql(`
  subscription WorkspaceChanged($workspaceId: ID!) { workspaceChanged(workspaceId: $workspaceId) { kind } }
`);

export function WorkspaceLayout({ children }: { children: ReactNode }): ReactNode {
  const { workspace: id } = useParams<{ workspace: string }>();
  const query = useQuery({ query: VIEWER });
  const viewer = query[0].data?.viewer;
  const workspace = useMemo((): Workspace | undefined => {
    const found = viewer?.workspaces.find((other) => other.id === id);
    if (!viewer || !found) return undefined;
    const href = (...steps: string[]): string => workspaceHref(id, ...steps);
    return { ...found, canEdit: found.role !== 'VIEWER', isOwner: found.role === 'OWNER', viewer, href };
  }, [viewer, id]);
  return (
    <Loaded query={query} pick={() => workspace} what="workspace" placeholder={<title>Tare</title>}>
      {(found) => (
        <WorkspaceContext key={id} value={found}>
          <FollowChanges workspaceId={id} />
          <Shell>{children}</Shell>
        </WorkspaceContext>
      )}
    </Loaded>
  );
}

/** A system that pushes data may change something many times a second. */
const LEAST_GAP_MS = 1_000;

/** An error counts as news too: it may mean that access has ended. */
function FollowChanges({ workspaceId }: { workspaceId: string }): ReactNode {
  const client = useClient();
  const refresh = useThrottledCallback(useApi().refresh, LEAST_GAP_MS);
  useEffect(() => {
    rememberWorkspace(workspaceId);
    return client.subscription(CHANGES, { workspaceId }).subscribe(() => refresh()).unsubscribe;
  }, [client, refresh, workspaceId]);
  return null;
}
