import { Chip, Group } from '@mantine/core';
import { type ReactNode, useMemo } from 'react';
import { useQuery } from 'urql';
import { formatNumber } from '@/format/numbers';
import { type Units, unitsOf } from '@/format/units';
import { Loaded } from '@/graphql/loaded';
import { UNCHANGING } from '@/graphql/refresh';
import { Fact, Facts } from '@/ui/figures';
import { Panel } from '@/ui/panel';
import { DataWarnings, Messages } from '@/ui/states';
import { Term } from '@/ui/term';
import { useUrlState } from '@/ui/use-url-state';
import { BacktestResult } from './backtest-result';
import { Caveats, ThinFleet } from './caveats';
import { METHODS } from './labels';
import { OptimizationResult, SimulationResult, TrialResult } from './policy-results';
import { PoolTable } from './pool-table';
import { type FinishedRun, POOL_RESULT, RUN_RESULT } from './result-query';
import { SweepResult } from './sweep-result';

export function RunResult({ id, units }: { id: string; units: Units }): ReactNode {
  const query = useQuery({ query: RUN_RESULT, variables: { id }, context: UNCHANGING });
  const [key, setKey] = useUrlState('pool');
  return (
    <Loaded query={query} pick={({ run }) => run} what="run">
      {(run) => {
        const { optimization, simulation, sweep, comparison, backtest, pools } = run;
        const warnings = (optimization ?? simulation ?? sweep ?? comparison ?? backtest)?.warnings ?? [];
        const shown = pools.length > 1 && pools.some((pool) => pool.key === key) ? key : '';
        return (
          <>
            {(optimization || sweep || backtest) && <Caveats runId={id} />}
            {optimization && <ThinFleet runId={id} />}
            <Messages tone="warning" messages={warnings} />
            <DataWarnings warnings={run.dataWarnings} />
            {pools.length > 1 && (
              <Chip.Group
                value={shown || 'total'}
                onChange={(value) => setKey(value === 'total' ? null : String(value))}
              >
                <Group gap={6} role="radiogroup" aria-label="Pool">
                  <Chip value="total">All pools</Chip>
                  {pools.map((pool) => (
                    <Chip key={pool.key} value={pool.key}>
                      {pool.name}
                    </Chip>
                  ))}
                </Group>
              </Chip.Group>
            )}
            {shown ? (
              <PoolResult key={shown} run={run} poolKey={shown} units={units} />
            ) : (
              <Result run={run} units={units} />
            )}
          </>
        );
      }}
    </Loaded>
  );
}

interface ResultProps {
  run: FinishedRun;
  units: Units;
}

/** As if the run had only this pool. */
function PoolResult({ run, poolKey: key, units }: ResultProps & { poolKey: string }): ReactNode {
  const query = useQuery({ query: POOL_RESULT, variables: { id: run.id, key }, context: UNCHANGING });
  const unit = run.pools.find((pool) => pool.key === key)?.unit;
  const { currency, periodsPerYear } = units;
  const own = useMemo(
    () => unitsOf({ currency, unit, periodDays: Math.round(365 / periodsPerYear) }),
    [currency, unit, periodsPerYear],
  );
  return (
    <Loaded query={query} pick={(data) => data.run?.pool} what="pool">
      {(pool) => <Result run={{ ...run, ...pool, pools: [], convergence: [] }} units={own} />}
    </Loaded>
  );
}

function Result({ run, units }: ResultProps): ReactNode {
  const { optimization, simulation, sweep, comparison, backtest } = run;
  return (
    <>
      {optimization && <OptimizationResult run={run} result={optimization} units={units} />}
      {simulation && <SimulationResult run={run} result={simulation} units={units} />}
      {comparison && <TrialResult run={run} result={comparison} units={units} />}
      {sweep && <SweepResult run={run} result={sweep} units={units} />}
      {backtest && (
        <BacktestResult result={backtest} units={units} isGuess={run.restsOnGuesses}>
          <PoolTable run={run} units={units} />
        </BacktestResult>
      )}
      <RunRecord run={run} units={units} />
    </>
  );
}

function RunRecord({ run, units }: ResultProps): ReactNode {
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
