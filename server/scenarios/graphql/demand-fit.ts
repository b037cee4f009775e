// History against fit.
import { isoOfDay } from '../../../engine/history/days.js';
import type { FittedFlow } from '../../../engine/history/fit.js';
import { periodStarts } from '../../../engine/history/periods.js';
import { type SeriesFit, seriesFit } from '../../../engine/history/series.js';
import { InputError } from '../../../engine/input-error.js';
import type { Distribution } from '../../../engine/scenario/types.js';
import { DemandPeriodRef } from '../../demand/graphql/forecast.js';
import { builder } from '../../graphql/builder.js';
import { connectionOf, offsetPageArgs, pageOfArray } from '../../graphql/pagination.js';
import { codeKey } from '../../tables/values/codes.js';
import { fitOptionsOf } from '../inputs/demand-model.js';
import type { DataPicks } from '../inputs/picks.js';
import { type ResolvedDemand, resolveDemand } from '../inputs/resolve.js';
import { picksOf } from '../resolve.js';
import { currentRevision, ScenarioRef } from './refs.js';

const FittedDistributionRef = builder.enumType('FittedDistribution', {
  description: 'What a flow’s demand is drawn from.',
  values: {
    NORMAL: { value: 'normal' as Distribution, description: 'A normal distribution, cut off at zero.' },
    GAMMA: { value: 'gamma' as Distribution, description: 'A gamma distribution.' },
    POISSON: { value: 'poisson' as Distribution, description: 'A Poisson distribution.' },
    RESAMPLED: { value: 'history' as Distribution, description: 'The periods of its history.' },
  },
});

const FittedFlowRef = builder.objectRef<FittedFlow>('FittedFlow').implement({
  description: 'The model of one flow’s demand per period.',
  fields: (t) => ({
    from: t.exposeString('from', { description: 'The origin’s code.' }),
    to: t.exposeString('to', { description: 'The destination’s code.' }),
    mean: t.exposeFloat('mean', { description: 'Per period.' }),
    sd: t.exposeFloat('sd', { description: 'The standard deviation of a period.' }),
    distribution: t.expose('distribution', { type: FittedDistributionRef, description: 'What it is drawn from.' }),
  }),
});

const DemandSeriesRef = builder.objectRef<SeriesFit & { starts: string[] }>('DemandSeries').implement({
  description: 'The history of one flow or of a sum of flows, beside what the model makes of it.',
  fields: (t) => ({
    periods: t.field({
      type: [DemandPeriodRef],
      description: 'Oldest first. Empty where demand comes from weekly means.',
      extensions: { listSize: 100 },
      resolve: ({ starts, quantities }) => starts.map((start, period) => ({ start, quantity: quantities[period] })),
    }),
    mean: t.exposeFloat('mean', { description: 'Of the model, per period.' }),
    sd: t.exposeFloat('sd', { description: 'The model’s standard deviation.' }),
    distribution: t.expose('distribution', {
      type: FittedDistributionRef,
      nullable: true,
      description: 'Null where the flows differ.',
    }),
    low: t.exposeFloat('low', { description: 'The model puts a tenth of the periods below this.' }),
    high: t.exposeFloat('high', { description: 'The model puts a tenth of the periods above this.' }),
    warnings: t.exposeStringList('warnings', {
      description: 'Thin data, and trend, season or correlation that the model ignores.',
    }),
  }),
});

interface Ends {
  from?: string | null;
  to?: string | null;
}

function between({ from, to }: Ends): (flow: { from: string; to: string }) => boolean {
  const [origin, destination] = [from && codeKey(from), to && codeKey(to)];
  return (flow) => (!origin || codeKey(flow.from) === origin) && (!destination || codeKey(flow.to) === destination);
}

type Fit = Omit<ResolvedDemand, 'unit'> & { unit: string | null; picks: DataPicks; problem: string | null };

const DemandFitRef = builder.objectRef<Fit>('DemandFit').implement({
  description:
    'A scenario’s demand model as the workspace’s data gives it now, before what-ifs. With the forecast it has the means of the coming year, and `Workspace.forecast` has the history.',
  fields: (t) => {
    const ends = {
      from: t.arg.string({ description: 'Only flows from the port with this code.' }),
      to: t.arg.string({ description: 'Only flows to the port with this code.' }),
    };
    return {
      problem: t.exposeString('problem', {
        nullable: true,
        description: 'Why there is no model. Everything else is then empty.',
      }),
      unit: t.exposeString('unit', { nullable: true, description: 'TEU, or the code of the one equipment type.' }),
      periodDays: t.int({ description: 'The length of a period.', resolve: ({ picks }) => picks.periodDays }),
      periodCount: t.int({
        description: 'How many finished periods it rests on. 0 for weekly means.',
        resolve: ({ history }) => history?.count ?? 0,
      }),
      firstDate: t.field({
        type: 'Date',
        nullable: true,
        description: 'The first day of the first period.',
        resolve: ({ history }) => history && isoOfDay(history.firstDay),
      }),
      lastDate: t.field({
        type: 'Date',
        nullable: true,
        description: 'The last day of the last period.',
        resolve: ({ history }) => history && isoOfDay(history.firstDay + history.count * history.periodDays - 1),
      }),
      warnings: t.exposeStringList('warnings', { description: 'What to know before relying on the model.' }),
      ports: t.stringList({
        description: 'The codes of the ports that have demand, in alphabetical order.',
        resolve: ({ flows }) => [...new Set(flows.flatMap(({ from, to }) => [from, to]))].sort(),
      }),
      flows: t.field({
        type: connectionOf(FittedFlowRef),
        description: 'Its flows, largest first.',
        args: { ...offsetPageArgs(t.arg), ...ends },
        extensions: { cost: 100 },
        resolve: ({ flows }, args) =>
          pageOfArray(
            args,
            flows.filter(between(args)).sort((a, b) => b.mean - a.mean),
          ),
      }),
      series: t.field({
        type: DemandSeriesRef,
        nullable: true,
        description:
          'History against fit: of a port’s exports or imports, of one flow, or of all demand. Null where there is none.',
        args: ends,
        extensions: { cost: 1_000 },
        resolve({ flows, history, picks }, args) {
          const series = seriesFit(flows, history, between(args), fitOptionsOf(picks));
          return series && { ...series, starts: history ? periodStarts(history).map(isoOfDay) : [] };
        },
      }),
    };
  },
});

builder.objectField(ScenarioRef, 'demandFit', (t) =>
  t.field({
    type: DemandFitRef,
    nullable: true,
    description: 'How its demand is modelled. Null for a scenario that has its own file.',
    extensions: { cost: 10_000 },
    async resolve(scenario, _, context) {
      const picks = picksOf(await currentRevision(context, scenario));
      if (!picks) return null;
      try {
        return { ...(await resolveDemand(context.db, scenario.workspaceId, picks)), picks, problem: null };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return { flows: [], history: null, warnings: [], unit: null, picks, problem: error.message };
      }
    },
  }),
);
