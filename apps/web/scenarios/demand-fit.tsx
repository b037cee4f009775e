import { Anchor, Stack } from '@mantine/core';
import { IconChartBar } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { HistoryChart } from '@/charts/history-chart';
import { describeScope, ScopePickers, useScope } from '@/demand/scope';
import { formatDay } from '@/format/dates';
import { countOf, formatFixed, formatNumber, formatPercent } from '@/format/numbers';
import { type Units, unitsOf } from '@/format/units';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { portFinder } from '@/results/port-name';
import { Fact, Facts } from '@/ui/figures';
import { Pager, usePaging } from '@/ui/pager';
import { Panel } from '@/ui/panel';
import { Empty, Messages } from '@/ui/states';
import { type Column, Table } from '@/ui/table';
import { Term } from '@/ui/term';
import { useScenario } from './context';

const FIT = graphql(`
  query DemandFit($id: ID!, $from: String, $to: String, $after: String) {
    scenario(id: $id) {
      demandFit {
        problem unit periodDays periodCount firstDate lastDate warnings ports
        series(from: $from, to: $to) { mean sd low high distribution warnings periods { start quantity } }
        flows(first: 15, after: $after, from: $from, to: $to) {
          totalCount
          pageInfo { hasNextPage endCursor }
          nodes { from to mean sd distribution }
        }
      }
    }
  }
`);

type Fit = NonNullable<NonNullable<ResultOf<typeof FIT>['scenario']>['demandFit']>;
type Flow = Fit['flows']['nodes'][number];

const DISTRIBUTIONS = { NORMAL: 'Normal', GAMMA: 'Gamma', POISSON: 'Poisson', RESAMPLED: 'Resampled' };

export function DemandFit(): ReactNode {
  const { id, summary } = useScenario();
  const paging = usePaging();
  const [{ from, to }, setScope] = useScope();
  const scope = { from, to, equipment: null };
  const query = useQuery({ query: FIT, variables: { id, from, to, after: paging.after } });
  const portOf = portFinder(summary.inputs?.ports ?? []);
  const nameOf = (code: string): string => portOf(code).name ?? code;

  function choose(ends: { from: string | null; to: string | null }): void {
    setScope({ ...ends, equipment: null });
    paging.reset();
  }

  function columnsOf({ quantityRate }: Units): Column<Flow>[] {
    return [
      {
        header: 'Flow',
        term: 'flow',
        render: (flow) => (
          <Anchor
            component="button"
            type="button"
            ta="left"
            onClick={() => {
              choose(flow);
              window.scrollTo({ top: 0 });
            }}
          >
            {nameOf(flow.from)} → {nameOf(flow.to)}
          </Anchor>
        ),
      },
      { header: 'Fit', term: 'fit', render: ({ distribution }) => DISTRIBUTIONS[distribution] },
      { header: 'Mean', unit: quantityRate, numeric: true, render: ({ mean }) => formatFixed(mean, 1) },
      { header: 'Standard deviation', unit: quantityRate, numeric: true, render: ({ sd }) => formatFixed(sd, 1) },
    ];
  }

  return (
    <Loaded query={query} pick={({ scenario }) => scenario?.demandFit}>
      {(fit) => {
        if (fit.problem) return <Messages tone="error" title="There is no demand model" messages={[fit.problem]} />;
        const units = unitsOf(fit);
        const choices = { ports: fit.ports.map(portOf), equipment: [] };
        const pickers = <ScopePickers parts={['from', 'to']} scope={scope} choices={choices} onChange={choose} />;
        const basis =
          fit.firstDate && fit.lastDate
            ? `${formatNumber(fit.periodCount)} ${units.periods} of history, ${formatDay(fit.firstDate)} to ${formatDay(fit.lastDate)}, before what-ifs.`
            : 'From weekly means, so there is no history to show.';
        return (
          <>
            <Panel title={describeScope(scope, nameOf)} description={basis} actions={pickers}>
              {fit.series ? (
                <Series series={fit.series} units={units} />
              ) : (
                <Empty icon={IconChartBar} title="There is no demand between these ports" />
              )}
            </Panel>
            {!from && !to && (
              <Messages
                tone="warning"
                title="About the whole model"
                messages={fit.warnings.filter((warning) => !fit.series?.warnings.includes(warning))}
              />
            )}
            {fit.flows.totalCount > 0 && (
              <Panel title="Flows" description="Largest first." flush>
                <Table
                  label="Flows"
                  columns={columnsOf(units)}
                  rows={fit.flows.nodes}
                  rowKey={(flow) => JSON.stringify([flow.from, flow.to])}
                />
                <Pager paging={paging} pageInfo={fit.flows.pageInfo} total={countOf(fit.flows.totalCount, 'flow')} />
              </Panel>
            )}
          </>
        );
      }}
    </Loaded>
  );
}

function Series({ series, units }: { series: NonNullable<Fit['series']>; units: Units }): ReactNode {
  const { periods, mean, sd, low, high, distribution, warnings } = series;
  const inside = periods.filter(({ quantity }) => quantity >= low && quantity <= high).length;
  return (
    <Stack gap="lg">
      {periods.length > 0 && <HistoryChart series={series} units={units} />}
      <Facts>
        <Fact label={<Term name="fit">Fit</Term>}>
          {distribution ? DISTRIBUTIONS[distribution] : 'Differs by flow'}
        </Fact>
        <Fact label="Mean">
          {formatNumber(mean)} {units.quantityRate}
        </Fact>
        <Fact label="Standard deviation">
          {formatNumber(sd)} {units.quantityRate}
        </Fact>
        <Fact label="10–90% band">
          {formatNumber(low)} to {units.quantity(high)}
        </Fact>
        {periods.length > 0 && (
          <Fact label="History within the band">
            {formatPercent((100 * inside) / periods.length, 0)} (80% expected)
          </Fact>
        )}
      </Facts>
      <Messages tone="warning" messages={warnings} />
    </Stack>
  );
}
