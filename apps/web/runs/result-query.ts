import { type FragmentOf, graphql, type ResultOf } from '@/graphql/graphql';
import { COST, FLEET, MOVE, OPTIMIZATION, PLACED_PORTS, PORT_OUTCOME, SAVING, SETTINGS } from '@/results/fragments';
import { BACKTEST } from './backtest-result';

const INPUTS = graphql(
  `fragment RunInputs on ScenarioInputs { unit fleetSize portCount laneCount flowCount meanDemand ...PlacedPorts }`,
  [PLACED_PORTS],
);

const FOUND = graphql(
  `fragment Found on Optimization { ...Optimization legs { service call from to slots used fullShare slotWorth } }`,
  [OPTIMIZATION],
);

const SIMULATION = graphql(
  `
    fragment Simulation on Simulation {
      policy warnings
      cost { ...Cost }
      costInterval { low high }
      ports { ...PortOutcome }
      moves { ...Move }
      settings { ...Settings }
    }
  `,
  [COST, PORT_OUTCOME, MOVE, SETTINGS],
);

const SWEEP = graphql(
  `
    fragment Sweep on Sweep {
      bestFleetSize warnings
      points {
        fleetSize ownershipCost totalWithOwnership
        optimization { policy cost { ...Cost } matchBack { ignoresLimits cost { total } } saving { ...Saving } settings { ...Settings } }
      }
    }
  `,
  [COST, SAVING, SETTINGS],
);

const TRIAL = graphql(
  `
    fragment Trial on Comparison {
      warnings
      saving { ...Saving }
      candidate { cost { ...Cost } costInterval { low high } ports { ...PortOutcome } moves { ...Move } }
      baseline { cost { ...Cost } costInterval { low high } ports { ...PortOutcome } moves { ...Move } }
      settings { ...Settings }
    }
  `,
  [COST, SAVING, PORT_OUTCOME, MOVE, SETTINGS],
);

const POOL_ROW = graphql(
  `
    fragment PoolRow on RunPool {
      key name unit slotShare
      fleet { ...Fleet }
      optimization { cost { ...Cost } saving { amount percent } }
      simulation { cost { ...Cost } }
      comparison { candidate { cost { ...Cost } } saving { amount percent } }
      backtest { lookAhead { ...Cost } lookAheadSavingOverMatchBack { amount percent } }
      sweep { bestFleetSize }
    }
  `,
  [FLEET, COST],
);

export const RUN_RESULT = graphql(
  `
    query RunResult($id: ID!) {
      run(id: $id) {
        id engineVersion dataWarnings restsOnGuesses
        inputs { ...RunInputs }
        convergence { iteration cost }
        pools { ...PoolRow }
        optimization { ...Found }
        simulation { ...Simulation }
        sweep { ...Sweep }
        comparison { ...Trial }
        backtest { ...Backtest }
      }
    }
  `,
  [INPUTS, POOL_ROW, FOUND, SIMULATION, SWEEP, TRIAL, BACKTEST],
);

export const POOL_RESULT = graphql(
  `
    query PoolResult($id: ID!, $key: String!) {
      run(id: $id) {
        pool(key: $key) {
          inputs { ...RunInputs }
          optimization { ...Found }
          simulation { ...Simulation }
          sweep { ...Sweep }
          comparison { ...Trial }
          backtest { ...Backtest }
        }
      }
    }
  `,
  [INPUTS, FOUND, SIMULATION, SWEEP, TRIAL, BACKTEST],
);

export type FinishedRun = NonNullable<ResultOf<typeof RUN_RESULT>['run']>;
export type PoolRow = FragmentOf<typeof POOL_ROW>;
