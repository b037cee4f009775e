import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { countOf, formatFixed } from '@/format/numbers';
import { amountsUpTo, type Units } from '@/format/units';
import { Panel } from '@/ui/panel';
import { type Column, Table } from '@/ui/table';
import { type NamedPort, PortName, portFinder, portLabel } from './port-name';

export interface Move {
  from: string;
  to: string;
  via: readonly string[];
  service: string | null;
  quantity: number;
  cost: number;
  transitPeriods: number;
}

const MOST_ROWS = 100;

interface MoveTableProps {
  /** Largest first. */
  moves: readonly Move[];
  ports: readonly NamedPort[];
  units: Units;
}

export function MoveTable({ moves, ports, units }: MoveTableProps): ReactNode {
  if (moves.length === 0) return null;
  const portOf = portFinder(ports);
  const formatAmount = amountsUpTo(Math.max(...moves.map(({ cost }) => cost)));
  const columns: Column<Move>[] = [
    {
      header: 'From',
      sortBy: ({ from }) => portLabel(portOf(from)),
      render: ({ from }) => <PortName port={portOf(from)} />,
    },
    {
      header: 'To',
      sortBy: ({ to }) => portLabel(portOf(to)),
      render: ({ to, via, service }) => (
        <>
          <PortName port={portOf(to)} />
          {(service || via.length > 0) && (
            <Text size="xs" c="dimmed">
              {service ? `on ${service}` : `via ${via.join(', ')}`}
            </Text>
          )}
        </>
      ),
    },
    {
      header: 'Empties',
      unit: units.quantityRate,
      numeric: true,
      sortBy: ({ quantity }) => quantity,
      render: ({ quantity }) => (quantity < 0.05 ? 'under 0.1' : formatFixed(quantity, 1)),
    },
    {
      header: 'Transit',
      wideOnly: true,
      unit: units.periods,
      numeric: true,
      sortBy: ({ transitPeriods }) => transitPeriods,
      render: ({ transitPeriods }) => transitPeriods,
    },
    {
      header: 'Cost',
      unit: units.moneyRate,
      numeric: true,
      sortBy: ({ cost }) => cost,
      render: ({ cost }) => formatAmount(cost),
    },
  ];
  const which = moves.length > MOST_ROWS ? `the ${MOST_ROWS} busiest routes` : countOf(moves.length, 'route');
  return (
    <Panel title="Moves" description={`The long-run average on ${which}.`} flush>
      <Table
        label="Moves"
        columns={columns}
        rows={moves.slice(0, MOST_ROWS)}
        rowKey={(_, index) => index}
        initialSort={{ header: 'Empties', descending: true }}
        maxHeight={440}
      />
    </Panel>
  );
}

/** A pair of ports has a move for each service or lane between them. Largest first. */
export function byPair(moves: readonly Move[]): Move[] {
  const pairs = new Map<string, Move>();
  for (const move of moves) {
    const key = JSON.stringify([move.from, move.to]);
    const { quantity = 0, cost = 0 } = pairs.get(key) ?? {};
    pairs.set(key, { ...move, quantity: quantity + move.quantity, cost: cost + move.cost });
  }
  return [...pairs.values()].sort((a, b) => b.quantity - a.quantity);
}
