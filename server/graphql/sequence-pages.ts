// Pages of a parent's rows, newest first. A cursor keeps its place while rows are added, and the same list on many
// parents costs one statement.

import { Prisma } from '../db/client.js';
import { type Context, loadChildren, loadRow } from './context.js';
import { fromCursor, type Page, type PageArgs, pageSize, toCursor } from './pagination.js';

export interface SequenceList {
  table: Prisma.ModelName;
  /** The column that names the parent, and the parent's id. */
  parent: [column: `${string}Id`, id: string];
  /** Conditions on the table, which is called `item`. Entries that are not SQL are skipped. */
  where?: (Prisma.Sql | false | '' | null | undefined)[];
}

/** `from` is a statement from its FROM on. */
export async function countChildren(context: Context, parentId: string, from: Prisma.Sql): Promise<number> {
  const [{ count }] = await loadChildren<{ count: number }>(
    context,
    parentId,
    Prisma.sql`SELECT count(*)::int ${from}`,
  );
  return count;
}

function fromOf({ table, parent: [column], where = [] }: SequenceList): Prisma.Sql {
  const conditions = [Prisma.raw(`item."${column}" = parent.id`), ...where.filter((condition) => !!condition)];
  return Prisma.sql`FROM ${Prisma.raw(`"${table}"`)} AS item WHERE (${Prisma.join(conditions, ') AND (')})`;
}

export async function pageBySequence<Row extends { sequence: number }>(
  context: Context,
  args: PageArgs,
  list: SequenceList,
): Promise<Page<Row>> {
  const { size, backward } = pageSize(args);
  const [after, before] = [fromCursor(args.after), fromCursor(args.before)];
  const [parentId, matching] = [list.parent[1], fromOf(list)];
  const children = await loadChildren<Row>(
    context,
    parentId,
    Prisma.sql`SELECT item.* ${matching} AND item.sequence < ${after ?? 2 ** 31 - 1} AND item.sequence > ${before ?? 0}
      ORDER BY item.sequence ${Prisma.raw(backward ? 'ASC' : 'DESC')} LIMIT ${size + 1}`,
  );
  const rows = children.toSorted((one, other) => other.sequence - one.sequence);
  const hasMore = rows.length > size;
  const shown = backward ? rows.slice(hasMore ? 1 : 0) : rows.slice(0, size);
  return {
    edges: shown.map((node) => ({ node, cursor: toCursor(node.sequence) })),
    hasNextPage: backward ? before !== null : hasMore,
    hasPreviousPage: backward ? hasMore : after !== null,
    count: () => countChildren(context, parentId, matching),
  };
}

/** The newest row of a list. */
export function newestOf<Row extends { sequence: number }>(context: Context, list: SequenceList): Promise<Row | null> {
  return loadRow(
    context,
    list.parent[1],
    Prisma.sql`SELECT item.* ${fromOf(list)} ORDER BY item.sequence DESC LIMIT 1`,
  );
}

export const withStatus = (statuses?: string[] | null): Prisma.Sql | null =>
  statuses ? Prisma.sql`item.status::text = ANY(${statuses}::text[])` : null;
