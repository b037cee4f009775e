import { seriesOf } from '../../../engine/forecast/series.js';
import type { PortMethod } from '../../../engine/forecast/types.js';
import { isoOfDay } from '../../../engine/history/days.js';
import { InputError } from '../../../engine/input-error.js';
import { WorkspaceRef } from '../../accounts/graphql/refs.js';
import type { Port } from '../../db/client.js';
import { builder, describedEnum } from '../../graphql/builder.js';
import { perRequest } from '../../graphql/context.js';
import { badArgument, connectionOf, offsetPageArgs, pageOfArray } from '../../graphql/pagination.js';
import { tidyQuantity } from '../bookings.js';
import { thisWeek } from '../calendar.js';
import type { Scope } from '../forecast/changes.js';
import { loadForecast, type WorkspaceForecast } from '../forecast/forecast.js';
import { FORECAST_LIMITS } from '../forecast/limits.js';
import { GROUPINGS, historyOf, isInScope, meansOf, partsOf, weightIn } from '../forecast/series.js';

export const ForecastRef = builder.objectRef<WorkspaceForecast>('Forecast');

export const DemandPeriodRef = builder.objectRef<{ start: string; quantity: number }>('DemandPeriod').implement({
  description: 'One period of history.',
  fields: (t) => ({
    start: t.expose('start', { type: 'Date', description: 'Its first day.' }),
    quantity: t.exposeFloat('quantity', { description: 'Its demand. Zero where there were no bookings.' }),
  }),
});

type Week = { start: string } & Record<'mean' | 'low' | 'high' | 'booked' | 'withoutOverrides', number>;

const ForecastWeekRef = builder.objectRef<Week>('ForecastWeek').implement({
  description: 'The demand to expect in one week.',
  fields: (t) => ({
    start: t.expose('start', { type: 'Date', description: 'Its Monday.' }),
    mean: t.exposeFloat('mean', { description: 'With bookings and overrides.' }),
    low: t.exposeFloat('low', { description: 'A tenth of the weeks should fall below this.' }),
    high: t.exposeFloat('high', { description: 'A tenth of the weeks should fall above this.' }),
    booked: t.exposeFloat('booked', { description: 'The part of `mean` that is certain.' }),
    withoutOverrides: t.exposeFloat('withoutOverrides', { description: 'What `mean` would be with no override.' }),
  }),
});

export function checkedCount(name: string, count: number, most: number): number {
  return count >= 1 && count <= most ? count : badArgument(`\`${name}\` must be from 1 to ${most}.`);
}

export const SCOPE_DESCRIPTIONS: Record<keyof Scope, string> = {
  from: 'Only flows from the port with this code.',
  to: 'Only flows to the port with this code.',
  equipment: 'Only this equipment type, counted in boxes. Otherwise all, in TEU.',
};

/** Finds each by any of its spellings. A text that names nothing stays as it is, and then matches no flow. */
export function scopeNamed({ catalog }: WorkspaceForecast, { from, to, equipment }: Partial<Scope>): Scope {
  const port = (text?: string | null): string | null => (text ? (catalog.portIndex.find(text)?.code ?? text) : null);
  return {
    from: port(from),
    to: port(to),
    equipment: equipment ? (catalog.equipmentIndex.find(equipment)?.code ?? equipment) : null,
  };
}

interface Series extends Scope {
  forecast: WorkspaceForecast;
}

function weeksOf({ forecast: { withOverrides, withoutOverrides }, ...scope }: Series): Week[] {
  const { mean, low, high, booked } = seriesOf(withOverrides, weightIn(scope));
  const [changed, plain] = [withOverrides, withoutOverrides].map((version) => meansOf(version, weightIn(scope)));
  return mean.map((_, week) => ({
    start: isoOfDay(withOverrides.firstDay + 7 * week),
    mean: changed[week],
    low: tidyQuantity(low[week]),
    high: tidyQuantity(high[week]),
    booked: tidyQuantity(booked[week]),
    withoutOverrides: plain[week],
  }));
}

