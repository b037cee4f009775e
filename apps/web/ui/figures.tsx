import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import classes from './ui.module.css';

/** Those that are `wordy` have too long notes to stand side by side on a phone. */
export function Figures({ wordy, children }: { wordy?: boolean; children: ReactNode }): ReactNode {
  return (
    <div className={classes.figures} data-wordy={wordy || undefined}>
      {children}
    </div>
  );
}

interface FigureProps {
  label: ReactNode;
  value: string;
  unit?: string;
  /** The one figure that the page is about. */
  lead?: boolean;
  children?: ReactNode;
}

export function Figure({ label, value, unit, lead, children }: FigureProps): ReactNode {
  return (
    <div className={`${classes.panel} ${classes.figure}`} data-lead={lead || undefined}>
      <Text c="dimmed" fw={500}>
        {label}
      </Text>
      <div className={classes.figureValue}>
        {value} {unit && <span className={classes.figureUnit}>{unit}</span>}
      </div>
      {children && (
        <Text c="dimmed" size="xs" lh={1.55}>
          {children}
        </Text>
      )}
    </div>
  );
}

/** `width` is the least that one fact gets, in pixels. */
export function Facts({ width = 160, children }: { width?: number; children: ReactNode }): ReactNode {
  return (
    <dl className={classes.facts} style={{ gridTemplateColumns: `repeat(auto-fill, minmax(${width}px, 1fr))` }}>
      {children}
    </dl>
  );
}

export function Fact({ label, children }: { label: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </div>
  );
}

export function Swatch({ color }: { color: string }): ReactNode {
  return <span className={classes.swatch} style={{ background: color }} />;
}
