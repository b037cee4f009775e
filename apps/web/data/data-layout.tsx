'use client';

import type { ReactNode } from 'react';
import { Page } from '@/ui/page';
import { Term } from '@/ui/term';
import { useWorkspace } from '@/workspace/context';

const TABS = {
  ports: 'Ports',
  lanes: 'Lanes',
  services: 'Services',
  sailings: 'Sailings',
  equipment: 'Equipment',
  substitutions: 'Substitution',
  costs: 'Costs',
  history: 'Demand history',
  weekly: 'Weekly means',
  stock: 'Stock',
  shipments: 'Under way',
};

export function DataLayout({ children }: { children: ReactNode }): ReactNode {
  const { href } = useWorkspace();
  const tabs = Object.entries(TABS).map(([page, label]) => ({ label, href: href('data', page) }));
  return (
    <Page
      title="Data"
      description={
        <>
          What scenarios and plans are built from. Quantities are in <Term name="teu">TEU</Term> unless a row names an
          equipment type.
        </>
      }
      tabs={tabs}
    >
      {children}
    </Page>
  );
}
