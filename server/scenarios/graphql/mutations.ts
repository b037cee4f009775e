import { parseJsonText } from '../../../engine/scenario/json-text.js';
import { parseScenario } from '../../../engine/scenario/parse.js';
import type { Scenario as ScenarioFile } from '../../../engine/scenario/types.js';
import { IDEMPOTENCY_KEY_DESCRIPTION, idempotently } from '../../access/idempotency.js';
import type { Member } from '../../access/roles.js';
import type { Scenario, Transaction, Visibility } from '../../db/client.js';
import { AccessError, notFound, within } from '../../errors.js';
import type { Context } from '../../graphql/context.js';
import { defineMutation, workspaceRole } from '../../graphql/mutation.js';
import { givenFields } from '../../text.js';
import { type Edits, restoreRevision, saveScenario } from '../revisions.js';
import { cloneScenario, createScenario, setArchived, setVisibility } from '../scenarios.js';
import { DataPicksInputRef, parsePicks } from './picks.js';
import { FLEETS, PoolFleetInputRef } from './pools.js';
import { loadScenario, requireScenario, ScenarioRef, scenarioRole } from './refs.js';
import { ScenarioPolicyRef, VisibilityRef } from './scenario.js';
import { WhatIfInputRef } from './what-ifs.js';

const output = { scenario: { type: ScenarioRef, description: 'The scenario as it is now.' } } as const;

const DESCRIPTIONS = {
  workspaceId: 'The workspace.',
  scenarioId: 'The scenario.',
  description: 'What it is for.',
  whatIfs: 'Changes to lay over the data, in order.',
  visibility: 'Who sees it. WORKSPACE unless given.',
  file: 'A scenario file: the JSON value itself, or its text in a string.',
  baseRevision: 'The `revisionNumber` that you started from. If a colleague has saved since, the answer is a CONFLICT.',
};

function parseFile(file: unknown): Promise<ScenarioFile> {
  return within(['file'], () => parseScenario(typeof file === 'string' ? parseJsonText(file) : file));
}

async function inTransaction(
  { db }: Context,
  change: (tx: Transaction) => Promise<Scenario>,
): Promise<{ scenario: Scenario }> {
  return { scenario: await db.$transaction(change) };
}

async function createOnce(
  context: Context,
  member: Member,
  input: { visibility?: Visibility | null; idempotencyKey?: string | null },
  edits: Edits,
): Promise<{ scenario: Scenario }> {
  const create = async (tx: Transaction): Promise<string> =>
    (await createScenario(tx, member, edits, input.visibility ?? undefined)).id;
  const id = await idempotently(context.db, member, 'createScenario', input, create);
  return { scenario: (await loadScenario(context, id)) ?? notFound('scenario') };
}

defineMutation('createScenario', {
  description: 'Makes a scenario on the workspace’s ports, costs and demand.',
  input: (t) => ({
    workspaceId: t.id({ required: true, description: DESCRIPTIONS.workspaceId }),
    name: t.string({ required: true, description: 'Its name.' }),
    description: t.string({ description: DESCRIPTIONS.description }),
    picks: t.field({ type: DataPicksInputRef, required: true, description: 'What it takes from the data.' }),
    fleetSize: t.float({ description: 'Owned boxes. A rough size that suits the demand unless given.' }),
    fleets: t.field({ type: [PoolFleetInputRef], description: FLEETS }),
    policy: t.field({
      type: ScenarioPolicyRef,
      description: 'Unless given, THRESHOLD; with `poolByType`, LOOK_AHEAD.',
    }),
    whatIfs: t.field({ type: [WhatIfInputRef], description: DESCRIPTIONS.whatIfs }),
    visibility: t.field({ type: VisibilityRef, description: DESCRIPTIONS.visibility }),
    idempotencyKey: t.string({ description: IDEMPOTENCY_KEY_DESCRIPTION }),
  }),
  output,
  authorize: workspaceRole('PLANNER'),
  resolve: async (member, input, context) =>
    createOnce(context, member, input, {
      ...givenFields(input),
      picks: await within(['picks'], () => parsePicks(input.picks)),
    }),
});

defineMutation('importScenario', {
  description: 'Makes a scenario from a scenario file. It keeps the file, and leaves the workspace’s data alone.',
  input: (t) => ({
    workspaceId: t.id({ required: true, description: DESCRIPTIONS.workspaceId }),
    file: t.field({ type: 'JSON', required: true, description: DESCRIPTIONS.file }),
    name: t.string({ description: 'The file’s name key unless given.' }),
    policy: t.field({
      type: ScenarioPolicyRef,
      description: 'Unless given, THRESHOLD for format 1 and LOOK_AHEAD for format 2.',
    }),
    description: t.string({ description: DESCRIPTIONS.description }),
    visibility: t.field({ type: VisibilityRef, description: DESCRIPTIONS.visibility }),
    idempotencyKey: t.string({ description: IDEMPOTENCY_KEY_DESCRIPTION }),
  }),
  output,
  authorize: workspaceRole('PLANNER'),
  resolve: async (member, input, context) =>
    createOnce(context, member, input, { ...givenFields(input), file: await parseFile(input.file) }),
});

