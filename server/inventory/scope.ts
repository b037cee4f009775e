// Whose boxes a plan, page or query counts: which equipment, which ports, and as seen from which scenario.
import { Prisma } from '../db/client.js';
import { ARE_TWINS, IS_IN_KNOWN_UNIT } from '../network/shipment-links.js';

export interface Scope {
  workspaceId: string;
  /** Null for the team's own view. */
  scenarioId: string | null;
  isPrivate: boolean;
  /** Empty for all equipment. */
  equipmentTypeIds: string[];
  /** Null for a scenario on the workspace's data. */
  file: FileScope | null;
}

/** A scenario with a file of its own. */
export interface FileScope {
  /** By the file's code: the workspace's port that it means, if any. */
  portIds: Map<string, string | null>;
  /** Where it does not count in TEU. */
  ownUnit: string | null;
  /** The scenario, its original and all their clones. They mean the same ports by the same codes. */
  familyIds: string[];
}

export const teamScope = (workspaceId: string, equipmentTypeIds: string[] = []): Scope => ({
  workspaceId,
  scenarioId: null,
  isPrivate: false,
  equipmentTypeIds,
  file: null,
});

/** Its file counts neither in TEU nor in one of the workspace's types, and so shares no port with the workspace. */
export const isApart = ({ file, equipmentTypeIds }: Scope): boolean => !!file?.ownUnit && equipmentTypeIds.length === 0;

function isAtPorts(scope: Scope): Prisma.Sql {
  const { file } = scope;
  if (!file) return Prisma.sql`${IS_IN_KNOWN_UNIT} AND (item."toPortId" IS NOT NULL OR item."fromPortId" IS NOT NULL)`;
  const portIds = [...file.portIds.values()].filter((id) => id !== null);
  return Prisma.sql`${isApart(scope) ? Prisma.sql`item."ownUnit" = ${file.ownUnit}` : IS_IN_KNOWN_UNIT}
    AND (item."scenarioId" = ANY(${file.familyIds}::text[]) OR ARRAY[item."toPortId", item."fromPortId"] && ${portIds}::text[])`;
}

function isOfEquipment({ equipmentTypeIds: ids }: Scope): Prisma.Sql {
  if (ids.length === 0) return Prisma.sql`true`;
  return Prisma.sql`coalesce(item."equipmentTypeId" = ANY(${ids}::text[]),
    item."poolTypeIds" = '{}' OR item."poolTypeIds" && ${ids}::text[])`;
}

/** A private scenario sees the team's shipments, but its own where it has changed one, or had entered it first. */
function isSeen({ scenarioId, isPrivate }: Scope): Prisma.Sql {
  if (!isPrivate) return Prisma.sql`NOT item."isPrivate"`;
  return Prisma.sql`(item."isPrivate" AND item."scenarioId" = ${scenarioId}) OR (NOT item."isPrivate" AND item.id NOT IN (
    SELECT "replacesId" FROM "Shipment" WHERE "scenarioId" = ${scenarioId} AND "replacesId" IS NOT NULL
    UNION ALL SELECT teams.id FROM "Shipment" own JOIN "Shipment" teams ON ${ARE_TWINS}
    WHERE own."scenarioId" = ${scenarioId} AND own."isPrivate" AND own."replacesId" IS NULL AND own.status <> 'CANCELLED'))`;
}

/** The shipments that count in a scope, on the table as `item`. */
export function inScope(scope: Scope): Prisma.Sql {
  return Prisma.sql`item."workspaceId" = ${scope.workspaceId}
    AND (${isSeen(scope)}) AND (${isAtPorts(scope)}) AND (${isOfEquipment(scope)})`;
}
