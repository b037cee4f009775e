// The results of the runs that measure one policy, or one against another.
import type { ReactNode } from 'react';
import { ConvergenceChart } from '@/charts/convergence-chart';
import { MoveChanges, ThresholdChanges } from '@/compare/changes';
import type { Units } from '@/format/units';
import { NetworkPanel } from '@/map/network-panel';
import { CostSplitPanel } from '@/results/cost-split';
import { CostFigure, GapFigure, SavingFigure } from '@/results/headline';
import { LegTable } from '@/results/leg-table';
import { byPair, MoveTable } from '@/results/move-table';
import { POLICY_NAMES } from '@/results/policies';
import { portFinder } from '@/results/port-name';
import { type PortOutcome, PortTable } from '@/results/port-table';
import { Figures } from '@/ui/figures';
import { Panel, Split } from '@/ui/panel';
import { Term } from '@/ui/term';
import { PoolTable } from './pool-table';
import type { FinishedRun } from './result-query';

export interface ResultProps<Kind extends keyof FinishedRun> {
  run: FinishedRun;
  result: NonNullable<FinishedRun[Kind]>;
  units: Units;
}

function withPlaces(outcomes: readonly PortOutcome[], { inputs }: FinishedRun): PortOutcome[] {
  const portOf = portFinder(inputs.ports);
  return outcomes.map((outcome) => ({ ...portOf(outcome.code), ...outcome }));
}

export function OptimizationResult({ run, result, units }: ResultProps<'optimization'>): ReactNode {
  const { policy, thresholdPolicy, matchBack } = result;
  const safetyStock = new Map(result.safetyStock?.map(({ port, value }) => [port, value]));
  const ports = withPlaces(result.ports, run).map((port) => ({ ...port, safetyStock: safetyStock.get(port.code) }));
  const costs = [
    { name: POLICY_NAMES.MATCH_BACK, cost: matchBack.cost },
    ...(thresholdPolicy ? [{ name: POLICY_NAMES.THRESHOLD, cost: thresholdPolicy.cost }] : []),
    { name: POLICY_NAMES[policy], cost: result.cost },
  ];
  const split = <CostSplitPanel costs={costs} units={units} />;
  return (
    <>
      <Figures wordy>
        <SavingFigure
          saving={result.saving}
          baseline={<Term name="matchBack">match-back</Term>}
          units={units}
          overbooks={matchBack.ignoresLimits}
          isGuess={run.restsOnGuesses}
        />
        {thresholdPolicy && (
          <SavingFigure
            saving={thresholdPolicy.saving}
            baseline={<Term name="threshold">thresholds</Term>}
            units={units}
            overbooks={thresholdPolicy.ignoresLimits}
            isGuess={run.restsOnGuesses}
            lead={false}
          />
        )}
        <CostFigure
          label={
            policy === 'THRESHOLD' ? (
              'Cost with these thresholds'
            ) : (
              <>
                Cost with <Term name="lookAhead">look-ahead</Term>
              </>
            )
          }
          total={result.cost.total}
          interval={result.costInterval}
          units={units}
        />
        <GapFigure gap={result.gap} lowerBound={result.lowerBound} units={units} />
      </Figures>
      <PoolTable run={run} units={units} />
      <NetworkPanel ports={ports} moves={byPair(result.moves)} units={units} />
      {run.convergence.length < 2 ? (
        split
      ) : (
        <Split>
          {split}
          <Panel title="The search" description="The lowest cost after each step, on the search’s own demand.">
            <ConvergenceChart points={run.convergence} units={units} />
          </Panel>
        </Split>
      )}
      <LegTable legs={result.legs} units={units} />
      <PortTable ports={ports} units={units} />
      <MoveTable moves={result.moves} ports={ports} units={units} />
    </>
  );
}

export function SimulationResult({ run, result, units }: ResultProps<'simulation'>): ReactNode {
  const ports = withPlaces(result.ports, run);
  const name = POLICY_NAMES[result.policy];
  return (
    <>
      <Split ratio={[1, 2]}>
        <CostFigure
          lead
          label={`Cost with ${name.toLowerCase()}`}
          total={result.cost.total}
          interval={result.costInterval}
          units={units}
        />
        <CostSplitPanel costs={[{ name, cost: result.cost }]} units={units} />
      </Split>
      <PoolTable run={run} units={units} />
      <NetworkPanel ports={ports} moves={byPair(result.moves)} units={units} />
      <PortTable ports={ports} units={units} />
      <MoveTable moves={result.moves} ports={ports} units={units} />
    </>
  );
}

export function TrialResult({
  run,
  result: { candidate, baseline, saving },
  units,
}: ResultProps<'comparison'>): ReactNode {
  const sides = {
    names: ['Baseline', 'On trial'],
    outcomes: [baseline, candidate],
    ports: run.inputs.ports,
    units,
  } as const;
  return (
    <>
      <Figures>
        <SavingFigure saving={saving} baseline="the baseline" units={units} isGuess={run.restsOnGuesses} />
        <CostFigure
          label="The policy on trial"
          total={candidate.cost.total}
          interval={candidate.costInterval}
          units={units}
        />
        <CostFigure label="The baseline" total={baseline.cost.total} interval={baseline.costInterval} units={units} />
      </Figures>
      <PoolTable run={run} units={units} />
      <CostSplitPanel
        costs={sides.outcomes.map(({ cost }, side) => ({ name: sides.names[side], cost }))}
        units={units}
      />
      <Split align="start">
        <ThresholdChanges {...sides} />
        <MoveChanges {...sides} />
      </Split>
    </>
  );
}
