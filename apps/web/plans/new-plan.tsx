import { NativeSelect, TextInput } from '@mantine/core';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { localToday } from '@/format/dates';
import { graphql } from '@/graphql/graphql';
import { useMutate } from '@/graphql/use-mutate';
import { Confirm } from '@/ui/confirm';
import { FormDialog } from '@/ui/form-dialog';
import { whileLeaving } from '@/ui/leaving';
import { useApiForm } from '@/ui/use-api-form';
import { useWorkspace } from '@/workspace/context';
import { type ScenarioChoice, scenarioOptions, WithScenarios } from './scenario-choice';

const CREATE = graphql(`
  mutation CreatePlan($input: CreatePlanInput!) {
    createPlan(input: $input) { plan { id summary { countedPorts } } errors { code message path } }
  }
`);

export function NewPlanDialog({ scenarioId, onClose }: { scenarioId?: string; onClose: () => void }): ReactNode {
  const { href } = useWorkspace();
  const router = useRouter();
  async function leave(): Promise<[]> {
    router.push(href('scenarios'));
    return [];
  }
  return (
    <WithScenarios>
      {(all) => {
        const scenarios = all.filter(({ id, approvedPolicy }) => approvedPolicy && id === (scenarioId ?? id));
        if (scenarios.length > 0) return <PlanForm scenarios={scenarios} onClose={onClose} />;
        return (
          <Confirm
            title="A plan needs an approved policy"
            action="Go to the scenarios"
            onConfirm={leave}
            onClose={onClose}
          >
            Open a scenario, optimize it and approve its thresholds. Then come back to make this period’s plan.
          </Confirm>
        );
      }}
    </WithScenarios>
  );
}

function PlanForm({ scenarios, onClose }: { scenarios: ScenarioChoice[]; onClose: () => void }): ReactNode {
  const { href } = useWorkspace();
  const router = useRouter();
  const mutate = useMutate();
  const state = useApiForm({ scenarioId: scenarios[0].id, startsOn: localToday() }, async (input) => {
    const { payload, problems } = await mutate(CREATE, { input });
    const plan = payload?.plan;
    if (plan) {
      router.push(href('plans', plan.id, ...(plan.summary.countedPorts === 0 ? ['stock'] : [])));
      await whileLeaving();
    }
    return problems;
  });
  return (
    <FormDialog
      title="New plan"
      description="It starts as a draft, on the latest stock and the boxes under way. Nothing is ordered until you approve it."
      action="Make the plan"
      state={state}
      onClose={onClose}
    >
      <NativeSelect
        label="Scenario"
        data={scenarioOptions(scenarios)}
        data-autofocus
        {...state.form.getInputProps('scenarioId')}
      />
      <TextInput
        type="date"
        label="First day of the period"
        required
        min="1970-01-01"
        max="2099-12-31"
        {...state.form.getInputProps('startsOn')}
      />
    </FormDialog>
  );
}
