// Sets up a backtest: a scenario fitted to the earlier history alone, and the later history to replay.

import { sum } from '../../engine/arrays.js';
import type { BacktestOptions } from '../../engine/history/backtest.js';
import { dayOfDate, isoOfDay } from '../../engine/history/days.js';
import type { FittedFlow } from '../../engine/history/fit.js';
import { byRoute, type PeriodHistory, sliceHistory, sumOfFlows } from '../../engine/history/periods.js';
import type { ByPort } from '../../engine/scenario/types.js';
import type { Revision, Transaction } from '../db/client.js';
import { countriesOf } from '../demand/forecast/forecast.js';
import { Refusal, within } from '../errors.js';
import { costedNetworks, type Frame } from '../scenarios/inputs/costed-network.js';
import { fitHistory, loadPeriodHistory, type WindowedHistory } from '../scenarios/inputs/demand-model.js';
import type { Picked } from '../scenarios/inputs/picked.js';
import { loadPooled } from '../scenarios/inputs/pooling.js';
import { type ResolvedData, readSteadily } from '../scenarios/inputs/resolve.js';
import { identityOfPool, mergeNotes } from '../scenarios/pools.js';
import {
  frameOf,
  picksOf,
  type ResolvedPool,
  type ResolvedScenario,
  resolveOn,
  resolveRevision,
  whatIfsOf,
} from '../scenarios/resolve.js';
import type { WhatIf } from '../scenarios/what-ifs.js';
import { codeKey } from '../tables/values/codes.js';
import { currentApproval } from './approvals.js';
import { approvedPools } from './approved-pools.js';

const FEWEST_FITTED_PERIODS = 4;
const MOST_TEST_PERIODS = 520;
/** Flows × periods that a run stores and replays. */
const MOST_VALUES = 2_500_000;

const FORECAST_HISTORY_DAYS = 4 * 365;

const HISTORY_ALONE = 'Each forecast of the backtest rests on the history before it, with no bookings or overrides.';

/** A scenario on the forecast has no window to shorten, so it takes the latest years. */
function loadWholeHistory(tx: Transaction, picked: Picked): Promise<WindowedHistory | null> {
  const { picks } = picked;
  if (picks.demandSource !== 'FORECAST') return loadPeriodHistory(tx, picked);
  const lastPeriods = Math.ceil(FORECAST_HISTORY_DAYS / picks.periodDays);
  return loadPeriodHistory(tx, { ...picked, picks: { ...picks, demandSource: 'AUTO', lastPeriods } });
}

