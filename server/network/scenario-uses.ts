import type { Transaction } from '../db/client.js';

export interface DataInUse {
  portIds?: string[];
  costTableIds?: string[];
  equipmentTypeIds?: string[];
}

/** Describes the scenarios whose latest revision picks any of these. Other people's private ones stay unnamed. */
export async function scenariosUsing(
  tx: Transaction,
  workspaceId: string,
  { portIds = [], costTableIds = [], equipmentTypeIds = [] }: DataInUse,
  viewerId: string,
): Promise<string[]> {
  const rows = await tx.$queryRaw<{ name: string | null }[]>`
    SELECT CASE WHEN scenario.visibility = 'WORKSPACE' OR scenario."authorId" = ${viewerId} THEN scenario.name END AS name
    FROM "Scenario" scenario
    JOIN "Revision" revision ON revision."scenarioId" = scenario.id AND revision.number = scenario."revisionNumber"
    WHERE scenario."workspaceId" = ${workspaceId} AND scenario."archivedAt" IS NULL AND (
      revision.picks ->> 'costTableId' = ANY(${costTableIds}::text[])
      OR jsonb_exists_any(revision.picks -> 'typeCostTableIds', ${costTableIds}::text[])
      OR jsonb_exists_any(jsonb_path_query_array(revision.picks, '$.joinedTypeIds[*][*]'), ${equipmentTypeIds}::text[])
      OR jsonb_exists_any(revision.picks -> 'portIds', ${portIds}::text[])
      OR jsonb_exists_any(revision.picks -> 'equipmentTypeIds', ${equipmentTypeIds}::text[]))
    ORDER BY scenario.sequence`;
  const named = rows.flatMap(({ name }) => (name === null ? [] : [`the scenario “${name}”`]));
  return named.length < rows.length ? [...named, 'a colleague’s private scenario'] : named;
}
