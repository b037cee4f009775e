import { useRouter } from 'next/navigation';
import type { AnyVariables, TypedDocumentNode } from 'urql';
import { graphql } from '@/graphql/graphql';
import { type Outcome, type Problem, useMutate } from '@/graphql/use-mutate';
import { whileLeaving } from '@/ui/leaving';
import { useWorkspace } from '@/workspace/context';

export const START_OPTIMIZATION = graphql(`
  mutation StartOptimization($input: StartOptimizationInput!) {
    started: startOptimization(input: $input) { run { id } errors { code message path } }
  }
`);

export const START_BACKTEST = graphql(`
  mutation StartBacktest($input: StartBacktestInput!) {
    started: startBacktest(input: $input) { run { id } errors { code message path } }
  }
`);

type Started = { started: { run: { id: string } | null; errors: readonly Problem[] } };

type Start = <Variables extends AnyVariables>(
  document: TypedDocumentNode<Started, Variables>,
  variables: NoInfer<Variables>,
) => Promise<Outcome<unknown>>;

/** Runs a mutation that queues a run, and opens the run's page. */
export function useStart(): Start {
  const mutate = useMutate();
  const router = useRouter();
  const { href } = useWorkspace();
  return async (document, variables) => {
    const outcome = await mutate(document, variables);
    if (outcome.payload?.run) {
      router.push(href('runs', outcome.payload.run.id));
      await whileLeaving();
    }
    return outcome;
  };
}
