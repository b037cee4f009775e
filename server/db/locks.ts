import type { Transaction } from './client.js';

/** Transactions that ask for the same name take turns. The lock lasts until the transaction ends. */
export async function advisoryLock(tx: Transaction, name: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
}
