// The types that other subjects point at or add fields to, with the loaders that guard them.

import { type Member, requireRole } from '../../access/roles.js';
import { Prisma, type Revision, type Role, type Scenario } from '../../db/client.js';
import { notFound } from '../../errors.js';
import { builder } from '../../graphql/builder.js';
import { type Context, defineRowLoader, loadRow, perRequest, present } from '../../graphql/context.js';
import { scenarioGuard } from '../access.js';
import { DATA_TOKENS, type DataFingerprints, type DataTokens, fingerprintsAt } from '../inputs/fingerprint.js';

/** Only those who may see a Scenario can reach it, so its fields may read without another check. */
export const ScenarioRef = builder.objectRef<Scenario>('Scenario');
export const RevisionRef = builder.objectRef<Revision>('Revision');

export const loadScenario = defineRowLoader<Scenario>('Scenario', scenarioGuard('id'));

export const loadRevision = defineRowLoader<Revision>('Revision', scenarioGuard());

const NUMBERED = Prisma.sql`SELECT * FROM "Revision"
  WHERE "scenarioId" = split_part(parent.id, ' ', 1) AND number = split_part(parent.id, ' ', 2)::int`;

export function revisionOf(context: Context, scenario: Scenario, number: number): Promise<Revision | null> {
  return loadRow(context, `${scenario.id} ${number}`, NUMBERED);
}

export function currentRevision(context: Context, scenario: Scenario): Promise<Revision> {
  return present(revisionOf(context, scenario, scenario.revisionNumber));
}

export function dataFingerprintsOf(context: Context, workspaceId: string): Promise<DataFingerprints> {
  return perRequest(context, `fingerprints of ${workspaceId}`, async () =>
    fingerprintsAt(context.db, workspaceId, await present(loadRow<DataTokens>(context, workspaceId, DATA_TOKENS))),
  );
}

export interface ScenarioGrant {
  member: Member;
  scenario: Scenario;
}

export async function requireScenario(context: Context, id: string, needed: Role): Promise<ScenarioGrant> {
  const scenario = (await loadScenario(context, id)) ?? notFound('scenario');
  return { member: requireRole(context.caller, scenario.workspaceId, needed), scenario };
}

/** The usual `authorize`: at least this role, on the scenario that the input names. */
export function scenarioRole(
  needed: Role,
): (context: Context, input: { scenarioId: string }) => Promise<ScenarioGrant> {
  return (context, { scenarioId }) => requireScenario(context, scenarioId, needed);
}
