// Reads services with the sailings that bear on a day and what follows it.
import { setImmediate as letOthersRun } from 'node:timers/promises';
import { groupBy } from '../../../engine/arrays.js';
import { type Day, isoOfDay } from '../../../engine/history/days.js';
import { Prisma, type Transaction } from '../../db/client.js';
import { selectRows } from '../tracked-table.js';
import { Timetable } from './timetable.js';
import type { SailingRow, ServiceRow } from './types.js';

/** A service with no pro forma and no sailing for this long has ended. */
export const REMEMBERED_DAYS = 120;

export const readServices = (db: Transaction, where: Prisma.Sql): Promise<ServiceRow[]> =>
  selectRows(db, Prisma.sql`SELECT * FROM "Service" WHERE ${where} ORDER BY key`);

/** One for each service, in their order. */
export async function timetablesOf(db: Transaction, services: ServiceRow[], from: Day): Promise<Timetable[]> {
  const sailings = await selectRows<SailingRow>(
    db,
    Prisma.sql`SELECT * FROM "Sailing"
      WHERE "serviceId" = ANY(${services.map(({ id }) => id)}::text[]) AND "endsOn" >= ${isoOfDay(from - REMEMBERED_DAYS)}::date
      ORDER BY "startsOn", id`,
  );
  const byService = groupBy(sailings, ({ serviceId }) => serviceId);
  const timetables: Timetable[] = [];
  for (const service of services) {
    timetables.push(new Timetable(service, byService.get(service.id) ?? []));
    await letOthersRun();
  }
  return timetables;
}

export async function loadTimetables(db: Transaction, workspaceId: string, from: Day): Promise<Timetable[]> {
  return timetablesOf(db, await readServices(db, Prisma.sql`"workspaceId" = ${workspaceId}`), from);
}
