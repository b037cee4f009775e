import DataLoader from 'dataloader';
import type { Caller } from '../access/roles.js';
import { Prisma } from '../db/client.js';
import { readRows } from '../db/read-rows.js';
import type { Services } from '../services.js';

export interface Context extends Services {
  caller: Caller | null;
  /** Where users reach this server, for the links that it hands out. */
  origin: string;
  /** What this request has read. Emptied after each mutation and before each event of a subscription. */
  loaders: Map<unknown, unknown>;
}

export type Loader<Value> = (context: Context, key: string) => Promise<Value | null>;

/** Keeps one value for a request under `key`. */
export function perRequest<Value>(context: Context, key: unknown, create: () => Value): Value {
  if (!context.loaders.has(key)) context.loaders.set(key, create());
  return context.loaders.get(key) as Value;
}

/** Gathers the keys that a request asks for at the same time into one call, so that lists cost constant SQL. */
export function defineLoader<Value>(
  fetch: (context: Context, keys: string[]) => Promise<Value[]>,
  keyOf: (value: Value) => string = (value) => (value as { id: string }).id,
): Loader<Value> {
  function create(context: Context): DataLoader<string, Value | null> {
    return new DataLoader(async (keys) => {
      const byKey = new Map((await fetch(context, [...keys])).map((value) => [keyOf(value), value]));
      return keys.map((key) => byKey.get(key) ?? null);
    });
  }
  return (context, key) => perRequest(context, fetch, () => create(context)).load(key);
}

/** Loads a table's rows by id. `isVisible` is a condition on the row, which is called `item`. */
export function defineRowLoader<Row>(
  table: Prisma.ModelName,
  isVisible: (caller: Caller | null) => Prisma.Sql,
): Loader<Row> {
  const select = Prisma.raw(`SELECT item.* FROM "${table}" AS item`);
  return defineLoader<Row>(({ pool, caller }, ids) =>
    readRows(pool, Prisma.sql`${select} WHERE item.id = ANY(${ids}::text[]) AND ${isVisible(caller)}`),
  );
}

/** For a row that a foreign key guarantees. */
export async function present<Value>(loading: Promise<Value | null>): Promise<Value> {
  const value = await loading;
  if (value === null) throw new Error('A row that must exist is missing.');
  return value;
}
