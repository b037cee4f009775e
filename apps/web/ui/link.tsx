import { Anchor, type AnchorProps, Button, type ButtonProps } from '@mantine/core';
import NextLink from 'next/link';
import type { ReactNode } from 'react';

/** Lists hold many links, and their pages hold no data to fetch ahead. */
export function TextLink(props: AnchorProps & { href: string; children: ReactNode }): ReactNode {
  return <Anchor component={NextLink} prefetch={false} style={{ overflowWrap: 'anywhere' }} {...props} />;
}

export function ButtonLink(props: ButtonProps & { href: string }): ReactNode {
  return <Button component={NextLink} prefetch={false} {...props} />;
}
