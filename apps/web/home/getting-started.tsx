// The way from an empty workspace to a plan. Each step ticks itself off from what the workspace holds.

import { CloseButton, Text, ThemeIcon, VisuallyHidden } from '@mantine/core';
import { useLocalStorage } from '@mantine/hooks';
import { IconArrowRight, IconCheck } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { OptimizeButton } from '@/runs/optimize-button';
import { Item, Items } from '@/ui/items';
import { ButtonLink } from '@/ui/link';
import { Panel } from '@/ui/panel';
import { useWorkspace, type Workspace } from '@/workspace/context';
import classes from './home.module.css';

const PROGRESS = graphql(`
  query GettingStarted($id: ID!) {
    workspace(id: $id) {
      dataSummary { demandRecordCount weeklyDemandCount }
      costTables(first: 20) { nodes { id laneCostCount portCostCount defaultHoldingCostPerDay defaultLeasingCostPerDay } }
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

function stepsOf(
  { dataSummary, costTables, plans, scenarios: { nodes: scenarios } }: Progress,
  { href }: Workspace,
): Step[] {
  const link = (label: string, ...steps: string[]): ReactNode => <ButtonLink href={href(...steps)}>{label}</ButtonLink>;
  const hasCosts = costTables.nodes.some(
    (table) =>
      table.laneCostCount > 0 &&
      (table.portCostCount > 0 || (table.defaultHoldingCostPerDay !== null && table.defaultLeasingCostPerDay !== null)),
  );
  const [begun] = costTables.nodes;
  const [newest] = scenarios;
  const approved = scenarios.find(({ approvedPolicy }) => approvedPolicy);
  const run = scenarios.find(({ latestRun }) => latestRun)?.latestRun;
  return [
    {
      title: 'Import demand',
      text: 'Bookings with their dates, or a mean a week for each pair of ports. The ports come with them.',
      done: Boolean(newest) || dataSummary.demandRecordCount + dataSummary.weeklyDemandCount > 0,
      action: link('Import a file', 'import'),
    },
    {
      title: 'Add costs',
      text: begun?.laneCostCount
        ? 'The lanes have costs. Holding and leasing costs are still missing.'
        : 'What it costs to move, store and lease a box. With no lane costs at hand, estimate them from distance.',
      done: Boolean(newest) || hasCosts,
      action: link('Add costs', 'data', 'costs', ...(begun ? [begun.id] : [])),
    },
    {
      title: 'Make a scenario',
      text: 'It picks from your data and sets the fleet. A name is enough to start with.',
      done: Boolean(newest),
      action: link('New scenario', 'scenarios', 'new'),
    },
    {
      title: 'Optimize',
      text: `Finds the stock that each port${newest ? ` of “${newest.name}”` : ''} should aim for, and what that saves.`,
      done: Boolean(run),
      action: newest && <OptimizeButton scenarioId={newest.id} />,
    },
    {
      title: 'Approve a policy',
      text: 'Look over the thresholds and approve them. Each period’s plan then follows them.',
      done: Boolean(approved),
      action: run && link('Review the result', 'runs', run.id),
    },
    {
      title: 'Plan the moves',
      text: 'From the policy and today’s stock: which boxes to send where, and why.',
      done: plans.totalCount > 0,
      action: approved && link('Make a plan', 'scenarios', approved.id, 'plans'),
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

export function NextStep(): ReactNode {
  const { next } = useSteps();
  return (
    next && (
      <Panel flush>
        <Next step={next} />
      </Panel>
    )
  );
}
