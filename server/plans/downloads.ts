// A plan's moves as a table for a spreadsheet.
import { Router } from 'express';
import { dayOfIso } from '../../engine/history/days.js';
import type { PlannedMove } from '../../engine/plan/types.js';
import type { Plan, Shipment } from '../db/client.js';
import { notFound } from '../errors.js';
import type { CallerOf } from '../http/callers.js';
import { sendTable } from '../imports/download.js';
import { isoOfDate } from '../inventory/days.js';
import { visibleScenarios } from '../scenarios/access.js';
import type { Services } from '../services.js';
import type { OutputCell } from '../tables/types.js';
import { arrivalOf, referenceOf, startOfPeriod, summaryOf } from './days.js';
import { readContent } from './drafts.js';
import type { PlanTables } from './types.js';

type Column = [header: string, cell: (move: PlannedMove) => OutputCell];

/** Sums of binary fractions would otherwise show as 1234.5600000000002. */
const tidy = (amount: number): number => Number(amount.toPrecision(13));

function columnsOf(plan: Plan & { shipments: Shipment[] }, { ports, moves }: PlanTables): Column[] {
  const { unit, currency } = summaryOf(plan);
  const inUnit = (header: string, label: string | null): string => (label ? `${header} (${label})` : header);
  const names = new Map(ports.map(({ code, name }) => [code, name]));
  // Where a move has been reported by equipment type since, a part that is not cancelled stands for it.
  const byReference = new Map(plan.shipments.map((shipment) => [shipment.reference, shipment]));
  const byMove = new Map(moves.map((move, index) => [move, byReference.get(referenceOf(plan, index))]));
  const shipmentOf = (move: PlannedMove): Shipment | undefined => byMove.get(move);
  return [
    ['Reference', (move) => shipmentOf(move)?.reference ?? null],
    ['From', ({ from }) => from],
    ['Sender', ({ from }) => names.get(from) ?? null],
    ['To', ({ to }) => to],
    ['Receiver', ({ to }) => names.get(to) ?? null],
    ['Via', ({ via }) => via.join(' > ')],
    [inUnit('Quantity', unit), ({ quantity }) => quantity],
    ['Departs', () => ({ day: dayOfIso(startOfPeriod(plan, 0)) })],
    ['Arrives', (move) => ({ day: dayOfIso(arrivalOf(plan, move)) })],
    [inUnit('Cost each', currency), ({ unitCost }) => tidy(unitCost)],
    [inUnit('Cost', currency), ({ cost }) => tidy(cost)],
    ['Surplus', ({ senderSurplus }) => senderSurplus],
    ['Deficit', ({ receiverDeficit }) => receiverDeficit],
    ['Next best source', ({ nextBest }) => nextBest?.from ?? null],
    [inUnit('Extra cost each', currency), ({ nextBest }) => nextBest && tidy(nextBest.extraUnitCost)],
    ['Locked', ({ locked }) => (locked ? 'yes' : 'no')],
    ['Status', (move) => (shipmentOf(move)?.status ?? plan.status).toLowerCase().replace('_', ' ')],
  ];
}

export function planDownloads({ db }: Services, callerOf: CallerOf): Router {
  const router = Router();
  for (const format of ['csv', 'xlsx'] as const) {
    router.get(`/api/plans/:id/moves.${format}`, async (request, response) => {
      const where = { id: request.params.id, scenario: visibleScenarios(await callerOf(request)) };
      const plan =
        (await db.plan.findFirst({ where, include: { shipments: { orderBy: { status: 'desc' } } } })) ??
        notFound('plan');
      const { tables } = await readContent(db, plan.id);
      const columns = columnsOf(plan, tables);
      const rows = [tables.moves.map((move) => columns.map(([, cell]) => cell(move)))];
      const name = `plan-${isoOfDate(plan.startsOn)}${plan.status === 'DRAFT' ? '-draft' : ''}`;
      await sendTable(response, { name, header: columns.map(([header]) => header), rows }, format);
    });
  }
  return router;
}
