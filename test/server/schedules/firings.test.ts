import { beforeEach, describe, expect, test } from 'vitest';
import { advisoryLock } from '../../../server/db/locks.js';
import { pruneLogs } from '../../../server/notices/prune.js';
import { objectionTo } from '../../../server/schedules/proposals.js';
import { useApi } from '../../support/api.js';
import { THREE_PORTS } from '../../support/people.js';
import { settle } from '../access/world.js';
import { DataClient } from '../imports/data-client.js';
import { tradeData, weeksOfHistory } from '../plans/trade.js';
import { FAR_OFF, Scheduled, shortenRuns } from './scheduling.js';

const api = useApi();
const SHORT = { periods: 700, warmup: 100, replications: 4 };
beforeEach(() => shortenRuns(api, { ...SHORT, method: 'balanced' }));

/** The approved thresholds are for a trade that has since turned round. */
async function outdatedPolicy(rules: object = {}) {
  const ann = await api.signUp();
  const turned = THREE_PORTS.demand.map(({ from, to, ...flow }) => ({ ...flow, from: to, to: from }));
  const scenarioId = await ann.importScenario({ ...THREE_PORTS, demand: turned });
  await ann.optimizeAndApprove(scenarioId);
  await ann.mutate('saveScenario', { scenarioId, baseRevision: 1, file: THREE_PORTS });
  const policyRun = async () =>
    (await ann.query(`{ scenario(id: "${scenarioId}") { approvedPolicy { run { id } } } }`)).scenario.approvedPolicy.run
      .id;
  const schedule = await Scheduled.create(ann, scenarioId, { cron: FAR_OFF, ...rules });
  return { ann, scenarioId, schedule, policyRun, runCount: () => api.db.run.count({ where: { scenarioId } }) };
}

