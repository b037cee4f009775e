import { Text } from '@mantine/core';
import type { ReactNode } from 'react';

export interface NamedPort {
  code: string;
  name?: string | null;
}

/** As in "Depot 7" for the code 7, which need not be said twice. */
const namesCode = (name: string, code: string): boolean => ` ${name} `.includes(` ${code} `);

export function PortName({ port: { code, name } }: { port: NamedPort }): ReactNode {
  if (!name || namesCode(name, code)) return name || code;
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
  return !name || namesCode(name, code) ? name || code : `${name} (${code})`;
}

/** A code that the list lacks stands for itself. */
export function portFinder(ports: readonly NamedPort[]): (code: string) => NamedPort {
  const byCode = new Map(ports.map((port) => [port.code, port]));
  return (code) => byCode.get(code) ?? { code };
}
