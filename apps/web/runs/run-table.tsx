import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { formatPercent } from '@/format/numbers';
import { formatAmount, unitsOf } from '@/format/units';
import { type FragmentOf, graphql } from '@/graphql/graphql';
import { UNITS } from '@/results/fragments';
import { TextLink } from '@/ui/link';
import { type Column, Note, Table } from '@/ui/table';
import { Time } from '@/ui/time';
import { useWorkspace } from '@/workspace/context';
import { isActive, RUN_KINDS, RUN_STATE, RunBadges } from './labels';
import { useLiveRun } from './use-live-run';

export const RUN_ROW = graphql(
  `
    fragment RunRow on Run {
      ...RunState
      createdAt restsOnGuesses
      createdBy { name }
      scenario { id name }
      revision { number }
      inputs { ...Units }
      optimization { cost { total } saving { percent } }
      simulation { cost { total } }
      comparison { saving { percent } }
      sweep { bestFleetSize }
      backtest { optimized { total } lookAhead { total } savingOverMatchBack { percent } lookAheadSavingOverMatchBack { percent } }
    }
  `,
  [RUN_STATE, UNITS],
);

export type RunRow = FragmentOf<typeof RUN_ROW>;

function resultInWords({
  inputs,
  optimization,
  simulation,
  comparison,
  sweep,
  backtest,
  restsOnGuesses,
}: RunRow): ReactNode {
  const units = unitsOf(inputs);
  const saves = ({ percent }: { percent: number }): string =>
    `${percent < 0 ? 'costs' : 'saves'} ${formatPercent(Math.abs(percent))}${percent < 0 ? ' more' : ''}`;
  const cost = ((optimization ?? simulation)?.cost ?? backtest?.lookAhead ?? backtest?.optimized)?.total;
  const saving = optimization?.saving ?? backtest?.lookAheadSavingOverMatchBack ?? backtest?.savingOverMatchBack;
  if (sweep) return `Best fleet ${units.quantity(sweep.bestFleetSize)}`;
  if (comparison) return `The trial ${saves(comparison.saving)}`;
  if (cost === undefined) return null;
  return (
    <>
      {formatAmount(cost)}&nbsp;{units.moneyRate}
      {saving && (
        <Note>
          {saves(saving)}
          {restsOnGuesses && ', on guessed costs'}
        </Note>
      )}
    </>
  );
}

function LiveBadges({ run }: { run: RunRow }): ReactNode {
  return <RunBadges run={useLiveRun(run)} />;
}

export function RunTable({ runs, withScenario }: { runs: readonly RunRow[]; withScenario?: boolean }): ReactNode {
  const { href } = useWorkspace();
  const nameOf = (run: RunRow): ReactNode => (
    <>
      <TextLink href={href('runs', run.id)} fw={540}>
        {RUN_KINDS[run.kind]}
      </TextLink>
      <Note>
        {withScenario ? `${run.scenario.name}, revision` : 'Revision'} {run.revision.number}
      </Note>
    </>
  );
  const statusOf = (run: RunRow): ReactNode => (
    <Group gap={6}>{isActive(run) ? <LiveBadges run={run} /> : <RunBadges run={run} />}</Group>
  );
  const result: Column<RunRow> = { header: 'Result', numeric: true, render: resultInWords };
  const columns: Column<RunRow>[] = [
    { header: 'Run', render: nameOf },
    { header: 'Status', render: statusOf },
    result,
    {
      header: 'Started',
      numeric: true,
      render: (run) => (
        <>
          <Time value={run.createdAt} />
          <Note>by {run.createdBy?.name ?? 'a schedule'}</Note>
        </>
      ),
    },
  ];
  const phoneColumns: Column<RunRow>[] = [
    {
      header: 'Run',
      render: (run) => (
        <>
          {nameOf(run)}
          {statusOf(run)}
        </>
      ),
    },
    result,
  ];
  return <Table label="Runs" {...{ columns, phoneColumns }} rows={runs} rowKey={({ id }) => id} />;
}
