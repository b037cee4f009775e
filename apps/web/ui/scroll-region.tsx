import type { ReactNode } from 'react';
import classes from './ui.module.css';

interface ScrollRegionProps {
  label: string;
  maxHeight?: number;
  children: ReactNode;
}

export function ScrollRegion({ label, maxHeight, children }: ScrollRegionProps): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard can scroll only what it can focus
    <section className={classes.scroll} style={{ maxHeight }} aria-label={`${label}, scrollable`} tabIndex={0}>
      {children}
    </section>
  );
}
