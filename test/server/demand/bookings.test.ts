import { expect, test } from 'vitest';
import { dayOfIso } from '../../../engine/history/days.js';
import { thisWeek } from '../../../server/demand/calendar.js';
import { loadLadenMoves } from '../../../server/demand/expected.js';
import { newToken } from '../../../server/network/revisions.js';
import { useApi } from '../../support/api.js';
import { csv } from '../imports/data-client.js';
import { forecastOf, STEADY, tradeWith, week, weeksOf } from './dated.js';
import { fileOf, twoPorts } from './trade.js';

const api = useApi();

const BOOKINGS = csv(
  'date,from,to,equipment,boxes',
  `${week(1, 1)},NLRTM,CNSHA,40HC,400`,
  `${week(8)},CNSHA,NLRTM,40HC,5`,
);

test('forward bookings are counted by the import, enter no fit, and are certain in the forecast', async () => {
  const { ann, costTableId } = await tradeWith(api, STEADY);
  const before = await fileOf(ann, { costTableId });
  expect((await ann.preview(BOOKINGS)).warnings).toContainEqual(expect.stringContaining('2 forward bookings'));
  const booked = await ann.import(BOOKINGS);
  expect((await ann.workspace('imports(first: 2) { nodes { forwardBookings } }')).imports.nodes).toEqual([
    { forwardBookings: 2 },
    { forwardBookings: 0 },
  ]);

  expect(await fileOf(ann, { costTableId })).toEqual(before);
  expect((await ann.workspace('dataSummary { lastDemandDate }')).dataSummary.lastDemandDate).toBe(week(-1));
  expect(await forecastOf(ann, 'from: "NLRTM", equipment: "40HC"', 'booked')).toEqual([0, 400, 0, 0]);
  expect(await forecastOf(ann, 'from: "NLRTM", equipment: "40HC"')).toEqual([40, 440, 40, 40]);
  const { demand } = await fileOf(ann, { costTableId, demandSource: 'FORECAST' });
  expect(demand[1]).toMatchObject({ from: 'NLRTM', mean: 80, forecast: [80, 880], booked: [0, 800] });

  await ann.undo(booked);
  expect(await forecastOf(ann, 'from: "NLRTM", equipment: "40HC"')).toEqual([40, 40, 40, 40]);
});

test('a book that nobody brought up to date is not read as falling demand when its weeks have passed', async () => {
  const { ann, costTableId } = await tradeWith(api, STEADY, -24, -5);
  await ann.import(weeksOf({ ...STEADY, 'CNSHA,NLRTM,40HC': (at) => -15 * at }, -4, -1));
  const where = { workspaceId: ann.workspaceId };
  await api.db.import.updateMany({ where, data: { createdAt: new Date(week(-5, 6)) } });
  await api.db.dataRevision.update({ where, data: { history: newToken() } });

  expect((await fileOf(ann, { costTableId })).demand[0]).toMatchObject({ from: 'CNSHA', mean: 250 });
  expect(await forecastOf(ann, 'from: "CNSHA"')).toEqual([250, 250, 250, 250]);
  const { forecast } = await ann.workspace('forecast { historyUntil warnings }');
  expect(forecast.historyUntil).toBe(week(-5, 6));
  expect(forecast.warnings).toContainEqual(expect.stringContaining('weeks ago'));
});

test('with bookings but no history, weekly means are the level', async () => {
  const { ann, costTableId } = await twoPorts(api);
  await ann.import(BOOKINGS);
  await ann.upsert('WeeklyDemand', [{ from: 'NLRTM', to: 'CNSHA', equipment: '40HC', mean: 30 }]);
  expect((await fileOf(ann, { costTableId })).demand).toMatchObject([{ from: 'NLRTM', mean: 60 }]);
  expect(await forecastOf(ann, 'from: "NLRTM", equipment: "40HC"')).toEqual([30, 400, 30, 30]);
  await ann.upsert('WeeklyDemand', [{ from: 'NLRTM', to: 'CNSHA', equipment: '40HC', mean: 35 }]);
  expect((await fileOf(ann, { costTableId })).demand).toMatchObject([{ mean: 70 }]);
});

test('laden moves follow history, then the forecast, and come back after voyage and customer time', async () => {
  const { ann } = await tradeWith(api, { 'CNSHA,NLRTM,40HC': (at) => (at === -4 ? 77 : 70) });
  await ann.import(csv('date,from,to,equipment,boxes', `${week(1, 1)},NLRTM,CNSHA,40HC,400`));
  const rotterdam = await ann.idOf('ports', 'NLRTM');
  const moves = await loadLadenMoves(api.db, ann.workspaceId, { firstDay: thisWeek() - 1, lastDay: thisWeek() + 9 });
  const on = (iso: string, atRotterdam: boolean) =>
    moves.find(({ day, portId }) => day === dayOfIso(iso) && (portId === rotterdam) === atRotterdam);
  expect(on(week(-1, 6), false)).toMatchObject({ exports: 10, source: 'HISTORY' });
  expect(on(week(0, 3), false)).toMatchObject({ exports: expect.closeTo(10, 0), source: 'FORECAST' });
  // 26 days at sea and 7 with customers after the Monday four weeks ago.
  expect([on(week(0, 4), true)?.returns, on(week(0, 5), true)?.returns]).toEqual([10, 11]);
  expect([on(week(1, 0), true)?.exports, on(week(1, 1), true)?.exports]).toEqual([0, 400]);
});
