// Relay connections. Grids page by position; lists that grow at the top page by sequence (see sequence-pages.ts).
import type { ArgBuilder, ArgumentRef, ObjectRef } from '@pothos/core';
import { GraphQLError } from 'graphql';
import { builder, type Types } from './builder.js';

export const DEFAULT_PAGE_SIZE = 50;
export const LARGEST_PAGE_SIZE = 1_000;

interface Edge<Item> {
  cursor: string;
  node: Item;
}

export interface Page<Item> {
  edges: Edge<Item>[];
  hasNextPage: boolean;
  hasPreviousPage: boolean;
  /** Called only where the query asks for it. */
  count(): Promise<number> | number;
}

export interface PageArgs {
  first?: number | null;
  after?: string | null;
  last?: number | null;
  before?: string | null;
}

const PageInfoRef = builder.objectRef<Page<unknown>>('PageInfo').implement({
  description: 'Where a page lies in its list.',
  fields: (t) => ({
    hasNextPage: t.exposeBoolean('hasNextPage', { description: 'Whether items follow this page.' }),
    hasPreviousPage: t.exposeBoolean('hasPreviousPage', { description: 'Whether items come before this page.' }),
    startCursor: t.string({
      nullable: true,
      description: 'Pass it as `before`.',
      resolve: ({ edges }) => edges[0]?.cursor,
    }),
    endCursor: t.string({
      nullable: true,
      description: 'Pass it as `after`.',
      resolve: ({ edges }) => edges.at(-1)?.cursor,
    }),
  }),
});

/** Defines `XConnection` and `XEdge`. Call it once for a type. */
export function connectionOf<Item>(ref: ObjectRef<Types, Item>): ObjectRef<Types, Page<Item>> {
  const type = ref as ObjectRef<Types, unknown>;
  const edge = builder.objectRef<Edge<unknown>>(`${ref.name}Edge`).implement({
    description: `One ${ref.name} and its place in a list.`,
    fields: (t) => ({
      cursor: t.exposeString('cursor', { description: 'Its place, for `after` and `before`.' }),
      node: t.field({ type, description: 'The item.', resolve: ({ node }) => node }),
    }),
  });
  return builder.objectRef<Page<Item>>(`${ref.name}Connection`).implement({
    description: `A page of a list of ${ref.name}.`,
    fields: (t) => ({
      nodes: t.field({
        type: [type],
        description: 'The items.',
        resolve: ({ edges }) => edges.map(({ node }) => node),
      }),
      edges: t.field({ type: [edge], description: 'The items with their cursors.', resolve: ({ edges }) => edges }),
      pageInfo: t.field({ type: PageInfoRef, description: 'How to go on.', resolve: (page) => page }),
      totalCount: t.int({ description: 'How many items match, on all pages.', resolve: (page) => page.count() }),
    }),
  });
}

type Optional<Value> = ArgumentRef<Types, Value | null | undefined>;
type PageArgRefs = Record<'first' | 'last', Optional<number>> & Record<'after' | 'before', Optional<string>>;

export function pageArgs(arg: ArgBuilder<Types>): PageArgRefs {
  return {
    first: arg.int({
      description: `How many from the start: ${DEFAULT_PAGE_SIZE} unless given, at most ${LARGEST_PAGE_SIZE}.`,
    }),
    after: arg.string({ description: 'Only items after this cursor.' }),
    last: arg.int({ description: 'How many from the end, in place of `first`.' }),
    before: arg.string({ description: 'Only items before this cursor.' }),
  };
}

export function offsetPageArgs(arg: ArgBuilder<Types>): PageArgRefs & { offset: Optional<number> } {
  return { ...pageArgs(arg), offset: arg.int({ description: 'How many items to skip first.' }) };
}

export function badArgument(message: string): never {
  throw new GraphQLError(message, { extensions: { code: 'BAD_USER_INPUT' } });
}

export function pageSize({ first, last }: PageArgs): { size: number; backward: boolean } {
  if (typeof first === 'number' && typeof last === 'number') badArgument('Give `first` or `last`, not both.');
  const size = first ?? last ?? DEFAULT_PAGE_SIZE;
  if (size < 0 || size > LARGEST_PAGE_SIZE) badArgument(`A page holds 0 to ${LARGEST_PAGE_SIZE} items.`);
  return { size, backward: typeof last === 'number' };
}

export function toCursor(position: number): string {
  return Buffer.from(`at:${position}`).toString('base64url');
}

export function fromCursor(cursor: string | null | undefined): number | null {
  if (cursor === null || cursor === undefined) return null;
  const digits = /^at:(\d{1,10})$/.exec(Buffer.from(cursor, 'base64url').toString())?.[1];
  return digits && Number(digits) < 2 ** 31 ? Number(digits) : badArgument('That is not a cursor of this list.');
}

/** `fetch` must give its rows in a stable order. */
export async function pageByOffset<Item>(
  args: PageArgs & { offset?: number | null },
  fetch: (window: { skip: number; take: number }) => Promise<Item[]> | Item[],
  count: () => Promise<number> | number,
): Promise<Page<Item>> {
  const { size, backward } = pageSize(args);
  if ((args.offset ?? 0) < 0) badArgument('`offset` cannot be negative.');
  const start = (fromCursor(args.after) ?? -1) + 1 + (args.offset ?? 0);
  const end = fromCursor(args.before) ?? (backward ? await count() : Number.POSITIVE_INFINITY);
  const skip = backward ? Math.max(start, end - size) : start;
  const take = Math.max(0, Math.min(size, end - skip));
  const rows = await fetch({ skip, take: take + 1 });
  const edges = rows.slice(0, take).map((node, index) => ({ node, cursor: toCursor(skip + index) }));
  return { edges, hasNextPage: rows.length > take, hasPreviousPage: skip > 0, count };
}

export function pageOfArray<Item>(args: PageArgs & { offset?: number | null }, items: Item[]): Promise<Page<Item>> {
  return pageByOffset(
    args,
    ({ skip, take }) => items.slice(skip, skip + take),
    () => items.length,
  );
}
