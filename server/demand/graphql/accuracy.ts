import { groupBy, sum } from '../../../engine/arrays.js';
import { isoOfDay } from '../../../engine/history/days.js';
import { builder } from '../../graphql/builder.js';
import { tidyQuantity } from '../bookings.js';
import { type Errors, errorsOf, KEPT_WEEKS_AHEAD, loadOutcomes, type Outcome } from '../forecast/past.js';
import { checkedCount, ForecastRef, SCOPE_DESCRIPTIONS, scopeNamed } from './forecast.js';

const ForecastErrorsRef = builder.objectRef<Errors>('ForecastErrors').implement({
  description: 'How far forecasts were from what happened.',
  fields: (t) => ({
    forecast: t.exposeFloat('forecast', { description: 'What was expected, in all.' }),
    errorPercent: t.exposeFloat('errorPercent', {
      nullable: true,
      description: 'The absolute errors of each port and week, in percent of `actual`. Null where that is zero.',
    }),
    biasPercent: t.exposeFloat('biasPercent', {
      nullable: true,
      description: 'The same with their signs. Above zero, too much was expected.',
    }),
  }),
});

interface Part {
  outcomes: Outcome[];
  port?: string;
  week?: string;
}

const ForecastScoreRef = builder.objectRef<Part>('ForecastScore').implement({
  description: 'Past forecasts of exports against what happened: of one port, of one week, or of all.',
  fields: (t) => ({
    port: t.exposeString('port', { nullable: true, description: 'Its code, where this is about one port.' }),
    week: t.expose('week', { type: 'Date', nullable: true, description: 'Its Monday, where this is about one week.' }),
    actual: t.float({
      description: 'What was shipped.',
      resolve: ({ outcomes }) => tidyQuantity(sum(outcomes.map(({ actual }) => actual))),
    }),
    withOverrides: t.field({
      type: ForecastErrorsRef,
      description: 'The forecast as it stood.',
      resolve: ({ outcomes }) => errorsOf(outcomes, 'withOverrides'),
    }),
    withoutOverrides: t.field({
      type: ForecastErrorsRef,
      description: 'What history and bookings alone said.',
      resolve: ({ outcomes }) => errorsOf(outcomes, 'withoutOverrides'),
    }),
  }),
});

function partsBy(key: 'port' | 'week', outcomes: Outcome[]): Part[] {
  const keyOf = (outcome: Outcome): string => (key === 'port' ? outcome.port : isoOfDay(outcome.week));
  const parts = groupBy(outcomes, keyOf);
  return [...parts.keys()].sort().map((name) => ({ [key]: name, outcomes: parts.get(name) ?? [] }));
}

const ForecastAccuracyRef = builder.objectRef<Part & { unit: string }>('ForecastAccuracy').implement({
  description: 'The forecasts that were kept in the past year, against the weeks that have finished since.',
  fields: (t) => ({
    unit: t.exposeString('unit', { description: 'TEU, or the code of the one equipment type.' }),
    total: t.field({ type: ForecastScoreRef, description: 'Over all ports and weeks.', resolve: (all) => all }),
    ports: t.field({
      type: [ForecastScoreRef],
      description: 'By code.',
      extensions: { listSize: 100 },
      resolve: ({ outcomes }) => partsBy('port', outcomes),
    }),
    weeks: t.field({
      type: [ForecastScoreRef],
      description: 'Oldest first. Empty until a week has finished for which a forecast was kept.',
      extensions: { listSize: 52 },
      resolve: ({ outcomes }) => partsBy('week', outcomes),
    }),
  }),
});

builder.objectField(ForecastRef, 'accuracy', (t) =>
  t.field({
    type: ForecastAccuracyRef,
    description: 'How good its earlier versions were. One is kept for each week in which demand or overrides changed.',
    args: {
      weeksAhead: t.arg.int({
        defaultValue: 1,
        description: `How long before a week its forecast was made, up to ${KEPT_WEEKS_AHEAD}.`,
      }),
      from: t.arg.string({ description: SCOPE_DESCRIPTIONS.from }),
      equipment: t.arg.string({ description: SCOPE_DESCRIPTIONS.equipment }),
    },
    extensions: { cost: 5_000 },
    async resolve(forecast, args, { db }) {
      const scope = scopeNamed(forecast, args);
      const weeksAhead = checkedCount('weeksAhead', args.weeksAhead ?? 1, KEPT_WEEKS_AHEAD);
      return { unit: scope.equipment ?? 'TEU', outcomes: await loadOutcomes(db, forecast, scope, weeksAhead) };
    },
  }),
);
