// Deletes master data, unless something still uses it.
import { someOf } from '../../engine/history/warnings.js';
import type { Member } from '../access/roles.js';
import type { CostTable } from '../db/client.js';
import { Refusal } from '../errors.js';
import { ChangeSet } from './change-set.js';
import { type MasterTableName, rowId } from './master-tables.js';
import { scenariosUsing } from './scenario-uses.js';
import type { TrackedTable } from './tracked-table.js';
import { listed, USES_OF, type Uses } from './uses.js';

const isReferredTo = (name: MasterTableName): name is keyof typeof USES_OF => name in USES_OF;

export const trackedTable = <Row extends object = object>(
  changeSet: ChangeSet,
  name: MasterTableName,
): TrackedTable<Row> => changeSet.tables[name] as unknown as TrackedTable<Row>;

export async function usesOf(
  changeSet: ChangeSet,
  member: Member,
  name: MasterTableName,
  keys: string[],
): Promise<Uses> {
  return isReferredTo(name) && keys.length > 0
    ? USES_OF[name](changeSet.db, member, keys)
    : { keys: new Set(), users: [] };
}

/** Such as "NLRTM and CNSHA are used by 12 lanes". */
export function describeUses({ tables }: ChangeSet, { keys, users }: Uses): string {
  const codeOf = (id: string): string =>
    (tables.ports.get(id) ?? tables.equipmentTypes.get(id) ?? tables.services.get(id))?.code ?? '';
  const named = [...keys].map((key) => key.split('.').map(codeOf).join(' → ')).sort();
  return `${someOf(named)} ${keys.size === 1 ? 'is' : 'are'} used by ${listed(users)}`;
}

/** The flows that history once had at these ports or types stay behind when it is undone. */
export async function forgetEmptyFlows({ db, workspaceId }: ChangeSet, ids: string[]): Promise<void> {
  await db.$executeRaw`
    DELETE FROM "DemandFlow"
    WHERE "workspaceId" = ${workspaceId} AND ARRAY["fromPortId", "toPortId", "equipmentTypeId"] && ${ids}::text[]`;
}

/** Removes the lanes, costs, stock, rules and weekly means that name these ports or lanes. */
async function deleteDependents({ db, workspaceId }: ChangeSet, keys: string[]): Promise<void> {
  const changeSet = await ChangeSet.open(db, workspaceId);
  const doomed = new Set(keys);
  for (const name of ['lanes', 'laneCosts', 'portCosts', 'weeklyDemand', 'substitutions'] as const) {
    const table = trackedTable(changeSet, name) as TrackedTable<
      Partial<Record<'portId' | 'fromPortId' | 'toPortId', string>>
    >;
    await table.load(db);
    for (const row of table.rows) {
      const lane = name === 'laneCosts' ? rowId(row.fromPortId, row.toPortId) : '';
      if ([row.portId, row.fromPortId, row.toPortId, lane].some((key) => doomed.has(key ?? ''))) table.remove(row);
    }
  }
  await changeSet.save();
  await db.$executeRaw`DELETE FROM "StockLevel" WHERE "workspaceId" = ${workspaceId} AND "portId" = ANY(${keys}::text[])`;
}

async function deleteSailingsOf({ db }: ChangeSet, serviceIds: string[]): Promise<void> {
  await db.sailing.deleteMany({ where: { serviceId: { in: serviceIds } } });
}

/** Ids that name nothing are passed over, so that deleting twice is no error. Returns how many rows were deleted. */
export async function deleteRows(
  changeSet: ChangeSet,
  member: Member,
  name: MasterTableName,
  ids: string[],
  withDependents = false,
): Promise<number> {
  const table = trackedTable(changeSet, name);
  await table.load(
    changeSet.db,
    ids.map((id) => id.split('.')[0]),
  );
  const keys = [...new Set(ids)].filter((id) => table.get(id));
  if (withDependents) await (name === 'services' ? deleteSailingsOf : deleteDependents)(changeSet, keys);
  const uses = await usesOf(changeSet, member, name, keys);
  if (uses.keys.size > 0) {
    throw new Refusal('IN_USE', ['ids', ids.findIndex((id) => uses.keys.has(id))], `${describeUses(changeSet, uses)}.`);
  }
  if (name === 'ports' || name === 'equipmentTypes') await forgetEmptyFlows(changeSet, keys);
  for (const key of keys) table.remove(table.get(key) as object);
  await changeSet.save();
  return keys.length;
}

export async function deleteCostTable({ db }: ChangeSet, member: Member, table: CostTable): Promise<void> {
  const users = await scenariosUsing(db, member.workspaceId, { costTableIds: [table.id] }, member.userId);
  if (users.length > 0) throw new Refusal('IN_USE', ['costTableId'], `“${table.name}” is used by ${listed(users)}.`);
  await db.costTable.delete({ where: { id: table.id } });
}
