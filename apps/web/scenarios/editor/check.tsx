import { Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { countOf, formatNumber } from '@/format/numbers';
import { unitsOf } from '@/format/units';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { UNITS } from '@/results/fragments';
import { withoutPath } from '@/ui/use-api-form';
import { useWorkspace } from '@/workspace/context';
import { POOL_OUTLINE, type PoolOutline } from '../context';
import { inputsOf, type Values } from './values';

const CHECK = graphql(
  `
    query CheckScenario($id: ID!, $scenarioId: ID, $picks: DataPicksInput, $fleetSize: Float, $fleets: [PoolFleetInput!], $policy: ScenarioPolicy, $whatIfs: [WhatIfInput!]) {
      workspace(id: $id) {
        scenarioPreview(scenarioId: $scenarioId, picks: $picks, fleetSize: $fleetSize, fleets: $fleets, policy: $policy, whatIfs: $whatIfs) {
          pools { ...PoolOutline }
          problems { message path }
          inputs { ...Units portCount flowCount meanDemand }
        }
      }
    }
  `,
  [UNITS, POOL_OUTLINE],
);

const TYPING_PAUSE_MS = 600;

export type Check = NonNullable<ResultOf<typeof CHECK>['workspace']>['scenarioPreview'];

/** What the edits would come to, from the validator that a save goes through. Undefined while it is being asked. */
export function useCheck(values: Values, scenarioId: string | null, wanted: boolean): Check | undefined {
  const { id } = useWorkspace();
  const typed = JSON.stringify(inputsOf(values));
  const [settled] = useDebouncedValue(typed, TYPING_PAUSE_MS);
  const pause = !wanted || settled !== typed;
  const [{ data, fetching }] = useQuery({ query: CHECK, variables: { id, scenarioId, ...JSON.parse(settled) }, pause });
  return pause || fetching ? undefined : data?.workspace?.scenarioPreview;
}

/** The pools of the latest check that had any, so that their fields stay in place while the next is asked. */
export function useCheckedPools(check: Check | undefined, initial: readonly PoolOutline[]): readonly PoolOutline[] {
  const [known, setKnown] = useState(initial);
  if (check && check.pools.length > 0 && check.pools !== known) setKnown(check.pools);
  return known;
}

function placeOf([first, second]: readonly string[]): string | undefined {
  if (first === 'fleetSize' || first === 'fleets') return 'Fleet';
  return first === 'whatIfs' && second ? `What-if ${Number(second) + 1}` : undefined;
}

/** Two lines at most, so that the buttons beside it stay where they are. */
export function CheckLine({ check }: { check: Check | undefined }): ReactNode {
  const [problem] = check?.problems ?? [];
  const complaint = problem && [placeOf(problem.path), withoutPath(problem.message)].filter(Boolean).join(': ');
  const inputs = check?.inputs;
  const pools = check && check.pools.length > 1 ? `${check.pools.length} pools, ` : '';
  const outline =
    inputs &&
    `${pools}${countOf(inputs.portCount, 'port')}, ${countOf(inputs.flowCount, 'flow')} and ${formatNumber(inputs.meanDemand)} ${unitsOf(inputs).quantityRate} of demand.`;
  return (
    <Text size="xs" lineClamp={2} c={problem ? 'var(--tare-worse)' : 'dimmed'} title={complaint}>
      {complaint ?? outline ?? 'Checking…'}
    </Text>
  );
}
