// biome-ignore-all lint/a11y/useSemanticElements: rows placed by position cannot be table rows
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid keeps the focus and names its active cell
// biome-ignore-all lint/a11y/useKeyWithClickEvents: the grid handles the keys for all its cells
import { VisuallyHidden } from '@mantine/core';
import { IconArrowDown, IconArrowUp } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { CellEditor } from './cell-editor';
import { cellText, type GridColumn, type GridRow, type Sort } from './columns';
import classes from './grid.module.css';
import type { Cursor } from './use-cursor';
import type { Edits } from './use-edits';

export const ROW_HEIGHT = 36;
export const HEAD_HEIGHT = 38;

interface HeadRowProps<Row extends GridRow> {
  columns: GridColumn<Row>[];
  selectable: boolean;
  sort: Sort;
  onSort: (sort: Sort) => void;
}

export function HeadRow<Row extends GridRow>({ columns, selectable, sort, onSort }: HeadRowProps<Row>): ReactNode {
  const [Arrow, direction] = sort.descending
    ? ([IconArrowDown, 'descending'] as const)
    : ([IconArrowUp, 'ascending'] as const);
  return (
    <div role="row" aria-rowindex={1} className={classes.head}>
      {selectable && (
        <div role="columnheader" className={classes.cell}>
          <VisuallyHidden>Selected</VisuallyHidden>
        </div>
      )}
      {columns.map(({ key, header, unit, numeric, hint, sortable }) => {
        const sorted = sort.key === key;
        const text = (
          <span>
            {header} {unit && <span className={classes.unit}>({unit})</span>}
          </span>
        );
        return (
          <div
            key={key}
            role="columnheader"
            className={classes.cell}
            aria-sort={sorted ? direction : undefined}
            data-numeric={numeric || undefined}
            title={hint}
          >
            {sortable ? (
              <button
                type="button"
                className={classes.sort}
                onClick={() => onSort({ key, descending: sorted ? !sort.descending : Boolean(numeric) })}
                onKeyDown={(event) => event.stopPropagation()}
              >
                {text}
                {sorted && <Arrow size={13} />}
              </button>
            ) : (
              text
            )}
          </div>
        );
      })}
    </div>
  );
}

interface BodyRowProps<Row extends GridRow> {
  index: number;
  /** Undefined while it loads. */
  row: Row | undefined;
  columns: GridColumn<Row>[];
  activeCellId: string;
  cursor: Cursor;
  edits: Edits<Row> | null;
  /** Undefined where rows cannot be selected. */
  selected: boolean | undefined;
  nameOf: (row: Row) => string;
  onToggle: (row: Row) => void;
}

export function BodyRow<Row extends GridRow>(props: BodyRowProps<Row>): ReactNode {
  const { index, row, columns, activeCellId, cursor, edits, selected, nameOf, onToggle } = props;
  return (
    <div
      role="row"
      aria-rowindex={index + 2}
      aria-selected={selected}
      className={classes.row}
      style={{ top: index * ROW_HEIGHT }}
    >
      {selected !== undefined && (
        <div role="gridcell" className={`${classes.cell} ${classes.check}`}>
          {row && (
            <input
              type="checkbox"
              tabIndex={-1}
              aria-label={`Select ${nameOf(row)}`}
              checked={selected}
              onChange={() => onToggle(row)}
            />
          )}
        </div>
      )}
      {columns.map((column, columnIndex) => {
        const active = cursor.position.row === index && cursor.position.column === columnIndex;
        const draft = row && edits?.draftOf(row, column);
        const tag = row && !draft && column.tag?.(row);
        return (
          <div
            key={column.key}
            id={active ? activeCellId : undefined}
            role="gridcell"
            className={classes.cell}
            aria-readonly={!edits || column.input !== 'always'}
            aria-invalid={draft?.problem ? true : undefined}
            title={draft?.problem}
            data-dimmed={column.dimmed || undefined}
            data-active={active || undefined}
            data-numeric={column.numeric || undefined}
            // A second click edits, so that a double click and a second tap both do.
            onClick={() => {
              if (!active) cursor.moveTo({ row: index, column: columnIndex });
              else if (cursor.editing === null) cursor.startEditing();
            }}
          >
            {tag && <span className={classes.tag}>{tag}</span>}
            {row ? (
              <span data-blank={column.blank}>{draft?.text ?? cellText(row[column.key])}</span>
            ) : (
              <span className={classes.pending} />
            )}
            {active && cursor.editing !== null && <CellEditor label={column.header} cursor={cursor} />}
          </div>
        );
      })}
    </div>
  );
}