function checkedTestPeriods(count: number, flowCount: number, asked: number | null): number {
  const most = Math.min(count - FEWEST_FITTED_PERIODS, MOST_TEST_PERIODS);
  if (most < 1) {
    throw new Refusal(
      'INVALID',
      ['scenarioId'],
      `A backtest needs ${FEWEST_FITTED_PERIODS + 1} periods of history, and the scenario has ${count}.`,
    );
  }
  if (count * flowCount > MOST_VALUES) {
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
  pools: ResolvedPool[],
  testStart: number,
): Promise<{ thresholds?: ByPort; warnings: string[] }> {
  const approval = await currentApproval(tx, scenarioId);
  // An approved look-ahead policy differs from the backtest's own only by its tuning.
  if (!approval || approval.safetyStock || pools.length > 1) return { warnings: [] };
  const [policy] = await approvedPools(tx, approval, pools);
  if (!policy)
    return { warnings: ['The approved policy is left out, because it is for another unit or length of period.'] };
  const approved = new Map(Object.entries(policy.thresholds));
  const { ports } = pools[0].file;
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

const needsHistory = (): Refusal =>
  new Refusal('INVALID', ['scenarioId'], 'A backtest needs a scenario that rests on dated demand history.');

interface Fitted extends Omit<ResolvedData, 'fingerprint'> {
  /** By pool, over the same periods. */
  histories: PeriodHistory[];
  testPeriods: number;
  countries: Record<string, string>;
}

async function fitEarlierHistory(
  tx: Transaction,
  picked: Picked,
  frame: Frame,
  askedPeriods: number | null,
): Promise<Fitted> {
  const { picks } = picked;
  const isForecast = picks.demandSource === 'FORECAST';
  const pooled = await loadPooled(
    tx,
    picked,
    async (ofPool) => (await loadWholeHistory(tx, ofPool)) ?? Promise.reject(needsHistory()),
    ({ history }) => sum(sumOfFlows(history.flows, history.count)),
  );
  const flowCount = sum(pooled.pools.map(({ demand }) => demand.history.flows.length));
  const { count: known } = pooled.pools[0].demand.history;
  // On the forecast it keeps as much as a run can store.
  const count = isForecast ? Math.min(known, Math.floor(MOST_VALUES / flowCount)) : known;
  const testPeriods = checkedTestPeriods(count, flowCount, askedPeriods);
  const split = pooled.pools.map(({ pool, demand }) => {
    const history = count < known ? sliceHistory(demand.history, known - count, known) : demand.history;
    return { ...identityOfPool(pool), pool, demand, history, earlier: sliceHistory(history, 0, count - testPeriods) };
  });
  const tested = split.filter(({ earlier }) => earlier.flows.length > 0);
  if (tested.length === 0)
    throw new Refusal('INVALID', ['testPeriods'], 'The periods before these have no demand to fit.');
  const tooNew = split.filter((each) => !tested.includes(each));

  const models = tested.map(({ demand, earlier }) => fitHistory({ ...demand, history: earlier }, picks));
  const flows = tested.map(({ pool, history }, index) => ({
    pool,
    flows: withLaterFlows(models[index].flows, history),
  }));
  const { networks, warnings, restsOnGuesses } = await costedNetworks(tx, picked, flows, frame);
  const notes = tested.map(({ demand }, index) =>
    isForecast ? [...demand.warnings, HISTORY_ALONE] : models[index].warnings,
  );
  return {
    pools: tested.map(({ pool }, index) => ({ ...identityOfPool(pool), network: networks[index] })),
    warnings: [
      ...pooled.warnings,
      ...tooNew.map(
        ({ name }) => `${name} is left out, because it has no demand before the periods that are replayed.`,
      ),
      ...mergeNotes(tested, notes),
      ...warnings,
    ],
    restsOnGuesses,
    histories: tested.map(({ history }) => history),
    testPeriods,
    countries: countriesOf([...picked.ports.values()]),
  };
}

export async function prepareBacktest(
  tx: Transaction,
  revision: Revision,
  askedPeriods: number | null,
): Promise<{ resolved: ResolvedScenario; poolOptions: BacktestOptions[] }> {
  const picks = picksOf(revision);
  if (!picks) throw needsHistory();
  const { histories, testPeriods, countries, fingerprint, ...fitted } = await within(['picks'], () =>
    readSteadily(tx, revision.workspaceId, picks, (picked) =>
      fitEarlierHistory(tx, picked, frameOf(revision, picks), askedPeriods),
    ),
  );

  const isTested = ({ pool }: WhatIf): boolean =>
    pool === undefined || fitted.pools.some(({ name }) => codeKey(name) === codeKey(pool));
  const scalesDemand = ({ kind }: WhatIf): boolean => kind === 'SCALE_DEMAND';
  const whatIfs = whatIfsOf(revision).filter((whatIf) => !scalesDemand(whatIf) && isTested(whatIf));
  if (whatIfsOf(revision).some(scalesDemand))
    fitted.warnings.push('What-ifs that scale demand are left out: a backtest replays what happened.');
  // The fleets on trial are today's, and not what the earlier history would suggest.
  const today = revision.fleets ? (await resolveRevision(tx, revision)).pools : null;
  const fleets = today?.map(({ key, fleet }) => ({ pool: key, size: fleet.size })) ?? null;
  const resolved = resolveOn({ ...fitted, dataStamp: fingerprint }, { ...revision, whatIfs, fleets });
  const pools = resolved.pools.map((pool) => ({
    ...pool,
    fleet: today?.find(({ key }) => key === pool.key)?.fleet ?? pool.fleet,
  }));

  const [{ firstDay, count, periodDays }] = histories;
  const approved = await approvedThresholds(
    tx,
    revision.scenarioId,
    pools,
    firstDay + (count - testPeriods) * periodDays,
  );
  const forecast = picks.demandSource === 'FORECAST' && { forecast: { countries } };
  return {
    resolved: { ...resolved, pools, warnings: [...resolved.warnings, ...approved.warnings] },
    poolOptions: histories.map((demand) => ({ demand, testPeriods, thresholds: approved.thresholds, ...forecast })),
  };
}
