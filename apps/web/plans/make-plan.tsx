import { Group, Loader, Progress, Text } from '@mantine/core';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { useSubscription } from 'urql';
import { graphql, type ResultOf, type VariablesOf } from '@/graphql/graphql';
import { type Problem, useMutate } from '@/graphql/use-mutate';
import { whileLeaving } from '@/ui/leaving';
import { useWorkspace } from '@/workspace/context';

const CREATE = graphql(`
  mutation CreatePlan($input: CreatePlanInput!) {
    createPlan(input: $input) { plan { id summary { countedPorts } } errors { code message path } }
  }
`);

const PROGRESS = graphql(`
  subscription PlanProgress($scenarioId: ID!) { planProgress(scenarioId: $scenarioId) { phase fraction } }
`);

export type PlanProgress = ResultOf<typeof PROGRESS>['planProgress'];

const PHASES = {
  FORECASTING: 'Forecasting…',
  COUNTING: 'Counting the boxes…',
  SOLVING: 'Solving…',
  DONE: 'Solving…',
};

/** Null unless `isSolving`. It listens beforehand, so that it misses no step. */
export function useSolveProgress(scenarioId: string, canSolve: boolean, isSolving: boolean): PlanProgress | null {
  const [{ data }] = useSubscription({ query: PROGRESS, variables: { scenarioId }, pause: !canSolve });
  if (!isSolving) return null;
  return data?.planProgress ?? { phase: 'DONE', fraction: 0 };
}

export function SolveProgress({ progress }: { progress: PlanProgress | null }): ReactNode {
  return (
    <Group gap={8} role="status" wrap="nowrap">
      {progress?.phase === 'DONE' && <Loader size={14} aria-hidden />}
      {progress && progress.phase !== 'DONE' && (
        <Progress w={90} value={100 * progress.fraction} aria-label="Progress" transitionDuration={250} />
      )}
      {progress && <Text c="dimmed">{PHASES[progress.phase]}</Text>}
    </Group>
  );
}

type PlanSettings = Omit<VariablesOf<typeof CREATE>['input'], 'scenarioId'>;

/** `make` solves a new draft and opens it. */
export function useMakePlan(scenarioId: string): {
  make: (settings: PlanSettings) => Promise<readonly Problem[]>;
  progress: PlanProgress | null;
} {
  const { href } = useWorkspace();
  const router = useRouter();
  const mutate = useMutate();
  const [isSolving, setSolving] = useState(false);
  async function make(settings: PlanSettings): Promise<readonly Problem[]> {
    setSolving(true);
    const { payload, problems } = await mutate(CREATE, { input: { scenarioId, ...settings } });
    if (payload?.plan) {
      router.push(href('plans', payload.plan.id, ...(payload.plan.summary.countedPorts === 0 ? ['stock'] : [])));
      await whileLeaving();
    }
    setSolving(false);
    return problems;
  }
  return { make, progress: useSolveProgress(scenarioId, true, isSolving) };
}
