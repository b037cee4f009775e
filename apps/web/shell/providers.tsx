'use client';

import { MantineProvider } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import type { ReactNode } from 'react';
import { ApiProvider } from '@/graphql/provider';
import { cssVariables, theme } from '@/theme/theme';

export function Providers({ children }: { children: ReactNode }): ReactNode {
  return (
    <MantineProvider theme={theme} cssVariablesResolver={cssVariables} defaultColorScheme="auto">
      <Notifications
        position="bottom-center"
        limit={3}
        style={{ pointerEvents: 'none' }}
        styles={{ notification: { pointerEvents: 'auto' } }}
      />
      <ApiProvider>{children}</ApiProvider>
    </MantineProvider>
  );
}
