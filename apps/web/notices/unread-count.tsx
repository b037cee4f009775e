import { Badge, VisuallyHidden } from '@mantine/core';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql } from '@/graphql/graphql';
import { useWorkspace } from '@/workspace/context';

const UNREAD = graphql(`
  query UnreadNotices($id: ID!) { workspace(id: $id) { notices(unread: true, first: 0) { totalCount } } }
`);

/** Beside the sidebar's link to the notices. */
export function UnreadCount(): ReactNode {
  const [{ data }] = useQuery({ query: UNREAD, variables: { id: useWorkspace().id } });
  const count = data?.workspace?.notices.totalCount;
  if (!count) return null;
  return (
    <Badge component="span" variant="filled" ml="auto" radius="xl">
      {count > 99 ? '99+' : count}
      <VisuallyHidden> unread</VisuallyHidden>
    </Badge>
  );
}
