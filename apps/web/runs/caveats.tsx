// What must be known before a run's advice is followed. It stands beside the figures, and never folds away.
import { Alert, Anchor, Text } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { formatAmount, unitsOf } from '@/format/units';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { UNITS } from '@/results/fragments';
import { TextLink } from '@/ui/link';
import { announce } from '@/ui/toasts';
import { useWorkspace } from '@/workspace/context';
import { START_BACKTEST, useStart } from './use-start';

const CAVEATS = graphql(
  `
    query RunCaveats($id: ID!) {
      run(id: $id) {
        id kind whatMoved
        inputs { ...Units }
        pools { fleet { source count { underWay } } optimization { cost { total leasing } } }
        scenario { id archived }
        revision { ignoresSeason picks { demandSource } }
        workspace { dataSummary { demandRecordCount } }
        leasingCheck { expected found ofOneSize backtest { id } }
      }
    }
  `,
  [UNITS],
);

type Run = NonNullable<ResultOf<typeof CAVEATS>['run']>;

export function Caveats({ runId, warningsOnly }: { runId: string; warningsOnly?: boolean }): ReactNode {
  const { href } = useWorkspace();
  const [{ data }] = useQuery({ query: CAVEATS, variables: { id: runId } });
  const run = data?.run;
  if (!run) return null;
  const { leasingCheck: check, revision, kind } = run;
  const { moneyRate } = unitsOf(run.inputs);
  const backtest = check && kind !== 'BACKTEST' && (
    <TextLink href={href('runs', check.backtest.id)} c="inherit" underline="always" inherit>
      a backtest
    </TextLink>
  );
  const finding = check && (
    <>
      For the latest part of your history, the model expected {formatAmount(check.expected)} {moneyRate} of leasing, and{' '}
      {backtest || 'this backtest'} found {formatAmount(check.found)}.{' '}
    </>
  );
  const season = revision.ignoresSeason && (
    <>
      Your history has a season, and this run holds demand level.{' '}
      <TextLink href={href('scenarios', run.scenario.id, 'demand')} c="inherit" underline="always" inherit>
        Switch the scenario to the forecast
      </TextLink>
      .
    </>
  );
  if (check && !check.ofOneSize) {
    const isLow = check.found > check.expected;
    const title =
      kind === 'SWEEP'
        ? `Do not go by this fleet size: it is likely too ${isLow ? 'small' : 'large'}`
        : `${kind === 'BACKTEST' ? 'This scenario’s runs' : 'These figures'} ${isLow ? 'understate' : 'overstate'} leasing`;
    return (
      <Alert color="red" role="note" icon={<IconAlertTriangle size={18} />} title={title}>
        {finding}
        {season || `The replayed weeks were ${isLow ? 'rougher' : 'calmer'} than the model’s demand.`}
      </Alert>
    );
  }
  if (season && !check) {
    const title = kind === 'SWEEP' ? 'This fleet size leaves out the peak' : 'These figures leave out the peak';
    return (
      <Alert color="orange" role="note" icon={<IconAlertTriangle size={18} />} title={title}>
        {season}
      </Alert>
    );
  }
  if (warningsOnly) return null;
  return check ? <Text c="dimmed">{finding}The two are of one size.</Text> : <BacktestOffer run={run} />;
}

/** A first count seldom has the empties at sea, and the boxes that it misses show up as leasing. */
export function ThinFleet({ runId }: { runId: string }): ReactNode {
  const { href } = useWorkspace();
  const [{ data }] = useQuery({ query: CAVEATS, variables: { id: runId } });
  const isThin = data?.run?.pools.some(
    ({ fleet: { source, count }, optimization }) =>
      source === 'COUNTED' &&
      count?.underWay === 0 &&
      optimization &&
      optimization.cost.leasing > optimization.cost.total / 3,
  );
  if (!isThin) return null;
  return (
    <Alert color="orange" role="note" icon={<IconAlertTriangle size={18} />} title="Much of this cost is leasing">
      The fleet is what your counts come to, and they have no empties at sea. If there are some,{' '}
      <TextLink href={href('data', 'shipments')} c="inherit" underline="always" inherit>
        record them
      </TextLink>
      . You can plan with this policy meanwhile.
    </Alert>
  );
}

function BacktestOffer({ run: { scenario, revision, workspace, whatMoved } }: { run: Run }): ReactNode {
  const { canEdit } = useWorkspace();
  const start = useStart();
  const hasHistory = revision.picks?.demandSource !== 'WEEKLY_MEANS' && workspace.dataSummary.demandRecordCount > 0;
  if (!revision.picks || !hasHistory || !canEdit || scenario.archived || whatMoved.length > 0) return null;
  return (
    <Text c="dimmed">
      These figures have not been held against your real history.{' '}
      <Anchor
        component="button"
        type="button"
        underline="always"
        onClick={async () => announce(await start(START_BACKTEST, { input: { scenarioId: scenario.id } }))}
      >
        Run a backtest
      </Anchor>
    </Text>
  );
}
