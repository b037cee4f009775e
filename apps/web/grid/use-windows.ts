import { useEffect, useRef, useState } from 'react';
import type { Client, OperationResult, OperationResultSource } from 'urql';
import { useClient } from 'urql';
import { describeError } from '@/graphql/use-mutate';

const WINDOW_ROWS = 100;
/** Dragging the scroll bar passes many windows; only those where it rests are fetched. */
const SETTLE_MS = 40;

export interface RowSource<Data, Row> {
  /** Changes whenever the rows are different ones: another table, filter or order. */
  key: string;
  query: (client: Client, window: { offset: number; first: number }) => OperationResultSource<OperationResult<Data>>;
  read: (data: Data) => { total: number; rows: Row[] };
}

export interface Windows<Row> {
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
export function useWindows<Data, Row>(source: RowSource<Data, Row>, firstRow: number, lastRow: number): Windows<Row> {
  const client = useClient();
  const latest = useRef(source);
  latest.current = source;
  const { key } = source;
  const [loaded, setLoaded] = useState<Loaded<Row>>({ key, windows: new Map() });
  const first = Math.max(0, Math.floor(firstRow / WINDOW_ROWS - 0.5));
  const last = Math.floor(lastRow / WINDOW_ROWS + 0.5);

  useEffect(() => {
    function store(index: number, { data, error }: OperationResult<Data>): void {
      if (error || !data) {
        setLoaded((before) => ({ ...before, failure: describeError(error) }));
        return;
      }
      const { total, rows } = latest.current.read(data);
      setLoaded((before) => {
        const kept = before.key === key ? [...before.windows].filter(([other]) => other >= first && other <= last) : [];
        return { key, total, windows: new Map(kept).set(index, rows) };
      });
    }
    const subscriptions: { unsubscribe: () => void }[] = [];
    const timer = setTimeout(() => {
      for (let index = first; index <= last; index++) {
        const answers = latest.current.query(client, { offset: index * WINDOW_ROWS, first: WINDOW_ROWS });
        subscriptions.push(answers.subscribe((result) => store(index, result)));
      }
    }, SETTLE_MS);
    return () => {
      clearTimeout(timer);
      for (const subscription of subscriptions) subscription.unsubscribe();
    };
  }, [client, key, first, last]);

  return {
    total: loaded.total,
    failure: loaded.failure,
    rowAt: (index) => loaded.windows.get(Math.floor(index / WINDOW_ROWS))?.[index % WINDOW_ROWS],
  };
}
