import { createContext, use } from 'react';
import { type FragmentOf, graphql, type ResultOf } from '@/graphql/graphql';
import { UNITS } from '@/results/fragments';

export const REVISION = graphql(`
  fragment Revision on Revision {
    id number name description fleetSize policy createdAt
    author { name }
    whatIfs { kind port from to value service date description }
    picks {
      portIds costTableId equipmentTypeIds periodDays demandSource windowFrom windowTo lastPeriods demandModel
      halfLifePeriods blockPeriods assumedVariation customerDays ignoreTransit
    }
  }
`);

export const SCENARIO = graphql(
  `
    query Scenario($id: ID!) {
      scenario(id: $id) {
        id name visibility archived fileUrl
        author { id name }
        clonedFrom { id name }
        revision { ...Revision }
        approvedPolicy { policy createdAt note fleetSize approvedBy { name } run { id outOfDate } }
        summary {
          suggestedFleetSize warnings
          problems { message }
          inputs { ...Units portCount laneCount flowCount meanDemand meanLadenUnderWay ports { code name holdingCost leasingCost } }
        }
      }
    }
  `,
  [REVISION, UNITS],
);

export type Revision = FragmentOf<typeof REVISION>;
export type Scenario = NonNullable<ResultOf<typeof SCENARIO>['scenario']> & {
  /** The viewer is at least a planner, and the scenario is not archived. */
  canChange: boolean;
};

export const ScenarioContext = createContext<Scenario | null>(null);

export function useScenario(): Scenario {
  const scenario = use(ScenarioContext);
  if (!scenario) throw new Error('This page belongs under /scenarios/[scenario].');
  return scenario;
}
