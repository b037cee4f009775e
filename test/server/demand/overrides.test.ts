import { describe, expect, test } from 'vitest';
import { dateOfDay, dayOfIso, firstDayOfMonth, isoOfDay, lastDayOfMonth } from '../../../engine/history/days.js';
import { sha256 } from '../../../server/db/ids.js';
import { thisWeek } from '../../../server/demand/calendar.js';
import { overridesToken } from '../../../server/demand/forecast/override-store.js';
import { recordForecast } from '../../../server/demand/forecast/past.js';
import { useApi } from '../../support/api.js';
import { csv, DataClient } from '../imports/data-client.js';
import { forecastOf, override, STEADY, tradeWith, week, weeksOf } from './dated.js';

const api = useApi();

const SHANGHAI = 'from: "CNSHA"';

describe('an override', () => {
  test.each([
    [{ kind: 'RAISE_PERCENT', amount: 20, from: 'Shanghai' }, 300, 'Exports of CNSHA raised by 20%'],
    [{ kind: 'LOWER_PERCENT', amount: 50, equipment: '40HC' }, 150, 'All demand in 40HC lowered by 50%'],
    [
      { kind: 'RAISE', amount: 10, from: 'CNSHA', equipment: '45G1' },
      270,
      'Exports of CNSHA in 40HC raised by 10 boxes a week',
    ],
    [{ kind: 'LOWER', amount: 999, to: 'NLRTM' }, 0, 'Imports of NLRTM lowered by 999 TEU a week'],
    [{ kind: 'SET', amount: 125, from: 'CNSHA', to: 'NLRTM' }, 125, 'CNSHA → NLRTM set to 125 TEU a week'],
  ])('%j changes its weeks and no others', async (change, teu, summary) => {
    const { ann } = await tradeWith(api, STEADY);
    expect(await override(ann, change)).toMatchObject({ override: { summary }, warnings: [] });
    expect(await forecastOf(ann, SHANGHAI)).toEqual([250, teu, teu, 250]);
    expect(await forecastOf(ann, SHANGHAI, 'withoutOverrides')).toEqual([250, 250, 250, 250]);
  });

  test('lies on the earlier ones, is undone in any order, and shows who made and undid it', async () => {
    const { ann } = await tradeWith(api, STEADY);
    const { workspaceId } = ann.person;
    const bo = new DataClient(await api.join(ann.person, 'PLANNER'));
    const { id: overrideId } = (await override(ann, { kind: 'SET', amount: 100, from: 'CNSHA' })).override;
    await override(bo, { kind: 'RAISE_PERCENT', amount: 10, lastWeek: week(1, 3) }, 'A rival left');
    expect(await forecastOf(ann, SHANGHAI)).toEqual([250, 110, 100, 250]);
    expect(await forecastOf(ann, `${SHANGHAI}, equipment: "20DV"`)).toEqual([50, 22, 20, 50]);

    // Runs keep fingerprints with this token in them, so it must stay what it is.
    const made = await api.db.forecastOverride.findMany({ where: { workspaceId }, orderBy: { sequence: 'asc' } });
    expect(await overridesToken(api.db, workspaceId)).toBe(sha256(`${overrideId},${made[1].id}`));

    await bo.person.mutate('undoForecastOverride', { overrideId });
    expect(await overridesToken(api.db, workspaceId)).toBe(sha256(made[1].id));
    expect(await forecastOf(ann, SHANGHAI)).toEqual([250, 275, 250, 250]);
    expect((await ann.person.attempt('undoForecastOverride', { overrideId })).errors).toMatchObject([
      { code: 'WRONG_STATE' },
    ]);
    const fields = 'reason createdBy { name } undoneBy { name } changes { nodes { kind from lastDate } }';
    expect((await ann.workspace(`forecastOverrides { nodes { ${fields} } }`)).forecastOverrides.nodes).toMatchObject([
      { reason: 'A rival left', createdBy: { name: 'Bo' }, undoneBy: null },
      {
        createdBy: { name: 'Ann' },
        undoneBy: { name: 'Bo' },
        changes: { nodes: [{ kind: 'SET', from: 'CNSHA', lastDate: week(2, 6) }] },
      },
    ]);
  });

  test('never cuts into bookings, brings new business, and follows a port that is renamed', async () => {
    const { ann } = await tradeWith(api, STEADY);
    await ann.import(weeksOf({ 'NLRTM,CNSHA,40HC': 30 }, 1, 1));
    const { warnings } = await override(ann, { kind: 'SET', amount: 10, from: 'NLRTM' });
    expect(warnings).toEqual([expect.stringContaining('already booked')]);
    expect(await forecastOf(ann, 'from: "NLRTM"')).toEqual([80, 60, 10, 80]);

    await ann.upsert('Ports', [{ code: 'SGSIN' }]);
    await ann.upsert('EquipmentTypes', [{ code: '40RF', teuFactor: 2 }]);
    await override(ann, { kind: 'RAISE', amount: 7, from: 'SGSIN', to: 'NLRTM', equipment: '40RF' });
    await ann.upsert('Ports', [{ id: await ann.idOf('ports', 'SGSIN'), code: 'SIN' }]);
    expect(await forecastOf(ann, 'from: "SIN"')).toEqual([0, 14, 14, 0]);
  });

  test('is refused where it is wrong or would do nothing, and nothing is stored', async () => {
    const { ann } = await tradeWith(api, STEADY);
    await ann.upsert('Ports', [{ code: 'SGSIN' }]);
    const faults: [object, string?][] = [
      [{ amount: -1 }, 'amount'],
      [{ kind: 'LOWER_PERCENT', amount: 101 }, 'amount'],
      [{ from: 'Atlantis' }, 'from'],
      [{ from: '' }, 'from'],
      [{ equipment: '45HC' }, 'equipment'],
      [{ from: 'CNSHA', to: 'CNSHA' }, 'to'],
      [{ firstWeek: week(-1, 6) }, 'firstWeek'],
      [{ lastWeek: week(0) }, 'lastWeek'],
      [{ lastWeek: week(104) }, 'lastWeek'],
      [{ from: 'SGSIN' }],
    ];
    for (const [fault, field] of faults) {
      const { errors } = await override(ann, { kind: 'SET', amount: 1, ...fault });
      expect(errors, JSON.stringify(fault)).toMatchObject([{ path: ['changes', '0', ...(field ? [field] : [])] }]);
    }
    expect((await override(ann, { kind: 'SET', amount: 1 }, ' ')).errors).toMatchObject([{ path: ['reason'] }]);
    const changes = new Array(5_001).fill({ kind: 'SET', amount: 1, firstWeek: week(1), lastWeek: week(1) });
    expect((await ann.send('overrideForecast', { reason: 'Many', changes })).errors).toMatchObject([
      { code: 'LIMIT_EXCEEDED' },
    ]);
    expect((await ann.workspace('forecastOverrides { totalCount }')).forecastOverrides.totalCount).toBe(0);
  });
});