describe('a firing', () => {
  test('proposes a significant gain port by port, and computes nothing more while the inputs stay the same', async () => {
    await shortenRuns(api, SHORT);
    const { ann, scenarioId, schedule, policyRun, runCount } = await outdatedPolicy();
    const before = await policyRun();
    const { status, saving, proposal, optimization, comparison } = await schedule.runNow();
    expect([status, proposal.status, await policyRun()]).toEqual(['PROPOSED', 'PENDING', before]);
    expect(saving.interval.low).toBeGreaterThan(0);
    const { thresholds } = await api.db.approval.findFirstOrThrow({ where: { scenarioId } });
    const column = (key: string) =>
      Object.fromEntries(proposal.changes.nodes.map((change) => [change.port, change[key]]));
    const optionsOf = async ({ id }) => (await api.db.runTask.findFirstOrThrow({ where: { runId: id } })).options;
    expect(column('before')).toEqual(thresholds);
    expect(await optionsOf(optimization)).toMatchObject({ startThresholds: thresholds });
    expect(await optionsOf(comparison)).toMatchObject({ baseline: thresholds, candidate: column('after') });
    const { notices } = await new DataClient(ann).workspace('notices(first: 1) { nodes { kind subjectId } }');
    expect(notices.nodes).toEqual([{ kind: 'POLICY_PROPOSED', subjectId: proposal.id }]);

    expect((await schedule.runNow()).status).toBe('NOTHING_NEW');
    await ann.mutate('approveProposal', { proposalId: proposal.id });
    expect(await policyRun()).toBe(optimization.id);
    expect((await schedule.firings())[1].proposal).toMatchObject({ status: 'APPROVED', decidedBy: { name: 'Ann' } });
    expect((await schedule.runNow()).status).toBe('NOTHING_NEW');
    expect(await runCount()).toBe(3);
  });

  test('proposes nothing below the minimum, and approves by itself only where the schedule says so', async () => {
    const { schedule, policyRun } = await outdatedPolicy({ minimumSavingPercent: 99, autoApprove: true });
    const before = await policyRun();
    expect(await schedule.runNow()).toMatchObject({
      status: 'NO_GAIN',
      proposal: null,
      message: expect.stringMatching(/minimum of 99%/),
    });
    expect(await policyRun()).toBe(before);
    await schedule.update({ minimumSavingPercent: 1 });
    const firing = await schedule.runNow();
    expect(firing).toMatchObject({ status: 'APPROVED', proposal: { status: 'APPROVED', decidedBy: null } });
    expect(await policyRun()).toBe(firing.optimization.id);
  });

  test('takes a saving that could be chance for none', () => {
    const saving = (low: number) => ({ amount: 9, percent: 9, interval: { low, high: 20 }, percentInterval: null });
    expect(objectionTo(saving(-2), 1)).toMatch(/could be chance/);
    expect(objectionTo({ ...saving(2), interval: null }, 1)).toMatch(/could be chance/);
    expect(objectionTo(saving(2), 1)).toBeNull();
  });

  test('proposes a first policy over match-back, which another approval supersedes', async () => {
    const ann = await api.signUp();
    const scenarioId = await ann.importScenario();
    const schedule = await Scheduled.create(ann, scenarioId);
    const { proposal, comparison } = await schedule.runNow();
    expect([proposal.baseline, comparison]).toEqual([null, null]);
    await ann.optimizeAndApprove(scenarioId);
    expect((await ann.attempt('approveProposal', { proposalId: proposal.id })).errors).toMatchObject([
      { code: 'WRONG_STATE', message: 'This proposal is already superseded.' },
    ]);
  });

  test('does not make a rejected proposal again', async () => {
    const { ann, schedule } = await outdatedPolicy();
    await ann.mutate('rejectProposal', { proposalId: (await schedule.runNow()).proposal.id });
    expect((await schedule.runNow()).status).toBe('NOTHING_NEW');
  });

  test('follows new demand by itself, refitted on the rolling window', async () => {
    const { data, ann, picks } = await tradeData(api);
    const scenarioId = await data.scenario({ ...picks, lastPeriods: 8 }, { fleetSize: 400 });
    await ann.optimizeAndApprove(scenarioId);
    const schedule = await Scheduled.create(ann, scenarioId, { trigger: 'NEW_DEMAND', settleSeconds: 1 });
    await data.import(weeksOfHistory(0, 7, () => 50));
    const { cause, optimization } = await schedule.finished(1);
    const { run } = await ann.query(`{ run(id: "${optimization.id}") { inputs { meanDemand } } }`);
    expect([cause, run.inputs.meanDemand]).toEqual(['NEW_DEMAND', 60]);
  });
});

describe('while a firing optimizes', () => {
  /** No worker can claim a run until `meanwhile` is done. */
  async function fireAround(schedule: Scheduled, meanwhile: () => Promise<unknown>) {
    await api.db.$transaction(async (tx) => {
      await advisoryLock(tx, 'claims');
      await schedule.ann.mutate('runSchedule', { scheduleId: schedule.id });
      await expect.poll(async () => (await schedule.firings())[0]?.status).toBe('OPTIMIZING');
      await meanwhile();
    });
    return schedule.finished(1);
  }

  test('an edit of the scenario leaves the approval to a planner', async () => {
    const { ann, scenarioId, schedule, policyRun } = await outdatedPolicy({ autoApprove: true });
    const before = await policyRun();
    const edit = () =>
      ann.mutate('saveScenario', { scenarioId, baseRevision: 2, file: { ...THREE_PORTS, fleetSize: 800 } });
    expect(await fireAround(schedule, edit)).toMatchObject({
      status: 'PROPOSED',
      message: expect.stringMatching(/edited/),
    });
    expect(await policyRun()).toBe(before);
  });

  test('a policy that a planner approves stands', async () => {
    const { ann, scenarioId, schedule, policyRun } = await outdatedPolicy({ autoApprove: true });
    const runId = await ann.start('startOptimization', scenarioId, { method: 'BALANCED' });
    await ann.finished(runId);
    const approve = () => ann.mutate('approveRun', { runId });
    expect(await fireAround(schedule, approve)).toMatchObject({ status: 'CANCELLED', proposal: null });
    expect(await policyRun()).toBe(runId);
  });
});

