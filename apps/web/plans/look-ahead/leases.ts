import { formatDayWithoutYear } from '@/format/dates';
import { formatNumber } from '@/format/numbers';
import { graphql, type ResultOf } from '@/graphql/graphql';

export const LEASING = graphql(`
  query PlanLeasing($id: ID!) {
    plan(id: $id) {
      leases(first: 1000) { totalCount nodes { port pool unit quantity alreadyOnHire onHireOn offHireOn cost } }
      substitutions(first: 1000) { nodes { port startsOn equipment inPlaceOf boxes cost } }
    }
  }
`);

export type Leasing = NonNullable<ResultOf<typeof LEASING>['plan']>;
export type Lease = Leasing['leases']['nodes'][number];

/** Leases of one type at one port. */
export interface Hire extends Pick<Lease, 'port' | 'pool' | 'unit' | 'quantity' | 'cost'> {
  leases: Lease[];
}

export const quantityOf = (leases: readonly Lease[]): number => leases.reduce((sum, { quantity }) => sum + quantity, 0);

/** The costliest first. */
export function hiresOf(all: readonly Lease[]): Hire[] {
  const groups = new Map<string, Lease[]>();
  for (const lease of all) {
    const key = JSON.stringify([lease.port, lease.pool]);
    groups.set(key, [...(groups.get(key) ?? []), lease]);
  }
  const hires = [...groups.values()].map((leases) => {
    const [{ port, pool, unit }] = leases;
    const cost = leases.reduce((sum, lease) => sum + lease.cost, 0);
    return { port, pool, unit, leases, quantity: quantityOf(leases), cost };
  });
  return hires.sort((one, other) => other.cost - one.cost);
}

/** What to take on hire in the plan's first period. */
export const hiresNow = (all: readonly Lease[], startsOn: string): Hire[] =>
  hiresOf(all.filter(({ alreadyOnHire, onHireOn }) => !alreadyOnHire && onHireOn === startsOn));

export const formatHire = ({ quantity, unit }: Hire): string =>
  `${formatNumber(quantity)}${unit === 'TEU' ? ' TEU' : ''}`;

/** As in "4 on 28 Dec, 15 on 11 Jan, 9 after 8 Feb", where the last of the plan's `weeks` starts on 8 February. */
export function describeReturns({ leases }: Hire, weeks: readonly string[]): string {
  const later = `after ${formatDayWithoutYear(weeks[weeks.length - 1])}`;
  const days = [...new Set(leases.map(({ offHireOn }) => offHireOn ?? 'later'))].sort();
  const partOf = (day: string): string => {
    const back = quantityOf(leases.filter(({ offHireOn }) => (offHireOn ?? 'later') === day));
    return `${days.length > 1 ? formatNumber(back) : 'All'} ${day === 'later' ? later : `on ${formatDayWithoutYear(day)}`}`;
  };
  return days.map((day) => partOf(day).replaceAll(' ', '\u00a0')).join(', ');
}
