import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import classes from './ui.module.css';

/** Keeps a long form's buttons in sight, at the foot of the window. */
export function ActionBar({ children }: { children: ReactNode }): ReactNode {
  return (
    <Stack gap="xs" className={classes.actionBar}>
      {children}
    </Stack>
  );
}

/** A form's fields, in as many columns as there is room for. */
export function Fields({ children }: { children: ReactNode }): ReactNode {
  return <div className={classes.fields}>{children}</div>;
}

/** The props of fields that take more room in `Fields`. */
export const WHOLE_ROW = { style: { gridColumn: '1 / -1' } };
export const TWO_COLUMNS = { className: classes.twoColumns };
