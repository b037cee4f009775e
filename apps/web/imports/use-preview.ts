import { useMemo, useState } from 'react';
import { type CombinedError, useQuery } from 'urql';
import type { CostTable } from '@/data/cost-table-dialogs';
import { COST_TABLES } from '@/data/cost-tables';
import { UNCHANGING } from '@/graphql/refresh';
import { useWorkspace } from '@/workspace/context';
import { inputOf, PREVIEW, type Preview, type Reading, withChoices } from './preview-query';

/** The last answer that came, so that a correction which the server refuses leaves the controls to take it back. */
export function useLastAnswer<Answer>(answer: Answer | undefined): Answer | undefined {
  const [last, setLast] = useState(answer);
  if (answer !== undefined && answer !== last) setLast(answer);
  return answer ?? last;
}

export interface PreviewState {
  reading: Reading;
  costTables: CostTable[];
  preview: Preview | undefined;
  fetching: boolean;
  failure: CombinedError | undefined;
  isReady: boolean;
  change: (changes: Partial<Reading>) => void;
}

export function usePreview(uploadId: string, initial: Reading): PreviewState {
  const { id } = useWorkspace();
  const [chosen, setChosen] = useState<Reading>({ remembered: true, ...initial });
  const [{ data: listed, error: listError }] = useQuery({ query: COST_TABLES, variables: { id } });
  const costTables = listed?.workspace?.costTables.nodes ?? [];
  const costTableId = chosen.costTableId ?? (costTables.length === 1 ? costTables[0].id : null);
  const reading = useMemo(() => ({ ...chosen, costTableId }), [chosen, costTableId]);
  // A preview reads the whole file, which is too much work to repeat at every colleague's change.
  const [{ data, error, fetching }] = useQuery({
    query: PREVIEW,
    variables: { input: { uploadId, ...inputOf(reading) } },
    context: UNCHANGING,
    pause: !listed,
  });
  const last = useLastAnswer(data?.importPreview);
  const preview = last && fetching ? { ...withChoices(last, reading), table: reading.table ?? last.table } : last;
  const failure = error ?? listError;
  const isReady = !fetching && !failure && (preview?.canImport ?? false);
  return {
    reading,
    costTables,
    preview,
    fetching,
    failure,
    isReady,
    change: (changes) => setChosen({ ...chosen, ...changes }),
  };
}
