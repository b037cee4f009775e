import { ActionIcon, Group } from '@mantine/core';
import { IconLock, IconLockOpen, IconX } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { type PlanChanges, usePlan } from './context';

interface MoveButtonsProps {
  /** The move in words, for those who cannot see its row. */
  name: string;
  move: NonNullable<PlanChanges['unlock']>[number];
  quantity: number;
  locked: boolean;
}

export function MoveButtons({ name, move, quantity, locked }: MoveButtonsProps): ReactNode {
  const { apply } = usePlan();
  return (
    <Group gap={2} justify="flex-end" wrap="nowrap">
      <ActionIcon
        variant={locked ? 'filled' : 'subtle'}
        color={locked ? undefined : 'gray'}
        size={30}
        aria-label={`Lock ${name}`}
        aria-pressed={locked}
        title={locked ? 'Unlock: leave it to the solver' : 'Lock: keep it as it is'}
        onClick={() => apply(locked ? { unlock: [move] } : { lock: [{ ...move, quantity }] })}
      >
        {locked ? <IconLock size={17} /> : <IconLockOpen size={17} />}
      </ActionIcon>
      <ActionIcon
        variant="subtle"
        color="gray"
        size={30}
        aria-label={`Remove ${name}`}
        title="Remove"
        onClick={() => apply({ lock: [{ ...move, quantity: 0 }] })}
      >
        <IconX size={17} />
      </ActionIcon>
    </Group>
  );
}
