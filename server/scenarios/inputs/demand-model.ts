// From history or weekly means to the flows of a scenario.
import type { ScenarioDemand } from '../../../engine/forecast/scenario-demand.js';
import { findUnreported } from '../../../engine/forecast/weekly-history.js';
import type { Coverage } from '../../../engine/history/coverage.js';
import { dayOfIso, isoOfDay } from '../../../engine/history/days.js';
import { type FitOptions, type FittedFlow, fitFlows, withDistribution } from '../../../engine/history/fit.js';
import { byRoute, finishedPeriods, groupIntoPeriods, type PeriodHistory } from '../../../engine/history/periods.js';
import { fitWarnings, grainWarnings, historyWarnings } from '../../../engine/history/warnings.js';
import { InputError } from '../../../engine/input-error.js';
import { LIMITS } from '../../../engine/limits.js';
import { inFigures } from '../../../engine/scenario/fields.js';
import type { Distribution } from '../../../engine/scenario/types.js';
import type { Transaction } from '../../db/client.js';
import { flowsOfPool, loadHistory } from '../../demand/history.js';
import { emptyMasterTables } from '../../network/master-tables.js';
import { type Picked, refusePick } from './picked.js';
import type { DataPicks } from './picks.js';

export interface DemandModel {
  flows: FittedFlow[];
  /** What the forecast adds to the flows. Absent where demand is held level. */
  outlook?: Omit<ScenarioDemand, 'demand'>;
  /** Null for weekly means and for the forecast. */
  history: PeriodHistory | null;
  warnings: string[];
}

const DISTRIBUTION_OF: Record<DataPicks['demandModel'], Distribution | null> = {
  AUTO: null,
  NORMAL: 'normal',
  GAMMA: 'gamma',
  POISSON: 'poisson',
  RESAMPLE: 'history',
};

export const fitOptionsOf = ({ demandModel, halfLifePeriods, assumedVariation }: DataPicks): FitOptions => ({
  distribution: DISTRIBUTION_OF[demandModel],
  halfLifePeriods,
  assumedVariation,
});

/** A scenario with a pool for each type leaves out the types of which this is said. */
export class NoDemand extends InputError {}

export function refuseNoDemand({ picks }: Picked, what: string): never {
  const refuse = (key: keyof DataPicks, cause: string): never => {
    throw new NoDemand([{ path: [key], place: '', cause }]);
  };
  if (picks.equipmentTypeIds.length > 0)
    refuse('equipmentTypeIds', `There is no ${what} for this equipment at these ports.`);
  if (picks.portIds) refuse('portIds', `There is no ${what} between these ports.`);
  return refuse('demandSource', `There is no ${what} yet. Import some first.`);
}

const isUntyped = ({ equipmentTypeId }: { equipmentTypeId: string | null }): boolean => equipmentTypeId === null;

export function untypedWarnings({ picks }: Picked, hasUntyped: boolean): string[] {
  const isLeftOut = picks.equipmentTypeIds.length > 0 && hasUntyped;
  return isLeftOut ? ['Demand that names no equipment type is left out, since the scenario picks its equipment.'] : [];
}

export interface WindowedHistory {
  history: PeriodHistory;
  coverage: Coverage;
  warnings: string[];
}

