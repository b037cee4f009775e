'use client';

import { Group, List, Stack, Text } from '@mantine/core';
import { IconChartLine } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { countOf, formatNumber } from '@/format/numbers';
import { unitsOf } from '@/format/units';
import { graphql } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { describeFleet } from '@/results/fleet';
import { SAVING, UNITS } from '@/results/fragments';
import { CostFigure, SavingFigure } from '@/results/headline';
import { POLICY_NAMES } from '@/results/policies';
import { Caveats } from '@/runs/caveats';
import { OutOfDateBadge, WhatMoved } from '@/runs/labels';
import { RUN_ROW, RunTable } from '@/runs/run-table';
import { Fact, Facts, Figures } from '@/ui/figures';
import { ButtonLink, TextLink } from '@/ui/link';
import { Pager, usePaging } from '@/ui/pager';
import { Panel, Split } from '@/ui/panel';
import { Empty, Messages } from '@/ui/states';
import { Note, Table } from '@/ui/table';
import { Term } from '@/ui/term';
import { Time } from '@/ui/time';
import { useWorkspace } from '@/workspace/context';
import { Comments } from './comments';
import { useScenario } from './context';
import { ForecastOffer } from './forecast-offer';
import { PoolOffer } from './pool-offer';
import { ScenarioProblems } from './problems';

const RUNS = graphql(
  `
    query ScenarioRuns($id: ID!, $after: String) {
      scenario(id: $id) {
        latestRun(status: [SUCCEEDED], kind: [OPTIMIZE]) {
          id whatMoved restsOnGuesses
          inputs { ...Units }
          leasingCheck { ofOneSize }
          optimization { cost { total } costInterval { low high } saving { ...Saving } matchBack { ignoresLimits } }
        }
        runs(first: 8, after: $after) { totalCount pageInfo { hasNextPage endCursor } nodes { ...RunRow } }
      }
    }
  `,
  [RUN_ROW, UNITS, SAVING],
);

export function ScenarioOverview(): ReactNode {
  const { summary } = useScenario();
  return (
    <>
      <ScenarioProblems />
      <ForecastOffer />
      <PoolOffer />
      <Split ratio={[5, 3]} align="start">
        <Stack>
          <Runs />
          <Comments />
        </Stack>
        <Stack>
          <Policy />
          <Pools />
          <Outline />
          <Messages tone="warning" title="About its data" messages={summary.warnings} />
        </Stack>
      </Split>
    </>
  );
}

function Runs(): ReactNode {
  const { href } = useWorkspace();
  const { id, canChange } = useScenario();
  const paging = usePaging();
  return (
    <Loaded query={useQuery({ query: RUNS, variables: { id, after: paging.after } })} pick={({ scenario }) => scenario}>
      {({ latestRun, runs }) => (
        <>
          {latestRun?.optimization && (
            <Figures>
              <SavingFigure
                saving={latestRun.optimization.saving}
                baseline={<Term name="matchBack">match-back</Term>}
                units={unitsOf(latestRun.inputs)}
                overbooks={latestRun.optimization.matchBack.ignoresLimits}
                isGuess={latestRun.restsOnGuesses}
              />
              <CostFigure
                label={
                  <>
                    Cost in the <TextLink href={href('runs', latestRun.id)}>latest result</TextLink>{' '}
                    <OutOfDateBadge run={latestRun} />
                  </>
                }
                total={latestRun.optimization.cost.total}
                interval={latestRun.optimization.costInterval}
                units={unitsOf(latestRun.inputs)}
              />
            </Figures>
          )}
          {latestRun?.leasingCheck?.ofOneSize === false && <Caveats runId={latestRun.id} />}
          <Panel title="Runs" flush>
            {runs.totalCount === 0 ? (
              <Empty icon={IconChartLine} title="No runs yet">
                {canChange ? 'Press Optimize to find' : 'An optimization finds'} the best way to move the empties, and
                what that saves.
              </Empty>
            ) : (
              <RunTable runs={runs.nodes} />
            )}
            <Pager paging={paging} pageInfo={runs.pageInfo} total={countOf(runs.totalCount, 'run')} />
          </Panel>
        </>
      )}
    </Loaded>
  );
}

