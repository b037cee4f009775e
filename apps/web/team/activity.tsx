'use client';

import { NativeSelect, Text } from '@mantine/core';
import { IconActivity } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { countOf } from '@/format/numbers';
import { type FragmentOf, graphql } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { Item, Items } from '@/ui/items';
import { TextLink } from '@/ui/link';
import { optionsOf } from '@/ui/options';
import { Page } from '@/ui/page';
import { Pager, usePaging } from '@/ui/pager';
import { Panel } from '@/ui/panel';
import { Empty } from '@/ui/states';
import { Time } from '@/ui/time';
import { useUrlState } from '@/ui/use-url-state';
import { useWorkspace } from '@/workspace/context';

export const ENTRY = graphql(`
  fragment Entry on Activity { id kind summary subjectId createdAt apiKeyName actor { name } scenario { id } }
`);

const ACTIVITY = graphql(
  `
    query Activity($id: ID!, $kind: [ChangeKind!], $after: String) {
      workspace(id: $id) {
        activity(first: 30, after: $after, kind: $kind) {
          totalCount
          pageInfo { hasNextPage endCursor }
          nodes { ...Entry }
        }
      }
    }
  `,
  [ENTRY],
);

type Entry = FragmentOf<typeof ENTRY>;

const KINDS: Partial<Record<Entry['kind'], string>> = {
  APPROVAL: 'Approved policies',
  SCENARIO: 'Scenarios',
  RUN: 'Runs',
  PLAN: 'Plans',
  SCHEDULE: 'Schedules',
  DATA: 'Data',
  COMMENT: 'Comments',
  MEMBER: 'Members',
  API_KEY: 'API keys',
};

function pathOf({ kind, subjectId, scenario }: Entry): string[] | null {
  if (subjectId?.startsWith('run_')) return ['runs', subjectId];
  if (scenario)
    return ['scenarios', scenario.id, ...(kind === 'PLAN' ? ['plans'] : kind === 'SCHEDULE' ? ['schedules'] : [])];
  return null;
}

export function Entries({ entries }: { entries: readonly Entry[] }): ReactNode {
  const { href } = useWorkspace();
  if (entries.length === 0) return <Empty icon={IconActivity} title="Nothing has happened yet" />;
  return (
    <Items label="Activity">
      {entries.map((entry) => {
        const { id, actor, summary, apiKeyName, createdAt } = entry;
        const path = pathOf(entry);
        const title = (
          <>
            {actor?.name ?? 'Tare'}{' '}
            <Text span fw={400}>
              {path ? (
                <TextLink href={href(...path)} c="inherit">
                  {summary}
                </TextLink>
              ) : (
                summary
              )}
            </Text>
          </>
        );
        return (
          <Item key={id} person={actor?.name ?? 'Tare'} title={title}>
            <Text size="xs">
              <Time value={createdAt} />
              {apiKeyName && `, with the key “${apiKeyName}”`}
            </Text>
          </Item>
        );
      })}
    </Items>
  );
}

export function Activity(): ReactNode {
  const { id } = useWorkspace();
  const paging = usePaging();
  const [kind, setKind] = useUrlState('kind');
  const variables = { id, after: paging.after, kind: Object.hasOwn(KINDS, kind) ? [kind as Entry['kind']] : null };
  const query = useQuery({ query: ACTIVITY, variables });
  const filter = (
    <NativeSelect
      aria-label="Show"
      data={optionsOf({ '': 'Everything', ...KINDS })}
      value={kind}
      onChange={(event) => {
        setKind(event.currentTarget.value);
        paging.reset();
      }}
    />
  );
  return (
    <Page title="Activity" description="Who changed or approved what." actions={filter}>
      <Loaded query={query} pick={({ workspace }) => workspace?.activity}>
        {({ nodes, pageInfo, totalCount }) => (
          <Panel flush>
            <Entries entries={nodes} />
            <Pager paging={paging} pageInfo={pageInfo} total={countOf(totalCount, 'entry', 'entries')} />
          </Panel>
        )}
      </Loaded>
    </Page>
  );
}