const [USUAL_WEEKS, USUAL_HISTORY_WEEKS, MOST_HISTORY_WEEKS] = [26, 104, 520];

const ForecastSeriesRef = builder.objectRef<Series>('ForecastSeries').implement({
  description: 'The history and the forecast of a sum of flows, by week.',
  fields: (t) => ({
    from: t.exposeString('from', { nullable: true, description: 'The origin’s code. Null: any.' }),
    to: t.exposeString('to', { nullable: true, description: 'The destination’s code. Null: any.' }),
    equipment: t.exposeString('equipment', { nullable: true, description: 'The equipment type’s code. Null: all.' }),
    unit: t.string({
      description: 'TEU, or the code of the one equipment type.',
      resolve: ({ equipment }) => equipment ?? 'TEU',
    }),
    history: t.field({
      type: [DemandPeriodRef],
      description: 'The latest finished weeks, oldest first. Weeks that the history lacks are left out.',
      args: { count: t.arg.int({ defaultValue: USUAL_HISTORY_WEEKS, description: 'At most this many.' }) },
      extensions: { cost: 100, listSize: USUAL_HISTORY_WEEKS },
      resolve: ({ forecast: { withOverrides }, ...scope }, { count }) =>
        historyOf(withOverrides, weightIn(scope))
          .map((quantity, week) => ({ start: isoOfDay(withOverrides.history.firstDay + 7 * week), quantity }))
          .slice(-checkedCount('count', count ?? USUAL_HISTORY_WEEKS, MOST_HISTORY_WEEKS))
          .filter(({ quantity }) => !Number.isNaN(quantity)),
    }),
    weeks: t.field({
      type: [ForecastWeekRef],
      description: 'From this week on.',
      args: {
        count: t.arg.int({
          defaultValue: USUAL_WEEKS,
          description: `How many, up to ${FORECAST_LIMITS.weeksAhead}.`,
        }),
        sinceHistory: t.arg.boolean({ description: 'Also the weeks between the end of history and this one.' }),
      },
      extensions: { cost: 200, listSize: 52 },
      resolve(series, { count, sinceHistory }) {
        const now = (thisWeek() - series.forecast.withOverrides.firstDay) / 7;
        const end = now + checkedCount('count', count ?? USUAL_WEEKS, FORECAST_LIMITS.weeksAhead);
        return weeksOf(series).slice(sinceHistory ? 0 : now, end);
      },
    }),
  }),
});

type Test = NonNullable<PortMethod['test']>;

const percentOf = (error: number, { mean }: Test): number => (mean > 0 ? (100 * error) / mean : 0);

const ForecastTestRef = builder.objectRef<Test>('ForecastTest').implement({
  description: 'How a port’s method did on its own history, forecasting one to eight weeks from each of several days.',
  fields: (t) => ({
    origins: t.exposeInt('origins', { description: 'From how many days.' }),
    meanTeu: t.exposeFloat('mean', { description: 'The port’s mean exports in a week.' }),
    errorPercent: t.float({
      description: 'The mean absolute error of a week, in percent of the exports.',
      resolve: (test) => percentOf(test.error, test),
    }),
    recentMeanErrorPercent: t.float({
      description: 'The same for the best plain mean of recent weeks.',
      resolve: (test) => percentOf(test.recentMeanError, test),
    }),
    recentMeanWeeks: t.exposeInt('recentMeanWeeks', { description: 'How many weeks that mean takes in.' }),
  }),
});

const ForecastPortRef = builder.objectRef<Port & { method?: PortMethod }>('ForecastPort').implement({
  description: 'A port, and how its exports are forecast.',
  fields: (t) => ({
    code: t.exposeString('code', { description: 'Its code.' }),
    name: t.exposeString('name', { nullable: true, description: 'Its name.' }),
    method: t.string({
      nullable: true,
      description: 'In words. Null where it has no history of exports.',
      resolve: ({ method }) => method?.description,
    }),
    test: t.field({
      type: ForecastTestRef,
      nullable: true,
      description: 'Null where its history is too short to test.',
      resolve: ({ method }) => method?.test,
    }),
  }),
});

