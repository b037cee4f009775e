// Files go in and out over plain HTTP, where they can stream.
import { Router } from 'express';
import { z } from 'zod';
import { dayOfIso } from '../../engine/history/days.js';
import { inFigures } from '../../engine/scenario/fields.js';
import { requireRole } from '../access/roles.js';
import { DataTable } from '../db/client.js';
import { notFound, parseInput, Refusal } from '../errors.js';
import type { CallerOf } from '../http/callers.js';
import type { Services } from '../services.js';
import { MOST_SHEET_ROWS } from '../tables/formats/workbook-writer.js';
import { TABLE_FORMATS, type TableFormat } from '../tables/write-table.js';
import { sendTable } from './download.js';
import { exportTable } from './exports.js';
import { assertUploadSize, storeUpload } from './uploads.js';

const fileNameOf = (table: DataTable, format: TableFormat): string =>
  `${table.toLowerCase().replace('_', '-')}.${format}`;

const EXPORTS = new Map(
  Object.values(DataTable).flatMap((table) =>
    TABLE_FORMATS.map((format) => [fileNameOf(table, format), { table, format }] as const),
  ),
);

export function exportPath(
  workspaceId: string,
  table: DataTable,
  format: TableFormat,
  query: Record<string, string>,
): string {
  const search = new URLSearchParams(query).toString();
  return `/api/workspaces/${workspaceId}/exports/${fileNameOf(table, format)}${search && `?${search}`}`;
}

const day = z.iso.date('must be a date such as 2026-03-02').regex(/^[12]/, 'is out of range');
const exportQuery = z.object({
  costTableId: z.string().regex(/^\w+$/, 'is not an id').optional(),
  since: day.default('1970-01-01'),
  until: day.default('2099-12-31'),
});

export function importRoutes({ db }: Services, callerOf: CallerOf): Router {
  return Router()
    .post('/api/workspaces/:id/uploads', async (request, response) => {
      const { workspaceId } = requireRole(await callerOf(request), request.params.id, 'PLANNER');
      assertUploadSize(Number(request.get('content-length') ?? 0));
      if (request.is('multipart') || (request.get('content-encoding') ?? 'identity') !== 'identity') {
        throw new Refusal('INVALID', [], 'Send the file itself as the body, with no form or compression around it.');
      }
      // The request must outlive a refusal in mid-stream, so that it can be answered.
      const content = request.iterator({ destroyOnReturn: false });
      const { id, name, size } = await storeUpload(db, workspaceId, String(request.query.name ?? ''), content);
      response.status(201).json({ id, name, size });
    })
    .get('/api/workspaces/:id/exports/:file', async (request, response) => {
      const { workspaceId } = requireRole(await callerOf(request), request.params.id, 'VIEWER');
      const { table, format } = EXPORTS.get(request.params.file) ?? notFound('table');
      const { costTableId, since, until } = parseInput(exportQuery, request.query);
      const isCosts = costTableId !== undefined && table.endsWith('_COSTS');
      const exported = await db.$transaction(
        async (tx) => {
          const costTable = isCosts
            ? ((await tx.costTable.findFirst({ where: { id: costTableId, workspaceId } })) ?? notFound('cost table'))
            : null;
          return exportTable(tx, workspaceId, {
            table,
            costTable,
            span: { firstDay: dayOfIso(since), lastDay: dayOfIso(until) },
          });
        },
        { isolationLevel: 'RepeatableRead' },
      );
      if (format === 'xlsx' && exported.rowCount > MOST_SHEET_ROWS) {
        throw new Refusal(
          'INVALID',
          [],
          `A sheet holds ${inFigures(MOST_SHEET_ROWS)} rows, and this table has more. Export it as CSV, or between two dates.`,
        );
      }
      await sendTable(response, exported, format);
    });
}
