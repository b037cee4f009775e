import { Alert, Group } from '@mantine/core';
import { IconStack2 } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { countOf } from '@/format/numbers';
import { graphql } from '@/graphql/graphql';
import { useMutate } from '@/graphql/use-mutate';
import { ActionButton } from '@/ui/action-button';
import { announce } from '@/ui/toasts';
import { usePlan } from './context';

const SHARE = graphql(`
  mutation SharePlanStock($input: SharePlanStockInput!) { sharePlanStock(input: $input) { errors { code message path } } }
`);

/** Says that entered counts are this scenario's alone, and offers them to the team. */
export function ShareStock(): ReactNode {
  const { plan, canChange, change } = usePlan();
  const mutate = useMutate();
  const entered = plan.ports.nodes.filter(({ isEntered }) => isEntered).length;
  if (!canChange || entered === 0 || !plan.scenario.revision?.picks) return null;
  async function share(): Promise<void> {
    const outcome = await mutate(SHARE, { input: { planId: plan.id } });
    announce(outcome, 'Every plan now starts from these counts.');
    const stock = plan.ports.nodes.filter(({ isEntered }) => isEntered).map(({ code }) => ({ port: code }));
    if (outcome.payload) await change({ stock });
  }
  return (
    <Alert role="note" icon={<IconStack2 size={18} />}>
      <Group justify="space-between" gap="xs">
        What was entered for {countOf(entered, 'port')} holds only for this scenario, until the workspace has a new
        count.
        {plan.scenario.visibility === 'WORKSPACE' && (
          <ActionButton variant="default" size="xs" onClick={share}>
            Make it the workspace’s count
          </ActionButton>
        )}
      </Group>
    </Alert>
  );
}
