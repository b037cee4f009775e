import { Select, type SelectProps } from '@mantine/core';
import type { ReactNode } from 'react';
import { portLabel } from '@/results/port-name';
import { usePlan } from './context';

/** Chooses one of the plan's ports. */
export function PortSelect(props: SelectProps): ReactNode {
  const data = usePlan().plan.ports.nodes.map((port) => ({ value: port.code, label: portLabel(port) }));
  return (
    <Select
      searchable
      autoSelectOnBlur
      allowDeselect={false}
      limit={100}
      nothingFoundMessage="No such port"
      data={data}
      {...props}
    />
  );
}

export function PortFilter({ value, onChange }: { value: string; onChange: (code: string | null) => void }): ReactNode {
  return (
    <PortSelect
      aria-label="Only moves of a port"
      placeholder="All ports"
      size="xs"
      w={190}
      clearable
      clearButtonProps={{ 'aria-label': 'Show every port' }}
      value={value || null}
      onChange={onChange}
    />
  );
}
