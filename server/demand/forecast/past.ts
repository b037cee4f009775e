// Keeps each week's forecast of the ports' exports, and holds it against what happened.
import { groupBy, sum } from '../../../engine/arrays.js';
import type { FlowForecast } from '../../../engine/forecast/types.js';
import { type Day, dateOfDay, dayOfDate } from '../../../engine/history/days.js';
import type { Transaction } from '../../db/client.js';
import type { Services } from '../../services.js';
import { tidyQuantity } from '../bookings.js';
import { thisWeek } from '../calendar.js';
import { type Scope, scopeOf } from './changes.js';
import { loadForecastWithinLimits, type WorkspaceForecast } from './forecast.js';
import { historyOf, isInScope, meansOf, weightIn } from './series.js';

export const KEPT_WEEKS_AHEAD = 13;
/** A year of outcomes, and the forecasts that led up to it. */
const KEPT_WEEKS = 53 + KEPT_WEEKS_AHEAD;

const VERSIONS = ['withOverrides', 'withoutOverrides'] as const;
type Version = (typeof VERSIONS)[number];

/** One port's exports of one type, in boxes or else TEU, from the week after. Stored as JSON, so keys are for keeps. */
interface PastExports extends Record<Version, number[]> {
  fromPortId: string;
  equipmentTypeId: string | null;
}

function exportsAfter(week: Day, forecast: WorkspaceForecast): PastExports[] {
  const {
    catalog,
    withOverrides: { firstDay, count },
  } = forecast;
  const start = (week - firstDay) / 7 + 1;
  const [groups, plain] = VERSIONS.map((version) =>
    groupBy(forecast[version].flows, ({ from, equipment }) => [from, equipment].join('\n')),
  );
  const kept = (flows: FlowForecast[] = []): number[] =>
    meansOf({ flows, count }, () => 1)
      .slice(start, start + KEPT_WEEKS_AHEAD)
      .map((mean) => Number(mean.toFixed(2)));
  return [...groups].map(([key, flows]) => ({
    fromPortId: catalog.portIndex.byCode(flows[0].from)?.id ?? '',
    equipmentTypeId: catalog.equipmentIndex.byCode(flows[0].equipment ?? '')?.id ?? null,
    withOverrides: kept(flows),
    withoutOverrides: kept(plain.get(key)),
  }));
}

/** The job that follows every change of demand. A week's last word stands, and speaks only of the weeks after it. */
export async function recordForecast(
  { db }: Pick<Services, 'db'>,
  { workspaceId }: { workspaceId: string },
): Promise<void> {
  const week = thisWeek();
  const forecast = await loadForecastWithinLimits(db, workspaceId);
  const exports = forecast ? exportsAfter(week, forecast) : [];
  const key = { workspaceId, week: dateOfDay(week) };
  const text = { exports: JSON.stringify(exports) };
  if (exports.length === 0) await db.pastForecast.deleteMany({ where: key });
  else await db.pastForecast.upsert({ where: { workspaceId_week: key }, create: { ...key, ...text }, update: text });
  await db.pastForecast.deleteMany({ where: { workspaceId, week: { lt: dateOfDay(week - 7 * KEPT_WEEKS) } } });
}

/** One port's exports in one week. */
export interface Outcome extends Record<Version | 'actual', number> {
  port: string;
  week: Day;
}

/** Each port and finished week for which a forecast was kept this many weeks before. Oldest first. */
export async function loadOutcomes(
  db: Transaction,
  { withOverrides: now, catalog }: WorkspaceForecast,
  scope: Scope,
  weeksAhead: number,
): Promise<Outcome[]> {
  const { history } = now;
  const weightOf = weightIn(scope);
  const actuals = [...groupBy(now.flows, ({ from }) => from)]
    .filter(([, flows]) => flows.some((flow) => isInScope(scope, flow)))
    .map(([port, flows]) => ({ port, quantities: historyOf({ flows, history }, weightOf) }));
  const [gte, lt] = [0, history.count].map((week) => dateOfDay(history.firstDay + 7 * (week - weeksAhead)));
  const where = { workspaceId: catalog.workspaceId, week: { gte, lt } };

  return (await db.pastForecast.findMany({ where, orderBy: { week: 'asc' } })).flatMap((past) => {
    const week = dayOfDate(past.week) + 7 * weeksAhead;
    const outcomes = new Map<string, Outcome>();
    const blank = (port: string): Outcome => ({ port, week, actual: 0, withOverrides: 0, withoutOverrides: 0 });
    for (const { port, quantities } of actuals)
      outcomes.set(port, { ...blank(port), actual: quantities[(week - history.firstDay) / 7] });
    if ([...outcomes.values()].some(({ actual }) => Number.isNaN(actual))) return [];
    for (const kept of JSON.parse(past.exports) as PastExports[]) {
      const { from, equipment } = scopeOf({ ...kept, toPortId: null }, catalog.tables) ?? {};
      const teu = catalog.tables.equipmentTypes.get(kept.equipmentTypeId ?? '')?.teuFactor;
      const weight = from ? weightOf({ from, to: '', equipment, teu }, 0) : 0;
      if (!from || weight === 0) continue;
      const outcome = outcomes.get(from) ?? blank(from);
      for (const version of VERSIONS) outcome[version] += weight * kept[version][weeksAhead - 1];
      outcomes.set(from, outcome);
    }
    return [...outcomes.values()];
  });
}

/** The percentages are of what was shipped, and null where that is nothing. */
export interface Errors {
  forecast: number;
  errorPercent: number | null;
  biasPercent: number | null;
}

/** Each port and week counts by itself, so that errors do not cancel out. */
export function errorsOf(outcomes: Outcome[], version: Version): Errors {
  const [forecast, actual] = ([version, 'actual'] as const).map((key) => sum(outcomes.map((outcome) => outcome[key])));
  const error = sum(outcomes.map((outcome) => Math.abs(outcome[version] - outcome.actual)));
  const percentOf = (amount: number): number | null => (actual > 0 ? (100 * amount) / actual : null);
  return {
    forecast: tidyQuantity(forecast),
    errorPercent: percentOf(error),
    biasPercent: percentOf(forecast - actual),
  };
}
