import type { ReactNode } from 'react';

export function ScheduleAttention(): ReactNode {
  return null;
}
