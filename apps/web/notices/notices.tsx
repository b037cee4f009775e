'use client';

import { Badge, Group, Text } from '@mantine/core';
import {
  IconAlertTriangle,
  IconBell,
  IconBulb,
  IconCalendarX,
  IconChartLine,
  IconChecklist,
  IconShip,
  IconShipOff,
} from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { countOf } from '@/format/numbers';
import { graphql } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { useMutate } from '@/graphql/use-mutate';
import { ActionButton } from '@/ui/action-button';
import { Item, Items } from '@/ui/items';
import { TextLink } from '@/ui/link';
import { Page } from '@/ui/page';
import { Pager, usePaging } from '@/ui/pager';
import { Panel } from '@/ui/panel';
import { Empty } from '@/ui/states';
import { Time } from '@/ui/time';
import { announce } from '@/ui/toasts';
import { useWorkspace } from '@/workspace/context';
import { MARK_READ, useUnread } from './unread';

const NOTICES = graphql(`
  query Notices($id: ID!, $after: String) {
    workspace(id: $id) {
      notices(first: 30, after: $after) { totalCount pageInfo { hasNextPage endCursor } nodes { id kind text subjectId read createdAt } }
    }
  }
`);

const KINDS = {
  RUN_FINISHED: { icon: IconChartLine, color: 'sea', path: ['runs'] },
  RUN_FAILED: { icon: IconAlertTriangle, color: 'red', path: ['runs'] },
  POLICY_PROPOSED: { icon: IconBulb, color: 'orange', path: ['schedules', 'proposals'] },
  PLAN_APPROVED: { icon: IconChecklist, color: 'green', path: ['plans'] },
  SCHEDULE_TROUBLE: { icon: IconCalendarX, color: 'red', path: ['schedules'] },
  ORDERS_BROKEN: { icon: IconShipOff, color: 'red', path: null },
  ORDERS_RESCHEDULED: { icon: IconShip, color: 'orange', path: null },
} as const;

export function Notices(): ReactNode {
  const { id, href } = useWorkspace();
  const mutate = useMutate();
  const paging = usePaging();
  const query = useQuery({ query: NOTICES, variables: { id, after: paging.after } });
  const upTo = useUnread().at(0)?.id;
  const linkOf = (path: readonly string[] | null, subjectId: string): string =>
    path ? href(...path, subjectId) : href('data', 'shipments');
  const markRead = async (): Promise<void> => announce(await mutate(MARK_READ, { input: { workspaceId: id, upTo } }));
  return (
    <Page
      title="Notices"
      description="Your finished runs, proposed thresholds, approved plans, orders that the ships have changed, and schedules in trouble."
      actions={
        upTo && (
          <ActionButton variant="default" onClick={markRead}>
            Mark all as read
          </ActionButton>
        )
      }
    >
      <Loaded query={query} pick={({ workspace }) => workspace?.notices}>
        {({ nodes, pageInfo, totalCount }) => (
          <Panel flush>
            {totalCount === 0 && <Empty icon={IconBell} title="No notices yet" />}
            <Items label="Notices">
              {nodes.map(({ id: noticeId, kind, text, subjectId, read, createdAt }) => (
                <Item
                  key={noticeId}
                  icon={KINDS[kind].icon}
                  color={read ? 'gray' : KINDS[kind].color}
                  title={
                    <TextLink href={linkOf(KINDS[kind].path, subjectId)} fw={read ? 400 : 560}>
                      {text}
                    </TextLink>
                  }
                >
                  <Group gap="xs">
                    <Text size="xs">
                      <Time value={createdAt} />
                    </Text>
                    {!read && <Badge>New</Badge>}
                  </Group>
                </Item>
              ))}
            </Items>
            <Pager paging={paging} pageInfo={pageInfo} total={countOf(totalCount, 'notice')} />
          </Panel>
        )}
      </Loaded>
    </Page>
  );
}
