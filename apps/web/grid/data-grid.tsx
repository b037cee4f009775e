import { Alert, Box, Button, Group } from '@mantine/core';
import { IconPlus, IconSearch, IconTrash } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { countOf, formatNumber } from '@/format/numbers';
import { useApi } from '@/graphql/provider';
import { Confirm } from '@/ui/confirm';
import { Panel } from '@/ui/panel';
import { SearchInput } from '@/ui/search-input';
import { Empty, Failure, Loading } from '@/ui/states';
import { useUrlState } from '@/ui/use-url-state';
import { AddRowDialog } from './add-row-dialog';
import { type GridColumn, type GridRow, orderName } from './columns';
import classes from './grid.module.css';
import { GridBody } from './grid-body';
import { type SaveRows, useEdits } from './use-edits';
import { type RowSource, type Span, useWindows } from './use-windows';

/** Browsers cannot scroll through more than about 17 million pixels. */
const MOST_ROWS = 400_000;
const STATUS_TEXT = { idle: '', saving: 'Saving…', saved: 'Saved' };

export interface GridActions<Row> {
  save?: SaveRows<Row>;
  add?: SaveRows<Row>;
  remove?: (rows: Row[]) => Promise<readonly { message: string }[]>;
  /** What else goes when rows are deleted. */
  removeNote?: string;
}

interface DataGridProps<Node, Row extends GridRow> {
  /** What one row is, such as `lane`. */
  noun: string;
  columns: GridColumn<Row>[];
  source: RowSource<Node, Row>;
  /** A column's key, with a minus in front for largest first. The first sortable column unless given. */
  initialSort?: string;
  nameOf: (row: Row) => string;
  /** None for someone who may only look. */
  actions?: GridActions<Row>;
  /** For the foot of a table that cannot be typed into. */
  note?: string;
  tools?: ReactNode;
  empty: ReactNode;
}

/** One of the workspace's tables, of any length, edited in place. */
export function DataGrid<Node, Row extends GridRow>(props: DataGridProps<Node, Row>): ReactNode {
  const { noun, columns, source, nameOf, actions: { save, add, remove, removeNote } = {}, tools, empty } = props;
  const { refresh } = useApi();
  const [search, setSearch] = useUrlState('search');
  const [span, setSpan] = useState<Span>([0, 0]);
  const [selection, setSelection] = useState(new Map<string, Row>());
  const [dialog, setDialog] = useState<'add' | 'remove' | null>(null);
  const [sortText, setSortText] = useUrlState('sort', props.initialSort);
  const sortable = columns.filter((column) => column.sortable);
  const sort = {
    key: (sortable.find(({ key }) => key === sortText.replace(/^-/, '')) ?? sortable[0]).key,
    descending: sortText.startsWith('-'),
  };
  const view = { search, orderBy: orderName(sort.key), descending: sort.descending };
  const { key, total, failure, rowAt } = useWindows(source, view, span);
  const edits = useEdits(columns, save);
  const [refused] = edits.refused;

  function toggle(row: Row): void {
    const next = new Map(selection);
    if (!next.delete(row.id)) next.set(row.id, row);
    if (remove) setSelection(next);
  }

  function body(): ReactNode {
    if (failure) return <Failure message={failure} onRetry={refresh} />;
    if (total === undefined)
      return (
        <Box p="md">
          <Loading />
        </Box>
      );
    if (total === 0 && Object.keys(source.filters ?? {}).length > 0)
      return <Empty icon={IconSearch} title={`No ${noun} matches these filters`} />;
    if (total === 0) return search ? <Empty icon={IconSearch} title={`No ${noun} matches “${search}”`} /> : empty;
    return (
      <>
        <GridBody
          viewKey={key}
          sort={sort}
          onSort={({ key, descending }) => setSortText(descending ? `-${key}` : key)}
          label={`${noun}s`}
          {...{ columns, rowAt, nameOf }}
          rowCount={Math.min(total, MOST_ROWS)}
          edits={save ? edits : null}
          selection={remove ? selection : null}
          onToggle={toggle}
          onScroll={setSpan}
        />
        <div className={classes.footer}>
          <Group gap="md">
            <span>
              {countOf(total, noun)}
              {total > MOST_ROWS &&
                `. The first ${formatNumber(MOST_ROWS)} are shown; narrow them down to see the others.`}
            </span>
            <span role="status">{STATUS_TEXT[edits.status]}</span>
          </Group>
          <span>
            {save
              ? 'Type or paste into a cell to change it. Enter saves, Esc gives up, Space selects the row.'
              : props.note}
          </span>
        </div>
      </>
    );
  }

  return (
    <Panel flush>
      <div className={classes.toolbar}>
        <SearchInput
          label={`Search ${noun}s`}
          initial={search}
          onSearch={(text) => {
            setSearch(text);
            setSelection(new Map());
          }}
        />
        {selection.size > 0 && (
          <Button variant="light" color="red" leftSection={<IconTrash size={16} />} onClick={() => setDialog('remove')}>
            Delete {countOf(selection.size, noun)}
          </Button>
        )}
        <Group gap="xs" ml="auto">
          {tools}
          {add && (
            <Button variant="default" leftSection={<IconPlus size={16} />} onClick={() => setDialog('add')}>
              Add {noun}
            </Button>
          )}
        </Group>
      </div>
      {refused && (
        <Alert color="red" radius={0} py={8}>
          <Group justify="space-between" gap="xs">
            <span>
              <b>
                {nameOf(refused.row)}, {refused.column.header}:
              </b>{' '}
              {refused.problem} {edits.refused.length > 1 && `(${countOf(edits.refused.length, 'cell')} not saved)`}
            </span>
            <Button size="compact-sm" variant="default" onClick={edits.discardRefused}>
              Discard
            </Button>
          </Group>
        </Alert>
      )}
      {body()}
      {dialog === 'add' && add && (
        <AddRowDialog noun={noun} columns={columns} onAdd={add} onClose={() => setDialog(null)} />
      )}
      {dialog === 'remove' && remove && (
        <Confirm
          title={`Delete ${countOf(selection.size, noun)}?`}
          action="Delete"
          danger
          onClose={() => setDialog(null)}
          onConfirm={async () => {
            const problems = await remove([...selection.values()]);
            if (problems.length === 0) setSelection(new Map());
            return problems;
          }}
        >
          {[...selection.values()].slice(0, 8).map(nameOf).join(', ')}
          {selection.size > 8 && ' and others'} will be deleted for the whole workspace. {removeNote}
        </Confirm>
      )}
    </Panel>
  );
}
