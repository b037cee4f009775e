// What history says was shipped in the periods before a plan, for the laden boxes that are still out.

import { groupIntoPeriods } from '../../engine/history/periods.js';
import { LIMITS } from '../../engine/limits.js';
import type { Calendar } from '../../engine/plan/calendar.js';
import type { PastPeriod } from '../../engine/plan/types.js';
import type { Transaction } from '../db/client.js';
import { loadRecentDemand } from '../demand/recent.js';
import type { PlanInputs } from './inputs.js';

/** Only the periods that history covers in full. */
export async function loadPastPeriods(
  db: Transaction,
  inputs: PlanInputs,
  { start, periodDays }: Calendar,
  { equipmentTypeIds, longestReturn }: { equipmentTypeIds: string[]; longestReturn: number },
): Promise<PastPeriod[]> {
  const { scenario, picks, compiled } = inputs;
  const count = Math.min(longestReturn, LIMITS.lag);
  if (!picks || count === 0) return [];
  const firstDay = start - count * periodDays;
  const { flows, coverage } = await loadRecentDemand(db, scenario.workspaceId, equipmentTypeIds, firstDay, start - 1);
  // Monthly or weekly totals cannot be split into shorter periods.
  if (!coverage || coverage.grain === 'month' || (coverage.grain === 'week' && periodDays % 7 !== 0)) return [];

  const codes = new Set(compiled.network.codes);
  const inScenario = flows.filter(({ from, to }) => codes.has(from) && codes.has(to));
  const history = groupIntoPeriods(inScenario, { firstDay, periodDays, count });
  const periods: PastPeriod[] = [];
  for (let period = 0; period < count; period++) {
    const day = firstDay + period * periodDays;
    if (day < coverage.from || day + periodDays - 1 > coverage.to) continue;
    const shipped = history.flows.map(({ from, to, quantities }) => ({ from, to, quantity: quantities[period] }));
    periods.push({ periodsAgo: count - period, flows: shipped.filter(({ quantity }) => quantity > 0) });
  }
  return periods;
}
