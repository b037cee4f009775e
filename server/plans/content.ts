// Reads a plan's stored tables one at a time. Postgres picks each out, so that a request parses no more than it shows.
import type { Lane } from '../../engine/scenario/types.js';
import type { Plan, Transaction } from '../db/client.js';
import type { PlanEdits, PlanTables, StoredMove } from './types.js';

export type TableName = keyof PlanTables;
export type Table<Name extends TableName> = NonNullable<PlanTables[Name]>;

/** A table that a plan does not have is empty. */
export function loadTableOfPlans<Name extends TableName>(
  db: Transaction,
  planIds: string[],
  name: Name,
): Promise<{ id: string; rows: Table<Name> }[]> {
  return db.$queryRaw`SELECT "planId" AS id, coalesce(tables -> ${name}::text, '[]') AS rows
    FROM "PlanContent" WHERE "planId" = ANY(${planIds}::text[])`;
}

export async function loadTable<Name extends TableName>(
  db: Transaction,
  planId: string,
  name: Name,
): Promise<Table<Name>> {
  return (await loadTableOfPlans(db, [planId], name))[0]?.rows ?? [];
}

/** This week's, and then the later ones. */
export async function loadAllMoves(db: Transaction, planId: string): Promise<StoredMove[]> {
  return [...(await loadTable(db, planId, 'moves')), ...(await loadTable(db, planId, 'laterMoves'))];
}

export async function loadEdits(db: Transaction, planId: string): Promise<PlanEdits> {
  const content = await db.planContent.findUnique({ where: { planId }, select: { edits: true } });
  return (content?.edits as unknown as PlanEdits) ?? { countIds: [], locked: [] };
}

/** The plan from which a new one takes the counts that were entered. */
export const lastPlanOf = (db: Transaction, scenarioId: string, pool: string): Promise<Plan | null> =>
  db.plan.findFirst({ where: { scenarioId, pool }, orderBy: { sequence: 'desc' } });

/** Of the scenario as the plan had it. */
export async function loadLane(
  db: Transaction,
  { fileId }: Plan,
  { from, to }: Pick<Lane, 'from' | 'to'>,
): Promise<Lane | undefined> {
  const rows = await db.$queryRaw<{ lane: Lane }[]>`
    SELECT lane FROM "ScenarioFile", json_array_elements(content::json -> 'lanes') AS lane
    WHERE id = ${fileId} AND lane ->> 'from' = ${from} AND lane ->> 'to' = ${to}`;
  return rows[0]?.lane;
}
