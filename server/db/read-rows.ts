// The reads that nearly every request makes. They go straight to the driver, since through Prisma they cost twice the
// time, and those who make the same read at the same moment share one statement.
import DataLoader from 'dataloader';
import pg from 'pg';
import type { Prisma, Transaction } from './client.js';

const { builtins, getTypeParser } = pg.types;

/** As Prisma gives them: a date is its midnight in UTC, not in the server's time zone. */
const types = {
  getTypeParser: (type: number) => (type === builtins.DATE ? (day: string) => new Date(day) : getTypeParser(type)),
} as pg.CustomTypesConfig;

const names = new WeakMap<Prisma.Sql, string>();

/** Equal for equal statements with equal values. */
export function nameOfRead(select: Prisma.Sql): string {
  if (!names.has(select)) names.set(select, `${select.text} ${JSON.stringify(select.values)}`);
  return names.get(select) as string;
}

async function readForAll(pool: pg.Pool, parentIds: readonly string[], select: Prisma.Sql): Promise<unknown[][]> {
  // Behind a subquery the number of parents is hidden. Where Postgres sees it, it plans each read anew.
  const text = `SELECT parent.ordinal::int, child.*
    FROM unnest((SELECT $${select.values.length + 1}::text[])) WITH ORDINALITY AS parent(id, ordinal),
    LATERAL (${select.text}) AS child`;
  const { rows, fields } = await pool.query({ text, values: [...select.values, parentIds], types, rowMode: 'array' });
  const columns = fields.slice(1).map(({ name }) => name);
  const blank = Object.fromEntries(columns.map((column) => [column, null]));
  const byParent = parentIds.map((): unknown[] => []);
  for (const values of rows) {
    const row = { ...blank };
    for (let index = 0; index < columns.length; index++) row[columns[index]] = values[index + 1];
    byParent[values[0] - 1].push(row);
  }
  return byParent;
}

/** The class of Postgres's errors about a value, such as a NUL or a number that is none. */
const DATA_EXCEPTION = '22';

/** Where one parent's id spoils the statement, only those who asked for that parent get the error. */
function readForEach(pool: pg.Pool, parentIds: readonly string[], select: Prisma.Sql): Promise<(unknown[] | Error)[]> {
  const alone = (id: string): Promise<unknown[] | Error> =>
    readForAll(pool, [id], select).then(
      ([rows]) => rows,
      (error: Error) => error,
    );
  return readForAll(pool, parentIds, select).catch((error: pg.DatabaseError) =>
    error.code?.startsWith(DATA_EXCEPTION) ? Promise.all(parentIds.map(alone)) : Promise.reject(error),
  );
}

/** The statements that will be sent at the end of this turn of the event loop. */
const gathering = new WeakMap<pg.Pool, Map<string, DataLoader<string, unknown[]>>>();

/**
 * What `select` gives where `parent.id` is this id, outside any transaction. It is sent after it was asked for, so it
 * is never stale. Others may get the same rows: do not change them. A list of enums or a `bigint` comes as text, so
 * the statement must cast those.
 */
export function readRows<Row>(pool: pg.Pool, parentId: string, select: Prisma.Sql): Promise<Row[]> {
  const reads = gathering.get(pool) ?? new Map();
  const name = nameOfRead(select);
  function send(parentIds: readonly string[]): Promise<(unknown[] | Error)[]> {
    reads.delete(name);
    return readForEach(pool, parentIds, select);
  }
  if (!reads.has(name)) gathering.set(pool, reads.set(name, new DataLoader(send, { batchScheduleFn: setImmediate })));
  return reads.get(name).load(parentId);
}

/** The same read by itself, as a transaction sees it. */
export function readRowsIn<Row>(tx: Transaction, parentId: string, select: Prisma.Sql): Promise<Row[]> {
  return tx.$queryRaw`SELECT child.* FROM (SELECT ${parentId}::text) AS parent(id), LATERAL (${select}) AS child`;
}
