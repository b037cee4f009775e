// From the workspace's forecast to the flows of a scenario.
import { scenarioDemand } from '../../../engine/forecast/scenario-demand.js';
import { showsSeason } from '../../../engine/forecast/series.js';
import type { FlowWeight } from '../../../engine/forecast/types.js';
import type { Day } from '../../../engine/history/days.js';
import type { Transaction } from '../../db/client.js';
import { loadForecast, loadForecastWithinLimits, type WorkspaceForecast } from '../../demand/forecast/forecast.js';
import { type DemandModel, refuseNoDemand, untypedWarnings } from './demand-model.js';
import type { Picked } from './picked.js';

/** Counts the picked ports' flows in the pool's unit. */
function weightInPool({ pool, ports }: Picked, { catalog }: WorkspaceForecast): FlowWeight {
  const codes = new Set([...ports.values()].map(({ code }) => code));
  const weights = new Map(catalog.tables.equipmentTypes.rows.map(({ id, code }) => [code, pool.weightOf(id)]));
  return ({ from, to, equipment }) => {
    if (!codes.has(from) || !codes.has(to)) return 0;
    return equipment ? (weights.get(equipment) ?? 0) : pool.weightOf(null);
  };
}

export async function loadForecastModel(db: Transaction, picked: Picked, startDay: Day): Promise<DemandModel> {
  const forecast = await loadForecast(db, picked.workspaceId);
  const { withOverrides } = forecast;
  const options = { weightOf: weightInPool(picked, forecast), startDay, periodDays: picked.picks.periodDays };
  const { demand: flows, ...outlook } = scenarioDemand(withOverrides, options);
  if (flows.length === 0) refuseNoDemand(picked, 'demand');
  const hasUntyped = withOverrides.flows.some(({ equipment }) => !equipment);
  return {
    flows,
    outlook,
    history: null,
    warnings: [...withOverrides.warnings, ...untypedWarnings(picked, hasUntyped)],
  };
}

/** Whether these picks hold level a history in which the forecast sees a season or a holiday. */
export async function ignoresSeason(db: Transaction, picked: Picked): Promise<boolean> {
  const { demandSource } = picked.picks;
  if (demandSource === 'FORECAST' || demandSource === 'WEEKLY_MEANS') return false;
  const forecast = await loadForecastWithinLimits(db, picked.workspaceId);
  return forecast !== null && showsSeason(forecast.withoutOverrides, weightInPool(picked, forecast));
}
