import { idempotently } from '../access/idempotency.js';
import type { Member } from '../access/roles.js';
import { keyedMutex } from '../concurrency/keyed-mutex.js';
import type { Database } from '../db/client.js';
import { ChangeSet } from './change-set.js';
import { lockData } from './revisions.js';

const LONGEST_CHANGE_MS = 15 * 60_000;

// Changes that queue behind a long import wait here, where they hold none of the pool's connections.
const inTurn = keyedMutex();

/** Every change to a workspace's data goes through here: one transaction, under its lock, once for each key. */
export function changeData<Result>(
  db: Database,
  member: Member,
  operation: string,
  input: object & { idempotencyKey?: string | null },
  work: (changeSet: ChangeSet) => Promise<Result>,
): Promise<Result> {
  const { workspaceId } = member;
  return inTurn(workspaceId, () =>
    idempotently(
      db,
      member,
      operation,
      input,
      async (tx) => {
        await lockData(tx, workspaceId);
        return work(await ChangeSet.open(tx, workspaceId));
      },
      { timeout: LONGEST_CHANGE_MS },
    ),
  );
}
