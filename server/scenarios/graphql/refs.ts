// The types that other subjects point at or add fields to, with the loaders that guard them.

import { type Member, requireRole } from '../../access/roles.js';
import { Prisma, type Revision, type Role, type Scenario } from '../../db/client.js';
import { readRows } from '../../db/read-rows.js';
import { notFound } from '../../errors.js';
import { builder } from '../../graphql/builder.js';
import { type Context, defineLoader, defineRowLoader, present } from '../../graphql/context.js';
import { isVisibleTo } from '../access.js';

/** Only those who may see a Scenario can reach it, so its fields may read without another check. */
export const ScenarioRef = builder.objectRef<Scenario>('Scenario');
export const RevisionRef = builder.objectRef<Revision>('Revision');

export const loadScenario = defineRowLoader<Scenario>('Scenario', (caller) => isVisibleTo(caller, 'id'));

export const loadRevision = defineRowLoader<Revision>('Revision', isVisibleTo);

const loadNumberedRevision = defineLoader<Revision>(
  ({ pool }, keys) =>
    readRows(
      pool,
      Prisma.sql`SELECT revision.* FROM unnest(${keys}::text[]) AS key JOIN "Revision" revision
      ON revision."scenarioId" = split_part(key, ' ', 1) AND revision.number = split_part(key, ' ', 2)::int`,
    ),
  ({ scenarioId, number }) => `${scenarioId} ${number}`,
);

export function revisionOf(context: Context, scenario: Scenario, number: number): Promise<Revision | null> {
  return loadNumberedRevision(context, `${scenario.id} ${number}`);
}

export function currentRevision(context: Context, scenario: Scenario): Promise<Revision> {
  return present(revisionOf(context, scenario, scenario.revisionNumber));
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
