import type { Member } from '../access/roles.js';
import type { Transaction } from '../db/client.js';

/** @param noticeId the newest that was seen, or null for all */
export async function markReadUpTo(
  db: Transaction,
  { workspaceId, userId }: Member,
  noticeId: string | null,
): Promise<void> {
  await db.$executeRaw`
    INSERT INTO "NoticeBookmark" ("workspaceId", "userId", sequence)
    SELECT ${workspaceId}, ${userId}, coalesce(max(sequence), 0) FROM "Notice"
    WHERE "workspaceId" = ${workspaceId} AND id = coalesce(${noticeId}::text, id)
    ON CONFLICT ("workspaceId", "userId") DO UPDATE SET sequence = greatest("NoticeBookmark".sequence, excluded.sequence)`;
}

export async function markSubjectRead(
  db: Transaction,
  { workspaceId, userId }: Member,
  subjectId: string,
): Promise<void> {
  await db.notice.updateMany({
    where: { workspaceId, subjectId, NOT: { readerIds: { has: userId } } },
    data: { readerIds: { push: userId } },
  });
}
