import { Badge, Button, Text } from '@mantine/core';
import { IconFileImport } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { TABLES } from '@/data/tables';
import { formatDay } from '@/format/dates';
import { countOf, formatNumber } from '@/format/numbers';
import { type FragmentOf, graphql } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { useMutate } from '@/graphql/use-mutate';
import { Confirm } from '@/ui/confirm';
import { TextLink } from '@/ui/link';
import { Pager, usePaging } from '@/ui/pager';
import { Panel } from '@/ui/panel';
import { Empty } from '@/ui/states';
import { type Column, Note, Table } from '@/ui/table';
import { Time } from '@/ui/time';
import { confirmDone, warn } from '@/ui/toasts';
import { useWorkspace } from '@/workspace/context';

const IMPORT = graphql(`
  fragment Import on Import {
    id name table added changed removed firstDate lastDate createdAt undoneAt
    costTable { id name }
    createdBy { name }
  }
`);

const IMPORTS = graphql(
  `
    query Imports($id: ID!, $after: String) {
      workspace(id: $id) {
        imports(first: 15, after: $after) { totalCount pageInfo { hasNextPage endCursor } nodes { ...Import } }
      }
    }
  `,
  [IMPORT],
);

const UNDO = graphql(`
  mutation UndoImport($importId: ID!) { undoImport(input: { importId: $importId }) { warnings errors { code message path } } }
`);

type Import = FragmentOf<typeof IMPORT>;

export function describeChanges({ added, changed, removed }: Pick<Import, 'added' | 'changed' | 'removed'>): string {
  const parts = Object.entries({ new: added, changed, removed }).filter(([, count]) => count > 0);
  return parts.map(([what, count]) => `${formatNumber(count)} ${what}`).join(', ') || 'Nothing new';
}

export function ImportList(): ReactNode {
  const { id, canEdit, href } = useWorkspace();
  const mutate = useMutate();
  const paging = usePaging();
  const [undoing, setUndoing] = useState<Import | null>(null);
  const query = useQuery({ query: IMPORTS, variables: { id, after: paging.after } });

  async function undo({ id: importId, name }: Import): Promise<readonly { message: string }[]> {
    const { payload, problems } = await mutate(UNDO, { importId });
    if (payload) confirmDone(`“${name}” is undone.`);
    warn(payload?.warnings ?? []);
    return problems;
  }

  const columns: Column<Import>[] = [
    {
      header: 'File',
      render: ({ name, createdBy, createdAt }) => (
        <>
          <Text fw={540} style={{ overflowWrap: 'anywhere' }}>
            {name}
          </Text>
          <Note>
            {createdBy?.name ?? 'Tare'}, <Time value={createdAt} />
          </Note>
        </>
      ),
    },
    {
      header: 'Into',
      wideOnly: true,
      render: ({ table, costTable, firstDate, lastDate }) => (
        <>
          <TextLink
            href={`${href(table === 'FORECAST' ? 'demand' : 'data', TABLES[table].page, ...(costTable ? [costTable.id] : []))}${table === 'PORT_COSTS' ? '?part=ports' : ''}`}
          >
            {TABLES[table].label}
          </TextLink>
          <Note>{firstDate && lastDate ? `${formatDay(firstDate)} to ${formatDay(lastDate)}` : costTable?.name}</Note>
        </>
      ),
    },
    { header: 'Rows', render: describeChanges },
    {
      header: 'State',
      headerHidden: true,
      numeric: true,
      render: (row) =>
        row.undoneAt ? (
          <Badge color="gray">Undone</Badge>
        ) : (
          canEdit && (
            <Button variant="default" size="xs" aria-label={`Undo ${row.name}`} onClick={() => setUndoing(row)}>
              Undo
            </Button>
          )
        ),
    },
  ];
  return (
    <>
      <Loaded query={query} pick={({ workspace }) => workspace?.imports}>
        {({ nodes, pageInfo, totalCount }) =>
          (totalCount > 0 || !canEdit) && (
            <Panel title="Earlier imports" flush>
              {totalCount === 0 ? (
                <Empty icon={IconFileImport} title="Nothing has been imported yet" />
              ) : (
                <Table label="Imports" columns={columns} rows={nodes} rowKey={(row) => row.id} />
              )}
              <Pager paging={paging} pageInfo={pageInfo} total={countOf(totalCount, 'import')} />
            </Panel>
          )
        }
      </Loaded>
      {undoing && (
        <Confirm
          title={`Undo “${undoing.name}”?`}
          action="Undo the import"
          danger
          onConfirm={() => undo(undoing)}
          onClose={() => setUndoing(null)}
        >
          Its rows are taken back, and what it replaced is restored. Rows that were edited since stay as they are.
        </Confirm>
      )}
    </>
  );
}