describe('the company’s forecast', () => {
  test('is recognised, sets ports and flows, leaves out the past, and goes with its import', async () => {
    const { ann } = await tradeWith(api, STEADY);
    const imported = await ann.import(
      csv(
        'Week,POL,POD,Forecast TEU',
        `${week(-1)},CNSHA,,1`,
        `${week(1)},CNSHA,,500`,
        `${week(2)},NLRTM,CNSHA,60`,
        `${week(2)},SGSIN,,9`,
      ),
    );
    expect(imported).toMatchObject({ table: 'FORECAST', added: 2 });
    expect(imported.warnings.join(' ')).toMatch(/1 figure outside.*Exports of SGSIN/);
    expect(await forecastOf(ann, `${SHANGHAI}, equipment: "40HC"`)).toEqual([100, 200, 100, 100]);
    expect(await forecastOf(ann, 'from: "NLRTM"')).toEqual([80, 80, 60, 80]);
    expect(await forecastOf(ann, '', 'booked')).toEqual([0, 0, 0, 0]);

    await ann.undo(imported);
    expect(await forecastOf(ann, '')).toEqual([330, 330, 330, 330]);
    expect((await ann.workspace('forecastOverrides { nodes { importId undoneAt } }')).forecastOverrides.nodes).toEqual([
      { importId: imported.id, undoneAt: expect.any(String) },
    ]);
  });

  test('spreads months across the top over their days', async () => {
    const { ann } = await tradeWith(api, STEADY);
    const first = lastDayOfMonth(thisWeek() + 7) + 1;
    const months = [first, lastDayOfMonth(first) + 1];
    const totals = months.map((day) => 100 * (lastDayOfMonth(day) - firstDayOfMonth(day) + 1));
    const header = months.map((day) => isoOfDay(day).slice(0, 7));
    await ann.import(csv(`Port,${header}`, `CNSHA,${totals}`), { table: 'FORECAST' });
    const inside = Math.ceil((first - thisWeek()) / 7);
    expect((await forecastOf(ann, SHANGHAI, 'mean', inside + 7)).slice(inside)).toEqual(new Array(7).fill(700));
  });

  test('that is all in the past is refused, and Tare’s own export imports back unchanged', async () => {
    const { ann } = await tradeWith(api, STEADY);
    const { errors } = await ann.tryImport(csv('Week,POL,Forecast TEU', `${week(-1)},CNSHA,1`));
    expect(errors).toMatchObject([{ message: expect.stringContaining('No figure would change the forecast') }]);

    const { id: overrideId } = (await override(ann, { kind: 'RAISE_PERCENT', amount: 20 })).override;
    const exported = await ann.download('FORECAST', 'CSV');
    await ann.person.mutate('undoForecastOverride', { overrideId });
    expect(await ann.import(exported)).toMatchObject({ table: 'FORECAST', added: 3 * 26 });
    expect(await forecastOf(ann, SHANGHAI)).toEqual([250, 300, 300, 250]);
  });
});

