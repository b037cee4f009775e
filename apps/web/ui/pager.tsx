import { Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useUrlState } from './use-url-state';

export interface Paging {
  /** The cursor to ask the API for. Null on the first page. */
  after: string | null;
  next: (cursor: string) => void;
  previous: () => void;
  /** For when a filter changes. */
  reset: () => void;
}

/** Keeps the cursors of the pages passed so far in the address. */
export function usePaging(key = 'after'): Paging {
  const [text, setText] = useUrlState(key);
  const cursors = text ? text.split('~') : [];
  return {
    after: cursors.at(-1) ?? null,
    next: (cursor) => setText([...cursors, cursor].join('~')),
    previous: () => setText(cursors.slice(0, -1).join('~')),
    reset: () => setText(null),
  };
}

interface PagerProps {
  paging: Paging;
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
  /** Such as "120 runs". */
  total?: string;
}

/** The foot of a flush panel. Shows nothing where one page holds everything. */
export function Pager({ paging, pageInfo: { hasNextPage, endCursor }, total }: PagerProps): ReactNode {
  if (!hasNextPage && paging.after === null) return null;
  return (
    <Group gap="xs" px={20} py={10} style={{ borderTop: '1px solid var(--tare-line)' }}>
      <Text c="dimmed" size="xs" mr="auto">
        {total}
      </Text>
      <Button variant="default" size="xs" disabled={paging.after === null} onClick={paging.previous}>
        Previous
      </Button>
      <Button variant="default" size="xs" disabled={!hasNextPage} onClick={() => endCursor && paging.next(endCursor)}>
        Next
      </Button>
    </Group>
  );
}
