import { Badge, Loader, Tooltip } from '@mantine/core';
import type { ReactNode } from 'react';
import { formatPercent } from '@/format/numbers';
import { type FragmentOf, graphql } from '@/graphql/graphql';
import { Messages } from '@/ui/states';

export const RUN_STATE = graphql(`
  fragment RunState on Run { id kind status approved whatMoved progress { phase fraction } }
`);

export type RunState = FragmentOf<typeof RUN_STATE>;

export const RUN_KINDS: Record<RunState['kind'], string> = {
  OPTIMIZE: 'Optimization',
  SWEEP: 'Fleet sweep',
  BACKTEST: 'Backtest',
  SIMULATE: 'Simulation',
  COMPARE: 'Policy trial',
};

export const RUN_STATUSES: Record<RunState['status'], { label: string; color: string }> = {
  QUEUED: { label: 'Queued', color: 'gray' },
  RUNNING: { label: 'Running', color: 'sea' },
  SUCCEEDED: { label: 'Finished', color: 'gray' },
  FAILED: { label: 'Failed', color: 'red' },
  CANCELLED: { label: 'Cancelled', color: 'gray' },
};

export const METHODS = {
  BEST: 'Best: gradient search',
  BALANCED: 'Balanced: closed form, ignores transit',
  PAPER: 'Paper: Lee, Chew and Luo’s hill climbing',
} as const;

export const isActive = ({ status }: Pick<RunState, 'status'>): boolean => status === 'QUEUED' || status === 'RUNNING';

type Moved = Pick<RunState, 'whatMoved'>;

/** Shows nothing while the run's result stands. */
export function OutOfDateBadge({ run }: { run: Moved | null }): ReactNode {
  if (!run?.whatMoved.length) return null;
  return (
    <Tooltip label={run.whatMoved.slice(0, 3).join(' ')} multiline maw={360}>
      <Badge color="orange">Out of date</Badge>
    </Tooltip>
  );
}

export function WhatMoved({ run }: { run: Moved }): ReactNode {
  return <Messages tone="warning" title="What has moved since" messages={run.whatMoved} />;
}

export function RunBadges({ run }: { run: RunState }): ReactNode {
  const { label, color } = RUN_STATUSES[run.status];
  const running = run.status === 'RUNNING';
  return (
    <>
      {run.approved ? (
        <Badge color="green">Approved</Badge>
      ) : (
        <Badge color={color} leftSection={running && <Loader size={10} color="currentColor" />}>
          {label} {running && formatPercent(100 * run.progress.fraction, 0)}
        </Badge>
      )}
      <OutOfDateBadge run={run} />
    </>
  );
}