defineMutation('saveScenario', {
  description: 'Saves a new revision. What is left out stays as it is, and a save that changes nothing makes none.',
  input: (t) => ({
    scenarioId: t.id({ required: true, description: DESCRIPTIONS.scenarioId }),
    baseRevision: t.int({ required: true, description: DESCRIPTIONS.baseRevision }),
    name: t.string({ description: 'Its name.' }),
    description: t.string({ description: DESCRIPTIONS.description }),
    picks: t.field({ type: DataPicksInputRef, description: 'Replaces all its picks, or its file.' }),
    file: t.field({ type: 'JSON', description: `${DESCRIPTIONS.file} It replaces the earlier file, or the picks.` }),
    fleetSize: t.float({ description: 'Owned boxes, where it has one pool.' }),
    fleets: t.field({ type: [PoolFleetInputRef], description: FLEETS }),
    policy: t.field({ type: ScenarioPolicyRef, description: 'What its runs optimize.' }),
    whatIfs: t.field({
      type: [WhatIfInputRef],
      description: `${DESCRIPTIONS.whatIfs} They replace all the earlier ones.`,
    }),
    note: t.string({ description: 'What to say about this save.' }),
  }),
  output,
  authorize: scenarioRole('PLANNER'),
  resolve: async ({ member }, input, context) => {
    const { picks, file, note, ...rest } = givenFields(input);
    const edits = {
      ...rest,
      picks: picks && (await within(['picks'], () => parsePicks(picks))),
      file: file === undefined ? undefined : await parseFile(file),
    };
    return inTransaction(context, (tx) => saveScenario(tx, member, input, edits, note));
  },
});

defineMutation('restoreRevision', {
  description: 'Saves an earlier revision again as the newest. No history is lost.',
  input: (t) => ({
    scenarioId: t.id({ required: true, description: DESCRIPTIONS.scenarioId }),
    number: t.int({ required: true, description: 'The revision to go back to.' }),
    baseRevision: t.int({ required: true, description: DESCRIPTIONS.baseRevision }),
  }),
  output,
  authorize: scenarioRole('PLANNER'),
  resolve: ({ member }, input, context) =>
    inTransaction(context, (tx) => restoreRevision(tx, member, input, input.number)),
});

defineMutation('cloneScenario', {
  description: 'Makes a scenario of your own from another’s latest revision. Runs, policy and comments stay behind.',
  input: (t) => ({
    scenarioId: t.id({ required: true, description: 'The original.' }),
    name: t.string({ description: 'The original’s with “(copy)” unless given.' }),
    visibility: t.field({ type: VisibilityRef, description: 'The original’s unless given.' }),
  }),
  output: { scenario: { type: ScenarioRef, description: 'The clone.' } },
  authorize: scenarioRole('PLANNER'),
  resolve: ({ member, scenario }, input, context) =>
    inTransaction(context, (tx) => cloneScenario(tx, member, scenario, givenFields(input))),
});

defineMutation('setScenarioVisibility', {
  description: 'Shares a scenario with the workspace, or makes it private. Only its author can.',
  input: (t) => ({
    scenarioId: t.id({ required: true, description: DESCRIPTIONS.scenarioId }),
    visibility: t.field({ type: VisibilityRef, required: true, description: 'Who sees it from now on.' }),
  }),
  output,
  authorize: async (context, { scenarioId }) => {
    const grant = await requireScenario(context, scenarioId, 'PLANNER');
    if (grant.scenario.authorId === grant.member.userId) return grant;
    throw new AccessError('FORBIDDEN', 'Only its author can change who sees a scenario.');
  },
  resolve: ({ member, scenario }, { visibility }, context) =>
    inTransaction(context, (tx) => setVisibility(tx, member, scenario, visibility)),
});

defineMutation('setScenarioArchived', {
  description: 'Puts a scenario in the archive, or brings it back. Nothing is deleted.',
  input: (t) => ({
    scenarioId: t.id({ required: true, description: DESCRIPTIONS.scenarioId }),
    archived: t.boolean({ required: true, description: 'False brings it back.' }),
  }),
  output,
  authorize: scenarioRole('PLANNER'),
  resolve: ({ member, scenario }, { archived }, context) =>
    inTransaction(context, (tx) => setArchived(tx, member, scenario, archived)),
});
