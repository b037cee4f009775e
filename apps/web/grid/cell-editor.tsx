import { type KeyboardEvent, type ReactNode, useLayoutEffect, useRef } from 'react';
import classes from './grid.module.css';
import type { Cursor } from './use-cursor';

export function CellEditor({ label, cursor }: { label: string; cursor: Cursor }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const finished = useRef(false);
  useLayoutEffect(() => {
    input.current?.focus({ preventScroll: true });
    input.current?.setSelectionRange(input.current.value.length, input.current.value.length);
  }, []);

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    const way = event.shiftKey ? -1 : 1;
    const step = {
      Enter: { row: way, column: 0 },
      Tab: { row: 0, column: way },
      ArrowDown: { row: 1, column: 0 },
      ArrowUp: { row: -1, column: 0 },
      Escape: { row: 0, column: 0 },
    }[event.key];
    if (!step || event.nativeEvent.isComposing) return;
    event.preventDefault();
    event.stopPropagation();
    finished.current = true;
    event.currentTarget.closest<HTMLElement>('[role=grid]')?.focus();
    cursor.finishEditing(event.key === 'Escape' ? null : event.currentTarget.value, step);
  }

  return (
    <input
      ref={input}
      className={classes.editor}
      aria-label={label}
      defaultValue={cursor.editing ?? ''}
      autoComplete="off"
      onKeyDown={onKeyDown}
      onBlur={(event) => {
        if (!finished.current) cursor.finishEditing(event.currentTarget.value);
      }}
    />
  );
}
