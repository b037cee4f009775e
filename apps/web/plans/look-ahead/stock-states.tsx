import type { CSSProperties, ReactNode } from 'react';
import { formatFixed } from '@/format/numbers';
import type { graphql } from '@/graphql/graphql';
import classes from './stock-grid.module.css';

export type StockState = ReturnType<typeof graphql.scalar<'StockState'>>;

/** Each state has a mark, so that none rests on colour alone. */
export const STATES: Record<StockState, { mark: string; label: string }> = {
  SHORT: { mark: '!', label: 'Runs short' },
  LOW: { mark: '▾', label: 'Below its band' },
  OK: { mark: '', label: 'Within its band' },
  OVER: { mark: '▴', label: 'Above its band' },
};

export interface Banded {
  closing: number;
  low: number;
  high: number;
}

export const describeBand = ({ low, high }: Banded): string => `${formatFixed(low)} to ${formatFixed(high)}`;

/** From 0 to 1. The band is the middle half; no stock is the left end, and twice the band's top the right. */
function placeOf({ closing, low, high }: Banded): number {
  if (closing < low) return closing <= 0 ? 0 : (0.25 * closing) / low;
  if (closing > high) return 0.75 + 0.25 * Math.min((closing - high) / Math.max(high, 1), 1);
  return high > low ? 0.25 + (0.5 * (closing - low)) / (high - low) : 0.5;
}

/** From 0 to 1, so that a few boxes short does not look like hundreds. It is 0 where the sum holds and only a type is short. */
export const shortageDepth = ({ closing, high }: Banded): number =>
  closing >= 0 ? 0 : 0.35 + 0.65 * Math.min(-closing / Math.max(high, 1), 1);

export function Gauge({ cell }: { cell: Banded }): ReactNode {
  return <span className={classes.gauge} style={{ '--place': placeOf(cell) } as CSSProperties} />;
}

export function StateLegend(): ReactNode {
  return (
    <div className={classes.legend}>
      {(['SHORT', 'LOW', 'OVER'] as const).map((state) => (
        <span key={state}>
          <span className={classes.sample} data-state={state} aria-hidden>
            {STATES[state].mark}
          </span>
          {STATES[state].label}
        </span>
      ))}
      <span>
        <span style={{ width: 44 }}>
          <Gauge cell={{ closing: 3, low: 1, high: 4 }} />
        </span>
        Stock against its target band
      </span>
    </div>
  );
}
