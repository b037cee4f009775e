import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { ActionButton } from '@/ui/action-button';
import { type Plan, usePlan } from './context';
import classes from './plans.module.css';

/** The foot of a flush panel. */
export function RemovedMoves({ detailsOf }: { detailsOf?: (move: Plan['removedMoves'][number]) => string }): ReactNode {
  const { plan, nameOf, canChange, apply } = usePlan();
  return plan.removedMoves.map((move) => {
    const { key, from, to, equipment, departureId } = move;
    const name = `${nameOf(from)} to ${nameOf(to)}${detailsOf ? ` (${detailsOf(move)})` : ''}`;
    return (
      <Group key={key} className={classes.foot} justify="space-between">
        <Text c="dimmed">Removed: {name}</Text>
        {canChange && (
          <ActionButton
            variant="default"
            size="xs"
            aria-label={`Allow again ${name}`}
            onClick={() => apply({ unlock: [{ from, to, equipment, departureId }] })}
          >
            Allow again
          </ActionButton>
        )}
      </Group>
    );
  });
}
