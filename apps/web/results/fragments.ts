import { graphql } from '@/graphql/graphql';

export const UNITS = graphql(`
  fragment Units on ScenarioInputs { currency unit periodDays }
`);

export const PLACED_PORTS = graphql(`
  fragment PlacedPorts on ScenarioInputs { ports { code name latitude longitude } }
`);

export const FLEET = graphql(`
  fragment Fleet on Fleet { size source count { stock underWay laden } }
`);

export const COST = graphql(`
  fragment Cost on CostSplit { total repositioning holding leasing }
`);

export const SAVING = graphql(`
  fragment Saving on Saving { amount percent interval { low high } percentInterval { low high } }
`);

export const PORT_OUTCOME = graphql(`
  fragment PortOutcome on PortOutcome { code threshold meanStock meanExports ownedShare leasedUnits sent received }
`);

export const MOVE = graphql(`
  fragment Move on LaneOutcome { from to via service quantity cost transitPeriods }
`);

export const SETTINGS = graphql(`
  fragment Settings on RunSettings { periods warmup replications seed }
`);

export const OPTIMIZATION = graphql(
  `
    fragment Optimization on Optimization {
      policy method fleetSize lowerBound warnings
      safetyStock { port value }
      thresholdPolicy { ignoresLimits cost { ...Cost } saving { ...Saving } }
      cost { ...Cost }
      costInterval { low high }
      matchBack { ignoresLimits cost { ...Cost } }
      saving { ...Saving }
      gap { percent interval { low high } }
      ports { ...PortOutcome }
      moves { ...Move }
      settings { ...Settings }
    }
  `,
  [COST, SAVING, PORT_OUTCOME, MOVE, SETTINGS],
);
