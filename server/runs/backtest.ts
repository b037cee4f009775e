// Sets up a backtest: a scenario fitted to the earlier history alone, and the later history to replay.

import type { BacktestOptions } from '../../engine/history/backtest.js';
import { dayOfDate, isoOfDay } from '../../engine/history/days.js';
import type { FittedFlow } from '../../engine/history/fit.js';
import { byRoute, type PeriodHistory, sliceHistory } from '../../engine/history/periods.js';
import type { ByPort, Scenario } from '../../engine/scenario/types.js';
import type { Revision, Transaction } from '../db/client.js';
import { countriesOf } from '../demand/forecast/forecast.js';
import { Refusal, within } from '../errors.js';
import { costedNetwork } from '../scenarios/inputs/costed-network.js';
import { fitHistory, loadPeriodHistory, type WindowedHistory } from '../scenarios/inputs/demand-model.js';
import type { Picked } from '../scenarios/inputs/picked.js';
import { readSteadily } from '../scenarios/inputs/resolve.js';
import { applyRevision, frameOf, picksOf, type ResolvedScenario, whatIfsOf } from '../scenarios/resolve.js';
import { approvalFor } from './approvals.js';

const FEWEST_FITTED_PERIODS = 4;
const MOST_TEST_PERIODS = 520;
/** Flows × periods that a run stores and replays. */
const MOST_VALUES = 2_500_000;

const FORECAST_HISTORY_DAYS = 4 * 365;

const HISTORY_ALONE = 'Each forecast of the backtest rests on the history before it, with no bookings or overrides.';

/** A scenario on the forecast has no window to shorten, so it keeps as much of the latest history as a run can store. */
async function loadForecastHistory(tx: Transaction, picked: Picked): Promise<WindowedHistory | null> {
  const lastPeriods = Math.ceil(FORECAST_HISTORY_DAYS / picked.picks.periodDays);
  const whole = await loadPeriodHistory(tx, {
    ...picked,
    picks: { ...picked.picks, demandSource: 'AUTO', lastPeriods },
  });
  if (!whole) return null;
  const { count, flows } = whole.history;
  const first = Math.max(0, count - Math.floor(MOST_VALUES / flows.length));
  return { ...whole, history: sliceHistory(whole.history, first, count) };
}

function checkedTestPeriods({ count, flows }: PeriodHistory, asked: number | null): number {
  const most = Math.min(count - FEWEST_FITTED_PERIODS, MOST_TEST_PERIODS);
  if (most < 1) {
    throw new Refusal(
      'INVALID',
      ['scenarioId'],
      `A backtest needs ${FEWEST_FITTED_PERIODS + 1} periods of history, and the scenario has ${count}.`,
    );
  }
  if (count * flows.length > MOST_VALUES) {
    throw new Refusal(
      'LIMIT_EXCEEDED',
      ['scenarioId'],
      'The history is too large to backtest. Shorten the scenario’s window.',
    );
  }
  const testPeriods = asked ?? Math.min(most, Math.max(1, Math.round(count / 4)));
  if (testPeriods >= 1 && testPeriods <= most) return testPeriods;
  throw new Refusal('INVALID', ['testPeriods'], `From 1 to ${most} of the history’s ${count} periods can be replayed.`);
}

/** Flows that start only later are expected to be zero, but their boxes still take their time to come back. */
function withLaterFlows(fitted: FittedFlow[], whole: PeriodHistory): FittedFlow[] {
  const known = new Set(fitted.map(({ from, to }) => `${from}\n${to}`));
  const later = whole.flows.filter(({ from, to }) => !known.has(`${from}\n${to}`));
  return [
    ...fitted,
    ...later.map(({ from, to }) => ({ from, to, mean: 0, sd: 0, distribution: 'normal' as const })),
  ].sort(byRoute);
}

async function approvedThresholds(
  tx: Transaction,
  scenarioId: string,
  { ports }: Scenario,
  testStart: number,
): Promise<{ thresholds?: ByPort; warnings: string[] }> {
  const approval = await approvalFor(tx, scenarioId, ports);
  // An approved look-ahead policy differs from the backtest's own only by its tuning.
  if (!approval || approval.safetyStock) return { warnings: [] };
  const approved = new Map(Object.entries(approval.thresholds as ByPort));
  const lacking = ports.find(({ code }) => !approved.has(code));
  if (lacking)
    return { warnings: [`The approved policy is left out, because it has no threshold for ${lacking.code}.`] };
  const hindsight =
    `The approved policy dates from after ${isoOfDay(testStart)}, so it may rest on the very periods that are replayed. ` +
    'That flatters it.';
  return {
    thresholds: Object.fromEntries(ports.map(({ code }) => [code, approved.get(code) ?? 0])),
    warnings: dayOfDate(approval.createdAt) > testStart ? [hindsight] : [],
  };
}

export async function prepareBacktest(
  tx: Transaction,
  revision: Revision,
  askedPeriods: number | null,
): Promise<{ resolved: ResolvedScenario; options: BacktestOptions }> {
  const needsHistory = new Refusal(
    'INVALID',
    ['scenarioId'],
    'A backtest needs a scenario that rests on dated demand history.',
  );
  const picks = picksOf(revision);
  if (!picks) throw needsHistory;
  const isForecast = picks.demandSource === 'FORECAST';
  const { network, warnings, fingerprint, demand, testPeriods, countries } = await within(['picks'], () =>
    readSteadily(tx, revision.workspaceId, picks, async (picked) => {
      const whole = await (isForecast ? loadForecastHistory : loadPeriodHistory)(tx, picked);
      if (!whole) throw needsHistory;
      const testPeriods = checkedTestPeriods(whole.history, askedPeriods);
      const earlier = sliceHistory(whole.history, 0, whole.history.count - testPeriods);
      if (earlier.flows.length === 0)
        throw new Refusal('INVALID', ['testPeriods'], 'The periods before these have no demand to fit.');
      const model = fitHistory({ ...whole, history: earlier }, picks);
      const costed = await costedNetwork(
        tx,
        picked,
        withLaterFlows(model.flows, whole.history),
        frameOf(revision, picks),
      );
      return {
        network: costed.network,
        warnings: [...(isForecast ? [...whole.warnings, HISTORY_ALONE] : model.warnings), ...costed.warnings],
        countries: countriesOf([...picked.ports.values()]),
        demand: whole.history,
        testPeriods,
      };
    }),
  );

  const whatIfs = whatIfsOf(revision).filter(({ kind }) => kind !== 'SCALE_DEMAND');
  if (whatIfs.length < whatIfsOf(revision).length)
    warnings.push('What-ifs that scale demand are left out: a backtest replays what happened.');
  const file = applyRevision(network, { ...revision, whatIfs });
  const testStart = demand.firstDay + (demand.count - testPeriods) * demand.periodDays;
  const approved = await approvedThresholds(tx, revision.scenarioId, file, testStart);
  return {
    resolved: { file, warnings: [...warnings, ...approved.warnings], dataStamp: fingerprint },
    options: { demand, testPeriods, thresholds: approved.thresholds, ...(isForecast && { forecast: { countries } }) },
  };
}
