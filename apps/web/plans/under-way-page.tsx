'use client';

import { Button, Text } from '@mantine/core';
import { IconClipboardText, IconPlus, IconShip } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { DAY_MS, formatDay } from '@/format/dates';
import { countOf, formatNumber } from '@/format/numbers';
import { graphql } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { PortName } from '@/results/port-name';
import { TextLink } from '@/ui/link';
import { Pager, usePaging } from '@/ui/pager';
import { Panel } from '@/ui/panel';
import { Empty, PanelLoading } from '@/ui/states';
import { type Column, Table } from '@/ui/table';
import { useWorkspace } from '@/workspace/context';
import { usePlan } from './context';
import { heightFor, ShipmentBadge } from './labels';
import { AddShipmentDialog, EditShipmentDialog } from './shipment-dialogs';
import { SHIPMENT, type Shipment, useShipmentActions } from './shipments';
import { TableDialog } from './table-dialog';

const SHIPMENTS = graphql(
  `
    query Shipments($id: ID!, $scenarioId: ID!, $from: Date!, $after: String) {
      workspace(id: $id) {
        shipments(scenarioId: $scenarioId, arrivesFrom: $from, first: 200, after: $after) {
          totalCount pageInfo { hasNextPage endCursor } nodes { ...Shipment }
        }
      }
    }
  `,
  [SHIPMENT],
);

/** Shipments that were due in these last days are listed too, since they may turn out to be late. */
const DAYS_BACK = 14;

export function UnderWayPage(): ReactNode {
  const workspace = useWorkspace();
  const { plan } = usePlan();
  const { enter } = useShipmentActions();
  const paging = usePaging();
  const [dialog, setDialog] = useState<'add' | 'import' | Shipment | null>(null);
  const close = (): void => setDialog(null);
  const canEdit = workspace.canEdit && !plan.scenario.archived;
  const from = new Date(Date.parse(plan.startsOn) - DAYS_BACK * DAY_MS).toISOString().slice(0, 10);
  const query = useQuery({
    query: SHIPMENTS,
    variables: { id: workspace.id, scenarioId: plan.scenario.id, from, after: paging.after },
  });
  const columns = useColumns(canEdit ? setDialog : undefined);
  const actions = canEdit && (
    <>
      <Button
        variant="default"
        size="xs"
        leftSection={<IconClipboardText size={14} />}
        onClick={() => setDialog('import')}
      >
        Paste or import
      </Button>
      <Button variant="default" size="xs" leftSection={<IconPlus size={14} />} onClick={() => setDialog('add')}>
        Add boxes
      </Button>
    </>
  );
  return (
    <Panel
      title="Boxes under way"
      description="Approved moves and entered shipments, as known now. Plans count them until they arrive or are cancelled."
      actions={actions}
      flush
    >
      <Loaded query={query} pick={(data) => data.workspace?.shipments} placeholder={<PanelLoading />}>
        {({ nodes, pageInfo, totalCount }) =>
          totalCount === 0 ? (
            <Empty icon={IconShip} title="No empties are under way">
              Enter those that are already at sea, so that the plan does not order them again.
            </Empty>
          ) : (
            <>
              <Table
                label="Boxes under way"
                columns={columns}
                rows={nodes}
                rowKey={({ id }) => id}
                maxHeight={heightFor(nodes)}
              />
              <Pager paging={paging} pageInfo={pageInfo} total={countOf(totalCount, 'shipment')} />
            </>
          )
        }
      </Loaded>
      {dialog === 'add' && <AddShipmentDialog onClose={close} />}
      {dialog === 'import' && (
        <TableDialog
          title="Paste or import boxes under way"
          description="Each row needs a destination, a quantity and an arrival date. A row that is known already is replaced, not added."
          example={`To\tQuantity\tETA\n${plan.ports.nodes[0].code}\t40\t${plan.startsOn}`}
          hasDates
          onSubmit={(table) => enter({ table })}
          onClose={close}
        />
      )}
      {dialog && typeof dialog === 'object' && <EditShipmentDialog shipment={dialog} onClose={close} />}
    </Panel>
  );
}

function useColumns(onEdit?: (shipment: Shipment) => void): Column<Shipment>[] {
  const { href } = useWorkspace();
  const { units, portOf } = usePlan();
  const unknown = <Text c="dimmed">–</Text>;
  const edit: Column<Shipment> = {
    header: 'Change',
    headerHidden: true,
    numeric: true,
    render: (shipment) => (
      <Button
        variant="default"
        size="xs"
        aria-label={`Change ${shipment.reference ?? `the shipment to ${shipment.to}`}`}
        onClick={() => onEdit?.(shipment)}
      >
        Change
      </Button>
    ),
  };
  return [
    {
      header: 'Reference',
      render: ({ reference, plan }) =>
        plan ? <TextLink href={href('plans', plan.id)}>{reference}</TextLink> : (reference ?? unknown),
    },
    {
      header: 'From',
      sortBy: ({ from }) => from ?? '',
      render: ({ from }) => (from ? <PortName port={portOf(from)} /> : unknown),
    },
    { header: 'To', sortBy: ({ to }) => to, render: ({ to }) => <PortName port={portOf(to)} /> },
    {
      header: 'Quantity',
      unit: units.unit,
      numeric: true,
      sortBy: ({ quantity }) => quantity,
      render: ({ quantity }) => formatNumber(quantity),
    },
    {
      header: 'Arrives',
      numeric: true,
      sortBy: ({ arrivesOn }) => arrivesOn,
      render: ({ arrivesOn }) => formatDay(arrivesOn),
    },
    {
      header: 'State',
      numeric: true,
      sortBy: ({ status }) => status,
      render: (shipment) => <ShipmentBadge shipment={shipment} />,
    },
    ...(onEdit ? [edit] : []),
  ];
}
