import { Text, ThemeIcon } from '@mantine/core';
import type { Icon } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Initials } from './person';
import classes from './ui.module.css';

/** A list of things with a sentence each, for a flush panel. */
export function Items({ label, children }: { label?: string; children: ReactNode }): ReactNode {
  return (
    <ul className={classes.items} aria-label={label}>
      {children}
    </ul>
  );
}

interface ItemProps {
  icon?: Icon;
  color?: 'sea' | 'orange' | 'red' | 'green' | 'gray';
  /** A name, whose initials stand in place of an icon. */
  person?: string;
  title: ReactNode;
  /** A button, a badge or a time, at the end of the line. */
  aside?: ReactNode;
  children?: ReactNode;
}

export function Item({ icon: ItemIcon, color = 'sea', person, title, aside, children }: ItemProps): ReactNode {
  return (
    <li>
      {person && <Initials name={person} />}
      {ItemIcon && (
        <ThemeIcon variant="light" color={color} size={32} radius={8}>
          <ItemIcon size={18} stroke={1.7} />
        </ThemeIcon>
      )}
      <div className={classes.itemText}>
        <Text component="div" fw={520}>
          {title}
        </Text>
        {children && (
          <Text component="div" c="dimmed">
            {children}
          </Text>
        )}
      </div>
      {aside}
    </li>
  );
}
