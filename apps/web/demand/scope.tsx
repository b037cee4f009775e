// The part of the demand that a page is about: an origin, a destination and an equipment type, each of them optional.
import { Select } from '@mantine/core';
import type { ReactNode } from 'react';
import { type NamedPort, portLabel } from '@/results/port-name';
import { useUrlState } from '@/ui/use-url-state';

export type Scope = Record<'from' | 'to' | 'equipment', string | null>;

export interface ScopeChoices {
  ports: readonly NamedPort[];
  equipment: readonly string[];
}

export function useScope(): [Scope, (scope: Scope) => void] {
  const [from, setFrom] = useUrlState('from');
  const [to, setTo] = useUrlState('to');
  const [equipment, setEquipment] = useUrlState('equipment');
  function setScope(scope: Scope): void {
    setFrom(scope.from);
    setTo(scope.to);
    setEquipment(scope.equipment);
  }
  return [{ from: from || null, to: to || null, equipment: equipment || null }, setScope];
}

export function describeScope({ from, to, equipment }: Scope, nameOf = (code: string): string => code): string {
  const route =
    from && to
      ? `${nameOf(from)} to ${nameOf(to)}`
      : from
        ? `Exports of ${nameOf(from)}`
        : to
          ? `Imports of ${nameOf(to)}`
          : 'All demand';
  return equipment ? `${route}, ${equipment}` : route;
}

const PICKERS = {
  from: { label: 'From', placeholder: 'From any port', w: 200 },
  to: { label: 'To', placeholder: 'To any port', w: 200 },
  equipment: { label: 'Equipment', placeholder: 'All equipment', w: 150 },
};

export function optionsFor(part: keyof Scope, { ports, equipment }: ScopeChoices): { value: string; label: string }[] {
  if (part === 'equipment') return equipment.map((code) => ({ value: code, label: code }));
  return ports.map((port) => ({ value: port.code, label: portLabel(port) }));
}

interface ScopePickersProps {
  parts: (keyof Scope)[];
  scope: Scope;
  choices: ScopeChoices;
  onChange: (scope: Scope) => void;
}

export function ScopePickers({ parts, scope, choices, onChange }: ScopePickersProps): ReactNode {
  return parts
    .filter((part) => part !== 'equipment' || choices.equipment.length > 0)
    .map((part) => (
      <Select
        key={part}
        searchable
        clearable
        limit={100}
        w={{ base: '100%', xs: PICKERS[part].w }}
        aria-label={PICKERS[part].label}
        placeholder={PICKERS[part].placeholder}
        clearButtonProps={{ 'aria-label': PICKERS[part].placeholder }}
        data={optionsFor(part, choices)}
        value={scope[part]}
        onChange={(code) => onChange({ ...scope, [part]: code })}
      />
    ));
}
