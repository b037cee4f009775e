import type { Plan, Scenario, Transaction } from '../db/client.js';
import { isoOfDate } from '../inventory/days.js';
import { addNotice } from '../outbox/notices.js';
import { queueEvent } from '../outbox/webhooks.js';
import { countOf } from '../tables/cells.js';
import { planName, summaryOf } from './days.js';

export async function announcePlanApproved(tx: Transaction, scenario: Scenario, plan: Plan): Promise<void> {
  const { moveCount, quantity, unit, cost, currency, lookAhead } = summaryOf(plan);
  const startsOn = isoOfDate(plan.startsOn);
  const { name } = await tx.user.findUniqueOrThrow({ where: { id: plan.approvedById ?? plan.createdById } });
  const text = `${name} approved ${planName(plan)} for “${scenario.name}”, with ${countOf(moveCount, 'move')}.`;
  await addNotice(tx, scenario, { kind: 'PLAN_APPROVED', text, subjectId: plan.id });
  const data = {
    planId: plan.id,
    number: plan.number,
    startsOn,
    moveCount,
    quantity,
    unit,
    cost,
    currency,
    orders: lookAhead?.orders,
  };
  await queueEvent(tx, scenario, 'PLAN_APPROVED', data);
}
