import type { ReactNode } from 'react';
import { graphql } from '@/graphql/graphql';
import { useMutate } from '@/graphql/use-mutate';
import { ActionButton } from '@/ui/action-button';
import { announce, warn } from '@/ui/toasts';
import { useWorkspace } from '@/workspace/context';

export const FILL_STARTING_COSTS = graphql(`
  mutation FillStartingCosts($input: FillStartingCostsInput!) {
    fillStartingCosts(input: $input) { costTable { id } warnings errors { code message path } }
  }
`);

interface FillCostsProps {
  costTableId: string | undefined;
  problems: readonly { message: string; path: readonly string[] }[];
}

/** The way on from a cost table with gaps, or from ships that cannot bring the empties back. Nothing for other problems. */
export function FillCosts({ costTableId, problems }: FillCostsProps): ReactNode {
  const { id: workspaceId, canEdit } = useWorkspace();
  const mutate = useMutate();
  const hasGaps = problems.some(({ path, message }) => path.includes('costTableId') && message.includes('has no'));
  const everyLane = problems.some(
    ({ path: [list, ...rest] }) => rest.length === 0 && (list === 'services' || list === 'lanes'),
  );
  if (!costTableId || !canEdit || !(hasGaps || everyLane)) return null;
  async function fill(): Promise<void> {
    const outcome = await mutate(FILL_STARTING_COSTS, { input: { workspaceId, costTableId, everyLane } });
    announce(outcome, 'The cost table has guesses where it had no figures.');
    warn(outcome.payload?.warnings ?? []);
  }
  return (
    <ActionButton variant="default" onClick={fill}>
      {hasGaps ? 'Fill the gaps with guesses' : 'Add lanes at guessed costs'}
    </ActionButton>
  );
}
