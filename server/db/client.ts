import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { connectionConfig } from './connection.js';
import { type Prisma, PrismaClient } from './generated/client.js';

export * from './generated/client.js';

export type Database = PrismaClient;
/** A transaction. A function that only reads takes this too, and can then be given the Database itself. */
export type Transaction = Prisma.TransactionClient;

const openConnections = new Set<pg.PoolClient>();

export function createConnectionPool(connectionString: string, max: number, onError: (error: Error) => void): pg.Pool {
  const pool = new pg.Pool({ ...connectionConfig(connectionString), max, connectionTimeoutMillis: 30_000 });
  // Without listeners, a restart of Postgres would end the process. The pool reports idle connections' errors,
  // and a busy connection's error reaches whoever sent the query.
  pool.on('error', onError);
  pool.on('connect', (connection) => {
    connection.on('error', () => {});
    openConnections.add(connection);
  });
  pool.on('remove', (connection) => openConnections.delete(connection));
  return pool;
}

export function createDatabase(pool: pg.Pool): Database {
  return new PrismaClient({ adapter: new PrismaPg(pool), transactionOptions: { maxWait: 30_000, timeout: 120_000 } });
}

/** The driver's connection under a transaction, for what Prisma cannot say, such as COPY. */
export async function pgClientOf(tx: Transaction): Promise<pg.PoolClient> {
  const [{ pid }] = await tx.$queryRaw<{ pid: number }[]>`SELECT pg_backend_pid() AS pid`;
  const found = [...openConnections].find((connection) => 'processID' in connection && connection.processID === pid);
  if (!found) throw new Error('Tare needs a direct connection to Postgres, with no pooler in between.');
  return found;
}
