// These servers run no worker unless a test starts one, so a firing that has begun stays at work.
import { describe, expect, test } from 'vitest';
import { startWorker } from '../../../server/app/worker.js';
import { advanceFiring } from '../../../server/schedules/advance.js';
import { fireSchedule } from '../../../server/schedules/triggers.js';
import { openServices } from '../../../server/services.js';
import { useApi } from '../../support/api.js';
import { tradeData, weeksOfHistory } from '../plans/trade.js';
import { FAR_OFF, Scheduled } from './scheduling.js';

const api = useApi({ TARE_WORKER: 'false' });

const fire = ({ id }: Scheduled, services = api.services) => fireSchedule(services, { scheduleId: id });
const statuses = async (schedule: Scheduled) => (await schedule.firings()).map(({ status }) => status);
const nextFiring = async (schedule: Scheduled) => Date.parse((await schedule.read('nextFiringAt')).nextFiringAt);
const makeDue = ({ id }: Scheduled, daysAgo = 0) =>
  api.db.schedule.update({
    where: { id },
    data: { nextFiringAt: new Date(Date.now() - 1_000 - daysAgo * 86_400_000) },
  });

async function onCron(rules?: object) {
  const ann = await api.signUp();
  return Scheduled.create(ann, await ann.importScenario(), rules);
}

describe('a cron schedule', () => {
  test('shows its next firings, and refuses bad rules at their field', async () => {
    const schedule = await onCron({ cron: '0 6 * * 1', timeZone: 'Asia/Singapore' });
    const { upcoming, cronInWords } = await schedule.read('upcoming cronInWords');
    expect(cronInWords).toBe('At 06:00, only on Monday');
    expect(upcoming.map((moment) => new Date(moment).toUTCString().replace(/,.*\d{4}/, ''))).toEqual(
      Array(5).fill('Sun 22:00:00 GMT'),
    );
    for (const wrong of [
      { cron: 'weekly' },
      { timeZone: 'Nowhere' },
      { minimumSavingPercent: -1 },
      { settleSeconds: 0 },
      { trigger: 'NEW_DEMAND' },
    ]) {
      const { errors } = await schedule.ann.attempt('updateSchedule', { scheduleId: schedule.id, ...wrong });
      expect(errors).toMatchObject([{ code: 'INVALID', path: Object.keys(wrong) }]);
    }
  });

  test('fires once when several servers find it due, and not before', async () => {
    const schedule = await onCron();
    const second = await openServices(api.services.settings, 'join');
    const everywhere = () => Promise.all([1, 2, 3].flatMap(() => [fire(schedule), fire(schedule, second)]));
    await everywhere();
    expect(await statuses(schedule)).toEqual([]);
    await makeDue(schedule);
    await everywhere().finally(second.close);
    expect(await statuses(schedule)).toEqual(['STARTING']);
    expect(await nextFiring(schedule)).toBeGreaterThan(Date.now());
  });

  test('never overlaps itself', async () => {
    const schedule = await onCron();
    const runNow = (idempotencyKey?: string) =>
      schedule.ann.attempt('runSchedule', { scheduleId: schedule.id, idempotencyKey }, 'firing { id }');
    const [first, again] = await Promise.all([runNow('key'), runNow('key')]);
    expect(again).toEqual(first);
    expect((await runNow()).errors).toMatchObject([{ code: 'WRONG_STATE' }]);
    await makeDue(schedule);
    await fire(schedule);
    expect(await statuses(schedule)).toEqual(['SKIPPED', 'STARTING']);
  });

  test('does not fire while paused, nor make up for it afterwards', async () => {
    const schedule = await onCron();
    await makeDue(schedule);
    await schedule.update({ paused: true });
    await fire(schedule);
    expect((await schedule.read('upcoming')).upcoming).toEqual([]);
    await schedule.update({ paused: false });
    await fire(schedule);
    expect(await statuses(schedule)).toEqual([]);
    expect(await nextFiring(schedule)).toBeGreaterThan(Date.now());
  });
});

