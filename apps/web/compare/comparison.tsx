import { Group } from '@mantine/core';
import { IconChartLine } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { formatPercent, withSign } from '@/format/numbers';
import { formatAmount, unitsOf } from '@/format/units';
import { type FragmentOf, graphql } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { UNCHANGING } from '@/graphql/refresh';
import { CostSplitPanel } from '@/results/cost-split';
import { OPTIMIZATION, UNITS } from '@/results/fragments';
import { formatInterval } from '@/results/headline';
import { OutOfDateBadge } from '@/runs/labels';
import { OptimizeButton } from '@/runs/optimize-button';
import { Figure, Figures } from '@/ui/figures';
import { TextLink } from '@/ui/link';
import { Panel, Split } from '@/ui/panel';
import { Empty, Messages } from '@/ui/states';
import { Term } from '@/ui/term';
import { useWorkspace } from '@/workspace/context';
import { MoveChanges, ThresholdChanges } from './changes';
import { DIFFERENCES, DifferenceTable } from './differences';

const COMPARED_RUN = graphql(
  `
    fragment ComparedRun on Run {
      id whatMoved
      scenario { id name }
      revision { id number }
      inputs { ...Units ports { code name } }
      optimization { ...Optimization }
    }
  `,
  [UNITS, OPTIMIZATION],
);

const SIDE = graphql(
  `
    fragment Side on Node {
      __typename
      ... on Run { ...ComparedRun }
      ... on Scenario { id name revision { id } latestRun(status: [SUCCEEDED], kind: [OPTIMIZE]) { ...ComparedRun } }
    }
  `,
  [COMPARED_RUN],
);

const SIDES = graphql(`query Sides($a: ID!, $b: ID!) { a: node(id: $a) { ...Side } b: node(id: $b) { ...Side } }`, [
  SIDE,
]);

const INPUT_DIFFERENCES = graphql(
  `
    query InputDifferences($revisionA: ID!, $revisionB: ID!, $runA: ID!, $runB: ID!, $hasRuns: Boolean!) {
      node(id: $revisionB) {
        __typename
        ... on Revision { differences(fromRevisionId: $revisionA, first: 100) { ...Differences } }
      }
      run(id: $runB) @include(if: $hasRuns) { inputDifferences(fromRunId: $runA, first: 100) { ...Differences } }
    }
  `,
  [DIFFERENCES],
);

type Run = FragmentOf<typeof COMPARED_RUN>;
type Optimized = Run & { optimization: NonNullable<Run['optimization']> };

interface Side {
  scenario: { id: string; name: string };
  revisionId: string;
  run: Optimized | null;
}

const NAMES: [string, string] = ['A', 'B'];

function sideOf(node: FragmentOf<typeof SIDE> | null): Side | null {
  if (node?.__typename !== 'Run' && node?.__typename !== 'Scenario') return null;
  const run = node.__typename === 'Run' ? node : node.latestRun;
  return {
    scenario: node.__typename === 'Run' ? node.scenario : node,
    revisionId: (run ?? node).revision.id,
    run: run?.optimization ? { ...run, optimization: run.optimization } : null,
  };
}

export function Comparison({ a, b }: { a: string; b: string }): ReactNode {
  const query = useQuery({ query: SIDES, variables: { a, b } });
  return (
    <Loaded
      query={query}
      what="scenario or run"
      pick={(data) => {
        const [first, second] = [sideOf(data.a), sideOf(data.b)];
        return first && second && { first, second };
      }}
    >
      {({ first, second }) =>
        first.run && second.run ? (
          <Outcomes a={first.run} b={second.run}>
            <InputDifferences a={first} b={second} />
          </Outcomes>
        ) : (
          <>
            <NotOptimized side={first.run ? second : first} />
            <InputDifferences a={first} b={second} />
          </>
        )
      }
    </Loaded>
  );
}

function NotOptimized({ side: { scenario } }: { side: Side }): ReactNode {
  const { canEdit } = useWorkspace();
  return (
    <Panel>
      <Empty
        icon={IconChartLine}
        title={`“${scenario.name}” has no optimization yet`}
        action={canEdit && <OptimizeButton scenarioId={scenario.id} />}
      >
        Costs, thresholds and moves can be compared once both sides have one.
      </Empty>
    </Panel>
  );
}

