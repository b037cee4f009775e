import type { ReactNode } from 'react';

export function PlanAttention(): ReactNode {
  return null;
}
