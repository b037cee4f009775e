import { WorkspaceRef } from '../../accounts/graphql/refs.js';
import { builder } from '../../graphql/builder.js';
import { connectionOf, offsetPageArgs, pageByOffset } from '../../graphql/pagination.js';
import { routeFields, SEARCH_DESCRIPTION, searchWords } from '../../network/graphql/grid.js';
import { type DemandRecord, findRecords } from '../records.js';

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
    importId: t.exposeID('importId', { description: 'The import that brought it.' }),
    importName: t.exposeString('importName', { description: 'That import’s name.' }),
  }),
});

builder.objectField(WorkspaceRef, 'demandHistory', (t) =>
  t.field({
    type: connectionOf(DemandRecordRef),
    description: 'Its dated demand, oldest first. To correct it, load the same days again or undo an import.',
    extensions: { cost: 500 },
    args: {
      ...offsetPageArgs(t.arg),
      search: t.arg.string({ description: SEARCH_DESCRIPTION }),
      since: t.arg({ type: 'Date', description: 'Only this day and later ones.' }),
      until: t.arg({ type: 'Date', description: 'Only this day and earlier ones.' }),
      descending: t.arg.boolean({ description: 'Newest first.' }),
    },
    async resolve({ id }, { search, since, until, descending, ...page }, { db }) {
      const found = await findRecords(db, id, { words: searchWords(search), since, until, descending });
      return pageByOffset(page, found.slice, () => found.count);
    },
  }),
);
