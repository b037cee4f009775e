import { useEffect, useRef, useState } from 'react';
import { type OperationResult, type TypedDocumentNode, useClient } from 'urql';
import { describeError } from '@/graphql/use-mutate';

const WINDOW_ROWS = 200;
/** Dragging the scroll bar passes many windows; only those where it rests are fetched. */
const SETTLE_MS = 40;

/** Every table's query has the same variables, and names its parts alike. */
type Answer<Node> = { parent: { rows: { totalCount: number; nodes: Node[] } } | null };

export interface RowSource<Node, Row> {
  query: TypedDocumentNode<Answer<Node>, never>;
  /** Of the workspace or the cost table. */
  parentId: string;
  /** More variables for the query. */
  filters?: Record<string, string>;
  toRow: (node: Node) => Row;
}

export interface View {
  search: string;
  orderBy: string | null;
  descending: boolean;
}

/** The first and the last window to hold. */
export type Span = [number, number];

export interface Windows<Row> {
  /** Changes once other rows have come: another table, search or order. */
  key: string;
  /** Undefined until the first answer. */
  total: number | undefined;
  failure: string | undefined;
  rowAt: (index: number) => Row | undefined;
}

interface Loaded<Row> {
  key: string;
  total?: number;
  failure?: string;
  windows: Map<number, Row[]>;
}

/** The windows of these rows, with half a window to spare on either side. */
export function spanAround(firstRow: number, lastRow: number): Span {
  return [Math.max(0, Math.floor(firstRow / WINDOW_ROWS - 0.5)), Math.floor(lastRow / WINDOW_ROWS + 0.5)];
}

/** Holds the rows of a few windows and keeps them current, however long the table is. */
export function useWindows<Node, Row>(source: RowSource<Node, Row>, view: View, [first, last]: Span): Windows<Row> {
  const client = useClient();
  const latest = useRef({ source, view });
  latest.current = { source, view };
  const key = JSON.stringify([source.parentId, source.filters, view]);
  const [loaded, setLoaded] = useState<Loaded<Row>>({ key, windows: new Map() });
  const [open] = useState(() => new Map<number, { unsubscribe: () => void }>());

  // biome-ignore lint/correctness/useExhaustiveDependencies: the windows of another key hold other rows
  useEffect(
    () => () => {
      for (const subscription of open.values()) subscription.unsubscribe();
      open.clear();
    },
    [key],
  );

  useEffect(() => {
    const { query, parentId, filters, toRow } = latest.current.source;
    function store(index: number, { data, error }: OperationResult<Answer<Node>>): void {
      if (error || !data?.parent) {
        setLoaded((before) => ({ ...before, failure: describeError(error) }));
        return;
      }
      const [total, rows] = [data.parent.rows.totalCount, data.parent.rows.nodes.map(toRow)];
      setLoaded((before) => {
        const kept = before.key === key ? [...before.windows].filter(([other]) => open.has(other)) : [];
        return { key, total, windows: new Map(kept).set(index, rows) };
      });
    }
    const timer = setTimeout(() => {
      for (const [index, subscription] of open) {
        if (index >= first && index <= last) continue;
        subscription.unsubscribe();
        open.delete(index);
      }
      for (let index = first; index <= last; index++) {
        if (open.has(index)) continue;
        const variables = {
          id: parentId,
          ...filters,
          ...latest.current.view,
          offset: index * WINDOW_ROWS,
          first: WINDOW_ROWS,
        };
        open.set(
          index,
          client.query(query, variables as never).subscribe((result) => store(index, result)),
        );
      }
    }, SETTLE_MS);
    return () => clearTimeout(timer);
  }, [client, key, first, last, open]);

  return {
    key: loaded.key,
    total: loaded.total,
    failure: loaded.failure,
    rowAt: (index) => loaded.windows.get(Math.floor(index / WINDOW_ROWS))?.[index % WINDOW_ROWS],
  };
}
