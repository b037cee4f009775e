import type { ButtonProps } from '@mantine/core';
import { IconPlayerPlayFilled } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { ActionButton } from '@/ui/action-button';
import { announce } from '@/ui/toasts';
import { START_OPTIMIZATION, useStart } from './use-start';

export function OptimizeButton({ scenarioId, children, ...props }: ButtonProps & { scenarioId: string }): ReactNode {
  const start = useStart();
  return (
    <ActionButton
      leftSection={<IconPlayerPlayFilled size={14} />}
      onClick={async () => announce(await start(START_OPTIMIZATION, { input: { scenarioId } }))}
      {...props}
    >
      {children ?? 'Optimize'}
    </ActionButton>
  );
}
