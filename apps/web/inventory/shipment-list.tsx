import { Button, Stack, Text } from '@mantine/core';
import { IconShip } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { DAY_MS, formatDay, formatDayWithoutYear, localToday } from '@/format/dates';
import { countOf, formatNumber } from '@/format/numbers';
import { Loaded } from '@/graphql/loaded';
import { type Problem, useMutate } from '@/graphql/use-mutate';
import { carrierName, formatBoxes } from '@/plans/look-ahead/moves';
import { type NamedPort, PortName } from '@/results/port-name';
import { TextLink } from '@/ui/link';
import { Pager, usePaging } from '@/ui/pager';
import { Empty, PanelLoading } from '@/ui/states';
import { type Column, Note, Table } from '@/ui/table';
import { useWorkspace } from '@/workspace/context';
import { ShipmentBadge } from './shipment-badge';
import { ShipmentDialog } from './shipment-dialog';
import { SHIPMENTS, type Shipment, type ShipmentChanges, UPDATE_SHIPMENT } from './shipments';

/** Shipments that were due in these last days are listed too, since they may turn out to be late. */
const DAYS_BACK = 14;

const brokenFirst = (one: Shipment, other: Shipment): number => Number(!one.disruption) - Number(!other.disruption);

interface ShipmentListProps {
  day: string;
  /** Lists what this scenario counts, and changes it as seen from there. */
  scenarioId?: string;
  portOf?: (code: string) => NamedPort;
  canEdit: boolean;
  onChanged?: () => void;
}

export function ShipmentList({
  day,
  scenarioId,
  portOf = (code) => ({ code }),
  canEdit,
  onChanged,
}: ShipmentListProps): ReactNode {
  const { id } = useWorkspace();
  const mutate = useMutate();
  const paging = usePaging();
  const [open, setOpen] = useState<Shipment | null>(null);
  const from = new Date(Date.parse(day) - DAYS_BACK * DAY_MS).toISOString().slice(0, 10);
  const query = useQuery({
    query: SHIPMENTS,
    variables: { id, scenarioId, teamOnly: !scenarioId, from, after: paging.after },
  });
  const layouts = useColumns(portOf, canEdit ? setOpen : undefined);
  async function save(changes: ShipmentChanges): Promise<readonly Problem[]> {
    const { problems } = await mutate(UPDATE_SHIPMENT, { input: { ...changes, scenarioId } });
    if (problems.length === 0) onChanged?.();
    return problems;
  }
  return (
    <>
      <Loaded query={query} pick={(data) => data.workspace?.shipments} placeholder={<PanelLoading />}>
        {({ nodes, pageInfo, totalCount }) =>
          totalCount === 0 ? (
            <Empty icon={IconShip} title="No empties are under way">
              Enter those that are already at sea, so that plans do not order them again.
            </Empty>
          ) : (
            <>
              <Table
                label="Boxes under way"
                {...layouts}
                rows={nodes.toSorted(brokenFirst)}
                rowKey={(row) => row.id}
                maxHeight={720}
              />
              <Pager paging={paging} pageInfo={pageInfo} total={countOf(totalCount, 'shipment')} />
            </>
          )
        }
      </Loaded>
      {open && (
        <ShipmentDialog
          shipment={open}
          receiver={portOf(open.to).name ?? open.to}
          onSave={save}
          onClose={() => setOpen(null)}
        />
      )}
    </>
  );
}

function useColumns(
  portOf: (code: string) => NamedPort,
  onEdit?: (shipment: Shipment) => void,
): Record<'columns' | 'phoneColumns', Column<Shipment>[]> {
  const { href } = useWorkspace();
  const unknown = <Text c="dimmed">–</Text>;
  const amount = (header: string, of: (shipment: Shipment) => number | null): Column<Shipment> => ({
    ...{ header, numeric: true, sortBy: (shipment) => of(shipment) ?? -1 },
    render: (shipment) => (of(shipment) === null ? unknown : formatNumber(of(shipment) ?? 0)),
  });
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
  const columns: Column<Shipment>[] = [
    {
      header: 'Reference',
      render: ({ reference, plan }) => (
        <span style={{ whiteSpace: (reference?.length ?? 0) < 20 ? 'nowrap' : undefined }}>
          {plan ? <TextLink href={href('plans', plan.id)}>{reference}</TextLink> : (reference ?? unknown)}
        </span>
      ),
    },
    {
      header: 'From',
      sortBy: ({ from }) => from ?? '',
      render: ({ from }) => (from ? <PortName port={portOf(from)} /> : unknown),
    },
    { header: 'To', sortBy: ({ to }) => to, render: ({ to }) => <PortName port={portOf(to)} /> },
    {
      header: 'Ship',
      sortBy: ({ sailing }) => `${sailing?.service ?? ''} ${sailing?.voyage ?? ''}`,
      render: ({ sailing }) =>
        sailing ? (
          <>
            <TextLink href={href('services', sailing.serviceId)}>{sailing.service}</TextLink>
            <Note>{[sailing.vessel, sailing.voyage].filter(Boolean).join(' ')}</Note>
          </>
        ) : (
          unknown
        ),
    },
    { header: 'Unit', sortBy: ({ unit }) => unit, render: ({ unit }) => unit },
    amount('Ordered', ({ ordered }) => ordered),
    amount('Loaded', ({ loaded }) => loaded),
    amount('Discharged', ({ discharged }) => discharged),
    {
      header: 'Arrives',
      numeric: true,
      sortBy: ({ arrivesOn }) => arrivesOn,
      render: ({ departsOn, arrivesOn }) => (
        <>
          {formatDay(arrivesOn)}
          {departsOn && (
            <Note>
              {departsOn < localToday() ? 'left' : 'leaves'} {formatDayWithoutYear(departsOn)}
            </Note>
          )}
        </>
      ),
    },
    {
      header: 'State',
      numeric: true,
      sortBy: ({ status, disruption }) => (disruption ? '~' : status),
      render: (shipment) => <ShipmentBadge shipment={shipment} />,
    },
    ...(onEdit ? [edit] : []),
  ];
  const nameOf = (code: string): string => portOf(code).name ?? code;
  const phoneColumns: Column<Shipment>[] = [
    {
      header: 'Shipment',
      render: ({ reference, from, to, sailing, unit, ordered, loaded, arrivesOn }) => (
        <>
          {from ? `${nameOf(from)} →` : 'To'} {nameOf(to)}
          <Text size="xs">
            {formatBoxes(ordered, unit)}
            {loaded !== null && ` (${formatNumber(loaded)} loaded)`}, due {formatDayWithoutYear(arrivesOn)}
          </Text>
          <Note>{[reference, sailing && carrierName(sailing)].filter(Boolean).join(' · ')}</Note>
        </>
      ),
    },
    {
      ...{ header: 'State', numeric: true },
      render: (shipment) => (
        <Stack gap={6} align="flex-end">
          <ShipmentBadge shipment={shipment} />
          {onEdit && edit.render(shipment)}
        </Stack>
      ),
    },
  ];
  return { columns, phoneColumns };
}
