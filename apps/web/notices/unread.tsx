import { Badge, VisuallyHidden } from '@mantine/core';
import { type ReactNode, useEffect } from 'react';
import { useQuery } from 'urql';
import { graphql } from '@/graphql/graphql';
import { useMutate } from '@/graphql/use-mutate';
import { useWorkspace } from '@/workspace/context';

const UNREAD = graphql(`
  query UnreadNotices($id: ID!) { workspace(id: $id) { notices(unread: true, first: 100) { nodes { id subjectId } } } }
`);

export const MARK_READ = graphql(`
  mutation MarkNoticesRead($input: MarkNoticesReadInput!) { markNoticesRead(input: $input) { errors { code message path } } }
`);

export function useUnread(): { id: string; subjectId: string }[] {
  const [{ data }] = useQuery({ query: UNREAD, variables: { id: useWorkspace().id } });
  return data?.workspace?.notices.nodes ?? [];
}

/** Whoever has a run, proposal, plan or schedule on the screen needs no more word of it. */
export function useReadNoticesAbout(subjectId: string): void {
  const { id: workspaceId } = useWorkspace();
  const mutate = useMutate();
  const noticeId = useUnread().find((notice) => notice.subjectId === subjectId)?.id;
  useEffect(() => {
    if (noticeId) mutate(MARK_READ, { input: { workspaceId, subjectId } });
  }, [noticeId, mutate, workspaceId, subjectId]);
}

/** Beside the sidebar's link to the notices. */
export function UnreadCount(): ReactNode {
  const count = useUnread().length;
  if (count === 0) return null;
  return (
    <Badge component="span" variant="filled" ml="auto" radius="xl">
      {count > 99 ? '99+' : count}
      <VisuallyHidden> unread</VisuallyHidden>
    </Badge>
  );
}
