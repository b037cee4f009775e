// Has Postgres itself note every ending of a run, so that one that ended twice cannot go unseen.
import type { Database } from '../../server/db/client.js';

export async function auditEndings(db: Database) {
  await db.$executeRawUnsafe(`
    CREATE SCHEMA audit;
    CREATE TABLE audit.ending (id text);
    CREATE FUNCTION audit.note() RETURNS trigger LANGUAGE plpgsql AS
      'BEGIN INSERT INTO audit.ending VALUES (NEW.id); RETURN NULL; END';
    CREATE TRIGGER note AFTER UPDATE ON "Run" FOR EACH ROW
      WHEN (NEW."finishedAt" IS NOT NULL OR OLD."finishedAt" IS NOT NULL) EXECUTE FUNCTION audit.note()`);
}

/** The accepted runs that are lost, have ended twice, or hold a result that does not fit their status. */
export async function findDamagedRuns(db: Database, acceptedIds: string[]) {
  return db.$queryRaw<{ id: string; damage: string }[]>`
    SELECT * FROM (
      SELECT accepted.id, CASE
        WHEN run."finishedAt" IS NULL THEN 'lost'
        WHEN (SELECT count(*) FROM audit.ending WHERE id = run.id) <> 1 THEN 'ended twice'
        WHEN (run.status = 'SUCCEEDED') <> (run.summary IS NOT NULL) THEN 'partial'
        WHEN EXISTS (
          SELECT FROM "RunTask" WHERE "runId" = run.id
            AND (status IN ('QUEUED', 'RUNNING') OR (run.status = 'SUCCEEDED' AND result IS NULL))) THEN 'partial'
      END AS damage
      FROM unnest(${acceptedIds}::text[]) AS accepted(id) LEFT JOIN "Run" run USING (id)) AS checked
    WHERE damage IS NOT NULL`;
}
