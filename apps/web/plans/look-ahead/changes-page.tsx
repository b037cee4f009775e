'use client';

import { Badge, Stack } from '@mantine/core';
import { IconEqual, IconHistory } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { formatDay, formatDayWithoutYear } from '@/format/dates';
import { countOf, formatNumber, withSign } from '@/format/numbers';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { TextLink } from '@/ui/link';
import { Panel } from '@/ui/panel';
import { Empty } from '@/ui/states';
import { type Column, Note, Table } from '@/ui/table';
import { useWorkspace } from '@/workspace/context';
import { usePlan } from '../context';
import { heightFor } from '../labels';
import { carrierName, formatBoxes } from './moves';

const CHANGES = graphql(`
  query PlanChanges($id: ID!) {
    plan(id: $id) {
      changes(first: 1000) {
        totalCount
        nodes { kind from to equipment service vessel voyage departsOn isProvisional before after }
      }
    }
  }
`);

type Change = NonNullable<ResultOf<typeof CHANGES>['plan']>['changes']['nodes'][number];

const KINDS = {
  ADDED: { label: 'New', color: 'sea' },
  CHANGED: { label: 'Changed', color: 'orange' },
  DROPPED: { label: 'Dropped', color: 'gray' },
};

const sizeOf = ({ before, after }: Change): number => Math.abs(after - before);

function useColumns(): Column<Change>[] {
  const { units, nameOf } = usePlan();
  const text = (header: string, of: (change: Change) => string): Column<Change> => ({ header, sortBy: of, render: of });
  const boxes = (header: string, of: (change: Change) => number, format = formatNumber): Column<Change> => ({
    ...{ header, numeric: true, sortBy: of },
    render: (change) => format(of(change)),
  });
  return [
    {
      header: 'Move',
      sortBy: ({ kind }) => kind,
      render: ({ kind }) => <Badge color={KINDS[kind].color}>{KINDS[kind].label}</Badge>,
    },
    text('Sailing', carrierName),
    {
      ...{ header: 'Leaves', numeric: true, sortBy: ({ departsOn }) => departsOn },
      render: ({ departsOn }) => formatDayWithoutYear(departsOn),
    },
    text('Load', ({ from }) => nameOf(from)),
    text('Discharge', ({ to }) => nameOf(to)),
    text('Type', ({ equipment }) => equipment ?? units.unit),
    boxes('Before', ({ before }) => before),
    boxes('Now', ({ after }) => after),
    boxes(
      'Difference',
      ({ before, after }) => after - before,
      (amount) => withSign(amount, formatNumber),
    ),
  ];
}

function usePhoneColumns(): Column<Change>[] {
  const { nameOf } = usePlan();
  return [
    {
      ...{ header: 'Move', sortBy: ({ from }) => nameOf(from) },
      render: (change) => (
        <>
          {nameOf(change.from)} → {nameOf(change.to)}
          <Note>
            {carrierName(change)}, {formatDayWithoutYear(change.departsOn)}
          </Note>
        </>
      ),
    },
    {
      ...{ header: 'Difference', numeric: true, sortBy: ({ before, after }) => after - before },
      render: ({ kind, before, after, equipment }) => (
        <>
          {withSign(after - before, (boxes) => formatBoxes(boxes, equipment))}
          <Note>
            {kind === 'CHANGED' ? `From ${formatNumber(before)} to ${formatNumber(after)}` : KINDS[kind].label}
          </Note>
        </>
      ),
    },
  ];
}

export function ChangesPage(): ReactNode {
  const { href } = useWorkspace();
  const { plan, units } = usePlan();
  const { previousPlan } = plan;
  const columns = useColumns();
  const phoneColumns = usePhoneColumns();
  const query = useQuery({ query: CHANGES, variables: { id: plan.id }, pause: !previousPlan });
  if (!previousPlan) {
    return (
      <Panel>
        <Empty icon={IconHistory} title="There is no earlier plan to compare with" />
      </Panel>
    );
  }
  const earlier = (
    <TextLink href={href('plans', previousPlan.id)}>the plan from {formatDay(previousPlan.startsOn)}</TextLink>
  );
  const section = (title: string, rows: Change[], more = ''): ReactNode => (
    <Panel
      title={title}
      description={
        <>
          {countOf(rows.length, 'difference')} from what {earlier} foresaw
          {rows.length > 1 && ', the largest first'}.{more}
        </>
      }
      flush
    >
      {rows.length > 0 ? (
        <Table
          label={title}
          columns={columns}
          phoneColumns={phoneColumns}
          rows={rows.toSorted((one, other) => sizeOf(other) - sizeOf(one))}
          rowKey={(_, index) => index}
          maxHeight={heightFor(rows)}
        />
      ) : (
        <Empty icon={IconEqual} title="Nothing has changed" />
      )}
    </Panel>
  );
  return (
    <Loaded query={query} pick={(data) => data.plan?.changes} what="plan">
      {({ nodes, totalCount }) => (
        <Stack>
          {section(
            `This ${units.onePeriod}’s orders`,
            nodes.filter(({ isProvisional }) => !isProvisional),
          )}
          {section(
            'Provisional moves',
            nodes.filter(({ isProvisional }) => isProvisional),
            totalCount > nodes.length ? ` ${formatNumber(totalCount - nodes.length)} later ones are not listed.` : '',
          )}
        </Stack>
      )}
    </Loaded>
  );
}
