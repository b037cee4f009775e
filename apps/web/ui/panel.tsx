import { Group, Text, Title } from '@mantine/core';
import { type CSSProperties, type ReactNode, useId } from 'react';
import classes from './ui.module.css';

interface PanelProps {
  title?: string;
  description?: ReactNode;
  actions?: ReactNode;
  /** The content runs to the edges, as a table or a map does. */
  flush?: boolean;
  children: ReactNode;
}

export function Panel({ title, description, actions, flush, children }: PanelProps): ReactNode {
  const titleId = useId();
  return (
    <section className={classes.panel} aria-labelledby={title ? titleId : undefined}>
      {title && (
        <div className={classes.panelHeader}>
          <div style={{ flex: description ? '1 1 240px' : 'auto' }}>
            <Title order={2} id={titleId}>
              {title}
            </Title>
            {description && <Text c="dimmed">{description}</Text>}
          </div>
          {actions && <Group gap="xs">{actions}</Group>}
        </div>
      )}
      <div className={classes.panelBody} data-flush={flush || undefined}>
        {children}
      </div>
    </section>
  );
}

interface SplitProps {
  /** The widths of the sides, as shares. */
  ratio?: number[];
  align?: 'start' | 'stretch';
  children: ReactNode;
}

/** Two panels side by side, or one above the other on a tablet. */
export function Split({ ratio = [1, 1], align = 'stretch', children }: SplitProps): ReactNode {
  const style = { '--columns': ratio.map((share) => `minmax(0, ${share}fr)`).join(' '), alignItems: align };
  return (
    <div className={classes.split} style={style as CSSProperties}>
      {children}
    </div>
  );
}