test('a kept forecast is held against what happened, with and without its overrides', async () => {
  const { ann } = await tradeWith(api, STEADY);
  const { workspaceId } = ann;
  await override(ann, { kind: 'RAISE_PERCENT', amount: 20, from: 'CNSHA' });
  const jobs = await api.db
    .$queryRaw`SELECT task_identifier FROM graphile_worker.jobs WHERE key LIKE ${`%${workspaceId}`}`;
  expect(jobs).toEqual([{ task_identifier: 'recordForecast' }]);
  await recordForecast(api.services, { workspaceId });
  // As if it had been kept three weeks ago, and the weeks since had brought this.
  await api.db.pastForecast.updateMany({ where: { workspaceId }, data: { week: dateOfDay(dayOfIso(week(-3))) } });
  await ann.import(weeksOf({ ...STEADY, 'CNSHA,NLRTM,40HC': 120, 'NLRTM,CNSHA,40HC': 45 }, -2));

  const score =
    'port week actual withOverrides { forecast errorPercent biasPercent } withoutOverrides { errorPercent }';
  const accuracy = async (args: string) =>
    (await ann.workspace(`forecast { accuracy(${args}) { total { ${score} } ports { ${score} } weeks { week } } }`))
      .forecast.accuracy;
  // Shanghai shipped 290 TEU against 300, or 250 without the override; Rotterdam 90 against 80.
  expect(await accuracy('weeksAhead: 1')).toMatchObject({
    weeks: [{ week: week(-2) }],
    ports: [{ port: 'CNSHA', actual: 290, withOverrides: { forecast: 300 } }, { port: 'NLRTM' }],
    total: {
      actual: 380,
      withOverrides: { errorPercent: expect.closeTo(2_000 / 380), biasPercent: expect.closeTo(0) },
      withoutOverrides: { errorPercent: expect.closeTo(5_000 / 380) },
    },
  });
  expect(await accuracy('weeksAhead: 2, from: "CNSHA", equipment: "40HC"')).toMatchObject({
    weeks: [{ week: week(-1) }],
    total: { actual: 120, withOverrides: { errorPercent: 0 } },
  });
  expect((await accuracy('weeksAhead: 3')).weeks).toEqual([]);
});
