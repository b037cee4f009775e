import DataLoader from 'dataloader';
import { type Caller, type Guard, requireCaller } from '../access/roles.js';
import { Prisma } from '../db/client.js';
import { nameOfRead, readRows } from '../db/read-rows.js';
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

/** `readRows`, once for a request. The same read on many parents costs one statement. */
export function loadChildren<Row>(context: Context, parentId: string, select: Prisma.Sql): Promise<Row[]> {
  const loaded = perRequest(context, nameOfRead(select), () => new Map<string, Promise<Row[]>>());
  if (!loaded.has(parentId)) loaded.set(parentId, readRows(context.pool, parentId, select));
  return loaded.get(parentId) as Promise<Row[]>;
}

/** The same for a read that gives at most one row. */
export async function loadRow<Row>(context: Context, parentId: string, select: Prisma.Sql): Promise<Row | null> {
  return (await loadChildren<Row>(context, parentId, select))[0] ?? null;
}

/** Loads a table's rows by id. */
export function defineRowLoader<Row>(table: Prisma.ModelName, guard: Guard<NoInfer<Row>>): Loader<Row> {
  const select = Prisma.sql`SELECT item.*, ${guard.fact ?? Prisma.sql`NULL`} AS "guardFact"
    FROM ${Prisma.raw(`"${table}"`)} AS item WHERE item.id = parent.id`;
  async function load(context: Context, id: string): Promise<Row | null> {
    const caller = requireCaller(context.caller);
    const [found] = await readRows<{ guardFact: unknown }>(context.pool, id, select);
    if (!found) return null;
    const { guardFact, ...row } = found;
    return guard.allows(caller, row as Row, guardFact) ? (row as Row) : null;
  }
  return (context, id) => perRequest(context, `${table} ${id}`, () => load(context, id));
}

/** For a row that a foreign key guarantees. */
export async function present<Value>(loading: Promise<Value | null>): Promise<Value> {
  const value = await loading;
  if (value === null) throw new Error('A row that must exist is missing.');
  return value;
}
