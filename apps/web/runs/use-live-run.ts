import { useEffect } from 'react';
import { useSubscription } from 'urql';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { useApi } from '@/graphql/provider';
import { isActive, type RunState } from './labels';

const RUN_UPDATED = graphql(`
  subscription RunUpdated($id: ID!, $withCurve: Boolean!) {
    runUpdated(id: $id) {
      id status
      progress { phase fraction }
      pools @include(if: $withCurve) { key name fraction }
      convergence @include(if: $withCurve) { iteration cost }
    }
  }
`);

type Update = ResultOf<typeof RUN_UPDATED>['runUpdated'];

/** The run with its latest progress. Its end comes through the page's own query, together with its result. */
export function useLiveRun<Run extends RunState>(
  run: Run,
  withCurve = false,
): Run & Pick<Update, 'convergence' | 'pools'> {
  const { refresh } = useApi();
  const active = isActive(run);
  const [{ data }] = useSubscription({ query: RUN_UPDATED, variables: { id: run.id, withCurve }, pause: !active });
  const update = data?.runUpdated.id === run.id ? data.runUpdated : undefined;
  const ended = update !== undefined && !isActive(update);
  useEffect(() => {
    if (ended) refresh();
  }, [ended, refresh]);
  if (!active || !update) return run;
  return { ...run, ...update, status: ended ? run.status : update.status };
}
