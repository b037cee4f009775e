import { NativeSelect, type NativeSelectProps } from '@mantine/core';
import type { ReactNode } from 'react';

export type Visibility = 'WORKSPACE' | 'PRIVATE';

const CHOICES = [
  { value: 'WORKSPACE', label: 'Everyone in the workspace' },
  { value: 'PRIVATE', label: 'Only me' },
];

export function VisibilitySelect(props: NativeSelectProps): ReactNode {
  return <NativeSelect label="Who sees it" data={CHOICES} {...props} />;
}
