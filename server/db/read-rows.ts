// The reads that nearly every request makes go straight to the driver. Through Prisma they cost twice the time.
import pg from 'pg';
import type { Prisma } from './client.js';

const { builtins, getTypeParser } = pg.types;

/** As Prisma gives them: a date is its midnight in UTC, not in the server's time zone. */
const types = {
  getTypeParser: (type: number) => (type === builtins.DATE ? (day: string) => new Date(day) : getTypeParser(type)),
} as pg.CustomTypesConfig;

/** Outside any transaction. A list of enums or a `bigint` comes as text, so the statement must cast those. */
export async function readRows<Row>(pool: pg.Pool, { text, values }: Prisma.Sql): Promise<Row[]> {
  return (await pool.query({ text, values, types })).rows;
}
