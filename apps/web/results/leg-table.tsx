import type { ReactNode } from 'react';
import { formatNumber, formatPercent } from '@/format/numbers';
import type { Units } from '@/format/units';
import { Panel } from '@/ui/panel';
import { Table } from '@/ui/table';

interface Leg {
  service: string;
  call: number;
  from: string;
  to: string;
  slots: number;
  used: number;
  fullShare: number;
  slotWorth: number;
}

const WORTH = 'One more TEU saves';

/** Every leg, with those first where more room would save most. */
export function LegTable({ legs, units }: { legs: readonly Leg[]; units: Units }): ReactNode {
  if (legs.length === 0) return null;
  const binds = legs.some(({ slotWorth }) => slotWorth > 0);
  return (
    <Panel
      flush
      title="Room on the ships"
      description={
        binds
          ? 'The legs at the top hold the empties back. The saving is for one more free TEU on every sailing of the leg.'
          : 'No leg holds the empties back: more free slots would save nothing.'
      }
    >
      <Table
        label="Room on the ships"
        rows={legs.toSorted((a, b) => b.fullShare - a.fullShare || b.used - a.used)}
        rowKey={({ service, call }) => `${service} ${call}`}
        initialSort={{ header: WORTH, descending: true }}
        maxHeight={420}
        columns={[
          { header: 'Service', sortBy: ({ service }) => service, render: ({ service }) => service },
          {
            header: 'Leg',
            render: ({ from, to }) => `${from}\u00a0→ ${to}`,
          },
          {
            header: 'Free slots',
            wideOnly: true,
            unit: 'TEU a sailing',
            numeric: true,
            sortBy: ({ slots }) => slots,
            render: ({ slots }) => formatNumber(slots),
          },
          {
            header: 'Used',
            wideOnly: true,
            unit: 'TEU a sailing',
            numeric: true,
            sortBy: ({ used }) => used,
            render: ({ used }) => formatNumber(used),
          },
          {
            header: 'Full',
            unit: 'of sailings',
            numeric: true,
            sortBy: ({ fullShare }) => fullShare,
            render: ({ fullShare }) => formatPercent(100 * fullShare, 0),
          },
          {
            header: WORTH,
            unit: `${units.currency}/${units.period}`,
            numeric: true,
            sortBy: ({ slotWorth }) => slotWorth,
            render: ({ slotWorth }) => (slotWorth > 0 ? formatNumber(slotWorth) : '–'),
          },
        ]}
      />
    </Panel>
  );
}
