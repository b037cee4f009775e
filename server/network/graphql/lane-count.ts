import { lruCache } from '../../concurrency/lru-cache.js';
import { Prisma } from '../../db/client.js';
import type { Context } from '../../graphql/context.js';
import { countChildren, loadChildren } from '../../graphql/sequence-pages.js';

const TOKEN = Prisma.sql`SELECT network AS token FROM "DataRevision" WHERE "workspaceId" = parent.id`;
const LANES = Prisma.sql`FROM "Lane" WHERE "workspaceId" = parent.id`;

const remembered = lruCache<number>(1_000);

/** Lanes grow with the square of the ports, and nearly every page counts them, so a count stands until they change. */
export async function countLanes(context: Context, workspaceId: string): Promise<number> {
  const token = (await loadChildren<{ token: string }>(context, workspaceId, TOKEN))[0]?.token;
  return remembered(`${workspaceId} ${token}`, () => countChildren(context, workspaceId, LANES));
}
