import { WorkspaceRef } from '../../accounts/graphql/refs.js';
import { Prisma } from '../../db/client.js';
import { builder } from '../../graphql/builder.js';
import { loadChildren } from '../../graphql/context.js';
import { countLanes } from './lane-count.js';

const own = (table: Prisma.ModelName, value: string): string =>
  `SELECT ${value} FROM "${table}" WHERE "workspaceId" = parent.id`;
const count = (table: Prisma.ModelName): string => own(table, 'count(*)::int');

const COUNTS = {
  portCount: ['How many ports it has.', count('Port')],
  serviceCount: ['How many services.', count('Service')],
  sailingCount: ['How many dated sailings.', count('Sailing')],
  equipmentTypeCount: ['How many equipment types.', count('EquipmentType')],
  substitutionRuleCount: ['How many substitution rules.', count('Substitution')],
  costTableCount: ['How many cost tables.', count('CostTable')],
  demandRecordCount: ['How many rows of history.', own('DataRevision', 'coalesce(max("historyRows"), 0)')],
  weeklyDemandCount: ['How many weekly means.', count('WeeklyDemand')],
  stockLevelCount: [
    'How many rows of stock.',
    `${own('StockLevel', 'count(DISTINCT ("portId", "equipmentTypeId"))::int')} AND condition = 'SOUND'`,
  ],
};

const DATES = {
  firstDemandDate: ['The history’s earliest date.', `${own('DemandDay', 'min(date)')} AND "liveCount" > 0`],
  lastDemandDate: [
    'The history’s latest date. Forward bookings do not count.',
    `${own('DemandDay', 'max(date)')} AND "liveCount" > 0
      AND date <= (${own('Import', 'max("createdAt")::date')} AND "table" = 'DEMAND' AND "undoneAt" IS NULL)`,
  ],
  stockAsOf: [
    'The date of the oldest count in its stock.',
    `${own('StockLevel', 'min("asOf")')} AND condition = 'SOUND'`,
  ],
};

type Summary = Record<keyof typeof COUNTS, number> & Record<keyof typeof DATES, Date | null> & { workspaceId: string };

const DataSummaryRef = builder.objectRef<Summary>('DataSummary').implement({
  description: 'How much data a workspace has.',
  fields: (t) => ({
    laneCount: t.int({
      description: 'How many lanes.',
      resolve: ({ workspaceId }, _, context) => countLanes(context, workspaceId),
    }),
    ...Object.fromEntries(
      Object.entries(COUNTS).map(([name, [description]]) => [
        name,
        t.exposeInt(name as keyof typeof COUNTS, { description }),
      ]),
    ),
    ...Object.fromEntries(
      Object.entries(DATES).map(([name, [description]]) => [
        name,
        t.expose(name as keyof typeof DATES, { type: 'Date', nullable: true, description }),
      ]),
    ),
  }),
});

const SELECT = Prisma.raw(
  `SELECT parent.id AS "workspaceId", ${Object.entries({ ...COUNTS, ...DATES })
    .map(([name, [, sql]]) => `(${sql}) AS "${name}"`)
    .join(', ')}`,
);

builder.objectField(WorkspaceRef, 'dataSummary', (t) =>
  t.field({
    type: DataSummaryRef,
    description: 'How much data it has.',
    extensions: { cost: 20 },
    resolve: async ({ id }, _, context) => (await loadChildren<Summary>(context, id, SELECT))[0],
  }),
);
