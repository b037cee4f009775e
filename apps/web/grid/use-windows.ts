import { useEffect, useRef, useState } from 'react';
import { type OperationResult, type TypedDocumentNode, useClient } from 'urql';
import { describeError } from '@/graphql/use-mutate';

const WINDOW_ROWS = 100;
/** Dragging the scroll bar passes many windows; only those where it rests are fetched. */
const SETTLE_MS = 40;

/** Every table's query has the same variables, and names its parts alike. */
type Answer<Node> = { parent: { rows: { totalCount: number; nodes: Node[] } } | null };

export interface RowSource<Node, Row> {
  query: TypedDocumentNode<Answer<Node>, never>;
  /** Of the workspace or the cost table. */
  parentId: string;
  toRow: (node: Node) => Row;
}

export interface View {
  search: string;
  orderBy: string | null;
  descending: boolean;
}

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

/** Holds the rows from `firstRow` to `lastRow` and their neighbours, however long the table is. */
export function useWindows<Node, Row>(
  source: RowSource<Node, Row>,
  view: View,
  [firstRow, lastRow]: [number, number],
): Windows<Row> {
  const client = useClient();
  const latest = useRef({ source, view });
  latest.current = { source, view };
  const key = JSON.stringify([source.parentId, view]);
  const [loaded, setLoaded] = useState<Loaded<Row>>({ key, windows: new Map() });
  const first = Math.max(0, Math.floor(firstRow / WINDOW_ROWS - 0.5));
  const last = Math.floor(lastRow / WINDOW_ROWS + 0.5);

  useEffect(() => {
    const { query, parentId, toRow } = latest.current.source;
    function store(index: number, { data, error }: OperationResult<Answer<Node>>): void {
      if (error || !data?.parent) {
        setLoaded((before) => ({ ...before, failure: describeError(error) }));
        return;
      }
      const [total, rows] = [data.parent.rows.totalCount, data.parent.rows.nodes.map(toRow)];
      setLoaded((before) => {
        const kept = before.key === key ? [...before.windows].filter(([other]) => other >= first && other <= last) : [];
        return { key, total, windows: new Map(kept).set(index, rows) };
      });
    }
    const subscriptions: { unsubscribe: () => void }[] = [];
    const timer = setTimeout(() => {
      for (let index = first; index <= last; index++) {
        const variables = { id: parentId, ...latest.current.view, offset: index * WINDOW_ROWS, first: WINDOW_ROWS };
        const answers = client.query(query, variables as never);
        subscriptions.push(answers.subscribe((result) => store(index, result)));
      }
    }, SETTLE_MS);
    return () => {
      clearTimeout(timer);
      for (const subscription of subscriptions) subscription.unsubscribe();
    };
  }, [client, key, first, last]);

  return {
    key: loaded.key,
    total: loaded.total,
    failure: loaded.failure,
    rowAt: (index) => loaded.windows.get(Math.floor(index / WINDOW_ROWS))?.[index % WINDOW_ROWS],
  };
}
