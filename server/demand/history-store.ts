// Moves demand records in and out of Postgres in bulk, in its binary formats.
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setImmediate as letOthersRun } from 'node:timers/promises';
import { from as copyFrom } from 'pg-copy-streams';
import { type Day, isoOfDay } from '../../engine/history/days.js';
import { connectionOf, type DemandFlow, Prisma, type Transaction } from '../db/client.js';
import { selectRows } from '../network/sheet.js';
import type { DailyTotals } from './bookings.js';

/** Postgres counts days from 2000-01-01. */
const POSTGRES_EPOCH: Day = 10_957;
const COPY_HEADER = Buffer.concat([Buffer.from('PGCOPY\n\xff\r\n\0', 'latin1'), Buffer.alloc(8)]);
const COPY_TRAILER = Buffer.from([0xff, 0xff]);
const ROWS_A_PIECE = 4_096;

function int32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeInt32BE(value);
  return bytes;
}

async function* copyPieces(workspaceId: string, batch: number, totals: DailyTotals): AsyncGenerator<Buffer> {
  // Each field follows its length. All but the last three values are the same in every row.
  const fields = [Buffer.from(workspaceId), int32(batch), int32(0), int32(0), Buffer.alloc(8)];
  const template = Buffer.concat([
    Buffer.from([0, fields.length]),
    ...fields.flatMap((field) => [int32(field.length), field]),
  ]);
  yield COPY_HEADER;
  for (let start = 0; start < totals.days.length; start += ROWS_A_PIECE) {
    const count = Math.min(ROWS_A_PIECE, totals.days.length - start);
    const piece = Buffer.alloc(count * template.length, template);
    const view = new DataView(piece.buffer, piece.byteOffset, piece.length);
    for (let row = start, end = template.length; row < start + count; row++, end += template.length) {
      view.setInt32(end - 24, totals.days[row] - POSTGRES_EPOCH);
      view.setInt32(end - 16, totals.flowIds[row]);
      view.setFloat64(end - 8, totals.quantities[row]);
    }
    yield piece;
    await letOthersRun();
  }
  yield COPY_TRAILER;
}

export async function copyRecords(
  tx: Transaction,
  workspaceId: string,
  batch: number,
  totals: DailyTotals,
): Promise<void> {
  const connection = await connectionOf(tx);
  const sql = 'COPY "DemandRecord" ("workspaceId", batch, date, "flowId", quantity) FROM STDIN (FORMAT binary)';
  await pipeline(Readable.from(copyPieces(workspaceId, batch, totals)), connection.query(copyFrom(sql)));
}

export interface DaySpan {
  firstDay: Day;
  lastDay: Day;
}

export const withinSpan = ({ firstDay, lastDay }: DaySpan): Prisma.Sql =>
  Prisma.sql`date BETWEEN ${isoOfDay(firstDay)}::date AND ${isoOfDay(lastDay)}::date`;

/** One day's records. A flow appears more than once where an import was added to an earlier one. */
export interface DayRecords {
  day: Day;
  flowIds: Int32Array;
  quantities: Float64Array;
}

const RECORD_BYTES = 12;

/** Oldest first. */
export async function readRecords(db: Transaction, workspaceId: string, span?: DaySpan): Promise<DayRecords[]> {
  const rows = await db.$queryRaw<{ day: Day; packed: string }[]>`
    SELECT date - DATE '1970-01-01' AS day,
      encode(string_agg(int4send("flowId") || float8send(quantity), ''::bytea), 'base64') AS packed
    FROM "DemandRecord" WHERE "workspaceId" = ${workspaceId} AND ${span ? withinSpan(span) : Prisma.sql`true`}
    GROUP BY date ORDER BY date`;
  return rows.map(({ day, packed }) => {
    const bytes = Buffer.from(packed, 'base64');
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const count = bytes.length / RECORD_BYTES;
    const [flowIds, quantities] = [new Int32Array(count), new Float64Array(count)];
    for (let row = 0; row < count; row++) {
      flowIds[row] = view.getInt32(row * RECORD_BYTES);
      quantities[row] = view.getFloat64(row * RECORD_BYTES + 4);
    }
    return { day, flowIds, quantities };
  });
}

export const readFlows = (db: Transaction, workspaceId: string): Promise<DemandFlow[]> =>
  selectRows(db, Prisma.sql`SELECT * FROM "DemandFlow" WHERE "workspaceId" = ${workspaceId} ORDER BY id`);

/** Before a workspace is deleted: the records have no foreign keys to cascade along. */
export async function deleteHistory(tx: Transaction, workspaceId: string): Promise<void> {
  await tx.demandRecord.deleteMany({ where: { workspaceId } });
  await tx.replacedDemandRecord.deleteMany({ where: { workspaceId } });
}
