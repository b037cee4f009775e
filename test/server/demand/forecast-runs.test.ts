import { expect, test } from 'vitest';
import { useApi } from '../../support/api.js';
import type { Json } from '../../support/client.js';
import { override, PEAKED, STEADY, tradeWith, week, weeksOf } from './dated.js';
import { fileOf } from './trade.js';

const api = useApi();

const SEASON = 'revision { ignoresSeason }';
const CHECK = 'leasingCheck { expected found ofOneSize backtest { id } }';

test('a level scenario stays level, says where that ignores a season, and follows it once switched', async () => {
  const { ann, costTableId } = await tradeWith(api, PEAKED, -110);
  const scenarioId = await ann.scenario({ costTableId });
  const read = async (fields: string) =>
    (await ann.person.query(`{ scenario(id: "${scenarioId}") { ${fields} } }`)).scenario;
  expect(await read(`${SEASON} file`)).toMatchObject({
    revision: { ignoresSeason: true },
    file: { format: 'tare.scenario/1' },
  });

  const picks = { costTableId, demandSource: 'FORECAST' };
  const save = (more: object) =>
    ann.person.attempt('saveScenario', { scenarioId, baseRevision: 1, picks: { ...picks, ...more } });
  expect((await save({ lastPeriods: 26 })).errors).toMatchObject([{ path: ['picks', 'lastPeriods'] }]);
  await save({});
  const { revision, file } = await read(`${SEASON} file`);
  expect([revision.ignoresSeason, file.format, file.startsOn]).toEqual([false, 'tare.scenario/2', week(0)]);
  const [, { mean, season }] = file.demand;
  expect([mean * file.seasons[season][8], mean * file.seasons[season][25]]).toEqual([
    expect.closeTo(300, -1.5),
    expect.closeTo(200, -1.5),
  ]);
});

test('an override puts runs on the forecast out of date, and no others; a what-if scales bookings too', async () => {
  const { ann, costTableId } = await tradeWith(api, STEADY);
  await ann.import(weeksOf({ 'NLRTM,CNSHA,40HC': 400 }, 1, 1));
  const runIds = [];
  for (const demandSource of ['AUTO', 'FORECAST'])
    runIds.push(
      await ann.person.optimizeAndApprove(await ann.scenario({ costTableId, demandSource }, { fleetSize: 3_000 })),
    );
  const { id: overrideId } = (await override(ann, { kind: 'RAISE_PERCENT', amount: 20 })).override;
  const outOfDate = (ids: string[]) =>
    Promise.all(ids.map(async (id) => (await ann.person.finished(id, 'outOfDate')).outOfDate));
  expect(await outOfDate(runIds)).toEqual([false, true]);
  await ann.person.mutate('undoForecastOverride', { overrideId });
  expect(await outOfDate(runIds)).toEqual([false, false]);

  const picks = { costTableId, demandSource: 'FORECAST', equipmentTypeIds: [await ann.idOf('equipmentTypes', '40HC')] };
  const halved = await ann.scenario(picks, { whatIfs: [{ kind: 'SCALE_DEMAND', value: 0.5 }] });
  const { file } = (await ann.person.query(`{ scenario(id: "${halved}") { file } }`)).scenario;
  expect(file.demand).toMatchObject([{ mean: 50 }, { mean: 20, booked: [0, 200] }]);
  expect((await fileOf(ann, { ...picks, periodDays: 14 })).demand[1]).toMatchObject({ mean: 80, booked: [400] });
});

test('a plan sees the bookings of its own weeks', async () => {
  const { ann, costTableId } = await tradeWith(api, STEADY);
  await ann.import(weeksOf({ 'NLRTM,CNSHA,40HC': 400 }, 2, 2));
  const scenarioId = await ann.scenario({ costTableId, demandSource: 'FORECAST' }, { fleetSize: 3_000 });
  await ann.person.optimizeAndApprove(scenarioId);
  async function firstShortage(startsOn: string) {
    const stock = [
      { port: 'NLRTM', quantity: 200 },
      { port: 'CNSHA', quantity: 2_500 },
    ];
    await ann.person.mutate('createPlan', { scenarioId, startsOn, stock });
    const { likelyShortages } = await ann.workspace('likelyShortages { nodes { port startsOn } }');
    return likelyShortages.nodes.find(({ port }: Json) => port === 'NLRTM')?.startsOn;
  }
  expect([await firstShortage(week(1)), await firstShortage(week(2)), await firstShortage(week(3))]).toEqual([
    week(2),
    week(2),
    undefined,
  ]);
});

test('a plan on the forecast keeps the boxes that next week’s bookings need, and a level one does not', async () => {
  const { ann, costTableId } = await tradeWith(api, STEADY);
  await ann.import(weeksOf({ 'NLRTM,CNSHA,40HC': 400 }, 1, 1));
  async function atRotterdam(demandSource: string) {
    const scenarioId = await ann.scenario({ costTableId, demandSource }, { fleetSize: 2_500 });
    await ann.person.optimizeAndApprove(scenarioId);
    const stock = [
      { port: 'NLRTM', quantity: 900 },
      { port: 'CNSHA', quantity: 0 },
    ];
    const input = { scenarioId, startsOn: week(0), stock };
    const { plan } = await ann.person.mutate(
      'createPlan',
      input,
      'plan { ports { nodes { code threshold surplus } } }',
    );
    const { threshold, surplus } = plan.ports.nodes.find(({ code }: Json) => code === 'NLRTM');
    return { threshold: Math.round(threshold), kept: 900 - surplus };
  }
  // 80 TEU leave this week and 880 in the next, and 250 come back in between.
  expect((await atRotterdam('FORECAST')).kept).toBe(80 + 880 - 250);
  const level = await atRotterdam('AUTO');
  expect(level.kept).toBe(level.threshold);
});

test('advice on level demand is marked where the backtest leases far more, and on the forecast it holds', async () => {
  // The replayed weeks have the peak, as the two years before them had.
  const peaked = { ...PEAKED, 'USLAX,NLRTM,40HC': (at: number) => PEAKED['USLAX,NLRTM,40HC'](at + 13) };
  const { ann, costTableId } = await tradeWith(api, peaked, -115);
  async function checked(demandSource: string) {
    const scenarioId = await ann.scenario({ costTableId, demandSource }, { fleetSize: 2_750 });
    const runId = await ann.person.start('startOptimization', scenarioId, { method: 'BALANCED' });
    expect(await ann.person.finished(runId, CHECK)).toMatchObject({ leasingCheck: null });
    const { run } = await ann.person.mutate('startBacktest', { scenarioId, testPeriods: 10 }, 'run { id }');
    const { backtest } = await ann.person.finished(
      run.id,
      'backtest { lookAhead { total } periods { lookAhead { total } } }',
    );
    return { ...(await ann.person.finished(runId, CHECK)).leasingCheck, id: run.id, result: backtest };
  }
  const [level, forecast] = [await checked('AUTO'), await checked('FORECAST')];
  expect(level).toMatchObject({ ofOneSize: false, backtest: { id: level.id }, result: { lookAhead: null } });
  expect(forecast).toMatchObject({ ofOneSize: true, result: { lookAhead: { total: expect.any(Number) } } });
  expect(forecast.result.periods).toHaveLength(10);
});
