import { NativeSelect, SegmentedControl } from '@mantine/core';
import type { ReactNode } from 'react';
import { useUrlState } from '@/ui/use-url-state';
import { type Pool, usePlan } from '../context';

const MOST_SIDE_BY_SIDE = 4;
const ALL = 'All types';

/** The pool in the address. Undefined stands for all, and for the only one. */
export function usePool(): [Pool | undefined, (name: string | null) => void] {
  const { pools } = usePlan().plan;
  const [name, choose] = useUrlState('type', ALL);
  return [pools.length > 1 ? pools.find((pool) => pool.name === name) : undefined, choose];
}

export function PoolChoice(): ReactNode {
  const { pools } = usePlan().plan;
  const [pool, choose] = usePool();
  if (pools.length < 2) return null;
  const shared = {
    ...{ 'aria-label': 'Equipment', size: 'xs', value: pool?.name ?? ALL },
    data: [ALL, ...pools.map(({ name }) => name)],
  };
  if (pools.length <= MOST_SIDE_BY_SIDE) return <SegmentedControl {...shared} onChange={choose} />;
  return <NativeSelect {...shared} onChange={(event) => choose(event.currentTarget.value)} />;
}
