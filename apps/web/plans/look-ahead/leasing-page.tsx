'use client';

import { Stack, Text } from '@mantine/core';
import { IconCircleCheck } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { formatDayWithoutYear } from '@/format/dates';
import { formatNumber, withSign } from '@/format/numbers';
import { formatAmount } from '@/format/units';
import { Loaded } from '@/graphql/loaded';
import { TextLink } from '@/ui/link';
import { Panel } from '@/ui/panel';
import { Empty } from '@/ui/states';
import { type Column, Note, Table } from '@/ui/table';
import { useIsNarrow } from '@/ui/use-is-narrow';
import { useWorkspace } from '@/workspace/context';
import { usePlan } from '../context';
import { heightFor } from '../labels';
import {
  describeReturns,
  formatHire,
  type Hire,
  hiresNow,
  hiresOf,
  LEASING,
  type Lease,
  type Leasing,
  quantityOf,
} from './leases';

type Substitution = Leasing['substitutions']['nodes'][number];

export function LeasingPage(): ReactNode {
  const { plan, units } = usePlan();
  const query = useQuery({ query: LEASING, variables: { id: plan.id } });
  return (
    <Loaded query={query} pick={(data) => data.plan} what="plan">
      {({ leases, substitutions }) => (
        <Stack>
          {leases.totalCount > 0 ? (
            <>
              <HiresNow leases={leases.nodes} />
              <HiresByWeek leases={leases} />
            </>
          ) : (
            <Panel>
              <Empty icon={IconCircleCheck} title="Nothing to take on hire">
                On the forecast, your own boxes last for all {plan.weeks.length} {units.periods}.
              </Empty>
            </Panel>
          )}
          {plan.pools.length > 1 && <Substitutions rows={substitutions.nodes} />}
        </Stack>
      )}
    </Loaded>
  );
}

/** The port leads to its row of the grid, for the type that it lacks. On a phone that type stands under it. */
function usePortAndCost<Row extends { port: string; cost: number }>(typeOf: (row: Row) => string): Column<Row>[] {
  const { href } = useWorkspace();
  const { plan, units, nameOf } = usePlan();
  const isNarrow = useIsNarrow();
  return [
    {
      header: 'Port',
      sortBy: ({ port }) => nameOf(port),
      pinned: true,
      render: (row) => (
        <>
          <TextLink
            href={`${href('plans', plan.id)}?${new URLSearchParams({ port: row.port, type: typeOf(row) })}`}
            style={{ whiteSpace: isNarrow ? undefined : 'nowrap' }}
          >
            {nameOf(row.port)}
          </TextLink>
          {isNarrow && <Note>{typeOf(row)}</Note>}
        </>
      ),
    },
    {
      ...{ header: 'Cost', unit: units.currency, numeric: true, wideOnly: true, sortBy: ({ cost }) => cost },
      render: ({ cost }) => formatAmount(cost),
    },
  ];
}

const TYPE: Column<Hire> = { header: 'Type', wideOnly: true, sortBy: ({ pool }) => pool, render: ({ pool }) => pool };

interface ListProps<Row> {
  title: string;
  description: string;
  columns: Column<Row>[];
  rows: Row[];
}

function List<Row>({ title, description, columns, rows }: ListProps<Row>): ReactNode {
  return (
    <Panel title={title} description={description} flush>
      {rows.length > 0 ? (
        <Table label={title} columns={columns} rows={rows} rowKey={(_, index) => index} maxHeight={heightFor(rows)} />
      ) : (
        <Text c="dimmed" px={20} py={14}>
          None.
        </Text>
      )}
    </Panel>
  );
}

function HiresNow({ leases }: { leases: Lease[] }): ReactNode {
  const { plan, units } = usePlan();
  const [port, cost] = usePortAndCost<Hire>(({ pool }) => pool);
  return (
    <List
      title={`To take on hire this ${units.onePeriod}`}
      description="Where the forecast exports need more boxes than can get there in time, or than it pays to send."
      rows={hiresNow(leases, plan.startsOn)}
      columns={[
        port,
        TYPE,
        {
          header: 'Boxes',
          numeric: true,
          sortBy: ({ quantity }) => quantity,
          render: (hire) => <b>{formatHire(hire)}</b>,
        },
        { header: 'Can go back', render: (hire) => describeReturns(hire, plan.weeks) },
        cost,
      ]}
    />
  );
}

function HiresByWeek({ leases: { nodes, totalCount } }: { leases: Leasing['leases'] }): ReactNode {
  const { plan, units } = usePlan();
  const [port, cost] = usePortAndCost<Hire>(({ pool }) => pool);
  const amount = (header: string, of: (leases: Lease[]) => number, isChange = true): Column<Hire> => ({
    ...{ header, numeric: true, sortBy: ({ leases }) => of(leases) },
    render: ({ leases }) => {
      const boxes = of(leases);
      if (boxes === 0) return <Text c="dimmed">–</Text>;
      return isChange ? <Text fw={boxes > 0 ? 620 : 400}>{withSign(boxes, formatNumber)}</Text> : formatNumber(boxes);
    },
  });
  const weekColumn = (day: string): Column<Hire> =>
    amount(
      formatDayWithoutYear(day).replace(' ', '\u00a0'),
      (leases) =>
        quantityOf(leases.filter(({ alreadyOnHire, onHireOn }) => !alreadyOnHire && onHireOn === day)) -
        quantityOf(leases.filter(({ offHireOn }) => offHireOn === day)),
    );
  const already = amount('On hire', (leases) => quantityOf(leases.filter(({ alreadyOnHire }) => alreadyOnHire)), false);
  const cut = totalCount > nodes.length ? ' The latest leases are left out here; the workbook has them all.' : '';
  return (
    <List
      title={`On and off hire, by ${units.onePeriod}`}
      description={`Plus is boxes to take on hire, and minus those that can go back. Later ${units.periods} are provisional.${cut}`}
      rows={hiresOf(nodes)}
      columns={[
        port,
        TYPE,
        ...(nodes.some(({ alreadyOnHire }) => alreadyOnHire) ? [already] : []),
        ...plan.weeks.map(weekColumn),
        cost,
      ]}
    />
  );
}

function Substitutions({ rows }: { rows: Substitution[] }): ReactNode {
  const [port, cost] = usePortAndCost<Substitution>(({ inPlaceOf }) => inPlaceOf);
  return (
    <List
      title="Substitutions"
      description="One type given out for another, where the workspace’s rules allow it and it costs less."
      rows={rows}
      columns={[
        port,
        { header: 'Give out', sortBy: ({ equipment }) => equipment, render: ({ equipment }) => equipment },
        {
          header: 'In place of',
          wideOnly: true,
          sortBy: ({ inPlaceOf }) => inPlaceOf,
          render: ({ inPlaceOf }) => inPlaceOf,
        },
        {
          header: 'Boxes',
          numeric: true,
          sortBy: ({ boxes }) => boxes,
          render: ({ boxes }) => <b>{formatNumber(boxes)}</b>,
        },
        {
          header: 'From',
          numeric: true,
          sortBy: ({ startsOn }) => startsOn,
          render: ({ startsOn }) => formatDayWithoutYear(startsOn),
        },
        cost,
      ]}
    />
  );
}
