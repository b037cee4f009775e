import { createContext, use } from 'react';
import type { Units } from '@/format/units';
import { type FragmentOf, graphql, type ResultOf, type VariablesOf } from '@/graphql/graphql';
import type { Outcome } from '@/graphql/use-mutate';
import type { NamedPort } from '@/results/port-name';
import type { PlanProgress } from './make-plan';

const MOVE = graphql(`
  fragment PlanMove on PlanMove {
    from to via quantity unitCost cost arrivesOn locked senderSurplus receiverDeficit
    nextBest { from extraUnitCost }
    shipment { reference status arrivesOn }
  }
`);

export const PORT = graphql(`
  fragment PlanPort on PlanPort {
    code name counted countedOn isEntered stock underWay threshold surplus deficit sent received shortChance
  }
`);

export const PLAN = graphql(
  `
    query Plan($id: ID!) {
      plan(id: $id) {
        id status number version startsOn warnings changedSince createdAt approvedAt
        weeks workbookUrl
        csvUrl: exportUrl(format: CSV)
        scenario { id name archived visibility revision { picks { periodDays } } }
        createdBy { name }
        approvedBy { name }
        summary {
          currency unit periodDays moveCount quantity cost projectedCost projectedCostWithoutPlan lockedCount countedPorts openDeficit
          suggested { cost projectedCost }
          fleet { fleetSize stock underWay laden estimatedLaden difference }
        }
        pools { name unit equipment }
        outlook {
          orders { equipment boxes teu }
          teu provisionalMoveCount moveCost holdingCost leasingCost substitutionCost cost overrideCost roundingCost
          laterCost steadinessCost saving restsOnGuesses minimumLot horizonWeeks shortPortCount
        }
        previousPlan { id startsOn }
        inputs { ports { code latitude longitude } }
        moves(first: 1000) { nodes { ...PlanMove } }
        removedMoves { key from to equipment departureId service vessel voyage departsOn }
        ports(first: 1000) { nodes { ...PlanPort } }
        openDeficits(first: 1000) { nodes { port quantity reason expectedLeasingCost projectedLeasingCost } }
      }
    }
  `,
  [MOVE, PORT],
);

export const UPDATE_PLAN = graphql(`
  mutation UpdatePlan($input: UpdatePlanInput!) { updatePlan(input: $input) { errors { code message path } } }
`);

export type Plan = NonNullable<ResultOf<typeof PLAN>['plan']>;
export type Outlook = NonNullable<Plan['outlook']>;
export type Pool = Plan['pools'][number];
export type PlanMove = FragmentOf<typeof MOVE>;
export type PlanPort = FragmentOf<typeof PORT>;
export type PlanChanges = Omit<VariablesOf<typeof UPDATE_PLAN>['input'], 'planId'>;

export interface OpenPlan {
  plan: Plan;
  units: Units;
  portOf: (code: string) => NamedPort;
  nameOf: (code: string) => string;
  /** It is a draft, and the viewer is at least a planner. */
  canChange: boolean;
  /** Null unless it is being solved. */
  progress: PlanProgress | null;
  /** Solves the draft again. Changes wait for each other, so none is lost. */
  change: (changes: PlanChanges) => Promise<Outcome<unknown>>;
  /** The same, for a control with no place for problems: it announces them, and says whether the change was made. */
  apply: (changes: PlanChanges) => Promise<boolean>;
}

export const PlanContext = createContext<OpenPlan | null>(null);

export function usePlan(): OpenPlan {
  const plan = use(PlanContext);
  if (!plan) throw new Error('This page belongs under /plans/[plan].');
  return plan;
}
