// The types that this subject shares, with the loaders that guard them.
import { inWorkspacesOf, type Member, requireRole } from '../../access/roles.js';
import type { DataTable, DemandOverlap, Import } from '../../db/client.js';
import { notFound } from '../../errors.js';
import { builder, describedEnum } from '../../graphql/builder.js';
import { type Context, defineLoader } from '../../graphql/context.js';
import { type FinishedUpload, uploadsSince } from '../uploads.js';

export const ImportRef = builder.objectRef<Import>('Import');

export const loadImport = defineLoader<Import>(({ db, caller }, ids) =>
  db.import.findMany({ where: { id: { in: ids }, ...inWorkspacesOf(caller) } }),
);

/** An upload serves only to import, so a viewer has no use of it. */
export async function requireUpload(
  { db, caller }: Context,
  id: string,
): Promise<{ member: Member; upload: FinishedUpload }> {
  const where = { id, size: { not: null }, createdAt: { gte: uploadsSince() }, ...inWorkspacesOf(caller) };
  const upload = (await db.upload.findFirst({ where })) ?? notFound('upload');
  return { member: requireRole(caller, upload.workspaceId, 'PLANNER'), upload: upload as FinishedUpload };
}

export const DataTableRef = describedEnum<DataTable>('DataTable', 'A table of a workspace’s data.', {
  PORTS: 'Ports with their names, positions and aliases.',
  LANES: 'Lanes with their transit days and distances.',
  SERVICES: 'Services with their pro forma rotations, slots and costs.',
  SAILINGS: 'Dated sailings, from a table or from DCSA’s Operational Vessel Schedules JSON.',
  EQUIPMENT_TYPES: 'Kinds of box with their TEU factors.',
  LANE_COSTS: 'A cost table’s lane costs.',
  PORT_COSTS: 'A cost table’s holding and leasing costs.',
  DEMAND: 'Dated demand history. A file with no dates lands as WEEKLY_DEMAND.',
  WEEKLY_DEMAND: 'Weekly means. A file with dates lands as DEMAND.',
  FORECAST: 'The company’s own forecast, which lands as an override. The export is the forecast as it stands.',
  STOCK: 'Empties on hand.',
  SHIPMENTS: 'Empties under way.',
  SUBSTITUTIONS: 'Which equipment type may be given in place of which.',
});

export const DemandOverlapRef = describedEnum<DemandOverlap>(
  'DemandOverlap',
  'Which earlier history a load replaces.',
  {
    REPLACE_LANES:
      'For each pair of ports that it has, everything from its first date to its last. This suits an export.',
    REPLACE_DAYS: 'Only the days that it has for a flow. This suits corrections and daily totals.',
    REPLACE_ALL: 'Everything from its first date to its last, on all flows.',
    ADD: 'Nothing: it adds to what is there.',
  },
);
