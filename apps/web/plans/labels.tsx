import { Badge } from '@mantine/core';
import type { ReactNode } from 'react';
import { formatDay } from '@/format/dates';
import { formatPercent } from '@/format/numbers';
import type { Plan } from './context';

const PLAN_STATUSES = {
  DRAFT: { label: 'Draft', color: 'orange' },
  APPROVED: { label: 'Approved', color: 'green' },
  CANCELLED: { label: 'Cancelled', color: 'gray' },
};

export function PlanBadge({ status }: { status: Plan['status'] }): ReactNode {
  return <Badge color={PLAN_STATUSES[status].color}>{PLAN_STATUSES[status].label}</Badge>;
}

export function planTitle({ startsOn }: { startsOn: string }): string {
  return `Plan from ${formatDay(startsOn)}`;
}

/** It comes from samples, so it never claims certainty. */
export function formatChance(chance: number): string {
  if (chance < 0.01) return '<1%';
  return chance > 0.99 ? '>99%' : formatPercent(100 * chance, 0);
}

export function Chance({ value }: { value: number }): ReactNode {
  if (value > 0.5) return <b style={{ color: 'var(--tare-worse)' }}>{formatChance(value)}</b>;
  return <span style={value < 0.01 ? { color: 'var(--mantine-color-dimmed)' } : undefined}>{formatChance(value)}</span>;
}

export const OPEN_REASONS = {
  NO_SURPLUS: 'No surplus is left',
  NO_ROUTE: 'No route from a surplus',
  LOCKED: 'Ruled out by your changes',
};

/** A table shows whole unless it is long. Then it scrolls under its header. */
export const heightFor = (rows: readonly unknown[]): number | undefined => (rows.length > 30 ? 720 : undefined);
