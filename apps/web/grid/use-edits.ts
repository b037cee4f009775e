import { useRef, useState } from 'react';
import type { Problem } from '@/graphql/use-mutate';
import { type GridColumn, type GridRow, parseCell } from './columns';

export interface Edit<Row extends GridRow> {
  row: Row;
  column: GridColumn<Row>;
  text: string;
}

/** What was typed into a cell and is not in the loaded rows yet. */
export interface Draft<Row extends GridRow> extends Edit<Row> {
  saved?: boolean;
  problem?: string;
}

/** Stores rows, all or none. A cell that is left out stays as it is. A problem's path ends in the row's index and the column's key. */
export type SaveRows<Row> = (rows: Partial<Row>[]) => Promise<readonly Problem[]>;

export interface Edits<Row extends GridRow> {
  status: 'idle' | 'saving' | 'saved';
  refused: Draft<Row>[];
  draftOf: (row: Row, column: GridColumn<Row>) => Draft<Row> | undefined;
  commit: (edits: Edit<Row>[]) => void;
  discardRefused: () => void;
}

const NOT_SAVED = 'Not saved, because another of the pasted cells was refused.';

const cellKey = ({ row, column }: { row: GridRow; column: { key: string } }): string => `${row.id} ${column.key}`;

export function useEdits<Row extends GridRow>(columns: GridColumn<Row>[], save: SaveRows<Row> | undefined): Edits<Row> {
  const [drafts, setDrafts] = useState(new Map<string, Draft<Row>>());
  const [lastSaveWorked, setLastSaveWorked] = useState(false);
  const queue = useRef(Promise.resolve());
  // A loaded row, as the saves since it was loaded have left it. A fresh load is a new object, and starts clean.
  const stored = useRef(new WeakMap<Row, Row>());

  function put(changed: Draft<Row>[]): void {
    setDrafts((before) => new Map([...before, ...changed.map((draft) => [cellKey(draft), draft] as const)]));
  }

  async function store(edits: Edit<Row>[]): Promise<Draft<Row>[]> {
    const rows = new Map<Row, Row>();
    const unreadable = new Map<Edit<Row>, string>();
    for (const edit of edits) {
      const parsed = parseCell(edit.column, edit.text);
      const current = rows.get(edit.row) ?? stored.current.get(edit.row) ?? edit.row;
      if ('problem' in parsed) unreadable.set(edit, parsed.problem);
      else rows.set(edit.row, { ...current, [edit.column.key]: parsed.value });
    }
    if (unreadable.size > 0) return edits.map((edit) => ({ ...edit, problem: unreadable.get(edit) ?? NOT_SAVED }));

    // Only what was edited and what names the row, so that a colleague's edit of another cell survives.
    const sent = new Set([
      'id',
      ...columns.filter(({ input, required }) => input === 'once' || required).map(({ key }) => key),
      ...edits.map(({ column }) => column.key),
    ]);
    const changes = [...rows.values()].map((row) =>
      Object.fromEntries(Object.entries(row).filter(([key]) => sent.has(key))),
    );
    const problems = (await save?.(changes as Partial<Row>[])) ?? [];
    if (problems.length === 0) {
      for (const [loaded, row] of rows) stored.current.set(loaded, row);
      return edits.map((edit) => ({ ...edit, saved: true }));
    }
    const order = [...rows.keys()];
    const own = edits.map(({ row, column }) =>
      problems.find(({ path }) => path.includes(String(order.indexOf(row))) && path.includes(column.key)),
    );
    const fallback = own.some(Boolean) ? NOT_SAVED : problems[0].message;
    return edits.map((edit, index) => ({ ...edit, problem: own[index]?.message ?? fallback }));
  }

  const all = [...drafts.values()];
  const refused = all
    .filter(({ problem }) => problem)
    .sort((a, b) => Number(a.problem === NOT_SAVED) - Number(b.problem === NOT_SAVED));
  const saving = all.some(({ saved, problem }) => !saved && !problem);
  return {
    status: saving ? 'saving' : lastSaveWorked && refused.length === 0 ? 'saved' : 'idle',
    refused,
    draftOf: (row, column) => {
      const draft = drafts.get(cellKey({ row, column }));
      return draft?.saved && draft.row !== row ? undefined : draft;
    },
    commit: (edits) => {
      put(edits);
      // One save at a time, so that two quick edits of a row do not undo each other.
      queue.current = queue.current.then(async () => {
        const results = await store(edits);
        put(results);
        setLastSaveWorked(results.every(({ saved }) => saved));
      });
    },
    discardRefused: () => setDrafts((before) => new Map([...before].filter(([, { problem }]) => !problem))),
  };
}
