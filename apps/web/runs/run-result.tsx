import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { formatNumber } from '@/format/numbers';
import type { Units } from '@/format/units';
import { Loaded } from '@/graphql/loaded';
import { UNCHANGING } from '@/graphql/refresh';
import { Fact, Facts } from '@/ui/figures';
import { Panel } from '@/ui/panel';
import { DataWarnings, Messages } from '@/ui/states';
import { Term } from '@/ui/term';
import { BacktestResult } from './backtest-result';
import { Caveats } from './caveats';
import { METHODS } from './labels';
import { OptimizationResult, SimulationResult, TrialResult } from './policy-results';
import { type FinishedRun, RUN_RESULT } from './result-query';
import { SweepResult } from './sweep-result';

export function RunResult({ id, units }: { id: string; units: Units }): ReactNode {
  const query = useQuery({ query: RUN_RESULT, variables: { id }, context: UNCHANGING });
  return (
    <Loaded query={query} pick={({ run }) => run} what="run">
      {(run) => {
        const { optimization, simulation, sweep, comparison, backtest } = run;
        const warnings = (optimization ?? simulation ?? sweep ?? comparison ?? backtest)?.warnings ?? [];
        return (
          <>
            {(optimization || sweep || backtest) && <Caveats runId={id} />}
            <Messages tone="warning" messages={warnings} />
            <DataWarnings warnings={run.dataWarnings} />
            {optimization && <OptimizationResult run={run} result={optimization} units={units} />}
            {simulation && <SimulationResult run={run} result={simulation} units={units} />}
            {comparison && <TrialResult run={run} result={comparison} units={units} />}
            {sweep && <SweepResult run={run} result={sweep} units={units} />}
            {backtest && <BacktestResult result={backtest} units={units} />}
            <RunRecord run={run} units={units} />
          </>
        );
      }}
    </Loaded>
  );
}

function RunRecord({ run, units }: { run: FinishedRun; units: Units }): ReactNode {
  const { inputs, optimization } = run;
  const settings = (optimization ?? run.simulation ?? run.comparison ?? run.sweep?.points[0].optimization)?.settings;
  return (
    <Panel title="How it was computed" description="The run keeps its inputs, so it can be repeated to the digit.">
      <Facts>
        {!run.sweep && <Fact label={<Term name="fleet">Fleet</Term>}>{units.quantity(inputs.fleetSize)}</Fact>}
        <Fact label="Ports, lanes and flows">
          {[inputs.portCount, inputs.laneCount, inputs.flowCount].map(formatNumber).join(' · ')}
        </Fact>
        <Fact label="Mean demand">
          {formatNumber(inputs.meanDemand)} {units.quantityRate}
        </Fact>
        {optimization?.policy === 'THRESHOLD' && (
          <Fact label="Method">{METHODS[optimization.method].split(':')[0]}</Fact>
        )}
        {settings && (
          <>
            <Fact label="Simulated">
              {formatNumber(settings.periods)} {units.periods}
            </Fact>
            <Fact label={<Term name="warmup">Warm-up</Term>}>
              {formatNumber(settings.warmup)} {units.periods}
            </Fact>
            <Fact label={<Term name="replications">Replications</Term>}>{settings.replications}</Fact>
            <Fact label={<Term name="seed">Seed</Term>}>{settings.seed}</Fact>
          </>
        )}
        <Fact label="Engine version">{run.engineVersion}</Fact>
      </Facts>
    </Panel>
  );
}
