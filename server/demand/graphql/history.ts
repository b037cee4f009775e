import { WorkspaceRef } from '../../accounts/graphql/refs.js';
import { Prisma } from '../../db/client.js';
import { builder } from '../../graphql/builder.js';
import { connectionOf, offsetPageArgs } from '../../graphql/pagination.js';
import {
  EQUIPMENT_JOIN,
  matching,
  pageOfRows,
  ROUTE,
  type Route,
  routeFields,
  SEARCH_DESCRIPTION,
} from '../../network/graphql/grid.js';

interface DemandRecord extends Route {
  date: Date;
  equipment: string | null;
  quantity: number;
  teu: number;
  importId: string;
  importName: string;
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
    importId: t.exposeID('importId', { description: 'The import that brought it.' }),
    importName: t.exposeString('importName', { description: 'That import’s name.' }),
  }),
});

const NAMING_JOINS = Prisma.raw(`${ROUTE.joins} ${EQUIPMENT_JOIN}`);
const NAMES = ['origin.code', 'origin.name', 'destination.code', 'destination.name', 'kind.code'];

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
    resolve({ id }, { search, since, until, descending, ...page }, context) {
      const filters = [
        since && Prisma.sql`date >= ${since}::date`,
        until && Prisma.sql`date <= ${until}::date`,
        search?.trim() &&
          Prisma.sql`"flowId" IN (SELECT own.id FROM "DemandFlow" AS own ${NAMING_JOINS}
            WHERE own."workspaceId" = parent.id AND ${matching(search, NAMES)})`,
      ].filter((filter) => !!filter);
      const found = Prisma.sql`FROM "DemandRecord" WHERE ${Prisma.join([Prisma.sql`"workspaceId" = parent.id`, ...filters], ' AND ')}`;
      const order = Prisma.raw(
        ['date', '"flowId"', 'batch'].map((column) => (descending ? `${column} DESC` : column)).join(', '),
      );
      // Names are joined to the page alone, so that an offset only walks the index.
      const select = (window: Prisma.Sql): Prisma.Sql => Prisma.sql`
        SELECT concat_ws('.', date, "flowId", batch) AS id, date, ${Prisma.raw(ROUTE.columns)}, kind.code AS equipment, quantity,
          quantity * coalesce("teuFactor", 1) AS teu, import.id AS "importId", import.name AS "importName"
        FROM (SELECT * ${found} ORDER BY ${order} ${window}) AS record
        JOIN "DemandFlow" AS own ON own.id = "flowId" ${NAMING_JOINS} JOIN "Import" AS import ON import.sequence = batch
        ORDER BY ${order}`;
      const all = Prisma.sql`SELECT "historyRows" AS count FROM "DataRevision" WHERE "workspaceId" = parent.id`;
      return pageOfRows<DemandRecord>(
        context,
        id,
        page,
        select,
        filters.length > 0 ? Prisma.sql`SELECT count(*)::int ${found}` : all,
      );
    },
  }),
);
