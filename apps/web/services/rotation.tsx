import type { ReactNode } from 'react';
import { formatExact, formatNumber } from '@/format/numbers';
import { hasPosition } from '@/map/network';
import { RouteMap } from '@/map/route-map';
import { Panel } from '@/ui/panel';
import { type Column, Table } from '@/ui/table';
import { addDays, formatWeekday } from './days';
import type { Service } from './service-query';

type Call = Service['calls'][number];

const orDash = (value: number | null, format = formatExact): string => (value === null ? '–' : format(value));

export function Rotation({ service }: { service: Service }): ReactNode {
  const { calls, dayZero, everyDays, currency, liftsByTeu } = service;
  const keepsWeekdays = dayZero !== null && (everyDays ?? 1) % 7 === 0;
  const dayOf = (day: number | null): string =>
    day === null
      ? ''
      : `${keepsWeekdays ? `${formatWeekday(addDays(dayZero, Math.floor(day)))}, ` : ''}day ${formatNumber(day)}`;
  const money = (unit: string): string => `${currency ?? ''} a ${unit}`.trim();
  const costs: (Column<Call> & { key: 'cost' | 'loadCost' | 'dischargeCost' })[] = (
    [
      ['cost', 'Leg', 'TEU'],
      ['loadCost', 'Load', liftsByTeu ? 'TEU' : 'box'],
      ['dischargeCost', 'Discharge', liftsByTeu ? 'TEU' : 'box'],
    ] as const
  ).map(([key, header, unit]) => ({
    key,
    header,
    unit: money(unit),
    numeric: true,
    render: (call) => orDash(call[key]),
  }));
  return (
    <Panel flush title="Rotation" description="Free slots and the leg’s cost are for the leg that leaves each port.">
      {calls.some(({ port }) => hasPosition(port)) && <RouteMap calls={calls} />}
      <Table
        label="Rotation"
        rows={calls}
        rowKey={(_, index) => index}
        columns={[
          { header: 'Call', width: 60, render: (call) => calls.indexOf(call) + 1 },
          {
            header: 'Port',
            render: ({ port }) => (
              <span style={{ whiteSpace: 'nowrap' }}>{port.name ? `${port.name} (${port.code})` : port.code}</span>
            ),
          },
          { header: 'Arrives', numeric: true, render: ({ arrivalDay }) => dayOf(arrivalDay) },
          { header: 'Leaves', numeric: true, render: ({ departureDay }) => dayOf(departureDay) },
          {
            header: 'Free slots',
            unit: 'TEU',
            numeric: true,
            render: ({ slots }) => orDash(slots ?? service.slots, formatNumber),
          },
          ...costs.filter(({ key }) => calls.some((call) => call[key] !== null)),
        ]}
      />
    </Panel>
  );
}
