import { Avatar } from '@mantine/core';
import type { ReactNode } from 'react';

/** Decoration beside a name that is written out. */
export function Initials({ name, size = 32 }: { name: string; size?: number }): ReactNode {
  return <Avatar name={name} size={size} color="sea" variant="light" aria-hidden />;
}
