'use client';

import { Button, Group, Stack, Text } from '@mantine/core';
import { IconClipboardText } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { formatDay } from '@/format/dates';
import { countOf, formatNumber, withSign } from '@/format/numbers';
import { graphql } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { FigureButton } from '@/inventory/position';
import { Change } from '@/results/change';
import { PortName, portLabel } from '@/results/port-name';
import { ActionButton } from '@/ui/action-button';
import { Figure, Figures } from '@/ui/figures';
import { ActionBar } from '@/ui/form-layout';
import { Panel } from '@/ui/panel';
import { type Column, Table } from '@/ui/table';
import { Term } from '@/ui/term';
import { announce } from '@/ui/toasts';
import { type PlanPort, PORT, type Pool, usePlan } from './context';
import { heightFor } from './labels';
import { PoolChoice, usePool } from './look-ahead/pool-choice';
import { PlanPosition } from './plan-position';
import { QuantityInput } from './quantity-input';
import { ShareStock } from './share-stock';
import { PlanTableDialog } from './table-dialog';

const POOL_PORTS = graphql(
  `query PlanPoolPorts($id: ID!, $pool: String) { plan(id: $id) { ports(pool: $pool, first: 1000) { nodes { ...PlanPort } } } }`,
  [PORT],
);

export function StockPage(): ReactNode {
  const { plan } = usePlan();
  const [pool] = usePool();
  const query = useQuery({ query: POOL_PORTS, variables: { id: plan.id, pool: pool?.name }, pause: !pool });
  if (!pool) return <Stock ports={plan.ports.nodes} />;
  return (
    <Loaded
      key={pool.name}
      query={query}
      pick={(data) => (query[0].operation?.variables.pool === pool.name ? data.plan?.ports.nodes : [])}
      what="plan"
    >
      {(ports) => <Stock ports={ports} pool={pool} />}
    </Loaded>
  );
}

function Stock({ ports, pool }: { ports: PlanPort[]; pool?: Pool }): ReactNode {
  const { plan, units, canChange, change } = usePlan();
  // A count is of one type, so a sum of several cannot be typed over.
  const canCount = canChange && (plan.pools.length < 2 || pool?.equipment.length === 1);
  const [typed, setTyped] = useState(new Map<string, number | null>());
  const [open, setOpen] = useState<string | null>(null);
  const [importing, setImporting] = useState(false);

  async function save(): Promise<void> {
    const outcome = await change({
      stock: [...typed].map(([port, quantity]) => ({ port, quantity, equipment: pool?.equipment[0] })),
    });
    announce(outcome, 'The plan is solved on the new counts.');
    if (outcome.payload) setTyped(new Map());
  }

  const countCell = (port: PlanPort): ReactNode => (
    <QuantityInput
      label={`Count at ${portLabel(port)}`}
      value={typed.has(port.code) ? (typed.get(port.code) ?? null) : port.counted}
      marked={typed.has(port.code) || port.isEntered}
      onCommit={(quantity) => {
        setTyped((earlier) => new Map(earlier).set(port.code, quantity));
        return true;
      }}
    />
  );

  return (
    <Stack>
      {plan.summary.countedPorts > 0 && <FleetCount />}
      <ShareStock />
      <Panel
        title="Stock"
        description={`Empties at the start of ${formatDay(plan.startsOn)}. Open a figure to see how it adds up.${canChange && !canCount ? ' Choose a type to correct its counts.' : ''}`}
        actions={
          <>
            <PoolChoice />
            {canChange && (
              <Button
                variant="default"
                size="xs"
                leftSection={<IconClipboardText size={14} />}
                onClick={() => setImporting(true)}
              >
                Paste or import
              </Button>
            )}
          </>
        }
        flush
      >
        <Table
          label="Stock"
          columns={columnsOf(pool?.unit ?? units.unit, !plan.outlook, setOpen, canCount ? countCell : undefined)}
          rows={ports}
          initialSort={plan.outlook ? { header: 'Port', descending: false } : undefined}
          rowKey={({ code }) => code}
          maxHeight={heightFor(ports)}
        />
      </Panel>
      {typed.size > 0 && canChange && (
        <ActionBar>
          <Group gap="xs">
            <Text mr="auto">{countOf(typed.size, 'count')} changed.</Text>
            <Button variant="default" onClick={() => setTyped(new Map())}>
              Discard
            </Button>
            <ActionButton onClick={save}>Save and solve</ActionButton>
          </Group>
        </ActionBar>
      )}
      {open && <PlanPosition port={open} pool={pool?.name} onClose={() => setOpen(null)} />}
      {importing && (
        <PlanTableDialog
          kind="STOCK"
          onSubmit={async (stockTable) => (await change({ stockTable })).problems}
          onClose={() => setImporting(false)}
        />
      )}
    </Stack>
  );
}

