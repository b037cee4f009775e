'use client';

import { Group, NativeSelect } from '@mantine/core';
import { IconTargetArrow } from '@tabler/icons-react';
import type { EChartsOption } from 'echarts';
import { type ReactNode, useMemo } from 'react';
import { useQuery } from 'urql';
import { amountAxis, Chart, PLOT } from '@/charts/chart';
import { usePalette } from '@/charts/palette';
import { formatDay, formatDayWithoutYear } from '@/format/dates';
import { countOf, formatFixed, formatNumber, formatPercent, withSign } from '@/format/numbers';
import { unitsOf } from '@/format/units';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { PortName, portFinder } from '@/results/port-name';
import { Figure, Figures } from '@/ui/figures';
import { Panel } from '@/ui/panel';
import { Empty } from '@/ui/states';
import { type Column, Note, Table } from '@/ui/table';
import { useIsNarrow } from '@/ui/use-is-narrow';
import { useUrlState } from '@/ui/use-url-state';
import { useWorkspace } from '@/workspace/context';
import { NoDemand } from './no-demand';
import { ScopePickers, useScope } from './scope';

const SCORE = graphql(`
  fragment ForecastScore on ForecastScore {
    port week actual
    withOverrides { forecast errorPercent biasPercent }
    withoutOverrides { forecast errorPercent }
  }
`);

const ACCURACY = graphql(
  `
    query ForecastAccuracy($id: ID!, $from: String, $equipment: String, $weeksAhead: Int!) {
      workspace(id: $id) {
        forecast {
          equipment
          ports { code name method test { meanTeu errorPercent recentMeanErrorPercent recentMeanWeeks } }
          accuracy(from: $from, equipment: $equipment, weeksAhead: $weeksAhead) {
            unit
            total { ...ForecastScore }
            ports { ...ForecastScore }
            weeks { ...ForecastScore }
          }
        }
      }
    }
  `,
  [SCORE],
);

type Forecast = NonNullable<NonNullable<ResultOf<typeof ACCURACY>['workspace']>['forecast']>;
type Score = Forecast['accuracy']['total'];
type Port = Forecast['ports'][number];

const WEEKS_AHEAD = [1, 2, 4, 8, 13];

const percent = (value: number | null): string => (value === null ? '–' : formatPercent(value));

export function Accuracy(): ReactNode {
  const { id } = useWorkspace();
  const [scope, setScope] = useScope();
  const [ahead, setAhead] = useUrlState('ahead', '1');
  const weeksAhead = WEEKS_AHEAD.find((weeks) => String(weeks) === ahead) ?? 1;
  const query = useQuery({
    query: ACCURACY,
    variables: { id, from: scope.from, equipment: scope.equipment, weeksAhead },
  });
  return (
    <Loaded query={query} pick={({ workspace }) => workspace}>
      {({ forecast }) =>
        forecast ? (
          <>
            <Group gap="xs">
              <ScopePickers parts={['from', 'equipment']} scope={scope} choices={forecast} onChange={setScope} />
              <NativeSelect
                aria-label="How long before"
                data={WEEKS_AHEAD.map((weeks) => ({
                  value: String(weeks),
                  label: `Made ${countOf(weeks, 'week')} before`,
                }))}
                value={weeksAhead}
                onChange={(event) => setAhead(event.currentTarget.value)}
              />
            </Group>
            <PastForecasts forecast={forecast} />
            <Tests ports={forecast.ports.filter(({ code, method }) => method && code === (scope.from ?? code))} />
          </>
        ) : (
          <NoDemand />
        )
      }
    </Loaded>
  );
}

function verdictOnOverrides({ withOverrides, withoutOverrides }: Score): string {
  const gain = (withoutOverrides.errorPercent ?? 0) - (withOverrides.errorPercent ?? 0);
  if (Math.abs(gain) < 0.05) return 'Overrides made no difference.';
  return `Overrides made the forecast ${gain > 0 ? 'better' : 'worse'}, by ${formatFixed(Math.abs(gain), 1)} points.`;
}

