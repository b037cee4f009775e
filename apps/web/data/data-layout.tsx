'use client';

import type { ReactNode } from 'react';
import { Page } from '@/ui/page';
import { useWorkspace } from '@/workspace/context';

const TABS = {
  ports: 'Ports',
  lanes: 'Lanes',
  equipment: 'Equipment',
  costs: 'Costs',
  history: 'Demand history',
  weekly: 'Weekly means',
  stock: 'Stock',
};

export function DataLayout({ children }: { children: ReactNode }): ReactNode {
  const { href } = useWorkspace();
  const tabs = Object.entries(TABS).map(([page, label]) => ({ label, href: href('data', page) }));
  return (
    <Page title="Data" description="What the workspace’s scenarios and plans are built from." tabs={tabs}>
      {children}
    </Page>
  );
}
