import type { ReactNode } from 'react';
import { formatNumber } from '@/format/numbers';
import classes from './load-list.module.css';
import type { Leg } from './moves';

const USES = { booked: 'booked earlier', ordered: 'ordered in this plan', provisional: 'provisional' } as const;
const KINDS = Object.keys(USES) as (keyof typeof USES)[];

export function describeSlots({ slots, left }: Leg): string {
  const used = `${formatNumber(slots - left)} used`;
  if (left < 0) return `${used}, ${formatNumber(-left)} too many`;
  return left < 1 ? `${used}, full` : `${used}, ${formatNumber(left)} left`;
}

/** A leg's slots for empties: used, by whom, and left. */
export function SlotBar({ leg, label }: { leg: Leg; label: string }): ReactNode {
  const parts = KINDS.filter((kind) => leg[kind] > 0);
  return (
    <div
      className={classes.slots}
      title={parts.map((kind) => `${formatNumber(leg[kind])} TEU ${USES[kind]}`).join(', ')}
    >
      <span className={classes.legName}>{label}</span>
      <div className={classes.bar}>
        {parts.map((kind) => (
          <span key={kind} data-use={kind} style={{ width: `${(100 * leg[kind]) / Math.max(leg.slots, 1)}%` }} />
        ))}
      </div>
      <span data-full={leg.left < 1 || undefined}>{describeSlots(leg)}</span>
    </div>
  );
}

export function SlotLegend(): ReactNode {
  return (
    <div className={classes.legend}>
      Slots for empties, in TEU:
      {KINDS.map((kind) => (
        <span key={kind}>
          <span data-use={kind} /> {USES[kind]}
        </span>
      ))}
    </div>
  );
}
