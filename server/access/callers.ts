// Turns a session or an API key into a Caller, with the roles that it has at this moment.

import { Prisma, type Role, type User } from '../db/client.js';
import { sha256 } from '../db/ids.js';
import { readRows } from '../db/read-rows.js';
import type { Services } from '../services.js';
import { type Caller, isAtLeast, requireCaller } from './roles.js';

const SESSION = Prisma.sql`SELECT person.*,
    (SELECT json_object_agg("workspaceId", role) FROM "Membership" WHERE "userId" = person.id) AS roles
  FROM "Session" session JOIN "User" person ON person.id = session."userId"
  WHERE session.id = parent.id AND session."expiresAt" > now()`;

export async function callerOfSession({ pool }: Services, sessionId: string): Promise<Caller | null> {
  const [found] = await readRows<User & { roles: Record<string, Role> | null }>(pool, sessionId, SESSION);
  if (!found) return null;
  const { roles, ...user } = found;
  return { user, sessionId, apiKeyId: null, roles: new Map(Object.entries(roles ?? {})) };
}

type KeyRow = User & { apiKeyId: string; workspaceId: string; keyRole: Role; memberRole: Role; isUseNoted: boolean };

const keyBy = (column: string): Prisma.Sql =>
  Prisma.sql`SELECT person.*, key.id AS "apiKeyId", key."workspaceId", key.role AS "keyRole", member.role AS "memberRole",
      coalesce(key."lastUsedAt" > now() - interval '1 minute', false) AS "isUseNoted"
    FROM "ApiKey" key JOIN "User" person ON person.id = key."userId"
    JOIN "Membership" member ON member."userId" = key."userId" AND member."workspaceId" = key."workspaceId"
    WHERE key.${Prisma.raw(`"${column}"`)} = parent.id AND key."revokedAt" IS NULL AND coalesce(key."expiresAt" > now(), true)`;
const [KEY_BY_ID, KEY_BY_HASH] = ['id', 'secretHash'].map(keyBy);

async function readKey({ db, pool }: Services, idOrHash: string, select: Prisma.Sql): Promise<Caller | null> {
  const [found] = await readRows<KeyRow>(pool, idOrHash, select);
  if (!found) return null;
  const { apiKeyId, workspaceId, keyRole, memberRole, isUseNoted, ...user } = found;
  if (!isUseNoted) await db.apiKey.updateMany({ where: { id: apiKeyId }, data: { lastUsedAt: new Date() } });
  const role = isAtLeast(memberRole, keyRole) ? keyRole : memberRole;
  return { user, sessionId: null, apiKeyId, roles: new Map([[workspaceId, role]]) };
}

export function callerOfKey(services: Services, secret: string): Promise<Caller | null> {
  return readKey(services, sha256(secret), KEY_BY_HASH);
}

/** The same session or key again. Null where it has ended. */
export function lookUpAgain(services: Services, { sessionId, apiKeyId }: Caller): Promise<Caller | null> {
  return sessionId ? callerOfSession(services, sessionId) : readKey(services, apiKeyId as string, KEY_BY_ID);
}

export async function reloadCaller(services: Services, caller: Caller | null): Promise<Caller> {
  return requireCaller(await lookUpAgain(services, requireCaller(caller)));
}
