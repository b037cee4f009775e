'use client';

import type { ReactNode } from 'react';
import { usePlan } from './context';
import { Overview } from './look-ahead/overview';
import { StockGrid } from './look-ahead/stock-grid';
import { MovesPage } from './moves-page';
import { OutlookPage } from './outlook-page';

export function PlanHome(): ReactNode {
  const { outlook } = usePlan().plan;
  return outlook ? <Overview outlook={outlook} /> : <MovesPage />;
}

/** A look-ahead plan's outlook is its grid. */
export function PlanOutlook(): ReactNode {
  return usePlan().plan.outlook ? <StockGrid /> : <OutlookPage />;
}
