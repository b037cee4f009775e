// A scenario's life apart from its revisions: made, cloned, shared and archived.
import { LIMITS } from '../../engine/limits.js';
import type { Member } from '../access/roles.js';
import type { Scenario, Transaction, Visibility } from '../db/client.js';
import { newId } from '../db/ids.js';
import { lockInventory } from '../inventory/entries.js';
import { shareShipments } from '../inventory/sharing.js';
import { recordActivity } from '../outbox/activity.js';
import { applyEdits, type Definition, type Edits, insertRevision, latestRevision } from './revisions.js';

async function insertScenario(
  tx: Transaction,
  member: Member,
  definition: Definition,
  origin: Pick<Scenario, 'visibility' | 'clonedFromId'>,
): Promise<Scenario> {
  const { workspaceId, userId: authorId } = member;
  const scenario = await tx.scenario.create({
    data: { ...origin, id: newId('scn'), workspaceId, authorId, name: definition.name, revisionNumber: 1 },
  });
  await insertRevision(tx, member, scenario, definition, '');
  // The original is not named: it may be private.
  const summary = `created the scenario “${scenario.name}”${origin.clonedFromId ? ' as a clone' : ''}`;
  await recordActivity(tx, member, { kind: 'SCENARIO', summary, subjectId: scenario.id, scenarioId: scenario.id });
  return scenario;
}

export async function createScenario(
  tx: Transaction,
  member: Member,
  edits: Edits,
  visibility: Visibility = 'WORKSPACE',
): Promise<Scenario> {
  const definition = await applyEdits(tx, member.workspaceId, null, edits);
  return insertScenario(tx, member, definition, { visibility, clonedFromId: null });
}

/** Copies the latest revision and nothing else: no runs, policy, comments or history. */
export async function cloneScenario(
  tx: Transaction,
  member: Member,
  original: Scenario,
  { name, visibility = original.visibility }: { name?: string; visibility?: Visibility },
): Promise<Scenario> {
  const copyName = `${original.name.slice(0, LIMITS.nameLength - 7).replace(/\p{Surrogate}$/u, '')} (copy)`;
  const definition = await applyEdits(tx, member.workspaceId, await latestRevision(tx, original), {
    name: name ?? copyName,
  });
  return insertScenario(tx, member, definition, { visibility, clonedFromId: original.id });
}

export async function setVisibility(
  tx: Transaction,
  member: Member,
  before: Scenario,
  visibility: Visibility,
): Promise<Scenario> {
  if (before.visibility === visibility) return before;
  const { id, name } = before;
  const withdrawn = visibility === 'PRIVATE';
  await lockInventory(tx, member.workspaceId);
  const scenario = await tx.scenario.update({ where: { id }, data: { visibility } });
  if (!withdrawn) await shareShipments(tx, member.workspaceId);
  const summary = withdrawn ? `made “${name}” private` : `shared “${name}” with the workspace`;
  await recordActivity(tx, member, { kind: 'SCENARIO', summary, subjectId: id, scenarioId: id, withdrawn });
  return scenario;
}

export async function setArchived(
  tx: Transaction,
  member: Member,
  before: Scenario,
  archived: boolean,
): Promise<Scenario> {
  if (Boolean(before.archivedAt) === archived) return before;
  const { id, name } = before;
  const scenario = await tx.scenario.update({ where: { id }, data: { archivedAt: archived ? new Date() : null } });
  const summary = archived ? `archived “${name}”` : `brought “${name}” back from the archive`;
  await recordActivity(tx, member, { kind: 'SCENARIO', summary, subjectId: id, scenarioId: id });
  return scenario;
}
