import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';

export function Logo(): ReactNode {
  return (
    <Group gap={10} wrap="nowrap">
      <span style={{ width: 28, height: 28, background: 'url(/icon.svg) center / contain' }} />
      <Text span fz={19} fw={660} lts="-0.02em">
        Tare
      </Text>
    </Group>
  );
}