function InputDifferences({ a, b }: { a: Side; b: Side }): ReactNode {
  const runs = { runA: a.run?.id ?? '', runB: b.run?.id ?? '', hasRuns: Boolean(a.run && b.run) };
  const variables = { revisionA: a.revisionId, revisionB: b.revisionId, ...runs };
  return (
    <Loaded query={useQuery({ query: INPUT_DIFFERENCES, variables, context: UNCHANGING })} pick={(data) => data}>
      {({ node, run }) => (
        <Split ratio={run ? [1, 1] : [1]}>
          {node?.__typename === 'Revision' && (
            <Panel title="What was changed" description="The scenarios’ own settings and what-ifs." flush>
              <DifferenceTable label="Settings that differ" names={NAMES} differences={node.differences} />
            </Panel>
          )}
          {run && (
            <Panel
              title="The figures that went in"
              description="Costs, transits and demand, with the what-ifs applied."
              flush
            >
              <DifferenceTable label="Figures that differ" names={NAMES} differences={run.inputDifferences} />
            </Panel>
          )}
        </Split>
      )}
    </Loaded>
  );
}

function SideFigure({ name, run }: { name: string; run: Optimized }): ReactNode {
  const { href } = useWorkspace();
  const { cost, costInterval } = run.optimization;
  const label = (
    <Group gap={6} component="span">
      <TextLink href={href('runs', run.id)}>
        {name}: {run.scenario.name}, revision {run.revision.number}
      </TextLink>
      <OutOfDateBadge run={run} />
    </Group>
  );
  return (
    <Figure label={label} value={formatAmount(cost.total)} unit={unitsOf(run.inputs).moneyRate}>
      {costInterval && (
        <>
          <Term name="interval">95% interval</Term>: {formatInterval(costInterval, formatAmount)}.
        </>
      )}
    </Figure>
  );
}

function Outcomes({ a, b, children }: { a: Optimized; b: Optimized; children: ReactNode }): ReactNode {
  const [units, unitsOfB] = [unitsOf(a.inputs), unitsOf(b.inputs)];
  const comparable = units.moneyRate === unitsOfB.moneyRate && units.unit === unitsOfB.unit;
  const [before, after] = [a.optimization, b.optimization];
  const change = after.cost.total - before.cost.total;
  const [low, high] = change < 0 ? [after, before] : [before, after];
  const overlap = low.costInterval && high.costInterval && low.costInterval.high >= high.costInterval.low;
  const sides = {
    names: NAMES,
    outcomes: [before, after],
    ports: [...a.inputs.ports, ...b.inputs.ports],
    units,
  } as const;
  const mismatch = `A is in ${units.unit} and ${units.moneyRate}, and B in ${unitsOfB.unit} and ${unitsOfB.moneyRate}, so their figures cannot be set against each other.`;
  return (
    <>
      <Figures>
        <SideFigure name="A" run={a} />
        <SideFigure name="B" run={b} />
        {comparable && (
          <Figure lead label="B against A" value={withSign(change, formatAmount)} unit={units.moneyRate}>
            {change === 0 && 'They cost the same.'}
            {change !== 0 && before.cost.total > 0 && (
              <b>
                B costs {formatPercent((100 * Math.abs(change)) / before.cost.total)} {change < 0 ? 'less' : 'more'}.
              </b>
            )}
            {change !== 0 && overlap && ' Their intervals overlap, so some of that may be chance.'}
          </Figure>
        )}
      </Figures>
      {!comparable && <Messages tone="warning" messages={[mismatch]} />}
      {children}
      {comparable && (
        <>
          <CostSplitPanel costs={sides.outcomes.map(({ cost }, side) => ({ name: NAMES[side], cost }))} units={units} />
          <Split align="start">
            <ThresholdChanges {...sides} />
            <MoveChanges {...sides} />
          </Split>
        </>
      )}
    </>
  );
}
