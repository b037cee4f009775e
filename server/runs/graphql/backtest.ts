import type { BacktestPeriod, BacktestResult } from '../../../engine/history/backtest.js';
import { IDEMPOTENCY_KEY_DESCRIPTION, idempotently } from '../../access/idempotency.js';
import { builder } from '../../graphql/builder.js';
import { present } from '../../graphql/context.js';
import { wholeTable } from '../../graphql/long-work.js';
import { defineMutation } from '../../graphql/mutation.js';
import { scenarioRole } from '../../scenarios/graphql/refs.js';
import { latestRevision } from '../../scenarios/revisions.js';
import { givenFields } from '../../text.js';
import { prepareBacktest } from '../backtest.js';
import { startRun } from '../start.js';
import { MethodRef } from './options.js';
import { CostSplitRef, PortValueRef, SavingRef, toPortValues } from './outcomes.js';
import { defineResultField, loadRun, type StoredResult } from './refs.js';
import { STARTED_RUN } from './start.js';

const ABOUT = {
  optimized: 'Under the thresholds that the earlier history called for.',
  matchBack: 'Under match-back.',
  lookAhead: 'Under the look-ahead policy. Null where the scenario has level demand and the threshold policy.',
  approved: 'Under the approved policy. Null where there was none.',
};

const BacktestPeriodRef = builder.objectRef<BacktestPeriod>('BacktestPeriod').implement({
  description: 'What one period of real demand would have cost.',
  fields: (t) => ({
    start: t.expose('start', { type: 'Date', description: 'Its first day.' }),
    quantity: t.exposeFloat('quantity', { description: 'All its laden demand.' }),
    optimized: t.expose('optimized', { type: CostSplitRef, description: ABOUT.optimized }),
    matchBack: t.expose('matchBack', { type: CostSplitRef, description: ABOUT.matchBack }),
    approved: t.expose('approved', { type: CostSplitRef, nullable: true, description: ABOUT.approved }),
    lookAhead: t.expose('lookAhead', { type: CostSplitRef, nullable: true, description: ABOUT.lookAhead }),
  }),
});

const BacktestRef = builder.objectRef<StoredResult<BacktestResult, 'thresholds'>>('Backtest').implement({
  description:
    'Policies optimized on the earlier history, and the later history replayed. With the forecast, each period is forecast from those before it. Costs are means per period.',
  fields: (t) => ({
    fittedFrom: t.expose('fittedFrom', { type: 'Date', description: 'The first day of the earlier history.' }),
    fittedPeriods: t.exposeInt('fittedPeriods', { description: 'How many periods the earlier history has.' }),
    thresholds: t.field({
      type: [PortValueRef],
      description: 'What the earlier history called for.',
      extensions: wholeTable(100, 20),
      resolve: async (stored, _, context) => toPortValues((await stored.whole(context)).thresholds),
    }),
    periods: t.expose('periods', {
      type: [BacktestPeriodRef],
      description: 'The replayed periods, oldest first.',
      extensions: { listSize: 26 },
    }),
    optimized: t.expose('optimized', { type: CostSplitRef, description: ABOUT.optimized }),
    matchBack: t.expose('matchBack', { type: CostSplitRef, description: ABOUT.matchBack }),
    approved: t.expose('approved', { type: CostSplitRef, nullable: true, description: ABOUT.approved }),
    predicted: t.expose('predicted', {
      type: CostSplitRef,
      description: 'What the fitted model expected `optimized` to be.',
    }),
    lookAhead: t.expose('lookAhead', { type: CostSplitRef, nullable: true, description: ABOUT.lookAhead }),
    predictedLookAhead: t.expose('predictedLookAhead', {
      type: CostSplitRef,
      nullable: true,
      description: 'What the model expected `lookAhead` to be.',
    }),
    lookAheadSavingOverThresholds: t.expose('lookAheadSavingOverThresholds', {
      type: SavingRef,
      nullable: true,
      description: 'Of `lookAhead` over `optimized`.',
    }),
    lookAheadSavingOverMatchBack: t.expose('lookAheadSavingOverMatchBack', {
      type: SavingRef,
      nullable: true,
      description: 'Of `lookAhead` over `matchBack`.',
    }),
    savingOverMatchBack: t.expose('savingOverMatchBack', {
      type: SavingRef,
      description: 'Of `optimized`. One history is one sample, so it has no interval.',
    }),
    savingOverApproved: t.expose('savingOverApproved', {
      type: SavingRef,
      nullable: true,
      description: 'Null where no policy was approved.',
    }),
    warnings: t.exposeStringList('warnings', { description: 'What the optimization had to say.' }),
  }),
});

defineResultField('backtest', 'BACKTEST', BacktestRef as never);

defineMutation('startBacktest', {
  description:
    'Queues a backtest: it fits and optimizes on the earlier history, and replays the later under each policy.',
  input: (t) => ({
    scenarioId: t.id({ required: true, description: 'A scenario that rests on dated history.' }),
    testPeriods: t.int({ description: 'How many of the latest periods to replay. A quarter of them unless given.' }),
    method: t.field({ type: MethodRef, description: 'BEST unless given.' }),
    seed: t.string({ description: 'Of the optimization’s random demand.' }),
    idempotencyKey: t.string({ description: IDEMPOTENCY_KEY_DESCRIPTION }),
  }),
  output: STARTED_RUN,
  authorize: scenarioRole('PLANNER'),
  async resolve({ member, scenario }, input, context) {
    const { method, seed, testPeriods } = input;
    const runId = await idempotently(context.db, member, 'startBacktest', input, async (tx) => {
      const revision = await latestRevision(tx, scenario);
      const request = {
        ...(await prepareBacktest(tx, revision, testPeriods ?? null)),
        revision,
        kind: 'BACKTEST' as const,
        options: givenFields({ method, seed }),
      };
      return (await startRun(tx, context.settings, member, request)).id;
    });
    return { run: await present(loadRun(context, runId)) };
  },
});
