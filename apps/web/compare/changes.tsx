import type { ReactNode } from 'react';
import { formatFixed } from '@/format/numbers';
import type { Units } from '@/format/units';
import { Change } from '@/results/change';
import { type NamedPort, PortName, portFinder } from '@/results/port-name';
import { Panel } from '@/ui/panel';
import { type Column, Table } from '@/ui/table';

interface Outcome {
  ports: readonly { code: string; threshold: number | null; meanStock: number }[];
  moves: readonly { from: string; to: string; quantity: number }[];
}

interface Sides {
  names: readonly [string, string];
  outcomes: readonly [Outcome, Outcome];
  ports: readonly NamedPort[];
  units: Units;
}

interface Row {
  label: string;
  content: ReactNode;
  /** Null where that side has no such port. */
  values: (number | null)[];
}

const MOST_MOVES = 100;

const changeOf = ({ values: [before, after] }: Row): number => (after ?? 0) - (before ?? 0);
const largestChangeFirst = (a: Row, b: Row): number => Math.abs(changeOf(b)) - Math.abs(changeOf(a));

interface ChangeTableProps {
  label: string;
  subject: string;
  names: readonly string[];
  unit: string;
  rows: Row[];
}

function ChangeTable({ label, subject, names, unit, rows }: ChangeTableProps): ReactNode {
  const decimals = rows.some(({ values }) => values.some((value) => (value ?? 0) >= 100)) ? 0 : 1;
  const format = (value: number): string => formatFixed(value, decimals);
  const columns: Column<Row>[] = [
    { header: subject, sortBy: (row) => row.label, render: ({ content }) => content },
    ...names.map((header, side) => ({
      header,
      unit,
      numeric: true,
      sortBy: ({ values }: Row) => values[side] ?? -1,
      render: ({ values }: Row) => (values[side] === null ? '–' : format(values[side])),
    })),
    {
      header: 'Change',
      unit,
      numeric: true,
      sortBy: changeOf,
      render: (row) => <Change by={changeOf(row)} format={format} />,
    },
  ];
  return <Table label={label} columns={columns} rows={rows} rowKey={(row) => row.label} maxHeight={520} />;
}

export function ThresholdChanges({ names, outcomes, ports, units }: Sides): ReactNode {
  const portOf = portFinder(ports);
  // The look-ahead policy has no thresholds, so what it leads to is compared.
  const hasThresholds = outcomes.every((outcome) => outcome.ports.some(({ threshold }) => threshold !== null));
  const [title, key] = hasThresholds ? (['Thresholds', 'threshold'] as const) : (['Mean stock', 'meanStock'] as const);
  const sides = outcomes.map((outcome) => new Map(outcome.ports.map((port) => [port.code, port[key]])));
  const rows = [...new Set(sides.flatMap((side) => [...side.keys()]))].map((code) => ({
    label: code,
    content: <PortName port={portOf(code)} />,
    values: sides.map((side) => side.get(code) ?? null),
  }));
  return (
    <Panel title={title} description="Largest change first." flush>
      <ChangeTable label={title} subject="Port" names={names} unit={units.unit} rows={rows.sort(largestChangeFirst)} />
    </Panel>
  );
}

export function MoveChanges({ names, outcomes, ports, units }: Sides): ReactNode {
  const portOf = portFinder(ports);
  const nameOf = (code: string): string => portOf(code).name ?? code;
  const rows = new Map<string, Row>();
  for (const [side, { moves }] of outcomes.entries()) {
    for (const { from, to, quantity } of moves) {
      const label = `${from} → ${to}`;
      const row = rows.get(label) ?? { label, content: `${nameOf(from)} → ${nameOf(to)}`, values: [0, 0] };
      row.values[side] = (row.values[side] ?? 0) + quantity;
      rows.set(label, row);
    }
  }
  const shown = [...rows.values()].sort(largestChangeFirst).slice(0, MOST_MOVES);
  const description = rows.size > MOST_MOVES ? `The ${MOST_MOVES} lanes that change most.` : 'Largest change first.';
  return (
    <Panel title="Moves of empties" description={description} flush>
      <ChangeTable label="Moves" subject="Lane" names={names} unit={units.quantityRate} rows={shown} />
    </Panel>
  );
}
