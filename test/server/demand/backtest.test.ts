import { expect, test } from 'vitest';
import { useApi } from '../../support/api.js';
import type { DataClient } from '../imports/data-client.js';
import { twoPorts, weekly } from './trade.js';

const api = useApi();

const EARLIER = [90, 100, 110, 95, 105, 100, 80, 120];
const RESULT = `warnings: dataWarnings outOfDate backtest { fittedFrom fittedPeriods thresholds { port value } predicted { total } optimized { total }
  periods { start quantity optimized { total } matchBack { total } approved { total } } savingOverApproved { amount } }`;

async function scenarioOn(flows: Record<string, number[]>, more: object = {}) {
  const { ann, costTableId } = await twoPorts(api);
  await ann.import(weekly(flows));
  return { ann, scenarioId: await ann.scenario({ costTableId }, { fleetSize: 1_050, ...more }) };
}

async function backtestOf({ ann, scenarioId }: { ann: DataClient; scenarioId: string }, method = 'BALANCED') {
  const { run } = await ann.person.mutate('startBacktest', { scenarioId, testPeriods: 3, method }, 'run { id }');
  return ann.person.finished(run.id, RESULT);
}

test('nothing that happens later changes the thresholds or an earlier period’s cost', async () => {
  const calm = (await backtestOf(await scenarioOn({ 'CNSHA,NLRTM': [...EARLIER, 100, 100, 100] }), 'BEST')).backtest;
  const surprising = {
    'CNSHA,NLRTM': [...EARLIER, 100, 100, 900],
    'NLRTM,CNSHA': [...EARLIER.map(() => 0), 0, 0, 500],
  };
  const wild = (await backtestOf(await scenarioOn(surprising), 'BEST')).backtest;
  expect(calm).toMatchObject({ fittedFrom: '2026-01-05', fittedPeriods: 8, savingOverApproved: null });
  expect([wild.thresholds, wild.predicted, wild.periods.slice(0, 2)]).toEqual([
    calm.thresholds,
    calm.predicted,
    calm.periods.slice(0, 2),
  ]);
  expect(wild.periods[2]).toMatchObject({ start: '2026-03-16', quantity: 1_400, approved: null });
  expect(wild.periods[2].optimized.total).toBeGreaterThan(2 * calm.periods[2].optimized.total);
});

test('the approved policy is replayed beside the others, with a warning of its hindsight', async () => {
  const trade = await scenarioOn({ 'CNSHA,NLRTM': [...EARLIER, 100, 130, 100] });
  await trade.ann.person.optimizeAndApprove(trade.scenarioId);
  const { backtest, warnings, outOfDate } = await backtestOf(trade);
  const approved = backtest.periods.map((period: { approved: { total: number } }) => period.approved.total);
  expect(backtest.savingOverApproved.amount).toBeCloseTo(
    (approved[0] + approved[1] + approved[2]) / 3 - backtest.optimized.total,
  );
  expect(warnings).toContainEqual(expect.stringContaining('may rest on the very periods'));
  expect(outOfDate).toBe(false);
});

test('a what-if on costs applies, and one that scales demand does not', async () => {
  const flows = { 'CNSHA,NLRTM': [...EARLIER, 100, 100, 100] };
  const plain = await backtestOf(await scenarioOn(flows));
  const scaled = await backtestOf(await scenarioOn(flows, { whatIfs: [{ kind: 'SCALE_DEMAND', value: 2 }] }));
  const dearer = await backtestOf(await scenarioOn(flows, { whatIfs: [{ kind: 'SCALE_LANE_COST', value: 2 }] }));
  expect(scaled.backtest).toEqual(plain.backtest);
  expect(scaled.warnings).toContainEqual(expect.stringContaining('scale demand are left out'));
  expect(dearer.backtest.optimized.total).toBeGreaterThan(plain.backtest.optimized.total);
});

test('it is refused without enough dated history', async () => {
  const { ann, scenarioId } = await scenarioOn({ 'CNSHA,NLRTM': EARLIER });
  const errorsOf = async (input: object) => (await ann.person.attempt('startBacktest', input)).errors;
  expect(await errorsOf({ scenarioId, testPeriods: 5 })).toMatchObject([
    { path: ['testPeriods'], message: expect.stringContaining('From 1 to 4') },
  ]);
  expect(await errorsOf({ scenarioId: await ann.person.importScenario() })).toMatchObject([
    { path: ['scenarioId'], message: expect.stringContaining('dated demand history') },
  ]);
});
