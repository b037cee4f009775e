// A scenario, and all that hangs on it, is seen by its author, and by the whole workspace once it is shared.
import { type Caller, type Guard, inWorkspacesOf, requireCaller } from '../access/roles.js';
import { Prisma, type Scenario } from '../db/client.js';
import { Refusal } from '../errors.js';

export function visibleScenarios(caller: Caller | null): Prisma.ScenarioWhereInput {
  return { ...inWorkspacesOf(caller), OR: [{ visibility: 'WORKSPACE' }, { authorId: requireCaller(caller).user.id }] };
}

/** For lists in SQL: hides the rows, called `item`, whose `column` names a colleague's private scenario. */
export function notPrivateToOthers(caller: Caller | null, column: 'id' | 'scenarioId' = 'scenarioId'): Prisma.Sql {
  return Prisma.sql`NOT EXISTS (
    SELECT FROM "Scenario" hidden WHERE hidden.id = item.${Prisma.raw(`"${column}"`)}
      AND hidden.visibility = 'PRIVATE' AND hidden."authorId" <> ${requireCaller(caller).user.id})`;
}

/** For a row that is reached by its id alone. */
export function scenarioGuard(column: 'id' | 'scenarioId' = 'scenarioId'): Guard<{ workspaceId: string }> {
  return {
    fact: Prisma.sql`(SELECT "authorId" FROM "Scenario" WHERE id = item.${Prisma.raw(`"${column}"`)} AND visibility = 'PRIVATE')`,
    allows: ({ user, roles }, { workspaceId }, privateTo) =>
      roles.has(workspaceId) && (privateTo === null || privateTo === user.id),
  };
}

export function refuseIfArchived({ archivedAt }: Scenario): void {
  if (archivedAt) throw new Refusal('WRONG_STATE', [], 'This scenario is archived. Bring it back first.');
}
