// What still needs a port, a lane or an equipment type.
import type { Member } from '../access/roles.js';
import { Prisma, type Transaction } from '../db/client.js';
import { countOf } from '../tables/cells.js';
import { scenariosUsing } from './scenario-uses.js';

export interface Uses {
  /** Of the rows that are in use. */
  keys: Set<string>;
  /** Such as "12 lanes". */
  users: string[];
}

interface UserRow {
  count: number;
  keys: string[];
}

async function rowsNaming(db: Transaction, source: Prisma.Sql, columns: string[], keys: string[]): Promise<UserRow> {
  const named = Prisma.raw(`ARRAY[${columns.map((column) => `"${column}"`).join(', ')}]`);
  const [row] = await db.$queryRaw<UserRow[]>`
    WITH naming AS (SELECT ${named} AS named FROM ${source} AS item WHERE ${named} && ${keys}::text[])
    SELECT (SELECT count(*)::int FROM naming), ARRAY(SELECT DISTINCT unnest(named) FROM naming INTERSECT SELECT unnest(${keys}::text[])) AS keys`;
  return row;
}

const own = (table: Prisma.ModelName, workspaceId: string): Prisma.Sql =>
  Prisma.sql`(SELECT * FROM ${Prisma.raw(`"${table}"`)} WHERE "workspaceId" = ${workspaceId})`;

/** Of every import that stands. Its records count even while they are replaced, since an undo brings them back. */
const bookedFlowIds = (workspaceId: string): Prisma.Sql => Prisma.sql`
  SELECT unnest("flowIds") FROM "ImportJournal" JOIN "Import" ON "Import".id = "importId" WHERE "workspaceId" = ${workspaceId}`;

const bookedFlows = (workspaceId: string): Prisma.Sql =>
  Prisma.sql`(SELECT * FROM "DemandFlow" WHERE "workspaceId" = ${workspaceId} AND id IN (${bookedFlowIds(workspaceId)}))`;

type Source = [describe: (count: number) => string, source: Prisma.Sql, columns: string[]];

const counted = (noun: string) => (count: number) => countOf(count, noun);
const history = (count: number): string => `the demand history of ${countOf(count, 'flow')}`;

async function findUses(
  db: Transaction,
  member: Member,
  ids: string[],
  picks: 'portIds' | 'equipmentTypeIds',
  sources: Source[],
): Promise<Uses> {
  const uses: Uses = { keys: new Set(), users: [] };
  if (ids.length === 0) return uses;
  for (const [describe, source, columns] of sources) {
    const { count, keys } = await rowsNaming(db, source, columns, ids);
    if (count > 0) uses.users.push(describe(count));
    for (const key of keys) uses.keys.add(key);
  }
  const scenariosOf = (some: string[]): Promise<string[]> =>
    scenariosUsing(db, member.workspaceId, { [picks]: some }, member.userId);
  const scenarios = await scenariosOf(ids);
  for (const id of scenarios.length > 0 ? ids : [])
    if (!uses.keys.has(id) && (await scenariosOf([id])).length > 0) uses.keys.add(id);
  return { ...uses, users: [...uses.users, ...scenarios] };
}

/** A row for each service and each port that its rotation or one of its sailings calls at. */
const servedPorts = (workspaceId: string): Prisma.Sql => Prisma.sql`(
  SELECT DISTINCT service, jsonb_array_elements(calls) ->> 'portId' AS "portId" FROM (
    SELECT id AS service, calls FROM "Service" WHERE "workspaceId" = ${workspaceId}
    UNION ALL SELECT "serviceId", calls FROM "Sailing" WHERE "workspaceId" = ${workspaceId}) AS ships)`;

function usesOfPorts(db: Transaction, member: Member, ids: string[]): Promise<Uses> {
  const { workspaceId } = member;
  const ends = ['fromPortId', 'toPortId'];
  const portCosts = Prisma.sql`(SELECT "portId" FROM "PortCost" JOIN ${own('CostTable', workspaceId)} AS costs ON costs.id = "costTableId")`;
  return findUses(db, member, ids, 'portIds', [
    [counted('lane'), own('Lane', workspaceId), ends],
    [counted('service call'), servedPorts(workspaceId), ['portId']],
    [counted('port cost'), portCosts, ['portId']],
    [history, bookedFlows(workspaceId), ends],
    [counted('weekly mean'), own('WeeklyDemand', workspaceId), ends],
    [counted('stock level'), own('StockLevel', workspaceId), ['portId']],
    [counted('substitution rule'), own('Substitution', workspaceId), ['portId']],
  ]);
}

function usesOfEquipment(db: Transaction, member: Member, ids: string[]): Promise<Uses> {
  const { workspaceId } = member;
  const column = ['equipmentTypeId'];
  return findUses(db, member, ids, 'equipmentTypeIds', [
    [counted('cost table'), own('CostTable', workspaceId), column],
    [history, bookedFlows(workspaceId), column],
    [counted('weekly mean'), own('WeeklyDemand', workspaceId), column],
    [counted('stock level'), own('StockLevel', workspaceId), column],
    [counted('substitution rule'), own('Substitution', workspaceId), [...column, 'standsForId']],
    [counted('shipment'), own('Shipment', workspaceId), column],
  ]);
}

async function usesOfLanes(db: Transaction, { workspaceId }: Member, keys: string[]): Promise<Uses> {
  const costTables = await db.$queryRaw<{ name: string; keys: string }[]>`
    SELECT name, json_agg(lane.key)::text AS keys
    FROM ${own('CostTable', workspaceId)} AS costs JOIN "LaneCost" ON "costTableId" = costs.id
    JOIN unnest(${keys}::text[]) AS lane(key) ON lane.key = "fromPortId" || '.' || "toPortId"
    GROUP BY name ORDER BY name`;
  return {
    keys: new Set(costTables.flatMap((table): string[] => JSON.parse(table.keys))),
    users: costTables.map(({ name }) => `the cost table “${name}”`),
  };
}

async function usesOfServices(db: Transaction, { workspaceId }: Member, ids: string[]): Promise<Uses> {
  const { count, keys } = await rowsNaming(db, own('Sailing', workspaceId), ['serviceId'], ids);
  return { keys: new Set(keys), users: [countOf(count, 'sailing')] };
}

/** The tables whose rows others refer to. */
export const USES_OF = {
  ports: usesOfPorts,
  equipmentTypes: usesOfEquipment,
  lanes: usesOfLanes,
  services: usesOfServices,
};

export const listed = (users: string[]): string => new Intl.ListFormat('en-GB').format(users);
