// The way from an empty workspace to a plan. Each step ticks itself off from what the workspace holds.

import { CloseButton, Text, ThemeIcon, VisuallyHidden } from '@mantine/core';
import { useLocalStorage } from '@mantine/hooks';
import { IconArrowRight, IconCheck } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { NextPlan, usePlannedScenarios } from '@/plans/next-plan';
import { OptimizeButton } from '@/runs/optimize-button';
import { Item, Items } from '@/ui/items';
import { ButtonLink } from '@/ui/link';
import { Panel } from '@/ui/panel';
import { useWorkspace, type Workspace } from '@/workspace/context';
import classes from './home.module.css';

const PROGRESS = graphql(`
  query GettingStarted($id: ID!) {
    workspace(id: $id) {
      dataSummary { demandRecordCount weeklyDemandCount serviceCount }
      plans(first: 0) { totalCount }
      scenarios(first: 50) { nodes { id name approvedPolicy { id } latestRun(status: [SUCCEEDED], kind: [OPTIMIZE]) { id } } }
    }
  }
`);

type Progress = NonNullable<ResultOf<typeof PROGRESS>['workspace']>;

interface Step {
  title: string;
  text: string;
  done: boolean;
  action: ReactNode;
}

function stepsOf({ dataSummary, plans, scenarios: { nodes: scenarios } }: Progress, { href }: Workspace): Step[] {
  const link = (label: string, to: string): ReactNode => <ButtonLink href={to}>{label}</ButtonLink>;
  const [newest] = scenarios;
  const approved = scenarios.find(({ approvedPolicy }) => approvedPolicy);
  const run = scenarios.find(({ latestRun }) => latestRun)?.latestRun;
  const withoutShips = dataSummary.serviceCount === 0 ? ' To plan on named sailings, import your services first.' : '';
  return [
    {
      title: 'Import your files',
      text: 'Bookings, the stock of empties and your services, all in one drop. The ports come with them.',
      done: Boolean(newest) || dataSummary.demandRecordCount + dataSummary.weeklyDemandCount > 0,
      action: link('Import files', href('import')),
    },
    {
      title: 'Optimize a scenario',
      text: newest
        ? `Finds the stock that each port of “${newest.name}” should aim for, and what that saves.`
        : `One scenario covers all equipment. Costs that you have not given start as guesses.${withoutShips}`,
      done: Boolean(run),
      action: newest ? <OptimizeButton scenarioId={newest.id} /> : link('New scenario', href('scenarios', 'new')),
    },
    {
      title: 'Approve the policy',
      text: 'Look over the result and approve it. Each week’s plan then follows it.',
      done: Boolean(approved),
      action: run && link('Review the result', href('runs', run.id)),
    },
    {
      title: 'Plan the moves',
      text: 'From the policy and today’s stock: which boxes to load on which sailing, and why.',
      done: plans.totalCount > 0,
      action: approved && link('Make a plan', `${href('plans', 'new')}?scenario=${approved.id}`),
    },
  ];
}

/** Empty while loading, for a viewer, and once every step is done. */
function useSteps(): { steps: Step[]; next: Step | undefined } {
  const workspace = useWorkspace();
  const [{ data }] = useQuery({ query: PROGRESS, variables: { id: workspace.id }, pause: !workspace.canEdit });
  const steps = data?.workspace && workspace.canEdit ? stepsOf(data.workspace, workspace) : [];
  return { steps, next: steps.find(({ done }) => !done) };
}

export function GettingStarted(): ReactNode {
  const { steps, next } = useSteps();
  const [hidden, setHidden] = useLocalStorage({ key: `tare-guide-hidden-${useWorkspace().id}`, defaultValue: false });
  if (!next || hidden) return null;
  return (
    <Panel
      title="Getting started"
      actions={<CloseButton aria-label="Hide these steps" onClick={() => setHidden(true)} />}
      flush
    >
      <ol className={classes.steps}>
        {steps.map((step, index) => (
          <li key={step.title} aria-current={step === next ? 'step' : undefined}>
            <ThemeIcon
              radius="xl"
              size={24}
              color={step.done ? 'green' : step === next ? undefined : 'gray'}
              variant={step === next ? 'filled' : 'light'}
              fz={12}
              fw={600}
            >
              {step.done ? <IconCheck size={14} stroke={2.5} /> : index + 1}
            </ThemeIcon>
            {step.title}
            {step.done && <VisuallyHidden>, done</VisuallyHidden>}
          </li>
        ))}
      </ol>
      <Next step={next} />
    </Panel>
  );
}

function Next({ step }: { step: Step }): ReactNode {
  return (
    <Items>
      <Item icon={IconArrowRight} title={`Next: ${step.title.toLowerCase()}`} aside={step.action}>
        <Text>{step.text}</Text>
      </Item>
    </Items>
  );
}

/** After an import: the first plan's next step, or later the next plan. */
export function NextStep(): ReactNode {
  const { next } = useSteps();
  const planned = usePlannedScenarios();
  if (!next && planned.length === 0) return null;
  return (
    <Panel flush>
      {next ? (
        <Next step={next} />
      ) : (
        <Items>
          {planned.map((scenario) => (
            <NextPlan key={scenario.id} scenario={scenario} />
          ))}
        </Items>
      )}
    </Panel>
  );
}
