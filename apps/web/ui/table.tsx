import { Group, Table as MantineTable, Text, VisuallyHidden } from '@mantine/core';
import { IconArrowDown, IconArrowUp } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import type { TermName } from './glossary';
import { ScrollRegion } from './scroll-region';
import { TermIcon } from './term';
import classes from './ui.module.css';
import { useIsNarrow } from './use-is-narrow';

export interface Column<Row> {
  header: string;
  unit?: string;
  term?: TermName;
  numeric?: boolean;
  /** For a column of buttons or check boxes, whose header only screen readers need. */
  headerHidden?: boolean;
  width?: number;
  /** A phone does without it. */
  wideOnly?: boolean;
  /** For a first column, which names the rows: on a phone it stays in sight while the others scroll. */
  pinned?: boolean;
  /** A column with this can be sorted. */
  sortBy?: (row: Row) => string | number;
  render: (row: Row) => ReactNode;
}

export interface Sort {
  header: string;
  descending: boolean;
}

interface TableProps<Row> {
  label: string;
  columns: Column<Row>[];
  /** Fewer and fuller columns, where a phone would otherwise have to scroll to what matters. */
  phoneColumns?: Column<Row>[];
  rows: readonly Row[];
  rowKey: (row: Row, index: number) => string | number;
  initialSort?: Sort;
  maxHeight?: number;
}

function sortRows<Row>(rows: readonly Row[], columns: Column<Row>[], sort: Sort | undefined): readonly Row[] {
  const sortBy = columns.find(({ header }) => header === sort?.header)?.sortBy;
  if (!sort || !sortBy) return rows;
  return rows.toSorted((first, second) => {
    const [a, b] = [sortBy(first), sortBy(second)];
    const order = typeof a === 'number' && typeof b === 'number' ? a - b : String(a).localeCompare(String(b));
    return sort.descending ? -order : order;
  });
}

/** A table of rows that are all at hand. For the workspace's long, editable tables see `grid/`. */
export function Table<Row>(props: TableProps<Row>): ReactNode {
  const { label, phoneColumns, rows, rowKey, initialSort, maxHeight } = props;
  const isNarrow = useIsNarrow();
  const columns = isNarrow ? (phoneColumns ?? props.columns.filter(({ wideOnly }) => !wideOnly)) : props.columns;
  const [sort, setSort] = useState(initialSort);
  return (
    <ScrollRegion label={label} maxHeight={maxHeight}>
      <MantineTable
        aria-label={label}
        stickyHeader={maxHeight !== undefined}
        verticalSpacing={9}
        horizontalSpacing={isNarrow ? 6 : 'xs'}
      >
        <MantineTable.Thead>
          <MantineTable.Tr>
            {columns.map((column) => (
              <Header key={column.header} column={column} sort={sort} onSort={setSort} />
            ))}
          </MantineTable.Tr>
        </MantineTable.Thead>
        <MantineTable.Tbody>
          {sortRows(rows, columns, sort).map((row, index) => (
            <MantineTable.Tr key={rowKey(row, index)}>
              {columns.map(({ header, numeric, pinned, render }) => (
                <MantineTable.Td
                  key={header}
                  className={pinned ? classes.pinned : undefined}
                  style={
                    numeric
                      ? { textAlign: 'right', whiteSpace: 'nowrap', fontVariantNumeric: 'tabular-nums' }
                      : undefined
                  }
                >
                  {render(row)}
                </MantineTable.Td>
              ))}
            </MantineTable.Tr>
          ))}
        </MantineTable.Tbody>
      </MantineTable>
    </ScrollRegion>
  );
}

interface HeaderProps<Row> {
  column: Column<Row>;
  sort: Sort | undefined;
  onSort: (sort: Sort) => void;
}

function Header<Row>({ column, sort, onSort }: HeaderProps<Row>): ReactNode {
  const { header, unit, term, numeric = false, headerHidden, width, pinned, sortBy } = column;
  const descending = sort?.header === header ? sort.descending : undefined;
  const Arrow = descending ? IconArrowDown : IconArrowUp;
  const direction = descending ? 'descending' : 'ascending';
  return (
    <MantineTable.Th
      className={pinned ? classes.pinned : undefined}
      w={width}
      ta={numeric ? 'right' : undefined}
      aria-sort={descending === undefined ? undefined : direction}
    >
      <Group gap={0} wrap="nowrap" align="flex-start" justify={numeric ? 'flex-end' : undefined}>
        {sortBy ? (
          <button
            type="button"
            className={classes.sort}
            onClick={() => onSort({ header, descending: descending === undefined ? numeric : !descending })}
          >
            {header}
            {descending !== undefined && <Arrow size={13} />}
          </button>
        ) : headerHidden ? (
          <VisuallyHidden>{header}</VisuallyHidden>
        ) : (
          header
        )}
        {term && <TermIcon name={term} label={header} />}
      </Group>
      {unit && (
        <Text size="xs" fw={400} style={{ whiteSpace: 'nowrap' }}>
          {unit}
        </Text>
      )}
    </MantineTable.Th>
  );
}

/** A second, quieter line in a cell. */
export function Note({ children }: { children: ReactNode }): ReactNode {
  return (
    <Text size="xs" c="dimmed" className={classes.note}>
      {children}
    </Text>
  );
}
