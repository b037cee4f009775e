// What the workspace has, and a planner would expect in the plan, that the scenario's settings keep out of it.
import { someOf } from '../../../engine/history/warnings.js';
import type { Transaction } from '../../db/client.js';
import { today } from '../../inventory/days.js';
import { loadSubstitutions } from '../../network/plan-rules.js';
import type { Task } from '../task.js';
import type { Pool } from './pools.js';

async function ignoresBookings(db: Transaction, { inputs: { picks, scenario }, startsOn }: Task): Promise<boolean> {
  if (!picks || picks.demandSource === 'FORECAST') return false;
  const date = { gt: new Date(today()), gte: new Date(startsOn) };
  const where = { workspaceId: scenario.workspaceId, date, liveCount: { gt: 0 } };
  return (await db.demandDay.findFirst({ where, select: { date: true } })) !== null;
}

/** Those between two pools, one of which joins types. */
async function unusedRules(db: Transaction, pools: Pool[]): Promise<string[]> {
  if (pools.length === 1 || pools.every(({ types }) => types.length === 1)) return [];
  const kinds = new Map(pools.flatMap((pool) => pool.types.map(({ id, code }) => [id, { pool, code }])));
  const rules = await loadSubstitutions(db, pools[0].view.scope.workspaceId);
  const names = rules.flatMap(({ equipmentTypeId, standsForId, allowed }) => {
    const [given, booked] = [kinds.get(equipmentTypeId), kinds.get(standsForId)];
    if (!allowed || !given || !booked || given.pool === booked.pool) return [];
    return [given, booked].some(({ pool }) => pool.types.length > 1) ? [`${given.code} for ${booked.code}`] : [];
  });
  return [...new Set(names)];
}

export async function leftOutWarnings(db: Transaction, task: Task, pools: Pool[]): Promise<string[]> {
  const rules = await unusedRules(db, pools);
  return [
    (await ignoresBookings(db, task)) &&
      'This scenario holds demand level, so the plan keeps no boxes for forward bookings. Switch its demand to the forecast.',
    rules.length > 0 &&
      `A joined pool takes no part in substitution, so the plan does not use these rules: ${someOf(rules)}.`,
  ].filter((warning) => warning !== false);
}
