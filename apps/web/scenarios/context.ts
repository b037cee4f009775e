import { createContext, use } from 'react';
import { type FragmentOf, graphql, type ResultOf } from '@/graphql/graphql';
import { FLEET, UNITS } from '@/results/fragments';

export const REVISION = graphql(`
  fragment Revision on Revision {
    id number name description fleetSize policy createdAt
    fleets { pool size }
    author { name }
    whatIfs { kind port from to value service date pool description }
    picks {
      portIds costTableId equipmentTypeIds periodDays demandSource windowFrom windowTo lastPeriods demandModel
      halfLifePeriods blockPeriods assumedVariation customerDays ignoreTransit poolByType joinedTypeIds typeCostTableIds
    }
  }
`);

export const POOL_OUTLINE = graphql(
  `
    fragment PoolOutline on ScenarioPool { key name unit suggestedFleetSize fleet { ...Fleet } inputs { meanDemand } }
  `,
  [FLEET],
);

export const SCENARIO = graphql(
  `
    query Scenario($id: ID!) {
      scenario(id: $id) {
        id name visibility archived fileUrl
        author { id name }
        clonedFrom { id name }
        revision { ...Revision }
        approvedPolicy { policy createdAt note fleetSize approvedBy { name } run { id whatMoved } }
        summary {
          suggestedFleetSize warnings
          problems { message path }
          pools { ...PoolOutline }
          inputs { ...Units fleetSize portCount laneCount flowCount meanDemand meanLadenUnderWay ports { code name holdingCost leasingCost } }
        }
      }
    }
  `,
  [REVISION, UNITS, POOL_OUTLINE],
);

export type Revision = FragmentOf<typeof REVISION>;
export type PoolOutline = FragmentOf<typeof POOL_OUTLINE>;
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
