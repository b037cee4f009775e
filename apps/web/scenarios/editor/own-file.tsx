import { Button } from '@mantine/core';
import { IconFileImport } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { formatExact } from '@/format/numbers';
import type { Units } from '@/format/units';
import { PortName, portLabel } from '@/results/port-name';
import { Panel } from '@/ui/panel';
import { type Column, Table } from '@/ui/table';
import { type Scenario, useScenario } from '../context';
import { ReplaceFileDialog } from '../import-dialog';

type Port = NonNullable<Scenario['summary']['inputs']>['ports'][number];

/** What stands in place of the picks, for a scenario that came from a file. */
export function OwnFile({ units }: { units: Units }): ReactNode {
  const { canChange, summary } = useScenario();
  const [replacing, setReplacing] = useState(false);
  const cost = (header: string, term: 'holding' | 'leasing'): Column<Port> => ({
    header,
    term,
    unit: `${units.currency}/${units.quantityRate}`,
    numeric: true,
    sortBy: (port) => port[`${term}Cost`],
    render: (port) => formatExact(port[`${term}Cost`]),
  });
  const columns = [
    { header: 'Port', sortBy: portLabel, render: (port: Port) => <PortName port={port} /> },
    cost('Holding', 'holding'),
    cost('Leasing', 'leasing'),
  ];
  const replace = canChange && (
    <Button variant="default" leftSection={<IconFileImport size={16} />} onClick={() => setReplacing(true)}>
      Replace the file
    </Button>
  );
  return (
    <Panel
      title="Network, costs and demand"
      description="They come from this scenario’s own file. These are its ports, with the saved what-ifs applied."
      actions={replace}
      flush
    >
      <Table
        label="Ports"
        columns={columns}
        rows={summary.inputs?.ports ?? []}
        rowKey={({ code }) => code}
        maxHeight={420}
      />
      {replacing && <ReplaceFileDialog onClose={() => setReplacing(false)} />}
    </Panel>
  );
}
