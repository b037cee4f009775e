import type { InputFieldRef } from '@pothos/core';
import { IDEMPOTENCY_KEY_DESCRIPTION, idempotently } from '../../access/idempotency.js';
import type { Member } from '../../access/roles.js';
import type { Proposal } from '../../db/client.js';
import { notFound } from '../../errors.js';
import type { Types } from '../../graphql/builder.js';
import type { Context } from '../../graphql/context.js';
import { defineMutation } from '../../graphql/mutation.js';
import { requireScenario, scenarioRole } from '../../scenarios/graphql/refs.js';
import { approveProposal, rejectProposal } from '../proposals.js';
import * as schedules from '../schedules.js';
import { FiringRef, loadProposal, loadSchedule, ProposalRef, ScheduleRef } from './refs.js';
import { TriggerRef } from './schedule.js';

type Inputs = PothosSchemaTypes.InputFieldBuilder<Types, 'InputObject'>;
type RuleFields = { [Key in keyof schedules.RuleChanges]-?: InputFieldRef<Types, schedules.RuleChanges[Key]> };

const { settleSeconds, minimumSavingPercent } = schedules.DEFAULT_RULES;

const ruleFields = (t: Inputs): RuleFields => ({
  trigger: t.field({ type: TriggerRef, description: 'What sets it off. At first CRON.' }),
  cron: t.string({ description: 'Five fields, such as `0 6 * * 1` for Mondays at 06:00.' }),
  timeZone: t.string({ description: 'An IANA name, such as `Europe/Amsterdam`. At first UTC.' }),
  settleSeconds: t.int({
    description: `How long new demand must have stopped arriving, up to a day. At first ${settleSeconds}.`,
  }),
  minimumSavingPercent: t.float({
    description: `A proposal must save more than this. At first ${minimumSavingPercent}.`,
  }),
  autoApprove: t.boolean({ description: 'Whether it approves its own proposals. At first false.' }),
});

const scheduleId = (t: Inputs): InputFieldRef<Types, string> => t.id({ required: true, description: 'The schedule.' });

async function plannerOfSchedule(context: Context, input: { scheduleId: string }): Promise<schedules.ScheduleGrant> {
  const schedule = (await loadSchedule(context, input.scheduleId)) ?? notFound('schedule');
  return { ...(await requireScenario(context, schedule.scenarioId, 'PLANNER')), schedule };
}

async function plannerOfProposal(
  context: Context,
  input: { proposalId: string },
): Promise<{ member: Member; proposal: Proposal }> {
  const proposal = (await loadProposal(context, input.proposalId)) ?? notFound('proposal');
  return { ...(await requireScenario(context, proposal.scenarioId, 'PLANNER')), proposal };
}

const scheduleOutput = { schedule: { type: ScheduleRef, description: 'The schedule as it is now.' } };
const proposalOutput = { proposal: { type: ProposalRef, description: 'The proposal as it is now.' } };

defineMutation('createSchedule', {
  description: 'Has a scenario optimized again at set times, or whenever new demand arrives. Needs the planner role.',
  input: (t) => ({
    scenarioId: t.id({ required: true, description: 'The scenario.' }),
    ...ruleFields(t),
    idempotencyKey: t.string({ description: IDEMPOTENCY_KEY_DESCRIPTION }),
  }),
  output: scheduleOutput,
  authorize: scenarioRole('PLANNER'),
  async resolve(grant, input, context) {
    const id = await idempotently(
      context.db,
      grant.member,
      'createSchedule',
      input,
      async (tx) => (await schedules.createSchedule(tx, grant, input)).id,
    );
    return { schedule: await loadSchedule(context, id) };
  },
});

defineMutation('updateSchedule', {
  description: 'Changes, pauses or resumes a schedule. Changing a rule makes you its owner. Needs the planner role.',
  input: (t) => ({
    scheduleId: scheduleId(t),
    ...ruleFields(t),
    paused: t.boolean({ description: 'Times that pass during a pause are not made up for.' }),
    takeOver: t.boolean({ description: 'Makes you its owner.' }),
  }),
  output: scheduleOutput,
  authorize: plannerOfSchedule,
  resolve: async (grant, input, { db }) => ({
    schedule: await db.$transaction((tx) => schedules.updateSchedule(tx, grant, input)),
  }),
});

defineMutation('deleteSchedule', {
  description: 'Deletes a schedule and its history. Its runs and proposals stay. Needs the planner role.',
  input: (t) => ({ scheduleId: scheduleId(t) }),
  output: { deletedId: { type: 'ID', description: 'The id that it had.' } },
  authorize: plannerOfSchedule,
  async resolve(grant, _, { db }) {
    await db.$transaction((tx) => schedules.deleteSchedule(tx, grant));
    return { deletedId: grant.schedule.id };
  },
});

defineMutation('runSchedule', {
  description: 'Fires a schedule now, even a paused one. Needs the planner role.',
  input: (t) => ({ scheduleId: scheduleId(t), idempotencyKey: t.string({ description: IDEMPOTENCY_KEY_DESCRIPTION }) }),
  output: { firing: { type: FiringRef, description: 'The firing, which goes on after the answer.' } },
  authorize: plannerOfSchedule,
  async resolve(grant, input, { db }) {
    const id = await idempotently(
      db,
      grant.member,
      'runSchedule',
      input,
      async (tx) => (await schedules.runScheduleNow(tx, grant)).id,
    );
    return { firing: await db.firing.findUnique({ where: { id } }) };
  },
});

defineMutation('approveProposal', {
  description: 'Makes a proposal’s thresholds the scenario’s policy. Needs the planner role.',
  input: (t) => ({
    proposalId: t.id({ required: true, description: 'A pending proposal.' }),
    note: t.string({ description: 'Kept with the approval.' }),
  }),
  output: proposalOutput,
  authorize: plannerOfProposal,
  resolve: async ({ member, proposal }, { note }, { db }) => ({
    proposal: await db.$transaction((tx) => approveProposal(tx, member, proposal, note ?? '')),
  }),
});

defineMutation('rejectProposal', {
  description: 'Turns a proposal down. It is not made again until the inputs change. Needs the planner role.',
  input: (t) => ({ proposalId: t.id({ required: true, description: 'A pending proposal.' }) }),
  output: proposalOutput,
  authorize: plannerOfProposal,
  resolve: async ({ member, proposal }, _, { db }) => ({
    proposal: await db.$transaction((tx) => rejectProposal(tx, member, proposal)),
  }),
});
