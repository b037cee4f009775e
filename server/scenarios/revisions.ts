// Every save of a scenario is a new revision, and revisions never change.
import { z } from 'zod';
import { LIMITS } from '../../engine/limits.js';
import { numberFrom } from '../../engine/scenario/fields.js';
import { SCENARIO_FORMAT_2, type Scenario as ScenarioFile } from '../../engine/scenario/types.js';
import type { Member } from '../access/roles.js';
import { Prisma, type Revision, type Scenario, type ScenarioPolicy, type Transaction } from '../db/client.js';
import { newId, sha256 } from '../db/ids.js';
import { parseInput, Refusal } from '../errors.js';
import { recordActivity } from '../outbox/activity.js';
import { longText, nameText } from '../text.js';
import { refuseIfArchived } from './access.js';
import { storeFile } from './files.js';
import { type SetFleet, setFleetsOf, setFleetsSchema, totalFleetOf } from './fleets.js';
import type { DataPicks } from './inputs/picks.js';
import { picksOf, resolveRevision, whatIfsOf } from './resolve.js';
import { whatIfsSchema } from './what-ifs.js';

/** What a revision says. */
export type Definition = Pick<
  Revision,
  'name' | 'description' | 'fleetSize' | 'fleets' | 'picks' | 'fileId' | 'whatIfs' | 'policy'
>;

/** What is left out stays as it was. */
export interface Edits {
  name?: string;
  description?: string;
  /** Either of these two replaces the other. The pools that `fleets` leaves out follow the counts. */
  fleetSize?: number;
  fleets?: SetFleet[];
  whatIfs?: unknown[];
  policy?: ScenarioPolicy;
  /** Either of these two replaces the other. */
  picks?: DataPicks;
  file?: ScenarioFile;
}

const editsSchema = z.object({
  name: nameText.optional(),
  description: longText.optional(),
  fleetSize: numberFrom(0, LIMITS.quantity).optional(),
  fleets: setFleetsSchema.optional(),
  whatIfs: whatIfsSchema.optional(),
});

export function latestRevision(tx: Transaction, { id, revisionNumber }: Scenario): Promise<Revision> {
  return tx.revision.findUniqueOrThrow({ where: { scenarioId_number: { scenarioId: id, number: revisionNumber } } });
}

function hashInputs(definition: RevisionDraft): string {
  // Postgres reorders the keys of JSON, so both parts go through their schemas first.
  const { fleetSize, fileId, whatIfs, policy } = definition;
  const inputs = [setFleetsOf(definition) ?? fleetSize, fileId, picksOf(definition), whatIfsSchema.parse(whatIfs)];
  // The stored hashes of threshold scenarios name no policy.
  return sha256(JSON.stringify(policy === 'THRESHOLD' ? inputs : [...inputs, policy]));
}

/** A definition that may still lack its fleet size. */
type RevisionDraft = Omit<Definition, 'fleetSize'> & { fleetSize?: number };

function fleetsAfter(
  picks: DataPicks | null,
  before: Definition | null,
  { fleets, fleetSize }: Pick<Edits, 'fleets' | 'fleetSize'>,
): SetFleet[] | null {
  const refuse = (key: keyof Edits, message: string): never => {
    throw new Refusal('INVALID', [key], message);
  };
  if (fleets && fleetSize !== undefined) refuse('fleets', 'Give `fleetSize` or `fleets`, not both.');
  if (!picks)
    return fleets ? refuse('fleets', 'A scenario with its own file has no counts to follow. Give `fleetSize`.') : null;
  const earlier = before && setFleetsOf(before);
  if (!picks.poolByType) return fleets ?? (fleetSize === undefined ? earlier : null);
  if (fleetSize !== undefined && fleetSize !== before?.fleetSize)
    refuse('fleetSize', 'With a pool for each type, each has a fleet of its own. Give `fleets`.');
  return fleets ?? earlier ?? [];
}

/** Lays edits over a definition, or makes a first one. */
export async function draftOf(
  tx: Transaction,
  workspaceId: string,
  before: Definition | null,
  edits: Edits,
): Promise<RevisionDraft> {
  const { picks, file } = edits;
  const given = parseInput(editsSchema, edits);
  if (picks && file) throw new Refusal('INVALID', ['file'], 'Give `picks` or a file, not both.');
  if (!picks && !file && !before) throw new Refusal('INVALID', ['picks'], 'Give `picks` or a file.');
  const newPicks = file ? null : (picks ?? (before && picksOf(before)));
  const isAhead = newPicks?.poolByType || file?.format === SCENARIO_FORMAT_2;
  const policy = edits.policy ?? before?.policy ?? (isAhead ? 'LOOK_AHEAD' : 'THRESHOLD');
  if (newPicks?.poolByType && policy !== 'LOOK_AHEAD')
    throw new Refusal(
      'INVALID',
      ['policy'],
      'A pool for each type needs the look-ahead policy, which shares out the ships.',
    );
  return {
    picks: newPicks,
    fleets: fleetsAfter(newPicks, before, given),
    fileId: file ? await storeFile(tx, workspaceId, file) : picks ? null : (before?.fileId ?? null),
    name: given.name ?? before?.name ?? (file?.name.trim() || 'Scenario'),
    description: given.description ?? before?.description ?? '',
    policy,
    whatIfs: given.whatIfs ?? before?.whatIfs ?? [],
    fleetSize: given.fleetSize ?? file?.fleetSize ?? before?.fleetSize,
  };
}

