import { Text } from '@mantine/core';
import type { ReactNode } from 'react';

export interface NamedPort {
  code: string;
  name?: string | null;
}

export function PortName({ port: { code, name } }: { port: NamedPort }): ReactNode {
  if (!name || name === code) return code;
  return (
    <>
      {name}{' '}
      <Text span size="xs" c="dimmed">
        {code}
      </Text>
    </>
  );
}

export function portLabel({ code, name }: NamedPort): string {
  return name && name !== code ? `${name} (${code})` : code;
}

/** A code that the list lacks stands for itself. */
export function portFinder(ports: readonly NamedPort[]): (code: string) => NamedPort {
  const byCode = new Map(ports.map((port) => [port.code, port]));
  return (code) => byCode.get(code) ?? { code };
}
