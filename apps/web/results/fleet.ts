import { formatNumber } from '@/format/numbers';
import type { FragmentOf } from '@/graphql/graphql';
import type { FLEET } from './fragments';

type Fleet = FragmentOf<typeof FLEET>;

export const describeCount = ({ stock, underWay, laden }: NonNullable<Fleet['count']>): string =>
  `${formatNumber(stock)} in stock, ${formatNumber(underWay)} under way, ${formatNumber(laden)} laden`;

/** Where a fleet's size comes from. */
export function describeFleet({ source, count }: Fleet): string {
  if (source === 'SET') return 'Set in the scenario';
  return count ? describeCount(count) : 'Estimated from the demand';
}
