import { Button } from '@mantine/core';
import { IconDownload, IconSearch } from '@tabler/icons-react';
import { type CSSProperties, type ReactNode, useState } from 'react';
import { formatFixed, formatPercent } from '@/format/numbers';
import type { Units } from '@/format/units';
import { downloadCsv } from '@/ui/download';
import { Panel } from '@/ui/panel';
import { SearchInput } from '@/ui/search-input';
import { Empty } from '@/ui/states';
import { type Column, Table } from '@/ui/table';
import { Term } from '@/ui/term';
import { type NamedPort, PortName, portLabel } from './port-name';
import classes from './results.module.css';

export interface PortOutcome extends NamedPort {
  threshold: number | null;
  /** Of a tuned look-ahead policy. */
  safetyStock?: number;
  meanStock: number;
  meanExports: number;
  ownedShare: number;
  leasedUnits: number;
  sent: number;
  received: number;
}

type Quantity = 'threshold' | 'safetyStock' | 'meanStock' | 'meanExports' | 'leasedUnits' | 'sent' | 'received';

const NONE = <span className={classes.none}>0</span>;
const SEARCH_FROM_PORTS = 12;

function columnsOf(ports: readonly PortOutcome[], { unit, quantityRate }: Units): Column<PortOutcome>[] {
  const quantity = (
    key: Quantity,
    column: Pick<Column<PortOutcome>, 'header' | 'unit' | 'term'>,
  ): Column<PortOutcome> => {
    // One number of decimals for the whole column, so that its digits line up.
    const decimals = ports.some((port) => Math.abs(port[key] ?? 0) >= 100) ? 0 : 1;
    const text = (port: PortOutcome): string => formatFixed(port[key] ?? 0, decimals);
    return {
      ...column,
      numeric: true,
      sortBy: (port) => port[key] ?? 0,
      render: (port) => (key === 'threshold' ? <b>{text(port)}</b> : Number(text(port)) === 0 ? NONE : text(port)),
    };
  };
  const hasThresholds = ports.some(({ threshold }) => threshold !== null);
  return [
    { header: 'Port', pinned: true, sortBy: portLabel, render: (port) => <PortName port={port} /> },
    ...(hasThresholds ? [quantity('threshold', { header: 'Threshold', unit, term: 'threshold' })] : []),
    ...(ports.some(({ safetyStock }) => safetyStock !== undefined)
      ? [quantity('safetyStock', { header: 'Extra safety stock', unit, term: 'safetyStock' })]
      : []),
    quantity('meanStock', { header: 'Mean stock', unit, term: 'meanStock' }),
    quantity('meanExports', { header: 'Exports', unit: quantityRate }),
    {
      header: 'In own boxes',
      unit: 'of exports',
      term: 'ownedShare',
      numeric: true,
      sortBy: ({ ownedShare }) => ownedShare,
      render: ({ ownedShare, meanExports }) =>
        meanExports === 0 ? (
          <span className={classes.none}>no exports</span>
        ) : (
          <>
            <span className={classes.meter} style={{ '--share': `${100 * ownedShare}%` } as CSSProperties} />
            <span>{formatPercent(100 * ownedShare)}</span>
          </>
        ),
    },
    quantity('leasedUnits', { header: 'On hire', unit }),
    quantity('sent', { header: 'Sends', unit: quantityRate }),
    quantity('received', { header: 'Receives', unit: quantityRate }),
  ];
}

function save(ports: readonly PortOutcome[]): void {
  downloadCsv('thresholds.csv', [
    ['port', 'name', 'threshold'],
    ...ports.map(({ code, name, threshold }) => [code, name ?? null, threshold]),
  ]);
}

export function PortTable({ ports, units }: { ports: readonly PortOutcome[]; units: Units }): ReactNode {
  const [search, setSearch] = useState('');
  const found = ports.filter((port) => portLabel(port).toLowerCase().includes(search.toLowerCase()));
  const hasThresholds = ports.some(({ threshold }) => threshold !== null);
  const actions = (
    <>
      {ports.length >= SEARCH_FROM_PORTS && <SearchInput label="Search ports" initial="" onSearch={setSearch} />}
      {hasThresholds && (
        <Button variant="default" leftSection={<IconDownload size={16} />} onClick={() => save(ports)}>
          Thresholds as CSV
        </Button>
      )}
    </>
  );
  return (
    <Panel
      title={hasThresholds ? 'Thresholds by port' : 'Ports'}
      description={
        hasThresholds ? (
          <>
            The stock to aim for at each port, in {units.unit === 'TEU' ? <Term name="teu">TEU</Term> : units.unit}, and
            what follows from it.
          </>
        ) : undefined
      }
      actions={actions}
      flush
    >
      {found.length === 0 ? (
        <Empty icon={IconSearch} title={`No port matches “${search}”`} />
      ) : (
        <Table
          label="Ports"
          columns={columnsOf(ports, units)}
          rows={found}
          rowKey={({ code }) => code}
          initialSort={{ header: hasThresholds ? 'Threshold' : 'Exports', descending: true }}
          maxHeight={ports.length > 24 ? 640 : undefined}
        />
      )}
    </Panel>
  );
}
