// A workspace's one forecast: computed on a thread, with the overrides laid over it, and kept until its data changes.
import { setImmediate as letOthersRun } from 'node:timers/promises';
import { applyOverrides } from '../../../engine/forecast/overrides.js';
import type { BookedFlow, Forecast, Override } from '../../../engine/forecast/types.js';
import { type Day, mondayOf } from '../../../engine/history/days.js';
import { coverageWarnings } from '../../../engine/history/known.js';
import { InputError } from '../../../engine/input-error.js';
import { type ComputePool, createPool } from '../../../workers/pool.js';
import { lruCache } from '../../concurrency/lru-cache.js';
import type { Port, Transaction } from '../../db/client.js';
import { sha256 } from '../../db/ids.js';
import { ChangeSet } from '../../network/change-set.js';
import { readDataRevision } from '../../network/revisions.js';
import { thisWeek, today } from '../calendar.js';
import { type History, loadHistory } from '../history.js';
import { engineOverrides, type ForecastChange, scopeOf } from './changes.js';
import { FORECAST_LIMITS } from './limits.js';
import { overridesToken, standingChanges } from './override-store.js';

/** Its flows name ports and types by their codes. Shared between callers: copy it before changing it. */
export interface WorkspaceForecast {
  withOverrides: Forecast;
  /** The flows that only an override brings are missing. The others have the same index in both. */
  withoutOverrides: Forecast;
  /** The ports and types, as they were read. */
  catalog: ChangeSet;
  history: History;
  /** Names all that it rests on. */
  key: string;
}

/** Where a feed has stopped, the forecast also covers the weeks since, up to this many. */
const MOST_GAP_WEEKS = 26;
const FIGURES_A_TURN = 10_000;

// Idle threads do not keep the process alive, so the pool needs no closing.
let pool: ComputePool | undefined;

export const countriesOf = (ports: Port[]): Record<string, string> =>
  Object.fromEntries(ports.flatMap(({ code, locode }) => (locode ? [[code, locode.slice(0, 2)]] : [])));

function bookedFlows({ flows }: History, { tables }: ChangeSet): BookedFlow[] {
  return flows.flatMap(({ days, quantities, ...ids }) => {
    const { from, to, equipment } = scopeOf(ids, tables) ?? {};
    const teu = tables.equipmentTypes.get(ids.equipmentTypeId ?? '')?.teuFactor;
    return from && to ? { from, to, equipment, teu, days, quantities } : [];
  });
}

/** Lets the server answer others in between, since an imported forecast can have a million figures. */
async function applyChanges(forecast: Forecast, changes: ForecastChange[], { tables }: ChangeSet): Promise<Forecast> {
  let [changed, waiting] = [forecast, [] as Override[]];
  for (const [index, change] of changes.entries()) {
    waiting.push(...engineOverrides(change, tables));
    if (waiting.length < FIGURES_A_TURN && index < changes.length - 1) continue;
    [changed, waiting] = [applyOverrides(changed, waiting), []];
    await letOthersRun();
  }
  return changed;
}

async function withWeeklyMeans(forecast: Forecast, catalog: ChangeSet): Promise<Forecast> {
  const { weeklyDemand } = catalog.tables;
  await weeklyDemand.load(catalog.db);
  const lastDay = forecast.firstDay + 7 * forecast.count - 1;
  const changes = weeklyDemand.rows
    .sort((a, b) => (a.id < b.id ? -1 : 1))
    .map((row): ForecastChange => ({ ...row, kind: 'SET', spans: [[forecast.firstDay, lastDay, row.mean]] }));
  return applyChanges(forecast, changes, catalog);
}

async function computeForecast(history: History, catalog: ChangeSet, firstDay: Day): Promise<Forecast> {
  const { coverage, knownUntil } = history;
  const flows = bookedFlows(history, catalog);
  const weeks = (thisWeek() - firstDay) / 7 + FORECAST_LIMITS.weeksAhead;
  const countries = countriesOf(catalog.tables.ports.rows);
  pool ??= createPool({ threads: 1 });
  const input = { flows, knownUntil, firstDay, weeks, countries };
  const forecast = await pool.run({ name: 'forecastDemand', input });
  return coverage ? forecast : withWeeklyMeans(forecast, catalog);
}

const rememberedStatistics = lruCache<Forecast>(3);
const rememberedOverridden = lruCache<Forecast>(3);

/** It covers the weeks from the end of history on. Throws an InputError where there are too many flows. */
export async function loadForecast(db: Transaction, workspaceId: string): Promise<WorkspaceForecast> {
  // Tokens are read before what they stand for, so that nothing older is ever kept under a newer token.
  const { history: historyToken, weeklyDemand } = await readDataRevision(db, workspaceId);
  const overrides = await overridesToken(db, workspaceId);
  const history = await loadHistory(db, workspaceId);
  const catalog = await ChangeSet.open(db, workspaceId);
  const { ports, equipmentTypes } = catalog.tables;
  const afterHistory = Math.max((history.coverage?.to ?? 0) + 1, thisWeek() - 7 * MOST_GAP_WEEKS);
  const firstDay = mondayOf(Math.min(today(), afterHistory));
  const names = [
    ...ports.rows.map(({ id, code, locode }) => [id, code, locode].join()),
    ...equipmentTypes.rows.map(({ id, code, teuFactor }) => [id, code, teuFactor].join()),
  ];
  const key = sha256(JSON.stringify([workspaceId, historyToken, weeklyDemand, firstDay, thisWeek(), names.sort()]));

  const withoutOverrides = await rememberedStatistics(key, () => computeForecast(history, catalog, firstDay));
  const overridden = await rememberedOverridden(`${key} ${overrides}`, async () => {
    let forecast = withoutOverrides;
    for await (const changes of standingChanges(db, workspaceId, firstDay))
      forecast = await applyChanges(forecast, changes, catalog);
    return forecast;
  });
  // The engine tells the history's age from the latest import, but a feed is late by today's date.
  const [then, now] = [history.knownUntil, today()].map((day) =>
    history.coverage ? coverageWarnings(history.coverage, day) : [],
  );
  const warnings = [...now, ...overridden.warnings.filter((warning) => !then.includes(warning))];
  return { withOverrides: { ...overridden, warnings }, withoutOverrides, catalog, history, key: `${key} ${overrides}` };
}

/** For what can do without it. */
export function loadForecastWithinLimits(db: Transaction, workspaceId: string): Promise<WorkspaceForecast | null> {
  return loadForecast(db, workspaceId).catch((error: unknown) =>
    error instanceof InputError ? null : Promise.reject(error),
  );
}
