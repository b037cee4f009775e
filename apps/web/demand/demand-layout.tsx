'use client';

import type { ReactNode } from 'react';
import { Page } from '@/ui/page';
import { useWorkspace } from '@/workspace/context';

export function DemandLayout({ children }: { children: ReactNode }): ReactNode {
  const { href } = useWorkspace();
  return (
    <Page
      title="Demand"
      description="The exports to expect, from history, bookings and your own word."
      tabs={[
        { label: 'Forecast', href: href('demand') },
        { label: 'Overrides', href: href('demand', 'overrides') },
        { label: 'Accuracy', href: href('demand', 'accuracy') },
      ]}
    >
      {children}
    </Page>
  );
}
