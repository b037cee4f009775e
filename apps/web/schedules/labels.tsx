import { Badge } from '@mantine/core';
import type { ReactNode } from 'react';
import { countOf } from '@/format/numbers';
import { type FragmentOf, graphql } from '@/graphql/graphql';

export const SCHEDULE = graphql(`
  fragment Schedule on Schedule {
    id trigger cron cronInWords timeZone settleSeconds minimumSavingPercent autoApprove paused nextFiringAt trouble
    scenario { id name }
    latestFiring { status startedAt }
  }
`);

export type Schedule = FragmentOf<typeof SCHEDULE>;
type FiringStatus = NonNullable<Schedule['latestFiring']>['status'];

export const PRESETS: Record<string, string> = {
  '0 6 * * 1': 'Mondays 06:00',
  '0 18 * * 5': 'Fridays 18:00',
  '0 6 * * 1-5': 'Weekdays 06:00',
  '0 2 * * *': 'Every night 02:00',
  '0 6 1 * *': 'First of the month 06:00',
};

export function whenOf({ cron, cronInWords }: Schedule): string {
  return cron ? (PRESETS[cron] ?? cronInWords ?? cron) : 'Whenever new demand arrives';
}

export function settlingOf({ settleSeconds }: Schedule): string {
  return settleSeconds < 60 ? countOf(settleSeconds, 'second') : countOf(settleSeconds / 60, 'minute');
}

/** A schedule's times read as on the clocks of its own time zone. */
export function formatInZone(timeZone: string, moment: string): string {
  const parts = {
    weekday: 'short',
    day: 'numeric',
    month: 'short',
    year: 'numeric',
    hour: '2-digit',
    minute: '2-digit',
  } as const;
  return new Intl.DateTimeFormat('en-GB', { ...parts, timeZone }).format(new Date(moment));
}

const FIRING_STATUSES: Record<FiringStatus, [label: string, color?: string]> = {
  STARTING: ['Starting'],
  OPTIMIZING: ['Optimizing'],
  COMPARING: ['Comparing'],
  PROPOSED: ['Proposed a change', 'orange'],
  APPROVED: ['Approved a change', 'green'],
  NO_GAIN: ['No gain', 'gray'],
  NOTHING_NEW: ['Nothing new', 'gray'],
  SKIPPED: ['Skipped', 'gray'],
  CANCELLED: ['Cancelled', 'gray'],
  FAILED: ['Failed', 'red'],
};

export function FiringBadge({ status }: { status: FiringStatus }): ReactNode {
  const [label, color] = FIRING_STATUSES[status];
  return (
    <Badge color={color} miw="max-content">
      {label}
    </Badge>
  );
}

export function ScheduleBadge({ schedule: { paused, trouble } }: { schedule: Schedule }): ReactNode {
  if (paused) return <Badge color="gray">Paused</Badge>;
  return trouble ? (
    <Badge color="red" miw="max-content">
      In trouble
    </Badge>
  ) : (
    <Badge color="green">Active</Badge>
  );
}

export const PROPOSAL_STATUSES = {
  PENDING: { label: 'Awaits approval', color: 'orange' },
  APPROVED: { label: 'Approved', color: 'green' },
  REJECTED: { label: 'Rejected', color: 'gray' },
  SUPERSEDED: { label: 'Superseded', color: 'gray' },
};
