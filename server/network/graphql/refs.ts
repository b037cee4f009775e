// The types that other subjects point at, with the loaders that guard them.
import { inWorkspacesOf, type Member, requireRole } from '../../access/roles.js';
import type { CostTable, DataRevision, EquipmentType, Port } from '../../db/client.js';
import { notFound } from '../../errors.js';
import { builder } from '../../graphql/builder.js';
import { type Context, defineLoader, loadRow, present } from '../../graphql/context.js';
import { DATA_REVISION } from '../revisions.js';

export const PortRef = builder.objectRef<Port>('Port');
export const EquipmentTypeRef = builder.objectRef<EquipmentType>('EquipmentType');
export const CostTableRef = builder.objectRef<CostTable>('CostTable');

export const loadPort = defineLoader<Port>(({ db, caller }, ids) =>
  db.port.findMany({ where: { id: { in: ids }, ...inWorkspacesOf(caller) } }),
);

export const loadEquipmentType = defineLoader<EquipmentType>(({ db, caller }, ids) =>
  db.equipmentType.findMany({ where: { id: { in: ids }, ...inWorkspacesOf(caller) } }),
);

export const loadCostTable = defineLoader<CostTable>(({ db, caller }, ids) =>
  db.costTable.findMany({ where: { id: { in: ids }, ...inWorkspacesOf(caller) } }),
);

export const dataRevisionOf = (context: Context, workspaceId: string): Promise<DataRevision> =>
  present(loadRow(context, workspaceId, DATA_REVISION));

/** For changing it. */
export async function requireCostTable(context: Context, id: string): Promise<{ member: Member; table: CostTable }> {
  const table = (await loadCostTable(context, id)) ?? notFound('cost table');
  return { member: requireRole(context.caller, table.workspaceId, 'PLANNER'), table };
}
