// Deletes master data, unless something still uses it.
import { someOf } from '../../engine/history/warnings.js';
import type { Member } from '../access/roles.js';
import type { CostTable } from '../db/client.js';
import { Refusal } from '../errors.js';
import { Draft } from './change-set.js';
import { rowId, type SheetName } from './master-tables.js';
import { scenariosUsing } from './scenario-uses.js';
import type { Sheet } from './tracked-table.js';
import { listed, USES_OF, type Uses } from './uses.js';

const isReferredTo = (name: SheetName): name is keyof typeof USES_OF => name in USES_OF;

export const sheetOf = (draft: Draft, name: SheetName): Sheet<object> => draft.sheets[name] as unknown as Sheet<object>;

export async function usesOf(draft: Draft, member: Member, name: SheetName, keys: string[]): Promise<Uses> {
  return isReferredTo(name) && keys.length > 0 ? USES_OF[name](draft.db, member, keys) : { keys: new Set(), users: [] };
}

/** Such as "NLRTM and CNSHA are used by 12 lanes". */
export function describeUses({ sheets }: Draft, { keys, users }: Uses): string {
  const codeOf = (id: string): string => (sheets.ports.get(id) ?? sheets.equipmentTypes.get(id))?.code ?? '';
  const named = [...keys].map((key) => key.split('.').map(codeOf).join(' → ')).sort();
  return `${someOf(named)} ${keys.size === 1 ? 'is' : 'are'} used by ${listed(users)}`;
}

/** The flows that history once had at these ports or types stay behind when it is undone. */
export async function forgetEmptyFlows({ db, workspaceId }: Draft, ids: string[]): Promise<void> {
  await db.$executeRaw`
    DELETE FROM "DemandFlow"
    WHERE "workspaceId" = ${workspaceId} AND ARRAY["fromPortId", "toPortId", "equipmentTypeId"] && ${ids}::text[]`;
}

/** Removes the lanes, costs, stock and weekly means that name these ports or lanes. */
async function deleteDependents({ db, workspaceId }: Draft, keys: string[]): Promise<void> {
  const draft = await Draft.open(db, workspaceId);
  const doomed = new Set(keys);
  for (const name of ['lanes', 'laneCosts', 'portCosts', 'weeklyDemand', 'stock'] as const) {
    const sheet = sheetOf(draft, name) as Sheet<Partial<Record<'portId' | 'fromPortId' | 'toPortId', string>>>;
    await sheet.load(db);
    for (const row of sheet.rows) {
      const lane = name === 'laneCosts' ? rowId(row.fromPortId, row.toPortId) : '';
      if ([row.portId, row.fromPortId, row.toPortId, lane].some((key) => doomed.has(key ?? ''))) sheet.remove(row);
    }
  }
  await draft.save();
}

/** Ids that name nothing are passed over, so that deleting twice is no error. Returns how many rows were deleted. */
export async function deleteRows(
  draft: Draft,
  member: Member,
  name: SheetName,
  ids: string[],
  withDependents = false,
): Promise<number> {
  const sheet = sheetOf(draft, name);
  await sheet.load(
    draft.db,
    ids.map((id) => id.split('.')[0]),
  );
  const keys = [...new Set(ids)].filter((id) => sheet.get(id));
  if (withDependents) await deleteDependents(draft, keys);
  const uses = await usesOf(draft, member, name, keys);
  if (uses.keys.size > 0) {
    throw new Refusal('IN_USE', ['ids', ids.findIndex((id) => uses.keys.has(id))], `${describeUses(draft, uses)}.`);
  }
  if (name === 'ports' || name === 'equipmentTypes') await forgetEmptyFlows(draft, keys);
  for (const key of keys) sheet.remove(sheet.get(key) as object);
  await draft.save();
  return keys.length;
}

export async function deleteCostTable({ db }: Draft, member: Member, table: CostTable): Promise<void> {
  const users = await scenariosUsing(db, member.workspaceId, { costTableIds: [table.id] }, member.userId);
  if (users.length > 0) throw new Refusal('IN_USE', ['costTableId'], `“${table.name}” is used by ${listed(users)}.`);
  await db.costTable.delete({ where: { id: table.id } });
}