function Policy(): ReactNode {
  const { href } = useWorkspace();
  const { id, canChange, approvedPolicy: policy } = useScenario();
  if (!policy) {
    return (
      <Panel title="Policy">
        <Text c="dimmed">None yet. Approve the result of an optimization, and plans will follow it.</Text>
      </Panel>
    );
  }
  return (
    <Panel title="Policy" actions={<OutOfDateBadge run={policy.run} />}>
      <Stack gap="xs" align="flex-start">
        <Text>
          {POLICY_NAMES[policy.policy]}, approved by {policy.approvedBy?.name ?? 'a schedule'}{' '}
          <Time value={policy.createdAt} />.
        </Text>
        {policy.note && <Prose>{policy.note}</Prose>}
        <WhatMoved run={policy.run} />
        <Group gap="xs">
          {canChange && <ButtonLink href={`${href('plans', 'new')}?scenario=${id}`}>Plan the moves</ButtonLink>}
          <ButtonLink variant="default" href={href('runs', policy.run.id)}>
            {policy.policy === 'THRESHOLD' ? 'See the thresholds' : 'See the result'}
          </ButtonLink>
        </Group>
      </Stack>
    </Panel>
  );
}

function Pools(): ReactNode {
  const { revision, summary } = useScenario();
  if (!revision.fleets || !summary.inputs) return null;
  return (
    <Panel title="Pools" flush>
      <Table
        label="Pools"
        rows={summary.pools}
        rowKey={({ key }) => key}
        columns={[
          {
            header: 'Pool',
            render: ({ name, unit, fleet }) => (
              <>
                <b>{name}</b>
                {unit === 'TEU' && ', in TEU'}
                <Note>{describeFleet(fleet)}</Note>
              </>
            ),
          },
          { header: 'Fleet', numeric: true, render: ({ fleet }) => formatNumber(fleet.size) },
          {
            header: 'Demand',
            unit: `per ${unitsOf(summary.inputs).period}`,
            numeric: true,
            render: ({ inputs }) => formatNumber(inputs.meanDemand),
          },
        ]}
      />
    </Panel>
  );
}

function Prose({ children }: { children: string }): ReactNode {
  return (
    <Text c="dimmed" style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>
      {children}
    </Text>
  );
}

function Outline(): ReactNode {
  const { href } = useWorkspace();
  const { revision, summary, clonedFrom } = useScenario();
  const { inputs } = summary;
  const units = inputs && unitsOf(inputs);
  return (
    <Panel title="About this scenario">
      <Stack>
        {revision.description && <Prose>{revision.description}</Prose>}
        <Facts width={140}>
          {inputs && units && (
            <>
              <Fact label={<Term name="fleet">Fleet</Term>}>{units.quantity(inputs.fleetSize)}</Fact>
              <Fact label="Policy">{POLICY_NAMES[revision.policy]}</Fact>
              <Fact label="Demand">
                {revision.picks
                  ? revision.picks.demandSource === 'FORECAST'
                    ? 'The forecast'
                    : 'Level'
                  : 'The file’s'}
              </Fact>
              <Fact label="Mean demand">
                {formatNumber(inputs.meanDemand)} {units.quantityRate}
              </Fact>
              <Fact label="Ports">{formatNumber(inputs.portCount)}</Fact>
              <Fact label="Laden, on average">{units.quantity(inputs.meanLadenUnderWay)}</Fact>
              <Fact label={<Term name="lane">Lanes</Term>}>{formatNumber(inputs.laneCount)}</Fact>
              <Fact label={<Term name="flow">Flows</Term>}>{formatNumber(inputs.flowCount)}</Fact>
            </>
          )}
          <Fact label="Data">
            {revision.picks ? (
              <TextLink href={href('data', 'ports')}>The workspace’s</TextLink>
            ) : (
              'Its own scenario file'
            )}
          </Fact>
          {clonedFrom && (
            <Fact label="Cloned from">
              <TextLink href={href('scenarios', clonedFrom.id)}>{clonedFrom.name}</TextLink>
            </Fact>
          )}
        </Facts>
        {revision.whatIfs.length > 0 && (
          <div>
            <Text size="xs" c="dimmed" mb={4}>
              <Term name="whatIf">What-ifs</Term>
            </Text>
            <List size="sm" spacing={2}>
              {revision.whatIfs.map(({ description }, index) => (
                // biome-ignore lint/suspicious/noArrayIndexKey: a revision's what-ifs never move
                <List.Item key={index}>{description}</List.Item>
              ))}
            </List>
          </div>
        )}
      </Stack>
    </Panel>
  );
}