/** Changed inputs must give a valid scenario file, but a scenario whose data has gone bad can still be renamed. */
export async function applyEdits(
  tx: Transaction,
  workspaceId: string,
  before: Definition | null,
  edits: Edits,
): Promise<Definition> {
  const draft = await draftOf(tx, workspaceId, before, edits);
  if (before && hashInputs(before) === hashInputs(draft)) return { ...draft, fleetSize: before.fleetSize };
  const { pools } = await resolveRevision(tx, { ...draft, workspaceId });
  const hasPool = ({ pool }: SetFleet): boolean => pools.some(({ key }) => key === pool);
  const wasSet = ({ pool }: SetFleet): boolean =>
    setFleetsOf(before ?? {})?.some((fleet) => fleet.pool === pool) ?? false;
  const stray = edits.fleets?.findIndex((fleet) => !hasPool(fleet) && !wasSet(fleet)) ?? -1;
  if (stray >= 0) throw new Refusal('INVALID', ['fleets', stray, 'pool'], 'The scenario has no pool with this key.');
  return { ...draft, fleets: setFleetsOf(draft)?.filter(hasPool) ?? null, fleetSize: totalFleetOf(pools) };
}

export async function insertRevision(
  tx: Transaction,
  member: Member,
  scenario: Scenario,
  definition: Definition,
  note: string,
): Promise<void> {
  const { name, description, fleetSize, fileId, policy } = definition;
  await tx.revision.create({
    data: {
      id: newId('rev'),
      workspaceId: scenario.workspaceId,
      scenarioId: scenario.id,
      number: scenario.revisionNumber,
      authorId: member.userId,
      ...{ name, description, fleetSize, fileId, policy },
      picks: picksOf(definition) ?? Prisma.DbNull,
      fleets: setFleetsOf(definition) ?? Prisma.DbNull,
      whatIfs: whatIfsOf(definition),
      inputsHash: hashInputs(definition),
      note: parseInput(longText, note, ['note']),
    },
    select: { id: true },
  });
}

/** Of two people who started from the same revision, only the first gets past this. */
async function lockAtRevision(tx: Transaction, scenarioId: string, baseRevision: number): Promise<Revision> {
  const [scenario] = await tx.$queryRaw<
    Scenario[]
  >`SELECT * FROM "Scenario" WHERE id = ${scenarioId} FOR NO KEY UPDATE`;
  refuseIfArchived(scenario);
  const latest = await latestRevision(tx, scenario);
  if (latest.number === baseRevision) return latest;
  const { name } = await tx.user.findUniqueOrThrow({ where: { id: latest.authorId } });
  const message = `${name} saved revision ${latest.number}, but these changes start from revision ${baseRevision}. Nothing was saved.`;
  throw new Refusal('CONFLICT', ['baseRevision'], message);
}

async function addRevision(
  tx: Transaction,
  member: Member,
  latest: Revision,
  definition: Definition,
  note: string,
): Promise<Scenario> {
  const { scenarioId } = latest;
  const isUnchanged =
    definition.name === latest.name &&
    definition.description === latest.description &&
    hashInputs(definition) === hashInputs(latest);
  if (isUnchanged) return tx.scenario.findUniqueOrThrow({ where: { id: scenarioId } });
  const scenario = await tx.scenario.update({
    where: { id: scenarioId },
    data: { name: definition.name, revisionNumber: latest.number + 1, updatedAt: new Date() },
  });
  await insertRevision(tx, member, scenario, definition, note);
  const summary = `saved revision ${scenario.revisionNumber} of “${scenario.name}”`;
  await recordActivity(tx, member, { kind: 'SCENARIO', summary, subjectId: scenarioId, scenarioId });
  return scenario;
}

export interface Save {
  scenarioId: string;
  baseRevision: number;
}

/** A save that changes nothing makes no revision. */
export async function saveScenario(
  tx: Transaction,
  member: Member,
  save: Save,
  edits: Edits,
  note = '',
): Promise<Scenario> {
  const latest = await lockAtRevision(tx, save.scenarioId, save.baseRevision);
  return addRevision(tx, member, latest, await applyEdits(tx, member.workspaceId, latest, edits), note);
}

/** Saves an earlier revision again, as the newest. */
export async function restoreRevision(tx: Transaction, member: Member, save: Save, number: number): Promise<Scenario> {
  const latest = await lockAtRevision(tx, save.scenarioId, save.baseRevision);
  const earlier = await tx.revision.findUnique({
    where: { scenarioId_number: { scenarioId: save.scenarioId, number } },
  });
  if (!earlier) throw new Refusal('INVALID', ['number'], `This scenario has no revision ${number}.`);
  if (earlier.inputsHash !== latest.inputsHash) await resolveRevision(tx, earlier);
  return addRevision(tx, member, latest, earlier, `Restored revision ${number}`);
}
