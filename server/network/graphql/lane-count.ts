import { lruCache } from '../../concurrency/lru-cache.js';
import { Prisma } from '../../db/client.js';
import type { Context } from '../../graphql/context.js';
import { countChildren } from '../../graphql/sequence-pages.js';
import { dataRevisionOf } from './refs.js';

const LANES = Prisma.sql`FROM "Lane" WHERE "workspaceId" = parent.id`;

const remembered = lruCache<number>(1_000);

/** Lanes grow with the square of the ports, and nearly every page counts them, so a count stands until they change. */
export async function countLanes(context: Context, workspaceId: string): Promise<number> {
  const { network } = await dataRevisionOf(context, workspaceId);
  return remembered(`${workspaceId} ${network}`, () => countChildren(context, workspaceId, LANES));
}
