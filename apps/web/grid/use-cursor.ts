import { type ClipboardEvent, type KeyboardEvent, useState } from 'react';
import { cellText, type GridColumn, type GridRow } from './columns';
import type { Edit, Edits } from './use-edits';

const PAGE_ROWS = 15;

export interface Position {
  row: number;
  column: number;
}

interface CursorOptions<Row extends GridRow> {
  columns: GridColumn<Row>[];
  rowCount: number;
  rowAt: (index: number) => Row | undefined;
  /** Null where the user may not edit. */
  edits: Edits<Row> | null;
  onMove: (position: Position) => void;
  onToggle: (row: Row) => void;
  onLongPaste: () => void;
}

export interface Cursor {
  position: Position;
  /** The text that the open editor started with. */
  editing: string | null;
  moveTo: (position: Position) => void;
  startEditing: () => void;
  /** Null gives the edit up. */
  finishEditing: (text: string | null, step?: Position) => void;
  onKeyDown: (event: KeyboardEvent) => void;
  onCopy: (event: ClipboardEvent) => void;
  onPaste: (event: ClipboardEvent) => void;
}

function stepFor({ key, ctrlKey, metaKey }: KeyboardEvent): Position | undefined {
  const far = Number.MAX_SAFE_INTEGER;
  const jump = ctrlKey || metaKey;
  const steps: Record<string, Position> = {
    ArrowUp: { row: jump ? -far : -1, column: 0 },
    ArrowDown: { row: jump ? far : 1, column: 0 },
    ArrowLeft: { row: 0, column: -1 },
    ArrowRight: { row: 0, column: 1 },
    PageUp: { row: -PAGE_ROWS, column: 0 },
    PageDown: { row: PAGE_ROWS, column: 0 },
    Home: { row: jump ? -far : 0, column: -far },
    End: { row: jump ? far : 0, column: far },
  };
  return steps[key];
}

/** The active cell, with a spreadsheet's keys and clipboard. */
export function useCursor<Row extends GridRow>(options: CursorOptions<Row>): Cursor {
  const { columns, rowCount, rowAt, edits, onMove, onToggle, onLongPaste } = options;
  const [wanted, setPosition] = useState<Position>({ row: 0, column: 0 });
  // The edit keeps its row: a colleague's change may shift the rows while it is being typed.
  const [editing, setEditing] = useState<Edit<Row> | null>(null);
  const within = ({ row, column }: Position): Position => ({
    row: Math.max(0, Math.min(rowCount - 1, row)),
    column: Math.max(0, Math.min(columns.length - 1, column)),
  });
  const position = within(wanted);
  const [row, column] = [rowAt(position.row), columns[position.column]];
  const shownText = row ? (edits?.draftOf(row, column)?.text ?? cellText(row[column.key])) : '';

  function moveBy(step: Position): void {
    const next = within({ row: position.row + step.row, column: position.column + step.column });
    setPosition(next);
    onMove(next);
  }

  function startEditing(text = shownText): void {
    if (row && edits && column.input === 'always') setEditing({ row, column, text });
  }

  function paste(text: string): void {
    const lines = text
      .replace(/\r?\n$/, '')
      .split(/\r?\n/)
      .slice(0, rowCount - position.row);
    const pasted: Edit<Row>[] = [];
    for (const [down, line] of lines.entries()) {
      const target = rowAt(position.row + down);
      if (!target) {
        onLongPaste();
        return;
      }
      for (const [across, cell] of line.split('\t').entries()) {
        const targetColumn = columns[position.column + across];
        if (targetColumn?.input === 'always') pasted.push({ row: target, column: targetColumn, text: cell });
      }
    }
    if (pasted.length > 0) edits?.commit(pasted);
  }

  return {
    position,
    editing: editing?.text ?? null,
    moveTo: setPosition,
    startEditing: () => startEditing(),
    finishEditing: (text, step) => {
      setEditing(null);
      if (editing && text !== null) {
        const unchanged =
          text === cellText(editing.row[editing.column.key]) && !edits?.draftOf(editing.row, editing.column);
        if (!unchanged) edits?.commit([{ ...editing, text }]);
      }
      if (step) moveBy(step);
    },
    onKeyDown: (event) => {
      if (editing) return;
      const step = stepFor(event);
      if (step) moveBy(step);
      else if (event.key === 'Enter' || event.key === 'F2') startEditing();
      else if (event.key === 'Backspace' || event.key === 'Delete') startEditing('');
      else if (event.key === ' ' && row) onToggle(row);
      else if (event.key.length === 1 && !event.ctrlKey && !event.metaKey) startEditing(event.key);
      else return;
      event.preventDefault();
    },
    onCopy: (event) => {
      if (editing || window.getSelection()?.toString()) return;
      event.clipboardData.setData('text/plain', shownText);
      event.preventDefault();
    },
    onPaste: (event) => {
      if (editing || !edits) return;
      paste(event.clipboardData.getData('text/plain'));
      event.preventDefault();
    },
  };
}
