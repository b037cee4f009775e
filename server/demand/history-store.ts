// Moves days of demand in and out of Postgres in bulk, in its binary formats.
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setImmediate as letOthersRun } from 'node:timers/promises';
import { from as copyFrom } from 'pg-copy-streams';
import { type Day, isoOfDay } from '../../engine/history/days.js';
import { type DemandFlow, Prisma, pgClientOf, type Transaction } from '../db/client.js';
import { selectRows } from '../network/tracked-table.js';
import type { DayTotals } from './bookings.js';
import {
  copyRow,
  decodeFloats,
  decodeInts,
  END_OF_COPY,
  encodeArray,
  encodeInt,
  START_OF_COPY,
} from './postgres-binary.js';

/** What stands of one import's day. */
export interface LiveDay extends DayTotals {
  batch: number;
}

export interface StoredDay extends LiveDay {
  /** For each record, 0 or the batch that replaced it. Empty where none is replaced. */
  replacedBy: Int32Array;
}

export interface DaySpan {
  firstDay: Day;
  lastDay: Day;
}

/** Postgres counts days from 2000-01-01. */
const POSTGRES_EPOCH: Day = 10_957;

async function* copyPieces(workspaceId: string, days: StoredDay[]): AsyncGenerator<Buffer> {
  yield START_OF_COPY;
  for (const { day, batch, flowIds, quantities, replacedBy } of days) {
    const liveCount = replacedBy.reduce((count, by) => count - Number(by !== 0), flowIds.length);
    const arrays = [flowIds, quantities, liveCount < flowIds.length ? replacedBy : new Int32Array()].map(encodeArray);
    yield copyRow([Buffer.from(workspaceId), ...[day - POSTGRES_EPOCH, batch, liveCount].map(encodeInt), ...arrays]);
    await letOthersRun();
  }
  yield END_OF_COPY;
}

export async function copyDays(tx: Transaction, workspaceId: string, days: StoredDay[]): Promise<void> {
  const connection = await pgClientOf(tx);
  const columns = '"workspaceId", date, batch, "liveCount", "flowIds", quantities, "replacedBy"';
  const copying = connection.query(copyFrom(`COPY "DemandDay" (${columns}) FROM STDIN (FORMAT binary)`));
  await pipeline(Readable.from(copyPieces(workspaceId, days)), copying);
}

export async function rewriteDays(tx: Transaction, workspaceId: string, days: StoredDay[]): Promise<void> {
  if (days.length === 0) return;
  const [dates, batches] = [days.map(({ day }) => isoOfDay(day)), days.map(({ batch }) => batch)];
  await tx.$executeRaw`
    DELETE FROM "DemandDay" WHERE "workspaceId" = ${workspaceId}
      AND (date, batch) IN (SELECT * FROM unnest(${dates}::date[], ${batches}::int[]))`;
  await copyDays(tx, workspaceId, days);
}

const ALL_DAYS: DaySpan = { firstDay: 0, lastDay: 99_999 };

type EncodedDay = Pick<StoredDay, 'day' | 'batch'> & Record<'flowIds' | 'quantities' | 'replacedBy', string>;

/** Oldest first. Unless `where` says otherwise, those with a record that is not replaced. */
export async function readDays(
  db: Transaction,
  workspaceId: string,
  { firstDay, lastDay }: DaySpan = ALL_DAYS,
  where = Prisma.sql`"liveCount" > 0`,
): Promise<StoredDay[]> {
  const arrays = ['flowIds', 'quantities', 'replacedBy'].map(
    (name) => `encode(array_send("${name}"), 'base64') AS "${name}"`,
  );
  const rows = await db.$queryRaw<EncodedDay[]>`
    SELECT date - DATE '1970-01-01' AS day, batch, ${Prisma.raw(arrays.join(', '))} FROM "DemandDay"
    WHERE "workspaceId" = ${workspaceId} AND date BETWEEN ${isoOfDay(firstDay)}::date AND ${isoOfDay(lastDay)}::date AND ${where}
    ORDER BY date, batch`;
  const days: StoredDay[] = [];
  for (const { day, batch, flowIds, quantities, replacedBy } of rows) {
    days.push({
      day,
      batch,
      flowIds: decodeInts(flowIds),
      quantities: decodeFloats(quantities),
      replacedBy: decodeInts(replacedBy),
    });
    if (days.length % 20 === 0) await letOthersRun();
  }
  return days;
}

/** The history itself, oldest first. A day is listed once for each import that has records standing on it. */
export async function readLiveDays(db: Transaction, workspaceId: string, span?: DaySpan): Promise<LiveDay[]> {
  return (await readDays(db, workspaceId, span)).map(({ replacedBy, ...stored }) => {
    if (replacedBy.length === 0) return stored;
    const stands = (_: number, index: number): boolean => replacedBy[index] === 0;
    return { ...stored, flowIds: stored.flowIds.filter(stands), quantities: stored.quantities.filter(stands) };
  });
}

export const readFlows = (db: Transaction, workspaceId: string): Promise<DemandFlow[]> =>
  selectRows(db, Prisma.sql`SELECT * FROM "DemandFlow" WHERE "workspaceId" = ${workspaceId} ORDER BY id`);