const ForecastGroupingRef = describedEnum<keyof typeof GROUPINGS>('ForecastGrouping', 'What a row of a forecast is.', {
  ORIGIN: 'The exports of a port.',
  ROUTE: 'The demand from one port to another.',
  EQUIPMENT: 'The demand for an equipment type. Demand that names none is left out.',
});

ForecastRef.implement({
  description: 'The laden demand to expect, for each flow, equipment type and week.',
  fields: (t) => {
    const scopeArgs = {
      from: t.arg.string({ description: SCOPE_DESCRIPTIONS.from }),
      to: t.arg.string({ description: SCOPE_DESCRIPTIONS.to }),
      equipment: t.arg.string({ description: SCOPE_DESCRIPTIONS.equipment }),
    };
    return {
      thisWeek: t.field({ type: 'Date', description: 'Its Monday.', resolve: () => isoOfDay(thisWeek()) }),
      historyUntil: t.field({
        type: 'Date',
        nullable: true,
        description: 'The last day of the last finished week of history. Null where there is none.',
        resolve: ({ withOverrides: { history } }) =>
          history.count > 0 ? isoOfDay(history.firstDay + 7 * history.count - 1) : null,
      }),
      warnings: t.stringList({
        description: 'What to know before relying on it.',
        resolve: ({ withOverrides }) => withOverrides.warnings,
      }),
      equipment: t.stringList({
        description: 'The codes of the workspace’s equipment types, in alphabetical order.',
        resolve: ({ catalog }) => catalog.tables.equipmentTypes.rows.map(({ code }) => code).sort(),
      }),
      ports: t.field({
        type: [ForecastPortRef],
        description: 'The workspace’s ports, by code.',
        extensions: { listSize: 100 },
        resolve({ catalog, withOverrides }) {
          const methods = new Map(withOverrides.ports.map((method) => [method.code, method]));
          return catalog.tables.ports.rows
            .map((port) => ({ ...port, method: methods.get(port.code) }))
            .sort((a, b) => (a.code < b.code ? -1 : 1));
        },
      }),
      series: t.field({
        type: ForecastSeriesRef,
        nullable: true,
        description: 'A port’s exports or imports, one flow, one type, or all demand. Null where there is none.',
        args: scopeArgs,
        resolve(forecast, args) {
          const scope = scopeNamed(forecast, args);
          return forecast.withOverrides.flows.some((flow) => isInScope(scope, flow)) ? { ...scope, forecast } : null;
        },
      }),
      rows: t.field({
        type: connectionOf(ForecastSeriesRef),
        description: 'A series for each port, flow or type, largest first.',
        args: {
          by: t.arg({ type: ForecastGroupingRef, required: true, description: 'What a row is.' }),
          ...scopeArgs,
          ...offsetPageArgs(t.arg),
        },
        extensions: { cost: 500 },
        resolve: (forecast, args) =>
          pageOfArray(
            args,
            partsOf(forecast, scopeNamed(forecast, args), GROUPINGS[args.by]).map((scope) => ({ ...scope, forecast })),
          ),
      }),
    };
  },
});

builder.objectField(WorkspaceRef, 'forecast', (t) =>
  t.field({
    type: ForecastRef,
    nullable: true,
    description: 'Null where it has no demand. Costly after a change of demand: ask for it on one workspace.',
    extensions: { cost: 10_000 },
    async resolve({ id }, _, context) {
      const forecast = await perRequest(context, `forecast of ${id}`, () => loadForecast(context.db, id)).catch(
        (error: unknown) => (error instanceof InputError ? badArgument(error.message) : Promise.reject(error)),
      );
      return forecast.withOverrides.flows.length > 0 ? forecast : null;
    },
  }),
);
