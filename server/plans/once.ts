import { idempotently } from '../access/idempotency.js';
import type { Member } from '../access/roles.js';
import type { Database, Transaction } from '../db/client.js';

/**
 * `idempotently` for work whose slow part must hold no transaction. A repeat skips that part, which might well be
 * refused by now, and gets the first answer.
 */
export async function prepareAndStoreOnce<Prepared, Result>(
  db: Database,
  member: Member,
  [operation, input]: [name: string, input: { idempotencyKey?: string | null }],
  prepare: () => Promise<Prepared>,
  store: (tx: Transaction, prepared: Prepared) => Promise<Result>,
): Promise<Result> {
  const { workspaceId, userId } = member;
  const key = input.idempotencyKey;
  const isRepeat = !!key && (await db.idempotencyKey.count({ where: { workspaceId, userId, key } })) > 0;
  const prepared = isRepeat ? null : await prepare();
  return idempotently(db, member, operation, input, async (tx) => store(tx, prepared ?? (await prepare())));
}