function PastForecasts({ forecast }: { forecast: Forecast }): ReactNode {
  const { unit, total, ports, weeks } = forecast.accuracy;
  if (weeks.length === 0) {
    return (
      <Panel>
        <Empty icon={IconTargetArrow} title="No forecast has met its week yet">
          Tare keeps each week’s forecast. Once the weeks that it spoke of are imported, this page shows how close it
          came, with and without overrides.
        </Empty>
      </Panel>
    );
  }
  const portOf = portFinder(forecast.ports);
  const bias = total.withOverrides.biasPercent;
  const share = (header: string, pick: (score: Score) => number | null, format = percent): Column<Score> => ({
    header,
    numeric: true,
    sortBy: (score) => pick(score) ?? 0,
    render: (score) => format(pick(score)),
  });
  const signed = (value: number | null): string => (value === null ? '–' : withSign(value, formatPercent));
  const columns: Column<Score>[] = [
    { header: 'Port', sortBy: ({ port }) => port ?? '', render: ({ port }) => <PortName port={portOf(port ?? '')} /> },
    {
      header: 'Shipped',
      unit,
      numeric: true,
      sortBy: ({ actual }) => actual,
      render: ({ actual }) => formatNumber(actual),
    },
    share('Error', ({ withOverrides }) => withOverrides.errorPercent),
    share('Without overrides', ({ withoutOverrides }) => withoutOverrides.errorPercent),
    share('Bias', ({ withOverrides }) => withOverrides.biasPercent, signed),
  ];
  return (
    <>
      <Figures>
        <Figure lead label="Error" value={percent(total.withOverrides.errorPercent)}>
          How far a port’s exports in a week were from the forecast, over {countOf(weeks.length, 'week')}.
        </Figure>
        <Figure label="Without overrides" value={percent(total.withoutOverrides.errorPercent)}>
          {verdictOnOverrides(total)}
        </Figure>
        <Figure label="Bias" value={signed(bias)}>
          Above zero, more was expected than shipped.
        </Figure>
      </Figures>
      <Panel title="Forecast against what happened">
        <WeekChart weeks={weeks} unit={unit} />
      </Panel>
      <Panel title="By port" flush>
        <Table
          label="Errors by port"
          columns={columns}
          rows={ports}
          rowKey={({ port }) => port ?? ''}
          initialSort={{ header: 'Shipped', descending: true }}
          maxHeight={520}
        />
      </Panel>
    </>
  );
}

function WeekChart({ weeks, unit }: Pick<Forecast['accuracy'], 'weeks' | 'unit'>): ReactNode {
  const palette = usePalette();
  const isNarrow = useIsNarrow();
  const option = useMemo((): EChartsOption => {
    const units = unitsOf({ unit, periodDays: 7 });
    const line = { type: 'line', symbol: 'circle', symbolSize: 5 } as const;
    return {
      legend: {},
      grid: { ...PLOT, top: isNarrow ? 64 : 2 },
      tooltip: { trigger: 'axis', valueFormatter: (quantity) => units.quantity(Number(quantity)) },
      xAxis: {
        type: 'category',
        data: weeks.map(({ week }) => (isNarrow ? formatDayWithoutYear : formatDay)(week ?? '')),
      },
      yAxis: amountAxis(units.quantityRate),
      series: [
        { ...line, name: 'Shipped', color: palette.primary, data: weeks.map(({ actual }) => actual) },
        {
          ...line,
          name: 'Forecast',
          z: 3,
          color: palette.accent,
          data: weeks.map((week) => week.withOverrides.forecast),
        },
        {
          ...line,
          name: 'No overrides',
          color: palette.baseline,
          lineStyle: { type: 'dashed' },
          data: weeks.map((week) => week.withoutOverrides.forecast),
        },
      ],
    };
  }, [weeks, unit, palette, isNarrow]);
  return (
    <Chart label="Exports and their earlier forecasts, week by week. The table below has the errors." option={option} />
  );
}

function Tests({ ports }: { ports: Port[] }): ReactNode {
  if (ports.length === 0) return null;
  const columns: Column<Port>[] = [
    { header: 'Port', sortBy: ({ code }) => code, render: (port) => <PortName port={port} /> },
    { header: 'Method', width: 420, render: ({ method }) => <div style={{ minWidth: 220 }}>{method}</div> },
    {
      header: 'Exports',
      unit: 'TEU/week',
      numeric: true,
      sortBy: ({ test }) => test?.meanTeu ?? 0,
      render: ({ test }) => (test ? formatNumber(test.meanTeu) : '–'),
    },
    {
      header: 'Error',
      numeric: true,
      sortBy: ({ test }) => test?.errorPercent ?? 0,
      render: ({ test }) => percent(test?.errorPercent ?? null),
    },
    {
      header: 'Error of a plain mean',
      numeric: true,
      render: ({ test }) => (
        <>
          {percent(test?.recentMeanErrorPercent ?? null)}
          {test && <Note>of {test.recentMeanWeeks} weeks</Note>}
        </>
      ),
    },
  ];
  return (
    <Panel
      title="Tests on history"
      description="Each port’s method forecast one to eight weeks from past days, seeing only what came before. All equipment together."
      flush
    >
      <Table
        label="Tests on history"
        columns={columns}
        rows={ports}
        rowKey={({ code }) => code}
        initialSort={{ header: 'Exports', descending: true }}
        maxHeight={520}
      />
    </Panel>
  );
}
