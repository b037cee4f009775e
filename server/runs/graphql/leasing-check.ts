// Whether a run's advice holds on the real history: the leasing that it expects, beside what a backtest found.
import { type BacktestResult, leasingIsOfOneSize } from '../../../engine/history/backtest.js';
import type { CostSplit } from '../../../engine/results.js';
import type { Run } from '../../db/client.js';
import { builder } from '../../graphql/builder.js';
import { type Context, defineLoader, present } from '../../graphql/context.js';
import { loadRevision } from '../../scenarios/graphql/refs.js';
import { RunRef } from './refs.js';

interface LeasingCheck {
  backtest: Run;
  expected: CostSplit;
  found: CostSplit;
}

const LeasingCheckRef = builder.objectRef<LeasingCheck>('LeasingCheck').implement({
  description:
    'The cost of leasing that a scenario’s model expected in a backtest’s periods, beside what those really brought.',
  fields: (t) => ({
    expected: t.float({ description: 'Per period.', resolve: ({ expected }) => expected.leasing }),
    found: t.float({ description: 'Per period.', resolve: ({ found }) => found.leasing }),
    ofOneSize: t.boolean({
      description: 'Where it is false, do not rely on the run’s costs or on its fleet size.',
      resolve: ({ expected, found }) => leasingIsOfOneSize(expected, found),
    }),
    backtest: t.field({ type: RunRef, description: 'The backtest.', resolve: ({ backtest }) => backtest }),
  }),
});

/** By revision: its scenario's latest backtest on the same settings. */
const loadLatestBacktest = defineLoader<Run & { askedFor: string }>(
  ({ db }, revisionIds) => db.$queryRaw`
    SELECT DISTINCT ON (asked.id) asked.id AS "askedFor", run.* FROM "Revision" asked
    JOIN "Run" run ON run."scenarioId" = asked."scenarioId" AND run.kind = 'BACKTEST' AND run.status = 'SUCCEEDED'
    JOIN "Revision" tested ON tested.id = run."revisionId" AND tested."inputsHash" = asked."inputsHash"
    WHERE asked.id = ANY(${revisionIds}::text[]) ORDER BY asked.id, run.sequence DESC`,
  ({ askedFor }) => askedFor,
);

async function backtestOf(context: Context, run: Run): Promise<Run | null> {
  if (run.kind === 'BACKTEST') return run;
  return loadLatestBacktest(context, run.revisionId);
}

builder.objectField(RunRef, 'leasingCheck', (t) =>
  t.field({
    type: LeasingCheckRef,
    nullable: true,
    description:
      'Of an optimization, sweep or backtest that succeeded. It takes the latest backtest of the scenario with the ' +
      'same settings, and is null where there is none.',
    extensions: { cost: 500 },
    async resolve(run, _, context) {
      const givesAdvice = run.summary && ['OPTIMIZE', 'SWEEP', 'BACKTEST'].includes(run.kind);
      const backtest = givesAdvice ? await backtestOf(context, run) : null;
      if (!backtest) return null;
      const { policy } = await present(loadRevision(context, run.revisionId));
      // The replayed weeks may hold the peak, so they are held against the model's word on those same weeks.
      const { predicted, optimized, predictedLookAhead, lookAhead } = backtest.summary as unknown as BacktestResult;
      return policy === 'LOOK_AHEAD' && lookAhead && predictedLookAhead
        ? { backtest, expected: predictedLookAhead, found: lookAhead }
        : { backtest, expected: predicted, found: optimized };
    },
  }),
);
