import { Badge, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { formatPercent } from '@/format/numbers';
import { formatAmount, unitsOf } from '@/format/units';
import { type FragmentOf, graphql } from '@/graphql/graphql';
import { UNITS } from '@/results/fragments';
import { OutOfDateBadge } from '@/runs/labels';
import { OptimizeButton } from '@/runs/optimize-button';
import { TextLink } from '@/ui/link';
import { type Column, Note, Table } from '@/ui/table';
import { Time } from '@/ui/time';
import { useWorkspace } from '@/workspace/context';
import { ScenarioBadges } from './badges';

export const SCENARIO_ROW = graphql(
  `
    fragment ScenarioRow on Scenario {
      id name description visibility archived updatedAt
      revision { author { name } }
      approvedPolicy { id run { whatMoved } }
      running: latestRun(status: [QUEUED, RUNNING], kind: [OPTIMIZE]) { id }
      latestRun(status: [SUCCEEDED], kind: [OPTIMIZE]) {
        id whatMoved restsOnGuesses
        inputs { ...Units }
        optimization { saving { amount percent } }
      }
    }
  `,
  [UNITS],
);

type Row = FragmentOf<typeof SCENARIO_ROW>;

function LatestSaving({ scenario: { id, name, archived, running, latestRun } }: { scenario: Row }): ReactNode {
  const { canEdit, href } = useWorkspace();
  if (running) return <TextLink href={href('runs', running.id)}>Optimizing…</TextLink>;
  if (!latestRun?.optimization) {
    if (!canEdit || archived) return <Text c="dimmed">Not optimized</Text>;
    return <OptimizeButton scenarioId={id} variant="light" size="xs" aria-label={`Optimize ${name}`} />;
  }
  const { amount, percent } = latestRun.optimization.saving;
  return (
    <>
      <TextLink href={href('runs', latestRun.id)} fw={540}>
        {formatAmount(amount)} {unitsOf(latestRun.inputs).moneyRate}
      </TextLink>
      <Note>
        {formatPercent(Math.abs(percent))} {percent < 0 ? 'above' : 'below'} match-back
        {latestRun.restsOnGuesses && ', on guessed costs'}
      </Note>
    </>
  );
}

export function ScenarioTable({ scenarios, brief }: { scenarios: readonly Row[]; brief?: boolean }): ReactNode {
  const { href } = useWorkspace();
  const saved: Column<Row> = {
    header: 'Changed',
    wideOnly: true,
    numeric: true,
    render: ({ updatedAt, revision }) => (
      <>
        <Time value={updatedAt} />
        <Note>by {revision.author.name}</Note>
      </>
    ),
  };
  const columns: Column<Row>[] = [
    {
      header: 'Scenario',
      render: (scenario) => (
        <>
          <Group gap={8}>
            <TextLink href={href('scenarios', scenario.id)} fw={560}>
              {scenario.name}
            </TextLink>
            <ScenarioBadges scenario={scenario} />
            {scenario.approvedPolicy && <Badge color="green">Has a policy</Badge>}
            <OutOfDateBadge run={scenario.approvedPolicy?.run ?? scenario.latestRun} />
          </Group>
          <Text size="xs" c="dimmed" lineClamp={brief ? 1 : 2} maw={620} style={{ overflowWrap: 'anywhere' }}>
            {scenario.description}
          </Text>
        </>
      ),
    },
    {
      header: 'Latest saving',
      term: 'matchBack',
      numeric: true,
      render: (scenario) => <LatestSaving scenario={scenario} />,
    },
    ...(brief ? [] : [saved]),
  ];
  return <Table label="Scenarios" columns={columns} rows={scenarios} rowKey={({ id }) => id} />;
}