/** Null where the scenario rests on weekly means. */
export async function loadPeriodHistory(db: Transaction, picked: Picked): Promise<WindowedHistory | null> {
  const { picks, pool, ports } = picked;
  if (picks.demandSource === 'WEEKLY_MEANS') return null;
  const stored = await loadHistory(db, picked.workspaceId);
  const { coverage } = stored;
  if (!coverage)
    return picks.demandSource === 'AUTO' ? null : refusePick(['demandSource'], 'There is no demand history yet.');

  const [from, to] = [picks.windowFrom, picks.windowTo].map((iso) => (iso ? dayOfIso(iso) : null));
  const periods = finishedPeriods(coverage, { ...picks, from, to });
  const span = `${isoOfDay(coverage.firstBooking)} to ${isoOfDay(coverage.lastBooking)}`;
  if (periods.count === 0) {
    refusePick(
      [picks.windowFrom ? 'windowFrom' : picks.windowTo ? 'windowTo' : 'periodDays'],
      `No whole period of ${picks.periodDays} days lies in the window. The history runs from ${span}.`,
    );
  }
  const flows = flowsOfPool(stored, pool, ports);
  const pairs = new Set(flows.map((flow) => `${flow.from}\n${flow.to}`)).size;
  if (periods.count > LIMITS.historyPeriods || periods.count * pairs > LIMITS.historyValues) {
    const size = `${inFigures(periods.count)} periods of ${inFigures(pairs)} flows`;
    refusePick(['windowFrom'], `The history from ${span} is too long to fit: ${size}. Choose a shorter window.`);
  }
  const unreported = findUnreported(flows, coverage);
  const history = { ...groupIntoPeriods(flows, periods, coverage), ...(unreported.length > 0 && { unreported }) };
  if (history.flows.length === 0) refuseNoDemand(picked, 'demand in this window');
  return { history, coverage, warnings: untypedWarnings(picked, stored.flows.some(isUntyped)) };
}

export function fitHistory({ history, coverage, warnings }: WindowedHistory, picks: DataPicks): DemandModel {
  const { grain, monthlyUntil } = coverage;
  const options = { ...fitOptionsOf(picks), grain, monthlyUntil };
  const flows = fitFlows(history, options);
  return {
    flows,
    history,
    warnings: [
      ...warnings,
      ...grainWarnings(grain, picks.periodDays),
      ...historyWarnings(history, options),
      ...fitWarnings(flows),
    ],
  };
}

async function modelOfWeeklyMeans(db: Transaction, picked: Picked): Promise<DemandModel> {
  const { picks, pool, ports } = picked;
  const table = emptyMasterTables(picked.workspaceId).weeklyDemand;
  await table.load(db);
  const sums = new Map<string, { from: string; to: string; mean: number; variance: number }>();
  let isAssumed = false;
  for (const row of table.rows.sort((a, b) => (a.id < b.id ? -1 : 1))) {
    const [from, to, weight] = [
      ports.get(row.fromPortId)?.code,
      ports.get(row.toPortId)?.code,
      pool.weightOf(row.equipmentTypeId),
    ];
    if (!from || !to || weight === 0 || row.mean === 0) continue;
    const sum = sums.get(`${from}\n${to}`) ?? { from, to, mean: 0, variance: 0 };
    sum.mean += weight * row.mean;
    sum.variance += (weight * (row.sd ?? picks.assumedVariation * row.mean)) ** 2;
    sums.set(`${from}\n${to}`, sum);
    isAssumed ||= row.sd === null;
  }
  if (sums.size === 0) refuseNoDemand(picked, picks.demandSource === 'AUTO' ? 'demand' : 'weekly mean');
  if (picks.demandModel === 'RESAMPLE')
    refusePick(['demandModel'], 'Resampling needs dated history, not weekly means.');

  const weeks = picks.periodDays / 7;
  const flows = [...sums.values()].sort(byRoute).map(({ from, to, mean, variance }) => ({
    from,
    to,
    ...withDistribution({ mean: mean * weeks, sd: Math.sqrt(variance * weeks) }, DISTRIBUTION_OF[picks.demandModel]),
  }));
  const percent = inFigures(100 * picks.assumedVariation);
  const assumed = isAssumed ? [`Weekly means that state no deviation are assumed to vary by ${percent}% a week.`] : [];
  return {
    flows,
    history: null,
    warnings: [...assumed, ...untypedWarnings(picked, table.rows.some(isUntyped)), ...fitWarnings(flows)],
  };
}

export async function loadLevelModel(db: Transaction, picked: Picked): Promise<DemandModel> {
  const windowed = await loadPeriodHistory(db, picked);
  return windowed ? fitHistory(windowed, picked.picks) : modelOfWeeklyMeans(db, picked);
}
