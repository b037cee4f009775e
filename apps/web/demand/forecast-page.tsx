'use client';

import { Button, Group, SegmentedControl, Stack, Text } from '@mantine/core';
import { IconAdjustments, IconChartBar } from '@tabler/icons-react';
import { type ReactNode, useMemo, useState } from 'react';
import { useQuery } from 'urql';
import { ForecastChart } from '@/charts/forecast-chart';
import { DAY_MS, formatDay } from '@/format/dates';
import { formatPercent, withSign } from '@/format/numbers';
import { unitsOf } from '@/format/units';
import { graphql, type ResultOf } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { portFinder } from '@/results/port-name';
import { Fact, Facts } from '@/ui/figures';
import { usePaging } from '@/ui/pager';
import { Panel } from '@/ui/panel';
import { Empty, Messages } from '@/ui/states';
import { useUrlState } from '@/ui/use-url-state';
import { useWorkspace } from '@/workspace/context';
import { ForecastGrid } from './forecast-grid';
import { NoDemand } from './no-demand';
import { OverrideDialog } from './override-dialog';
import { describeScope, ScopePickers, useScope } from './scope';

const FORECAST = graphql(`
  query Forecast($id: ID!, $from: String, $to: String, $equipment: String) {
    workspace(id: $id) {
      forecast {
        thisWeek historyUntil warnings equipment
        ports { code name method }
        series(from: $from, to: $to, equipment: $equipment) {
          unit
          history(count: 156) { start quantity }
          weeks(count: 52, sinceHistory: true) { start mean low high booked withoutOverrides }
        }
      }
    }
  }
`);

type Forecast = NonNullable<NonNullable<ResultOf<typeof FORECAST>['workspace']>['forecast']>;
type Series = NonNullable<Forecast['series']>;

/** How many weeks the chart shows, back and ahead. */
const RANGES = {
  near: { label: 'Near', back: 13, ahead: 13 },
  year: { label: 'A year', back: 60, ahead: 26 },
  all: { label: 'All', back: 156, ahead: 52 },
};
const SUMMED_WEEKS = 8;

const weeksAfter = (day: string, weeks: number): string =>
  new Date(Date.parse(day) + 7 * weeks * DAY_MS).toISOString().slice(0, 10);

export function ForecastPage(): ReactNode {
  const { id } = useWorkspace();
  const [scope] = useScope();
  const query = useQuery({ query: FORECAST, variables: { id, ...scope } });
  return (
    <Loaded query={query} pick={({ workspace }) => workspace}>
      {({ forecast }) => (forecast ? <ForecastView forecast={forecast} /> : <NoDemand />)}
    </Loaded>
  );
}

function ForecastView({ forecast }: { forecast: Forecast }): ReactNode {
  const { canEdit } = useWorkspace();
  const { series, thisWeek, historyUntil } = forecast;
  const [scope, setScope] = useScope();
  const paging = usePaging();
  const [selected, setSelected] = useState<{ firstWeek: string; lastWeek: string } | null>(null);
  const portOf = portFinder(forecast.ports);
  const nameOf = (code: string): string => portOf(code).name ?? code;
  const method = forecast.ports.find(({ code }) => code === scope.from)?.method;
  const weeks = Array.from({ length: RANGES.all.ahead }, (_, week) => weeksAfter(thisWeek, week));

  function choose(next: typeof scope): void {
    setScope(next);
    paging.reset();
  }

  const changeButton = canEdit && (
    <Button
      leftSection={<IconAdjustments size={16} />}
      onClick={() => setSelected({ firstWeek: weeks[1], lastWeek: weeks[4] })}
    >
      Change the forecast
    </Button>
  );
  return (
    <>
      <Group gap="xs">
        <ScopePickers parts={['from', 'to', 'equipment']} scope={scope} choices={forecast} onChange={choose} />
      </Group>
      <Messages tone="warning" messages={forecast.warnings} />
      <Panel
        title={describeScope(scope, nameOf)}
        description={`${historyUntil ? `History to ${formatDay(historyUntil)}.` : 'There is no dated history.'} ${method ? `${method}.` : ''}`}
        actions={changeButton}
      >
        {series ? (
          <SeriesView
            series={series}
            thisWeek={thisWeek}
            onSelect={canEdit ? (firstWeek, lastWeek) => setSelected({ firstWeek, lastWeek }) : undefined}
          />
        ) : (
          <Empty icon={IconChartBar} title="There is no such demand">
            To expect new business, set the forecast for its origin and destination.
          </Empty>
        )}
      </Panel>
      {series && (
        <ForecastGrid scope={scope} hasTypes={forecast.equipment.length > 0} nameOf={nameOf} onChoose={choose} />
      )}
      {selected && (
        <OverrideDialog
          start={{ ...scope, ...selected }}
          choices={forecast}
          weeks={weeks}
          onClose={() => setSelected(null)}
        />
      )}
    </>
  );
}

interface SeriesViewProps {
  series: Series;
  thisWeek: string;
  onSelect?: (firstWeek: string, lastWeek: string) => void;
}

function SeriesView({ series, thisWeek, onSelect }: SeriesViewProps): ReactNode {
  const [range, setRange] = useUrlState('range', 'year');
  const { back, ahead } = Object.hasOwn(RANGES, range) ? RANGES[range as keyof typeof RANGES] : RANGES.year;
  const now = series.weeks.findIndex(({ start }) => start === thisWeek);
  const shown = useMemo(
    () => ({
      history: series.history.slice(-back),
      weeks: series.weeks.slice(0, now + ahead),
      units: unitsOf({ unit: series.unit, periodDays: 7 }),
    }),
    [series, back, ahead, now],
  );
  const { units } = shown;
  const coming = series.weeks.slice(now, now + SUMMED_WEEKS);
  const sumOf = (key: 'mean' | 'booked' | 'withoutOverrides'): number =>
    coming.reduce((sum, week) => sum + week[key], 0);
  const latest = series.history.slice(-SUMMED_WEEKS).reduce((sum, { quantity }) => sum + quantity, 0);
  return (
    <Stack>
      <Facts width={140}>
        <Fact label={`The next ${SUMMED_WEEKS} weeks`}>{units.quantity(sumOf('mean'))}</Fact>
        <Fact label="Of that, booked">{units.quantity(sumOf('booked'))}</Fact>
        <Fact label="Of that, by overrides">{withSign(sumOf('mean') - sumOf('withoutOverrides'), units.quantity)}</Fact>
        {latest > 0 && series.history.length >= SUMMED_WEEKS && (
          <Fact label={`Against the last ${SUMMED_WEEKS} weeks`}>
            {withSign(100 * (sumOf('mean') / latest - 1), formatPercent)}
          </Fact>
        )}
      </Facts>
      <ForecastChart {...shown} thisWeek={thisWeek} onSelect={onSelect} />
      <Group justify="space-between" gap="xs">
        <SegmentedControl
          aria-label="Weeks shown"
          size="xs"
          data={Object.entries(RANGES).map(([value, { label }]) => ({ value, label }))}
          value={range}
          onChange={setRange}
        />
        {onSelect && (
          <Text size="xs" c="dimmed" visibleFrom="sm">
            Drag across coming weeks to change them.
          </Text>
        )}
      </Group>
    </Stack>
  );
}
