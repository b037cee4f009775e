import type { Database, Prisma, Transaction } from '../db/client.js';
import { sha256 } from '../db/ids.js';
import { Refusal } from '../errors.js';
import type { Member } from './roles.js';

const LONGEST_KEY = 200;
const KEPT_DAYS = 7;

export const IDEMPOTENCY_KEY_DESCRIPTION = `Any text of up to ${LONGEST_KEY} characters. For ${KEPT_DAYS} days, sending the same request with the same key again changes nothing and gives the first answer.`;

/**
 * Runs `work` in a transaction, once for each key. Its result must be plain JSON, such as ids and counts: a repeat
 * gets it back. Work that throws uses up no key.
 */
export async function idempotently<Result>(
  db: Database,
  { workspaceId, userId }: Member,
  operation: string,
  input: { idempotencyKey?: string | null },
  work: (tx: Transaction) => Promise<Result>,
  options?: { timeout: number },
): Promise<Result> {
  const key = input.idempotencyKey;
  if (key === null || key === undefined) return db.$transaction(work, options);
  if (key.length === 0 || key.length > LONGEST_KEY) {
    throw new Refusal('INVALID', ['idempotencyKey'], `An idempotency key has 1 to ${LONGEST_KEY} characters.`);
  }
  const fingerprint = sha256(JSON.stringify([operation, input]));
  const where = { workspaceId_userId_key: { workspaceId, userId, key } };
  return db.$transaction(async (tx) => {
    // A twin request that is still at work holds this row, so the insert waits for its outcome.
    const data = { workspaceId, userId, key, fingerprint };
    const { count } = await tx.idempotencyKey.createMany({ data, skipDuplicates: true });
    if (count === 1) {
      const result = await work(tx);
      await tx.idempotencyKey.update({ where, data: { result: { result } as Prisma.InputJsonValue } });
      return result;
    }
    const first = await tx.idempotencyKey.findUniqueOrThrow({ where });
    if (first.fingerprint !== fingerprint) {
      throw new Refusal('CONFLICT', ['idempotencyKey'], 'This key was already used for a different request.');
    }
    return (first.result as { result: Result }).result;
  }, options);
}

export async function forgetOldIdempotencyKeys(db: Database): Promise<void> {
  await db.idempotencyKey.deleteMany({ where: { createdAt: { lt: new Date(Date.now() - KEPT_DAYS * 86_400_000) } } });
}
