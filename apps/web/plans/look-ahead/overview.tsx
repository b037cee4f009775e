import { Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { formatDayWithoutYear } from '@/format/dates';
import { countOf, formatNumber, withSign } from '@/format/numbers';
import { formatAmount } from '@/format/units';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { Fact, Facts, Figure, Figures } from '@/ui/figures';
import { TextLink } from '@/ui/link';
import { Panel } from '@/ui/panel';
import { type Column, Note, Table } from '@/ui/table';
import { Term } from '@/ui/term';
import { useWorkspace } from '@/workspace/context';
import { type Outlook, usePlan } from '../context';
import { carrierName, formatTotals, teuOf, tightestLeg } from './moves';
import { SlotBar } from './slots';
import { StockGrid } from './stock-grid';

const OVERVIEW = graphql(`
  query PlanOverview($id: ID!) {
    plan(id: $id) {
      loadLists(weeks: THIS_WEEK, first: 12) {
        totalCount
        nodes {
          key service vessel voyage departsOn loadedTeu
          totals { equipment boxes teu }
          legs { from to departsOn slots booked ordered provisional left }
        }
      }
    }
  }
`);

type Summary = NonNullable<ResultOf<typeof OVERVIEW>['plan']>;

export function Overview({ outlook }: { outlook: Outlook }): ReactNode {
  const query = useQuery({ query: OVERVIEW, variables: { id: usePlan().plan.id } });
  return (
    <Loaded query={query} pick={({ plan }) => plan} what="plan">
      {({ loadLists }) => (
        <Stack>
          <Totals outlook={outlook} />
          <StockGrid />
          {loadLists.totalCount > 0 && <Sailings lists={loadLists} />}
          <Costs outlook={outlook} />
        </Stack>
      )}
    </Loaded>
  );
}

function Totals({ outlook }: { outlook: Outlook }): ReactNode {
  const { href } = useWorkspace();
  const { plan, units } = usePlan();
  const { orders, teu, saving, restsOnGuesses, overrideCost, shortPortCount } = outlook;
  const { moveCount, cost, lockedCount } = plan.summary;
  return (
    <Figures>
      <Figure lead label={`This ${units.onePeriod}’s orders`} value={formatNumber(teu)} unit="TEU">
        {moveCount > 0 ? `${formatTotals(orders)}.` : 'Nothing needs to move.'}
      </Figure>
      <Figure label="They cost" value={formatAmount(cost)} unit={units.currency}>
        In {countOf(moveCount, 'move')}.{' '}
        {lockedCount > 0 && <b>Your changes: {withSign(overrideCost, units.money)} over the whole plan.</b>}
      </Figure>
      <Figure
        label={<Term name="planSaving">They {saving < 0 ? 'lose' : 'save'}</Term>}
        value={formatAmount(Math.abs(saving))}
        unit={units.currency}
      >
        Against ordering nothing.{' '}
        {restsOnGuesses && (
          <TextLink href={href('data', 'costs')} underline="always">
            Rests on guessed costs.
          </TextLink>
        )}
      </Figure>
      <Figure label="Running short" value={formatNumber(shortPortCount)} unit={shortPortCount === 1 ? 'port' : 'ports'}>
        Within {plan.weeks.length} {units.periods}, on the forecast.{' '}
        {shortPortCount > 0 && (
          <TextLink href={href('plans', plan.id, 'leasing')} underline="always">
            See the lease advice
          </TextLink>
        )}
      </Figure>
    </Figures>
  );
}

function Sailings({ lists: { nodes, totalCount } }: { lists: Summary['loadLists'] }): ReactNode {
  const { href } = useWorkspace();
  const { plan, units, nameOf } = usePlan();
  const loads = href('plans', plan.id, 'loads');
  type Row = (typeof nodes)[number];
  const loaded: Column<Row> = {
    ...{ header: 'Loaded', unit: 'TEU', numeric: true },
    render: ({ loadedTeu }) => (loadedTeu === null ? <Text c="dimmed">Not yet</Text> : formatNumber(loadedTeu)),
  };
  const sailingOf = (list: Row): ReactNode => (
    <>
      <TextLink href={`${loads}#${encodeURIComponent(list.key)}`} fw={540} style={{ whiteSpace: 'nowrap' }}>
        {carrierName(list)}
      </TextLink>
      <Note>
        {list.vessel && `${list.service} · `}from {formatDayWithoutYear(list.departsOn)}
      </Note>
    </>
  );
  const fullestLeg: Column<Row> = {
    ...{ header: 'Fullest leg', unit: 'TEU' },
    render: ({ legs }) => {
      const leg = tightestLeg(legs);
      return leg && <SlotBar leg={leg} label={`${nameOf(leg.from)} → ${nameOf(leg.to)}`} />;
    },
  };
  const columns: Column<Row>[] = [
    { header: 'Sailing', render: sailingOf },
    { header: 'Boxes', render: ({ totals }) => formatTotals(totals) },
    { header: 'Ordered', unit: 'TEU', numeric: true, render: ({ totals }) => formatNumber(teuOf(totals)) },
    ...(plan.approvedAt ? [loaded] : []),
    { ...fullestLeg, width: 260 },
  ];
  const phoneColumns: Column<Row>[] = [
    {
      header: 'Sailing',
      render: (list) => (
        <>
          {sailingOf(list)}
          <Text size="xs">{formatTotals(list.totals)}</Text>
        </>
      ),
    },
    fullestLeg,
  ];
  return (
    <Panel
      title={`This ${units.onePeriod}’s sailings`}
      description={totalCount > nodes.length && `The first ${nodes.length} of ${formatNumber(totalCount)}.`}
      actions={<TextLink href={loads}>Open the load lists</TextLink>}
      flush
    >
      <Table label="Sailings" {...{ columns, phoneColumns }} rows={nodes} rowKey={({ key }) => key} />
    </Panel>
  );
}

function Costs({ outlook }: { outlook: Outlook }): ReactNode {
  const { plan, units } = usePlan();
  const {
    moveCost,
    holdingCost,
    leasingCost,
    substitutionCost,
    laterCost,
    cost,
    roundingCost,
    steadinessCost,
    overrideCost,
    minimumLot,
  } = outlook;
  const lots = minimumLot > 1 ? `Whole boxes and lots of at least ${formatNumber(minimumLot)}` : 'Whole boxes';
  return (
    <Panel
      title={`Expected cost over ${outlook.horizonWeeks} ${units.periods}`}
      description={`With ${countOf(outlook.provisionalMoveCount, 'provisional move')}, which later plans decide.`}
    >
      <Stack gap="sm">
        <Facts width={140}>
          <Fact label="Moves">{units.money(moveCost)}</Fact>
          <Fact label={<Term name="holding">Storage</Term>}>{units.money(holdingCost)}</Fact>
          <Fact label={<Term name="leasing">Leasing</Term>}>{units.money(leasingCost)}</Fact>
          {substitutionCost > 0 && <Fact label="Substitution">{units.money(substitutionCost)}</Fact>}
          {Math.abs(laterCost) >= 0.5 && (
            <Fact label={<Term name="laterCost">Afterwards</Term>}>{withSign(laterCost, units.money)}</Fact>
          )}
          <Fact label="In all">
            <b>{units.money(cost)}</b>
          </Fact>
        </Facts>
        <Text c="dimmed">
          {lots}, with none sent by a port that leases, add {units.money(roundingCost)} to the cheapest possible plan.
          {steadinessCost >= 0.5 && ` Keeping to the last plan adds ${units.money(steadinessCost)}.`}
          {plan.summary.lockedCount > 0 && ` Your changes add ${units.money(overrideCost)}.`}
        </Text>
      </Stack>
    </Panel>
  );
}
