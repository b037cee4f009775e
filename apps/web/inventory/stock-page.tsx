'use client';

import { NativeSelect, Stack, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { formatDay, localToday } from '@/format/dates';
import { countOf, formatNumber } from '@/format/numbers';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { useMutate } from '@/graphql/use-mutate';
import { Change } from '@/results/change';
import { PortName, portLabel } from '@/results/port-name';
import { Pager, usePaging } from '@/ui/pager';
import { Panel } from '@/ui/panel';
import { Loading } from '@/ui/states';
import { type Column, Table } from '@/ui/table';
import { announce } from '@/ui/toasts';
import { useUrlState } from '@/ui/use-url-state';
import { useWorkspace } from '@/workspace/context';
import { CountGrid } from './count-grid';
import { FigureButton, POSITION, PositionModal, PositionSum, type Timing } from './position';

const POSITIONS = graphql(`
  query StockPositions($id: ID!, $day: Date!, $equipment: String, $after: String) {
    workspace(id: $id) {
      dataSummary { stockLevelCount }
      equipmentTypes(first: 200) { nodes { code } }
      stockPositions(day: $day, equipment: $equipment, first: 200, after: $after) {
        totalCount pageInfo { hasNextPage endCursor }
        nodes { port portName unit counted countedOn onHand underWay damaged }
      }
    }
  }
`);

const ONE_POSITION = graphql(
  `
    query StockPosition($id: ID!, $day: Date!, $equipment: String, $port: String!) {
      workspace(id: $id) {
        stockPositions(day: $day, equipment: $equipment, port: $port, first: 1) { nodes { ...StockPosition } }
      }
    }
  `,
  [POSITION],
);

const SET_TIMING = graphql(`
  mutation SetCountTiming($input: SetCountTimingInput!) { setCountTiming(input: $input) { errors { code message path } } }
`);

type Row = NonNullable<ResultOf<typeof POSITIONS>['workspace']>['stockPositions']['nodes'][number];

const portOf = ({ port, portName }: Row): { code: string; name: string | null } => ({ code: port, name: portName });

export function WorkspaceStockPage(): ReactNode {
  return (
    <Stack>
      <OnHand />
      <CountGrid />
    </Stack>
  );
}

function OnHand(): ReactNode {
  const { id } = useWorkspace();
  const [chosen, choose] = useUrlState('equipment');
  const [open, setOpen] = useState<Row | null>(null);
  const paging = usePaging();
  const equipment = chosen || null;
  const [{ data }] = useQuery({
    query: POSITIONS,
    variables: { id, day: localToday(), equipment, after: paging.after },
  });
  if (!data?.workspace?.dataSummary.stockLevelCount) return null;
  const { equipmentTypes, stockPositions } = data.workspace;
  const { nodes, pageInfo, totalCount } = stockPositions;
  const choice = equipmentTypes.nodes.length > 0 && (
    <NativeSelect
      aria-label="Equipment"
      size="xs"
      data={[{ value: '', label: 'All equipment' }, ...equipmentTypes.nodes.map(({ code }) => code)]}
      value={chosen}
      onChange={(event) => choose(event.currentTarget.value)}
    />
  );
  return (
    <Panel
      title="On hand today"
      description="The counts below, carried forward by shipments, exports and returns. Open a figure to see how it adds up."
      actions={choice}
      flush
    >
      <Table
        label="On hand today"
        columns={columnsOf(nodes, setOpen)}
        rows={nodes}
        rowKey={({ port }) => port}
        maxHeight={380}
      />
      {totalCount > nodes.length && <Pager paging={paging} pageInfo={pageInfo} total={countOf(totalCount, 'port')} />}
      {open && (
        <PositionModal title={`Stock at ${portLabel(portOf(open))}`} onClose={() => setOpen(null)}>
          <OpenPosition port={open.port} equipment={equipment} />
        </PositionModal>
      )}
    </Panel>
  );
}

function OpenPosition({ port, equipment }: { port: string; equipment: string | null }): ReactNode {
  const { id, canEdit } = useWorkspace();
  const mutate = useMutate();
  const query = useQuery({ query: ONE_POSITION, variables: { id, day: localToday(), equipment, port } });
  const setTiming = async (timing: Timing): Promise<void> =>
    announce(await mutate(SET_TIMING, { input: { workspaceId: id, port, equipment, timing } }));
  return (
    <Loaded
      query={query}
      pick={(data) => data.workspace?.stockPositions.nodes[0]}
      what="port"
      placeholder={<Loading height={160} />}
    >
      {(position) => <PositionSum position={position} onTiming={canEdit ? setTiming : undefined} />}
    </Loaded>
  );
}

function columnsOf(rows: readonly Row[], onOpen: (row: Row) => void): Column<Row>[] {
  const amount = (header: string, of: (row: Row) => number): Column<Row> => ({
    ...{ header, unit: rows[0]?.unit, numeric: true, sortBy: of },
    render: (row) => formatNumber(of(row)),
  });
  const opening = (header: string, of: (row: Row) => number): Column<Row> => ({
    ...amount(header, of),
    render: (row) => (
      <FigureButton value={of(row)} of={`${header.toLowerCase()} at ${row.port}`} onOpen={() => onOpen(row)} />
    ),
  });
  const since = ({ onHand, counted }: Row): number => onHand - (counted ?? 0);
  return [
    {
      header: 'Port',
      sortBy: ({ port, portName }) => portName ?? port,
      render: (row) => <PortName port={portOf(row)} />,
    },
    { ...opening('On hand', ({ onHand }) => onHand), term: 'onHand' },
    opening('Under way', ({ underWay }) => underWay),
    amount('Count', ({ counted }) => counted ?? 0),
    {
      header: 'Counted on',
      numeric: true,
      sortBy: ({ countedOn }) => countedOn ?? '',
      render: ({ countedOn }) => <Text c="dimmed">{countedOn ? formatDay(countedOn) : 'No count'}</Text>,
    },
    { ...amount('Moved since', since), render: (row) => <Change by={since(row)} /> },
    ...(rows.some(({ damaged }) => damaged !== 0) ? [amount('Damaged', ({ damaged }) => damaged)] : []),
  ];
}
