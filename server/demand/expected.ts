// The empties that laden trade takes from each port and brings back to it, day by day.
import { spreaderOver } from '../../engine/forecast/spread.js';
import type { Coverage } from '../../engine/history/coverage.js';
import { type Day, mondayOf } from '../../engine/history/days.js';
import { addToPeriods, type Periods } from '../../engine/history/periods.js';
import { lruCache } from '../concurrency/lru-cache.js';
import { forEachYielding } from '../concurrency/yielding.js';
import type { Transaction } from '../db/client.js';
import { rowId } from '../network/master-tables.js';
import { readDataRevision } from '../network/revisions.js';
import { readLanes, transitFinder } from '../network/transit-times.js';
import { loadForecastWithinLimits, type WorkspaceForecast } from './forecast/forecast.js';
import { hasOverrides } from './forecast/override-store.js';
import type { StoredFlow } from './history.js';

/** Boxes of the equipment type, or TEU where there is none. */
export interface LadenMove {
  portId: string;
  equipmentTypeId: string | null;
  day: Day;
  exports: number;
  returns: number;
  /** Of the day's exports. */
  source: 'HISTORY' | 'FORECAST';
}

export interface LadenSpan {
  firstDay: Day;
  lastDay: Day;
  /** How long customers keep a box, at both ends together. */
  customerDays?: number;
  ignoreTransit?: boolean;
}

/** A weekly total is spread over its week. */
function shippedByDay(flow: StoredFlow | undefined, days: Periods, coverage: Coverage | null): Float64Array {
  const shipped = new Float64Array(days.count);
  if (!flow || !coverage) return shipped;
  const firstDay = mondayOf(days.firstDay);
  const [periods, totals] =
    coverage.grain === 'week'
      ? [{ firstDay, periodDays: 7, count: days.count + 1 }, new Float64Array(days.count + 1)]
      : [days, shipped];
  addToPeriods(totals, flow, periods, coverage);
  return totals === shipped
    ? shipped
    : shipped.map((_, day) => totals[Math.floor((days.firstDay + day - firstDay) / 7)] / 7);
}

async function ladenMoves(
  { withOverrides: forecast, history, catalog }: WorkspaceForecast,
  { firstDay, lastDay, customerDays = 7, ignoreTransit = false }: LadenSpan,
): Promise<LadenMove[]> {
  const { coverage } = history;
  const isHistory = (day: Day): boolean => coverage !== null && day >= coverage.from && day < forecast.openFrom;
  const transitOf = transitFinder(ignoreTransit ? [] : await readLanes(catalog.db, catalog.workspaceId, null));
  const stored = new Map(
    history.flows.map((flow) => [rowId(flow.fromPortId, flow.toPortId, flow.equipmentTypeId), flow]),
  );
  const count = lastDay - firstDay + 1;
  const spreaders = new Map<number, ReturnType<typeof spreaderOver>>();
  const moves = new Map<string, LadenMove[]>();

  function movesAt(portId: string, equipmentTypeId: string | null): LadenMove[] {
    const blank = (day: Day): LadenMove => {
      const source = isHistory(day) ? 'HISTORY' : 'FORECAST';
      return { portId, equipmentTypeId, day, exports: 0, returns: 0, source };
    };
    const key = rowId(portId, equipmentTypeId);
    if (!moves.has(key))
      moves.set(
        key,
        Array.from({ length: count }, (_, day) => blank(firstDay + day)),
      );
    return moves.get(key) as LadenMove[];
  }

  await forEachYielding(forecast.flows, (flow) => {
    const [from, to] = [flow.from, flow.to].map((code) => catalog.portIndex.byCode(code));
    if (!from || !to) return;
    const typeId = catalog.equipmentIndex.byCode(flow.equipment ?? '')?.id ?? null;
    const lag = ignoreTransit ? 0 : Math.round(transitOf(from, to).days + customerDays);
    const days = { firstDay: firstDay - lag, periodDays: 1, count: count + lag };
    const spread = spreaders.get(lag) ?? spreaderOver(forecast, days);
    spreaders.set(lag, spread);
    const past = shippedByDay(stored.get(rowId(from.id, to.id, typeId)), days, coverage);
    // After a short history, the forecast also stands in for the boxes that left before it began.
    const shipped = spread(flow).mean.map((mean, day) => (isHistory(days.firstDay + day) ? past[day] : mean));
    for (const [day, move] of movesAt(from.id, typeId).entries()) move.exports += shipped[day + lag];
    for (const [day, move] of movesAt(to.id, typeId).entries())
      move.returns += (move.source === 'HISTORY' ? past : shipped)[day];
  });
  const isCovered = (day: Day): boolean => isHistory(day) || day >= Math.max(forecast.firstDay, forecast.openFrom);
  return [...moves.values()].flat().filter(({ day, exports, returns }) => isCovered(day) && exports + returns > 0);
}

const remembered = lruCache<LadenMove[]>(8);

/**
 * Days that neither history nor the forecast covers have no rows, since returns without exports would mislead.
 * The rows are shared between callers.
 */
export async function loadLadenMoves(db: Transaction, workspaceId: string, span: LadenSpan): Promise<LadenMove[]> {
  const { network } = await readDataRevision(db, workspaceId);
  const forecast = await loadForecastWithinLimits(db, workspaceId);
  if (!forecast || span.lastDay < span.firstDay) return [];
  // Weekly means have no dates, so by themselves they do not say what has happened since a count.
  if (forecast.history.flows.length === 0 && !(await hasOverrides(db, workspaceId))) return [];
  return remembered(JSON.stringify([forecast.key, network, span]), () => ladenMoves(forecast, span));
}
