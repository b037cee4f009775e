import { graphql, type ResultOf } from '@/graphql/graphql';
import { COST, MOVE, OPTIMIZATION, PLACED_PORTS, PORT_OUTCOME, SAVING, SETTINGS } from '@/results/fragments';
import { BACKTEST } from './backtest-result';

export const RUN_RESULT = graphql(
  `
    query RunResult($id: ID!) {
      run(id: $id) {
        id engineVersion dataWarnings
        scenario { id }
        options { ownershipCost }
        inputs { fleetSize portCount laneCount flowCount meanDemand ...PlacedPorts }
        convergence { iteration cost }
        optimization { ...Optimization legs { service call from to slots used fullShare slotWorth } }
        simulation {
          policy warnings
          cost { ...Cost }
          costInterval { low high }
          ports { ...PortOutcome }
          moves { ...Move }
          settings { ...Settings }
        }
        sweep {
          bestFleetSize warnings
          points {
            fleetSize ownershipCost totalWithOwnership
            optimization { policy cost { ...Cost } matchBack { ignoresLimits cost { total } } saving { ...Saving } settings { ...Settings } }
          }
        }
        comparison {
          warnings
          saving { ...Saving }
          candidate { cost { ...Cost } costInterval { low high } ports { ...PortOutcome } moves { ...Move } }
          baseline { cost { ...Cost } costInterval { low high } ports { ...PortOutcome } moves { ...Move } }
          settings { ...Settings }
        }
        backtest { ...Backtest }
      }
    }
  `,
  [PLACED_PORTS, OPTIMIZATION, COST, SAVING, PORT_OUTCOME, MOVE, SETTINGS, BACKTEST],
);

export type FinishedRun = NonNullable<ResultOf<typeof RUN_RESULT>['run']>;
