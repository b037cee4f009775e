// A table that pages by position, with a search and a sort order: what a spreadsheet-like grid needs.
import type { FieldMap } from '@pothos/core';
import { Prisma } from '../../db/client.js';
import { describedEnum, type Types } from '../../graphql/builder.js';
import { type Context, loadChildren } from '../../graphql/context.js';
import { badArgument, connectionOf, offsetPageArgs, pageByOffset } from '../../graphql/pagination.js';
import { countChildren } from '../../graphql/sequence-pages.js';

const LONGEST_SEARCH = 200;

export const SEARCH_DESCRIPTION = 'Only rows whose codes or names hold each of these words, in any case.';

export function searchWords(search: string | null | undefined): string[] {
  if ((search?.length ?? 0) > LONGEST_SEARCH) badArgument(`A search has at most ${LONGEST_SEARCH} characters.`);
  return search?.split(/[\s→]+/).filter(Boolean) ?? [];
}

/** The condition that every word of a search is in one of the columns. */
function matching(search: string | null | undefined, columns: string[]): Prisma.Sql {
  const words = searchWords(search);
  if (words.length === 0) return Prisma.sql`true`;
  const text = Prisma.raw(`lower(concat_ws(' ', ${columns.join(', ')}))`);
  return Prisma.join(
    words.map((word) => Prisma.sql`strpos(${text}, lower(${word})) > 0`),
    ' AND ',
  );
}

export interface Grid<Row> {
  row: PothosSchemaTypes.ObjectRef<Types, Row>;
  description: string;
  /** SQL that gives the rows of `parent.id`, with columns named like the row's fields. It holds nothing from a request. */
  rows: string;
  /** What it can be sorted by. Unless asked otherwise, it is sorted by all of them in this order. */
  orders: (keyof Row & string)[];
  searchIn: (keyof Row & string)[];
  /** A quicker way to count all its rows, where there is no search. */
  countAll?(context: Context, parentId: string): Promise<number>;
}

const constantCase = (field: string): string => field.replace(/[A-Z]/g, '_$&').toUpperCase();

export function gridField<Parent extends { id: string }, Row>(
  t: PothosSchemaTypes.ObjectFieldBuilder<Types, Parent>,
  { row, description, rows, orders, searchIn, countAll }: Grid<Row>,
): FieldMap[string] {
  const column = (field: string): string => `item."${field}"`;
  const orderType = describedEnum(
    `${row.name}Order`,
    `What a list of ${row.name} is sorted by.`,
    Object.fromEntries(orders.map((field) => [constantCase(field), `By \`${field}\`.`])),
  );
  return t.field({
    type: connectionOf(row),
    description,
    extensions: { cost: 100 },
    args: {
      ...offsetPageArgs(t.arg),
      search: t.arg.string({ description: SEARCH_DESCRIPTION }),
      orderBy: t.arg({
        type: orderType,
        description: `${constantCase(orders[0])} unless given. Empty values come last.`,
      }),
      descending: t.arg.boolean({ description: 'Largest first.' }),
    },
    resolve(parent, args, context) {
      const first = orders.find((field) => constantCase(field) === args.orderBy) ?? orders[0];
      const order = [
        `${column(first)} ${args.descending ? 'DESC' : 'ASC'} NULLS LAST`,
        ...orders.slice(0, 3).map(column),
        'item.id',
      ];
      const found = Prisma.sql`FROM (${Prisma.raw(rows)}) AS item WHERE ${matching(args.search, searchIn.map(column))}`;
      return pageByOffset(
        args,
        ({ skip, take }) =>
          loadChildren<Row>(
            context,
            parent.id,
            Prisma.sql`SELECT item.* ${found} ORDER BY ${Prisma.raw(order.join(', '))} OFFSET ${skip} LIMIT ${take}`,
          ),
        () => (countAll && !args.search ? countAll(context, parent.id) : countChildren(context, parent.id, found)),
      );
    },
  });
}

/** The joins and columns that name the ports of a table called `own`. */
export const ROUTE = {
  columns: 'origin.code AS "from", origin.name AS "fromName", destination.code AS "to", destination.name AS "toName"',
  /** With the origins in order, Postgres sorts only the routes of those on the page. */
  joins: (workspaceId = 'parent.id'): string => `
    JOIN (SELECT * FROM "Port" WHERE "workspaceId" = ${workspaceId} ORDER BY code) AS origin ON origin.id = own."fromPortId"
    JOIN "Port" AS destination ON destination.id = own."toPortId"`,
};

export const EQUIPMENT_JOIN = 'LEFT JOIN "EquipmentType" AS kind ON kind.id = own."equipmentTypeId"';

export interface Route {
  id: string;
  from: string;
  fromName: string | null;
  to: string;
  toName: string | null;
}

export function routeFields<Row extends Route>(
  builderOfFields: PothosSchemaTypes.ObjectFieldBuilder<Types, Row>,
): FieldMap {
  const t = builderOfFields as unknown as PothosSchemaTypes.ObjectFieldBuilder<Types, Route>;
  return {
    id: t.exposeID('id', { description: 'Identifies the row in its table.' }),
    from: t.exposeString('from', { description: 'The origin’s code.' }),
    fromName: t.exposeString('fromName', { nullable: true, description: 'The origin’s name.' }),
    to: t.exposeString('to', { description: 'The destination’s code.' }),
    toName: t.exposeString('toName', { nullable: true, description: 'The destination’s name.' }),
  };
}
