// A plan as files to save.
import { type Request, Router } from 'express';
import { notFound } from '../errors.js';
import type { CallerOf } from '../http/callers.js';
import { sendTable, sendWorkbook } from '../imports/download.js';
import { isoOfDate } from '../inventory/days.js';
import { visibleScenarios } from '../scenarios/access.js';
import type { Services } from '../services.js';
import { isoWeekOf } from './days.js';
import { ordersTable, type PlanWithShipments, sheetsOf } from './workbook.js';

const markOf = ({ status }: PlanWithShipments): string => (status === 'DRAFT' ? '-draft' : '');

export function planDownloads({ db }: Services, callerOf: CallerOf): Router {
  async function planOf(request: Request<{ id: string }>): Promise<PlanWithShipments & { scenario: { name: string } }> {
    const where = { id: request.params.id, scenario: visibleScenarios(await callerOf(request)) };
    const include = { shipments: { orderBy: { status: 'desc' } }, scenario: { select: { name: true } } } as const;
    return (await db.plan.findFirst({ where, include })) ?? notFound('plan');
  }

  const router = Router();
  for (const format of ['csv', 'xlsx'] as const) {
    router.get(`/api/plans/:id/moves.${format}`, async (request, response) => {
      const plan = await planOf(request);
      await sendTable(response, await ordersTable(db, plan, `plan-${isoOfDate(plan.startsOn)}${markOf(plan)}`), format);
    });
  }
  router.get('/api/plans/:id/plan.xlsx', async (request, response) => {
    const plan = await planOf(request);
    await sendWorkbook(
      response,
      `${plan.scenario.name} ${isoWeekOf(plan.startsOn)}${markOf(plan)}`,
      await sheetsOf(db, plan),
    );
  });
  return router;
}