function columnsOf(
  unit: string,
  hasThresholds: boolean,
  onOpen: (port: string) => void,
  countCell?: (port: PlanPort) => ReactNode,
): Column<PlanPort>[] {
  const amount = (
    header: string,
    of: (port: PlanPort) => number,
    render?: Column<PlanPort>['render'],
  ): Column<PlanPort> => ({
    ...{ header, unit, numeric: true, sortBy: of },
    render: render ?? ((port) => formatNumber(of(port))),
  });
  const signed = (header: string, of: (port: PlanPort) => number): Column<PlanPort> =>
    amount(header, of, (port) => <Change by={of(port)} />);
  const opening = (header: string, of: (port: PlanPort) => number): Column<PlanPort> =>
    amount(header, of, (port) => (
      <FigureButton value={of(port)} of={`${header.toLowerCase()} at ${port.code}`} onOpen={() => onOpen(port.code)} />
    ));
  const againstThreshold: Column<PlanPort>[] = [
    { ...amount('Threshold', ({ threshold }) => threshold), term: 'threshold' },
    signed('Surplus or deficit', ({ surplus, deficit }) => surplus - deficit),
  ];
  return [
    { header: 'Port', sortBy: ({ name, code }) => name ?? code, render: (port) => <PortName port={port} /> },
    amount('Count', ({ counted }) => counted ?? 0, countCell),
    {
      header: 'Counted on',
      wideOnly: true,
      numeric: true,
      sortBy: ({ countedOn }) => countedOn ?? '',
      render: ({ countedOn }) => <Text c="dimmed">{countedOn ? formatDay(countedOn) : 'No count'}</Text>,
    },
    { ...signed('Moved since', ({ stock, counted }) => stock - (counted ?? 0)), wideOnly: true },
    { ...opening('On hand', ({ stock }) => stock), term: 'onHand' },
    opening('Under way', ({ underWay }) => underWay),
    ...(hasThresholds ? againstThreshold : []),
  ];
}

function FleetCount(): ReactNode {
  const { plan, units } = usePlan();
  const { fleetSize, difference, stock, underWay, laden, estimatedLaden } = plan.summary.fleet;
  const source =
    estimatedLaden === 0
      ? 'From the demand history.'
      : estimatedLaden > 0.999 * laden
        ? 'Estimated from mean demand.'
        : `From history, but for an estimated ${units.quantity(estimatedLaden)}.`;
  return (
    <Figures>
      <Figure label="On hand" value={formatNumber(stock)} unit={units.unit}>
        Less any boxes on hire.
      </Figure>
      <Figure label="Under way" value={formatNumber(underWay)} unit={units.unit}>
        Before this plan’s moves.
      </Figure>
      <Figure label="Laden" value={formatNumber(laden)} unit={units.unit}>
        {laden > 0 && source}
      </Figure>
      <Figure label="In all" value={formatNumber(fleetSize + difference)} unit={units.unit}>
        {withSign(difference, formatNumber)} against the <Term name="fleet">fleet</Term> of {units.quantity(fleetSize)}.
      </Figure>
    </Figures>
  );
}
