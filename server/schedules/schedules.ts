// Making and changing schedules.

import { z } from 'zod';
import { numberFrom, wholeNumberFrom } from '../../engine/scenario/fields.js';
import type { Member } from '../access/roles.js';
import type { Firing, Scenario, Schedule, Transaction } from '../db/client.js';
import { newId } from '../db/ids.js';
import { advisoryLock } from '../db/locks.js';
import { notFound, parseInput, Refusal } from '../errors.js';
import { recordActivity } from '../outbox/activity.js';
import { awaitSettling, databaseNow, setNextFiring } from '../outbox/schedules.js';
import { refuseIfArchived } from '../scenarios/access.js';
import { latestRevision } from '../scenarios/revisions.js';
import { givenFields } from '../text.js';
import { checkCron, checkTimeZone } from './cron.js';
import { beginFiring, isBusy, lockSchedule, nextCronTime } from './triggers.js';

const MOST_FOR_A_SCENARIO = 10;

type Rules = Pick<Schedule, 'trigger' | 'cron' | 'timeZone' | 'settleSeconds' | 'minimumSavingPercent' | 'autoApprove'>;
export type RuleChanges = { [Key in keyof Rules]?: Rules[Key] | null };

export const DEFAULT_RULES: Rules = {
  trigger: 'CRON',
  cron: null,
  timeZone: 'UTC',
  settleSeconds: 600,
  minimumSavingPercent: 1,
  autoApprove: false,
};

export interface ScheduleGrant {
  member: Member;
  scenario: Scenario;
  schedule: Schedule;
}

const numbers = z.object({ settleSeconds: wholeNumberFrom(1, 86_400), minimumSavingPercent: numberFrom(0, 100) });

async function checkRules(tx: Transaction, scenario: Scenario, before: Rules, changes: RuleChanges): Promise<Rules> {
  const { trigger, cron, timeZone, autoApprove, ...rest } = { ...before, ...givenFields(changes) };
  const common = { trigger, autoApprove, timeZone: checkTimeZone(timeZone), ...parseInput(numbers, rest) };
  if (trigger === 'CRON') return { ...common, cron: checkCron(cron ?? '') };
  if (changes.cron)
    throw new Refusal('INVALID', ['cron'], 'A schedule that waits for new demand has no cron expression.');
  if ((await latestRevision(tx, scenario)).picks) return { ...common, cron: null };
  throw new Refusal(
    'INVALID',
    ['trigger'],
    'This scenario has its demand in a file of its own, so new demand never reaches it.',
  );
}

function logSchedule(tx: Transaction, { member, scenario, schedule }: ScheduleGrant, verb: string): Promise<void> {
  const summary = `${verb} a schedule of “${scenario.name}”`;
  return recordActivity(tx, member, { kind: 'SCHEDULE', summary, subjectId: schedule.id, scenarioId: scenario.id });
}

export async function createSchedule(
  tx: Transaction,
  { member, scenario }: Omit<ScheduleGrant, 'schedule'>,
  input: RuleChanges,
): Promise<Schedule> {
  const { id: scenarioId, workspaceId } = scenario;
  refuseIfArchived(scenario);
  const rules = await checkRules(tx, scenario, DEFAULT_RULES, input);
  await advisoryLock(tx, `schedules of ${scenarioId}`);
  if ((await tx.schedule.count({ where: { scenarioId } })) >= MOST_FOR_A_SCENARIO) {
    throw new Refusal('LIMIT_EXCEEDED', [], `A scenario can have ${MOST_FOR_A_SCENARIO} schedules.`);
  }
  const schedule = await tx.schedule.create({
    data: { ...rules, id: newId('sch'), workspaceId, scenarioId, ownerId: member.userId },
  });
  await logSchedule(tx, { member, scenario, schedule }, 'added');
  return setNextFiring(tx, schedule, nextCronTime(schedule, await databaseNow(tx)));
}

async function retime(tx: Transaction, before: Schedule, schedule: Schedule): Promise<Schedule> {
  if (schedule.paused) return setNextFiring(tx, schedule, null);
  const now = await databaseNow(tx);
  // Demand may have arrived during a pause. If none did, the firing finds nothing new.
  if (schedule.trigger === 'NEW_DEMAND' && (before.paused || before.waitingSince))
    return awaitSettling(tx, schedule, now);
  const keepsTime = !before.paused && before.cron === schedule.cron && before.timeZone === schedule.timeZone;
  return keepsTime ? schedule : setNextFiring(tx, schedule, nextCronTime(schedule, now));
}

/** Whoever changes the rules becomes the owner: a schedule never does in one person's name what another asked for. */
export async function updateSchedule(
  tx: Transaction,
  grant: ScheduleGrant,
  { paused, takeOver, ...changes }: RuleChanges & { paused?: boolean | null; takeOver?: boolean | null },
): Promise<Schedule> {
  const before = (await lockSchedule(tx, grant.schedule.id)) ?? notFound('schedule');
  const hasNewRules = Object.keys(givenFields(changes)).some((key) => key in DEFAULT_RULES);
  const rules = hasNewRules ? await checkRules(tx, grant.scenario, before, changes) : {};
  const schedule = await tx.schedule.update({
    where: { id: before.id },
    data: { ...rules, paused: paused ?? undefined, ownerId: hasNewRules || takeOver ? grant.member.userId : undefined },
  });
  const pausing = schedule.paused === before.paused ? null : schedule.paused ? 'paused' : 'resumed';
  await logSchedule(tx, grant, hasNewRules ? 'changed' : takeOver ? 'took over' : (pausing ?? 'changed'));
  return retime(tx, before, schedule);
}

/** Its proposals stay. */
export async function deleteSchedule(tx: Transaction, grant: ScheduleGrant): Promise<void> {
  const schedule = (await lockSchedule(tx, grant.schedule.id)) ?? notFound('schedule');
  await setNextFiring(tx, schedule, null);
  await tx.schedule.delete({ where: { id: schedule.id } });
  await logSchedule(tx, grant, 'deleted');
}

/** It works on a paused schedule too, and leaves the next firing where it is. */
export async function runScheduleNow(tx: Transaction, grant: ScheduleGrant): Promise<Firing> {
  const schedule = (await lockSchedule(tx, grant.schedule.id)) ?? notFound('schedule');
  if (await isBusy(tx, schedule)) throw new Refusal('WRONG_STATE', ['scheduleId'], 'This schedule is already at work.');
  await logSchedule(tx, grant, 'ran');
  return beginFiring(tx, schedule, 'MANUAL', await databaseNow(tx));
}
