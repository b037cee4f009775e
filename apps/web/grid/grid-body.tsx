import { notifications } from '@mantine/notifications';
import { useVirtualizer } from '@tanstack/react-virtual';
import { type CSSProperties, type ReactNode, useEffect, useId, useRef } from 'react';
import type { GridColumn, GridRow, Sort } from './columns';
import classes from './grid.module.css';
import { BodyRow, HEAD_HEIGHT, HeadRow, ROW_HEIGHT } from './rows';
import { useCursor } from './use-cursor';
import type { Edits } from './use-edits';
import { type Span, spanAround } from './use-windows';

const CHECK_WIDTH = 40;

interface GridBodyProps<Row extends GridRow> {
  label: string;
  /** The grid goes back to its top when this changes. */
  viewKey: string;
  sort: Sort;
  onSort: (sort: Sort) => void;
  columns: GridColumn<Row>[];
  rowCount: number;
  rowAt: (index: number) => Row | undefined;
  nameOf: (row: Row) => string;
  edits: Edits<Row> | null;
  /** Null where rows cannot be selected. */
  selection: ReadonlyMap<string, Row> | null;
  onToggle: (row: Row) => void;
  onScroll: (span: Span) => void;
}

/** Draws only the rows in view. */
export function GridBody<Row extends GridRow>(props: GridBodyProps<Row>): ReactNode {
  const { label, viewKey, sort, onSort, columns, rowCount, rowAt, nameOf, edits, selection, onToggle, onScroll } =
    props;
  const scroller = useRef<HTMLDivElement>(null);
  const activeCellId = useId();
  const virtualizer = useVirtualizer({
    count: rowCount,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    scrollMargin: HEAD_HEIGHT,
    scrollPaddingStart: HEAD_HEIGHT,
    overscan: 8,
    useFlushSync: false,
  });
  const cursor = useCursor({
    columns,
    rowCount,
    rowAt,
    edits,
    onToggle,
    onMove: ({ row }) => virtualizer.scrollToIndex(row),
    onLongPaste: () =>
      notifications.show({ color: 'orange', message: 'That is too many rows to paste. Import them as a file.' }),
  });
  // biome-ignore lint/correctness/useExhaustiveDependencies: other rows are the only reason to start again
  useEffect(() => {
    scroller.current?.scrollTo({ top: 0 });
    cursor.moveTo({ row: 0, column: 0 });
  }, [viewKey]);
  const inView = virtualizer.getVirtualItems().map(({ index }) => index);
  const [first, last] = spanAround(inView[0] ?? 0, inView.at(-1) ?? 0);
  useEffect(() => onScroll([first, last]), [first, last, onScroll]);

  // The active row stays in the document, so that scrolling away does not drop an open edit.
  const drawn = [...new Set([...inView, cursor.position.row])].sort((a, b) => a - b);
  const widths = columns.map(({ width }) => `minmax(${width}px, ${width}fr)`);
  const style = {
    '--template': (selection ? [`${CHECK_WIDTH}px`, ...widths] : widths).join(' '),
    '--least-width': `${columns.reduce((sum, { width }) => sum + width, selection ? CHECK_WIDTH : 0)}px`,
  };
  return (
    // biome-ignore lint/a11y/useSemanticElements: rows placed by position cannot be table rows
    <div
      ref={scroller}
      role="grid"
      aria-label={label}
      aria-rowcount={rowCount + 1}
      aria-multiselectable={selection !== null}
      aria-activedescendant={activeCellId}
      tabIndex={0}
      className={classes.grid}
      style={style as CSSProperties}
      onKeyDown={cursor.onKeyDown}
      onCopy={cursor.onCopy}
      onPaste={cursor.onPaste}
    >
      <HeadRow columns={columns} sort={sort} onSort={onSort} selectable={selection !== null} />
      <div style={{ position: 'relative', height: rowCount * ROW_HEIGHT }}>
        {drawn.map((index) => {
          const row = rowAt(index);
          const selected = selection ? row !== undefined && selection.has(row.id) : undefined;
          return (
            <BodyRow
              key={index}
              {...{ index, row, columns, activeCellId, cursor, edits, selected, nameOf, onToggle }}
            />
          );
        })}
      </div>
    </div>
  );
}