test('after 90 days, notices and firings that came to nothing are dropped, and what led to a policy stays', async () => {
  await shortenRuns(api, SHORT);
  const { ann, scenarioId, schedule } = await outdatedPolicy({ autoApprove: true });
  await schedule.runNow();
  await schedule.runNow();
  const leftAfter = async (days: number) => {
    const then = new Date(Date.now() - days * 86_400_000);
    await api.db.firing.updateMany({ where: { scheduleId: schedule.id }, data: { finishedAt: then } });
    await api.db.notice.updateMany({ where: { workspaceId: ann.workspaceId }, data: { createdAt: then } });
    await pruneLogs(api.services);
    const hasNotices = (await api.db.notice.count({ where: { scenarioId } })) > 0;
    return [hasNotices, ...(await schedule.firings()).map(({ status }) => status)];
  };
  expect(await leftAfter(89)).toEqual([true, 'NOTHING_NEW', 'APPROVED']);
  expect(await leftAfter(91)).toEqual([false, 'APPROVED']);
});

describe('a schedule in trouble', () => {
  test('says that its owner lost access, computes nothing, and works again once it is taken over', async () => {
    const ann = await api.signUp();
    const [bo, scenarioId] = [await api.join(ann, 'PLANNER'), await ann.importScenario()];
    const schedule = new Scheduled(ann, (await Scheduled.create(bo, scenarioId)).id);
    const trouble = async () => (await schedule.read('trouble')).trouble;
    const member = { workspaceId: ann.workspaceId, userId: bo.userId };
    await ann.mutate('setScenarioVisibility', { scenarioId, visibility: 'PRIVATE' });
    expect(await trouble()).toMatch(/Bo, can no longer see the scenario/);
    await ann.mutate('setMemberRole', { ...member, role: 'VIEWER' });
    expect(await trouble()).toMatch(/no longer a planner/);
    await ann.mutate('removeMember', member);
    expect(await schedule.runNow()).toMatchObject({ status: 'FAILED', optimization: null, message: await trouble() });
    await schedule.runNow();
    expect(await api.db.notice.count({ where: { scenarioId, kind: 'SCHEDULE_TROUBLE' } })).toBe(1);
    await schedule.update({ takeOver: true });
    expect((await schedule.runNow()).status).toBe('PROPOSED');
    expect(await trouble()).toBeNull();
  });

  test('says that its scenario is invalid or archived', async () => {
    const { data, ann, picks } = await tradeData(api);
    const whatIfs = [{ kind: 'CLOSE_LANE', from: 'FAR', to: 'EAST' }];
    const scenarioId = await data.scenario(picks, { whatIfs });
    const schedule = await Scheduled.create(ann, scenarioId);
    expect((await schedule.runNow()).status).toBe('FAILED');
    expect((await schedule.read('trouble')).trouble).toMatch(/scenario is not valid.*FAR/);
    await ann.mutate('setScenarioArchived', { scenarioId, archived: true });
    expect((await schedule.read('trouble')).trouble).toBe('The scenario is archived.');
  });
});

test('lists of schedules take the same number of statements, however long', async () => {
  const ann = await api.signUp();
  const addSchedule = async () => {
    await (await Scheduled.create(ann, await ann.importScenario())).runNow();
    await settle(api);
  };
  const query = `{ workspace(id: "${ann.workspaceId}") {
    schedules(first: 10) { nodes { trouble upcoming owner { name } firings(first: 5) { totalCount nodes { optimization { id } proposal { id } } } } }
    proposals { nodes { scenario { name } run { id } firing { id } } } notices { nodes { read scenario { name } } } } }`;
  await addSchedule();
  const few = await api.countStatements(() => ann.query(query));
  await addSchedule();
  expect(await api.countStatements(() => ann.query(query))).toBe(few);
});
