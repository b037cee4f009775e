import { loadUser, UserRef, WorkspaceRef } from '../../accounts/graphql/refs.js';
import { type Import, Prisma } from '../../db/client.js';
import { builder } from '../../graphql/builder.js';
import { defineNode } from '../../graphql/node.js';
import { badArgument, connectionOf, pageArgs } from '../../graphql/pagination.js';
import { pageBySequence } from '../../graphql/sequence-pages.js';
import { CostTableRef, loadCostTable } from '../../network/graphql/refs.js';
import { givenFields } from '../../text.js';
import { exportPath } from '../routes.js';
import { DataTableRef, DemandOverlapRef, ImportRef, loadImport } from './refs.js';

defineNode(ImportRef, {
  description: 'One load of data, from a file or through `loadDemand`. It can be undone.',
  prefix: 'imp',
  load: loadImport,
  fields: (t) => ({
    name: t.exposeString('name', { description: 'The file’s name, or the one that the request gave.' }),
    table: t.expose('table', { type: DataTableRef, description: 'Where it landed.' }),
    costTable: t.field({
      type: CostTableRef,
      nullable: true,
      description: 'Where its costs went.',
      resolve: ({ costTableId }, _, context) => (costTableId ? loadCostTable(context, costTableId) : null),
    }),
    rowCount: t.exposeInt('rowCount', {
      description: 'How many rows were read. Bookings of one flow and day become one row.',
    }),
    added: t.exposeInt('added', { description: 'How many rows were new.' }),
    changed: t.exposeInt('changed', { description: 'How many got other values.' }),
    removed: t.exposeInt('removed', { description: 'How many were removed.' }),
    warnings: t.exposeStringList('warnings', { description: 'What was assumed or left out.' }),
    forwardBookings: t.exposeInt('forwardBookings', {
      description: 'How many rows of demand were dated after the day of the import. They are no history.',
    }),
    overlap: t.expose('overlap', {
      type: DemandOverlapRef,
      nullable: true,
      description: 'Of demand history: what it replaced.',
    }),
    firstDate: t.expose('firstDate', { type: 'Date', nullable: true, description: 'Of demand history.' }),
    lastDate: t.expose('lastDate', { type: 'Date', nullable: true, description: 'Of demand history.' }),
    createdBy: t.field({
      type: UserRef,
      nullable: true,
      description: 'Null for an example’s data.',
      resolve: ({ createdById }, _, context) => (createdById ? loadUser(context, createdById) : null),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it landed.' }),
    undoneAt: t.expose('undoneAt', { type: 'DateTime', nullable: true, description: 'Null while it stands.' }),
  }),
});

export const FileFormatRef = builder.enumType('FileFormat', {
  description: 'A kind of file to download.',
  values: {
    CSV: { value: 'csv' as const, description: 'Comma-separated text in UTF-8.' },
    XLSX: { value: 'xlsx' as const, description: 'An Excel workbook.' },
  },
});

builder.objectFields(WorkspaceRef, (t) => ({
  imports: t.field({
    type: connectionOf(ImportRef),
    description: 'Its imports, newest first.',
    args: { ...pageArgs(t.arg), table: t.arg({ type: DataTableRef, description: 'Only those into this table.' }) },
    resolve: ({ id }, args, context) =>
      pageBySequence<Import>(context, args, {
        table: 'Import',
        parent: ['workspaceId', id],
        where: [args.table && Prisma.sql`item."table" = ${args.table}::"DataTable"`],
      }),
  }),
  exportUrl: t.string({
    description:
      'The path on this server where a table downloads, with the same session or API key. It imports back unchanged.',
    args: {
      table: t.arg({ type: DataTableRef, required: true, description: 'The table.' }),
      format: t.arg({ type: FileFormatRef, required: true, description: 'The kind of file.' }),
      costTableId: t.arg.id({ description: 'Needed for lane costs and port costs.' }),
      since: t.arg({ type: 'Date', description: 'For demand history: only this day and later ones.' }),
      until: t.arg({ type: 'Date', description: 'For demand history: only this day and earlier ones.' }),
    },
    resolve({ id }, { table, format, ...query }) {
      if (table.endsWith('_COSTS') && !query.costTableId) badArgument('Costs need `costTableId`.');
      return exportPath(id, table, format, givenFields(query));
    },
  }),
}));
