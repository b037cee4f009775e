import { WorkspaceRef } from '../../accounts/graphql/refs.js';
import { type Import, Prisma } from '../../db/client.js';
import { builder } from '../../graphql/builder.js';
import { type Context, loadRow, present } from '../../graphql/context.js';
import { wholeTable } from '../../graphql/long-work.js';
import { connectionOf, offsetPageArgs, pageByOffset } from '../../graphql/pagination.js';
import { routeFields, SEARCH_DESCRIPTION, searchWords } from '../../network/graphql/grid.js';
import { dataRevisionOf } from '../../network/graphql/refs.js';
import { historyAt } from '../history.js';
import { type DemandRecord, findRecords, NAMES, type Names } from '../records.js';

const IMPORT = Prisma.sql`SELECT id, name FROM "Import" WHERE sequence = parent.id::int`;

function ofImport(column: 'id' | 'name'): (record: DemandRecord, args: unknown, context: Context) => Promise<string> {
  return async ({ batch }, _, context) => (await loadRow<Import>(context, String(batch), IMPORT))?.[column] ?? '';
}

const DemandRecordRef = builder.objectRef<DemandRecord>('DemandRecord').implement({
  description: 'The bookings of one flow on one day, from one import.',
  fields: (t) => ({
    ...routeFields(t),
    date: t.expose('date', {
      type: 'Date',
      description: 'The day. A week is dated by its Monday, and a month by its first day.',
    }),
    equipment: t.exposeString('equipment', { nullable: true, description: 'The equipment type’s code.' }),
    quantity: t.exposeFloat('quantity', { description: 'Boxes of the equipment type, or TEU where there is none.' }),
    teu: t.exposeFloat('teu', { description: 'The quantity in TEU.' }),
    importId: t.id({ description: 'The import that brought it.', resolve: ofImport('id') }),
    importName: t.string({ description: 'That import’s name.', resolve: ofImport('name') }),
  }),
});

builder.objectField(WorkspaceRef, 'demandHistory', (t) =>
  t.field({
    type: connectionOf(DemandRecordRef),
    description: 'Its dated demand, oldest first. To correct it, load the same days again or undo an import.',
    extensions: wholeTable(500),
    args: {
      ...offsetPageArgs(t.arg),
      search: t.arg.string({ description: SEARCH_DESCRIPTION }),
      since: t.arg({ type: 'Date', description: 'Only this day and later ones.' }),
      until: t.arg({ type: 'Date', description: 'Only this day and earlier ones.' }),
      descending: t.arg.boolean({ description: 'Newest first.' }),
    },
    async resolve({ id }, { search, since, until, descending, ...page }, context) {
      const history = await historyAt(context.db, await dataRevisionOf(context, id));
      const names = await present(loadRow<Names>(context, id, NAMES));
      const found = findRecords(history, names, { words: searchWords(search), since, until, descending });
      return pageByOffset(page, found.slice, () => found.count);
    },
  }),
);
