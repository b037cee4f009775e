// A subject names one person only within its issuer, so an OIDC identity is keyed on both.
import type { Database } from '../db/client.js';

export const OIDC_PROVIDER_ID = 'oidc';

export const identityKey = (issuer: string, subject: string): string =>
  JSON.stringify([issuer.replace(/\/$/, ''), subject]);

function issuerOf(idToken: string | null): string | null {
  try {
    const { iss } = JSON.parse(Buffer.from(idToken?.split('.')[1] ?? '', 'base64url').toString());
    return typeof iss === 'string' ? iss : null;
  } catch {
    return null;
  }
}

/**
 * Release 0.1.0 stored the subject alone. Its issuer is in the token of its last sign-in, and only failing that is it
 * taken to be the one that is set now. A migration could not know that setting.
 */
export async function addMissingIssuers(db: Database, currentIssuer: string): Promise<void> {
  const bare = await db.account.findMany({
    where: { providerId: OIDC_PROVIDER_ID, NOT: { accountId: { startsWith: '["' } } },
    select: { id: true, accountId: true, idToken: true },
  });
  const keys = bare.map(({ accountId, idToken }) => identityKey(issuerOf(idToken) ?? currentIssuer, accountId));
  await db.$executeRaw`
    UPDATE "Account" account SET "accountId" = keyed.key
    FROM unnest(${bare.map(({ id }) => id)}::text[], ${keys}::text[]) AS keyed(id, key)
    WHERE account.id = keyed.id AND NOT EXISTS (
      SELECT FROM "Account" WHERE "providerId" = ${OIDC_PROVIDER_ID} AND "accountId" = keyed.key)`;
}
