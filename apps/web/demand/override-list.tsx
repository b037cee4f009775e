'use client';

import { Badge, Button, Text } from '@mantine/core';
import { IconAdjustments } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { formatDay } from '@/format/dates';
import { countOf } from '@/format/numbers';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { useMutate } from '@/graphql/use-mutate';
import { Confirm } from '@/ui/confirm';
import { ButtonLink } from '@/ui/link';
import { Pager, usePaging } from '@/ui/pager';
import { Panel } from '@/ui/panel';
import { Empty } from '@/ui/states';
import { type Column, Note, Table } from '@/ui/table';
import { Time } from '@/ui/time';
import { useWorkspace } from '@/workspace/context';

const OVERRIDES = graphql(`
  query ForecastOverrides($id: ID!, $after: String) {
    workspace(id: $id) {
      forecastOverrides(first: 20, after: $after) {
        totalCount
        pageInfo { hasNextPage endCursor }
        nodes {
          id summary reason firstWeek lastWeek importId createdAt undoneAt
          createdBy { name }
          undoneBy { name }
        }
      }
    }
  }
`);

const UNDO = graphql(`
  mutation UndoForecastOverride($input: UndoForecastOverrideInput!) {
    undoForecastOverride(input: $input) { errors { code message path } }
  }
`);

const UNDO_IMPORT = graphql(`
  mutation UndoForecastImport($input: UndoImportInput!) { undoImport(input: $input) { errors { code message path } } }
`);

type Override = NonNullable<ResultOf<typeof OVERRIDES>['workspace']>['forecastOverrides']['nodes'][number];

export function OverrideList(): ReactNode {
  const { id, href, canEdit } = useWorkspace();
  const mutate = useMutate();
  const paging = usePaging();
  const [undoing, setUndoing] = useState<Override | null>(null);
  const query = useQuery({ query: OVERRIDES, variables: { id, after: paging.after } });

  async function undo({ id: overrideId, importId }: Override): Promise<readonly { message: string }[]> {
    const sent = importId ? mutate(UNDO_IMPORT, { input: { importId } }) : mutate(UNDO, { input: { overrideId } });
    return (await sent).problems;
  }

  const columns: Column<Override>[] = [
    {
      header: 'Change',
      render: ({ summary, reason, undoneAt }) => (
        <div style={{ minWidth: 220, overflowWrap: 'anywhere', whiteSpace: 'pre-wrap' }}>
          <Text td={undoneAt ? 'line-through' : undefined}>{summary}</Text>
          <Note>{reason}</Note>
        </div>
      ),
    },
    {
      header: 'Weeks from',
      render: ({ firstWeek, lastWeek }) => [...new Set([firstWeek, lastWeek])].map(formatDay).join(' to '),
    },
    {
      header: 'Made by',
      render: ({ createdBy, createdAt }) => (
        <>
          {createdBy?.name}
          <Note>
            <Time value={createdAt} />
          </Note>
        </>
      ),
    },
    {
      header: 'Undo',
      headerHidden: true,
      numeric: true,
      render: (override) =>
        override.undoneAt ? (
          <Badge color="gray">{override.undoneBy ? `Undone by ${override.undoneBy.name}` : 'Undone'}</Badge>
        ) : (
          canEdit && (
            <Button variant="default" size="xs" onClick={() => setUndoing(override)}>
              Undo
            </Button>
          )
        ),
    },
  ];
  const importButton = canEdit && (
    <ButtonLink variant="default" href={`${href('import')}?table=FORECAST`}>
      Import the company’s forecast
    </ButtonLink>
  );
  return (
    <Panel
      title="Overrides"
      description="Newest first. Each applies on top of those before it."
      actions={importButton}
      flush
    >
      <Loaded query={query} pick={({ workspace }) => workspace?.forecastOverrides}>
        {({ nodes, pageInfo, totalCount }) =>
          totalCount === 0 ? (
            <Empty icon={IconAdjustments} title="No overrides yet">
              Where you know more than history does, such as a new contract or a strike, change the forecast on its
              chart or in its grid.
            </Empty>
          ) : (
            <>
              <Table label="Overrides" columns={columns} rows={nodes} rowKey={(override) => override.id} />
              <Pager paging={paging} pageInfo={pageInfo} total={countOf(totalCount, 'override')} />
            </>
          )
        }
      </Loaded>
      {undoing && (
        <Confirm
          title="Undo this override?"
          action="Undo"
          onConfirm={() => undo(undoing)}
          onClose={() => setUndoing(null)}
        >
          {undoing.summary}. The forecast will be as if it had never been made.
        </Confirm>
      )}
    </Panel>
  );
}
