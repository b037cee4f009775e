import type { Icon } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { TypedDocumentNode } from 'urql';
import { type Outcome, type Problem, useMutate } from '@/graphql/use-mutate';
import type { GridColumn, GridRow } from '@/grid/columns';
import { DataGrid, type GridActions } from '@/grid/data-grid';
import type { RowSource } from '@/grid/use-windows';
import { Empty } from '@/ui/states';
import { confirmDone } from '@/ui/toasts';
import { useWorkspace } from '@/workspace/context';
import { type DaySpan, FileTools, ImportButton } from './file-tools';
import type { DataTable } from './tables';

type Edit<Payload> = TypedDocumentNode<{ edit: Payload & { errors: readonly Problem[] } }, { input: never }>;

/** One of the workspace's tables: how it is fetched, shown and changed. */
export interface TableDefinition<Node, Row extends GridRow> extends Omit<RowSource<Node, Row>, 'parentId' | 'filters'> {
  table: DataTable;
  noun: string;
  columns: GridColumn<Row>[];
  initialSort?: string;
  note?: string;
  nameOf: (row: Row) => string;
  empty: { icon: Icon; text: string };
  /** Left out for a table that only imports change. */
  edits?: {
    upsert: Edit<{ added: number | null }>;
    remove: Edit<unknown>;
    /** Unless given, the row without its id. */
    toInput?: (row: Partial<Row>) => object;
    /** What else a deletion takes with it. */
    dependents?: string;
  };
}

/** Lets the compiler infer the row from the query. */
export const defineTable = <Node, Row extends GridRow>(definition: TableDefinition<Node, Row>): typeof definition =>
  definition;

interface DataTableProps<Node, Row extends GridRow> {
  definition: TableDefinition<Node, Row>;
  costTableId?: string;
  /** Narrows both the grid and its export. */
  span?: DaySpan;
  /** One more control for the toolbar. */
  tool?: ReactNode;
}

const withoutId = ({ id: _, ...row }: { id?: string }): object => row;

export function DataTableGrid<Node, Row extends GridRow>({
  definition,
  costTableId,
  span,
  tool,
}: DataTableProps<Node, Row>): ReactNode {
  const { table, noun, query, toRow, edits, empty, ...shown } = definition;
  const { id: workspaceId, canEdit } = useWorkspace();
  const mutate = useMutate();
  const target = costTableId ? { costTableId } : { workspaceId };

  function actionsOf({ upsert, remove, toInput = withoutId, dependents }: NonNullable<typeof edits>): GridActions<Row> {
    const put = (rows: Partial<Row>[]): Promise<Outcome<{ added: number | null }>> =>
      mutate(upsert, { input: { ...target, rows: rows.map(toInput) } as never });
    return {
      save: async (rows) => (await put(rows)).problems,
      add: async (rows) => {
        const { payload, problems } = await put(rows);
        if (payload)
          confirmDone(
            payload.added ? `The ${noun} is added.` : `That ${noun} was there already, and now has these values.`,
          );
        return problems;
      },
      remove: async (rows) => {
        const input = { ...target, ids: rows.map(({ id }) => id), ...(dependents && { withDependents: true }) };
        return (await mutate(remove, { input: input as never })).problems;
      },
      removeNote: dependents,
    };
  }

  return (
    <DataGrid
      {...shown}
      noun={noun}
      source={{ query, toRow, filters: span, parentId: costTableId ?? workspaceId }}
      actions={canEdit && edits ? actionsOf(edits) : undefined}
      tools={
        <>
          {tool}
          <FileTools table={table} costTableId={costTableId} span={span} />
        </>
      }
      empty={
        <Empty
          icon={empty.icon}
          title={`No ${noun}s yet`}
          action={
            canEdit && (
              <>
                <ImportButton table={table} costTableId={costTableId} />
                {costTableId && tool}
              </>
            )
          }
        >
          {empty.text}
        </Empty>
      }
    />
  );
}
