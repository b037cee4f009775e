// The overrides that stand, and the way a new one is stored.
import { type Day, dateOfDay, mondayOf } from '../../../engine/history/days.js';
import { type ForecastOverride, Prisma, type Transaction } from '../../db/client.js';
import { newId } from '../../db/ids.js';
import { readRowsIn } from '../../db/read-rows.js';
import { assertRoom } from '../../network/change-set.js';
import { thisWeek } from '../calendar.js';
import type { ForecastChange } from './changes.js';
import { FORECAST_LIMITS } from './limits.js';

const standing = (workspaceId: string): Prisma.ForecastOverrideWhereInput => ({
  workspaceId,
  undoneAt: null,
  OR: [{ importId: null }, { import: { undoneAt: null } }],
});

const reaching = (workspaceId: string, week: Day): Prisma.ForecastOverrideWhereInput => ({
  ...standing(workspaceId),
  lastWeek: { gte: dateOfDay(week) },
});

/** Of the workspace `parent.id`. Changes whenever an override is made or undone. */
export const OVERRIDES_TOKEN = Prisma.sql`
  SELECT encode(sha256(coalesce(string_agg(own.id, ',' ORDER BY own.sequence), '')::bytea), 'hex') AS token
  FROM "ForecastOverride" own LEFT JOIN "Import" origin ON origin.id = own."importId"
  WHERE own."workspaceId" = parent.id AND own."undoneAt" IS NULL AND origin."undoneAt" IS NULL`;

export async function overridesToken(db: Transaction, workspaceId: string): Promise<string> {
  return (await readRowsIn<{ token: string }>(db, workspaceId, OVERRIDES_TOKEN))[0].token;
}

export async function hasOverrides(db: Transaction, workspaceId: string): Promise<boolean> {
  return (await db.forecastOverride.count({ where: standing(workspaceId) })) > 0;
}

/** The changes of each override that reaches this week or a later one, in the order in which they apply. */
export async function* standingChanges(
  db: Transaction,
  workspaceId: string,
  week: Day,
): AsyncGenerator<ForecastChange[]> {
  const where = { override: reaching(workspaceId, week) };
  for (const { json } of await db.forecastChanges.findMany({ where, orderBy: { override: { sequence: 'asc' } } }))
    yield JSON.parse(json);
}

export async function assertRoomForOverride(db: Transaction, workspaceId: string, figures: number): Promise<void> {
  const where = reaching(workspaceId, thisWeek());
  const { _count, _sum } = await db.forecastOverride.aggregate({ where, _count: true, _sum: { figureCount: true } });
  assertRoom(_count + 1, FORECAST_LIMITS.overrides, 'overrides of coming weeks. Undo some');
  const things = 'overridden figures. Undo an earlier import of the forecast';
  assertRoom((_sum.figureCount ?? 0) + figures, FORECAST_LIMITS.overrideFigures, things);
}

type Origin = Pick<ForecastOverride, 'workspaceId' | 'summary' | 'reason' | 'createdById' | 'importId'>;

/** Under the data lock. Returns its id. */
export async function storeOverride(tx: Transaction, origin: Origin, changes: ForecastChange[]): Promise<string> {
  const spans = changes.flatMap((change) => change.spans);
  const data = {
    ...origin,
    id: newId('ovr'),
    changes: { create: { json: JSON.stringify(changes) } },
    figureCount: spans.length,
    firstWeek: dateOfDay(mondayOf(spans.reduce((first, [day]) => Math.min(first, day), Infinity))),
    lastWeek: dateOfDay(mondayOf(spans.reduce((last, [, day]) => Math.max(last, day), -Infinity))),
  };
  return (await tx.forecastOverride.create({ data, select: { id: true } })).id;
}