describe('a firing at work', () => {
  const advance = ({ id }, attempt = 1, services = api.services) =>
    advanceFiring(services, { firingId: id }, { attempt, maxAttempts: 2 });

  async function begun() {
    const schedule = await onCron();
    const { firing } = await schedule.ann.mutate('runSchedule', { scheduleId: schedule.id }, 'firing { id }');
    return { schedule, firing, latest: async () => (await schedule.firings())[0] };
  }

  test('starts one run however often its job is delivered, and ends when that run is cancelled', async () => {
    const { schedule, firing, latest } = await begun();
    await Promise.all([advance(firing), advance(firing), advance(firing)]);
    expect(await api.db.run.count({ where: { workspaceId: schedule.ann.workspaceId } })).toBe(1);
    await schedule.ann.mutate('cancelRun', { runId: (await latest()).optimization.id });
    await advance(firing);
    expect((await latest()).status).toBe('CANCELLED');
  });

  test('waits for room in a full queue, and in the end says why it gave up', async () => {
    const { schedule, firing, latest } = await begun();
    const full = { ...api.services, settings: { ...api.services.settings, TARE_MAX_QUEUED_RUNS: 0 } };
    await expect(advance(firing, 1, full)).rejects.toThrow(/unfinished runs/);
    expect((await latest()).status).toBe('STARTING');
    await advance(firing, 2, full);
    expect((await schedule.read('trouble')).trouble).toMatch(/last firing failed.*unfinished runs/);
  });
});

describe('a schedule on new demand', () => {
  async function onNewDemand() {
    const { data, ann, picks } = await tradeData(api);
    const schedule = await Scheduled.create(ann, await data.scenario(picks), {
      trigger: 'NEW_DEMAND',
      settleSeconds: 3_600,
    });
    return { schedule, upload: (week: number) => data.import(weeksOfHistory(week, week)) };
  }

  test('makes one firing of ten uploads, and none of a file that it has seen', async () => {
    const { schedule, upload } = await onNewDemand();
    await upload(-1);
    expect(await nextFiring(schedule)).toBeNaN();
    const times: number[] = [];
    for (let week = 0; week < 10; week++) {
      await upload(week);
      await fire(schedule);
      times.push(await nextFiring(schedule));
    }
    expect(times[9]).toBeGreaterThan(times[0]);
    expect(await statuses(schedule)).toEqual([]);
    await makeDue(schedule);
    await fire(schedule);
    await fire(schedule);
    expect(await statuses(schedule)).toEqual(['STARTING']);

    // Demand that comes during a firing waits for the next.
    await upload(10);
    await makeDue(schedule);
    await fire(schedule);
    expect(await statuses(schedule)).toEqual(['STARTING']);
    expect(await nextFiring(schedule)).toBeGreaterThan(Date.now());
  });

  test('is not put off for ever by a feed that never pauses', async () => {
    const { schedule, upload } = await onNewDemand();
    await api.db.schedule.update({
      where: { id: schedule.id },
      data: { waitingSince: new Date(Date.now() - 13 * 3_600_000) },
    });
    await upload(0);
    await fire(schedule);
    expect(await statuses(schedule)).toEqual(['STARTING']);
  });
});

test('after downtime, two workers make one catch-up between them', async () => {
  await api.db.schedule.deleteMany();
  const schedule = await onCron({ cron: FAR_OFF });
  await makeDue(schedule, 4 * 365);
  const workers = [startWorker(api.services), startWorker(api.services)];
  try {
    expect(await schedule.finished(1)).toMatchObject({ cause: 'CRON', status: 'PROPOSED' });
  } finally {
    await Promise.all(workers.map((worker) => worker.stop()));
  }
  expect(await statuses(schedule)).toEqual(['PROPOSED']);
  expect(await api.db.run.count({ where: { workspaceId: schedule.ann.workspaceId } })).toBe(1);
});
