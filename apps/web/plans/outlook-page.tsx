'use client';

import { Anchor, Box, SegmentedControl, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { formatDay } from '@/format/dates';
import { formatFixed } from '@/format/numbers';
import { graphql } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { portLabel } from '@/results/port-name';
import { Panel, Split } from '@/ui/panel';
import { PanelLoading } from '@/ui/states';
import { type Column, Table } from '@/ui/table';
import { useUrlState } from '@/ui/use-url-state';
import { type PlanPort, usePlan } from './context';
import { Chance } from './labels';
import { OutlookChart, PERIOD, type Period } from './outlook-chart';
import { PortSelect } from './port-select';

const PROJECTION = graphql(
  `
    query Projection($id: ID!, $port: String!, $laterMoves: Boolean!) {
      plan(id: $id) { projections(port: $port, first: 1) { nodes { threshold laden periods(laterMoves: $laterMoves) { ...Period } } } }
    }
  `,
  [PERIOD],
);

export function OutlookPage(): ReactNode {
  const { plan, units } = usePlan();
  const ports = plan.ports.nodes.toSorted(
    (one, other) => other.shortChance - one.shortChance || other.threshold - one.threshold,
  );
  const [code, setCode] = useUrlState('port');
  const chosen = ports.find((port) => port.code === code) ?? ports[0];
  const columns: Column<PlanPort>[] = [
    {
      header: 'Port',
      sortBy: (port) => port.name ?? port.code,
      render: (port) => (
        <Anchor
          component="button"
          ta="left"
          c={port === chosen ? 'inherit' : undefined}
          fw={port === chosen ? 680 : undefined}
          aria-current={port === chosen}
          onClick={() => setCode(port.code)}
        >
          {port.name ?? port.code}
        </Anchor>
      ),
    },
    {
      header: 'Short',
      term: 'shortChance',
      numeric: true,
      sortBy: ({ shortChance }) => shortChance,
      render: ({ shortChance }) => <Chance value={shortChance} />,
    },
  ];
  return (
    <Split ratio={[3, 1]} align="start">
      <PortOutlook port={chosen} onChoose={setCode} />
      <Panel title="Ports" description={`Their highest chance of running short in 8 ${units.periods}.`} flush>
        <Table label="Ports" columns={columns} rows={ports} rowKey={(port) => port.code} maxHeight={720} />
      </Panel>
    </Split>
  );
}

function periodColumns(unit: string): Column<Period>[] {
  const sideOf = (side: 'withPlan' | 'withoutPlan', label: string): Column<Period>[] => [
    {
      header: label,
      unit: `${unit}, mean (10–90%)`,
      numeric: true,
      render: ({ [side]: { low, mean, high } }) => (
        <>
          {formatFixed(mean)}{' '}
          <Text span size="xs" c="dimmed">
            ({formatFixed(low)} to {formatFixed(high)})
          </Text>
        </>
      ),
    },
    {
      header: side === 'withPlan' ? 'Runs short' : 'Would run short',
      unit: label.toLowerCase(),
      numeric: true,
      render: (period) => <Chance value={period[side].shortChance} />,
    },
  ];
  return [
    {
      header: 'From',
      pinned: true,
      render: ({ startsOn }) => <span style={{ whiteSpace: 'nowrap' }}>{formatDay(startsOn)}</span>,
    },
    ...sideOf('withPlan', 'With the plan'),
    ...sideOf('withoutPlan', 'Without it'),
  ];
}

function PortOutlook({ port, onChoose }: { port: PlanPort; onChoose: (code: string | null) => void }): ReactNode {
  const { plan, units } = usePlan();
  const [later, setLater] = useUrlState('later', 'policy');
  const query = useQuery({
    query: PROJECTION,
    variables: { id: plan.id, port: port.code, laterMoves: later !== 'none' },
  });
  const choices = [
    { value: 'policy', label: 'Policy goes on' },
    { value: 'none', label: 'No later moves' },
  ];
  return (
    <Panel
      title={portLabel(port)}
      description="Stock left after each period’s exports."
      actions={
        <>
          <PortSelect aria-label="Port" size="xs" w={170} value={port.code} onChange={onChoose} />
          <SegmentedControl aria-label="After this plan" size="xs" data={choices} value={later} onChange={setLater} />
        </>
      }
      flush
    >
      <Loaded
        query={query}
        pick={(data) => data.plan?.projections.nodes[0]}
        what="port"
        placeholder={<PanelLoading height={560} />}
      >
        {({ periods, threshold, laden }) => (
          <>
            <Box p={20}>
              <OutlookChart port={portLabel(port)} periods={periods} threshold={threshold} units={units} />
              <Text size="xs" c="dimmed" mt="xs">
                Below zero, boxes are leased. Eight times in ten the stock lies within its band. The threshold,{' '}
                {units.quantity(threshold)}, is for stock and boxes under way before exports.
                {laden > 0 && ` The projection counts ${units.quantity(laden)} that are laden now and come back here.`}
              </Text>
            </Box>
            <Table
              label="Projected stock"
              columns={periodColumns(units.unit)}
              rows={periods}
              rowKey={(_, index) => index}
            />
          </>
        )}
      </Loaded>
    </Panel>
  );
}
