// The plan of the threshold policy: one pool, and ships that always have room.
import { someOf } from '../../engine/history/warnings.js';
import { InputError } from '../../engine/input-error.js';
import { likelyShortages } from '../../engine/plan/shortages.js';
import type { Move } from '../../engine/plan/types.js';
import { unitOf } from '../../engine/scenario/unit.js';
import { Refusal } from '../errors.js';
import type { PortState } from '../inventory/position.js';
import { onHand } from '../inventory/terms.js';
import { approvedPools } from '../runs/approved-pools.js';
import { poolKey } from '../scenarios/pools.js';
import type { Services } from '../services.js';
import { lockNoLongerWorks, lostLockWarnings, type PlanChanges } from './edits.js';
import { measureOf } from './inputs.js';
import { thresholdsFor } from './policy.js';
import { loadPastPeriods } from './recent-demand.js';
import { arrivalsOf, loadPlanStocks, portStockOf, stockWarnings } from './stock.js';
import { refuseUnfitPolicy, type Solution, type Task } from './task.js';

const keyOf = ({ from, to }: Pick<Move, 'from' | 'to'>): string => JSON.stringify([from, to]);

function refuseNamedMoves({ lock }: PlanChanges, unit: string | null): void {
  for (const [index, { equipment, departureId }] of (lock ?? []).entries()) {
    const field = departureId ? 'departureId' : equipment && equipment !== unit ? 'equipment' : null;
    if (field) throw new Refusal('INVALID', ['lock', index, field], 'Only a look-ahead plan’s moves name this.');
  }
}

/** The new locks come first, so that the engine's problems point at the right entry of `lock`. */
function applyLocks(locked: Move[], changes: PlanChanges): Move[] {
  const lock = changes.lock ?? [];
  const released = new Set([...lock, ...(changes.unlock ?? [])].map(keyOf));
  const stays = (move: Move): boolean => !changes.unlockAll && !released.has(keyOf(move));
  return [...lock.map(({ from, to, quantity }) => ({ from, to, quantity })), ...locked.filter(stays)];
}

/** Moves the engine's problems with locked moves to where the request has them. */
function relocateLockProblems(error: unknown, changes: PlanChanges): unknown {
  if (!(error instanceof InputError)) return error;
  const isNew = ([key, index]: (string | number)[]): boolean =>
    key === 'locked' && Number(index) < (changes.lock?.length ?? 0);
  const own = error.problems.filter(({ path }) => isNew(path));
  if (own.length > 0) {
    return new InputError(own.map(({ path, cause }) => ({ path: ['lock', ...path.slice(1)], place: '', cause })));
  }
  return new InputError(
    error.problems.map(({ path, place, cause }) => {
      const move = path[0] === 'locked' && /\((.*)\)$/.exec(place)?.[1];
      return move ? lockNoLongerWorks(move, cause) : { path: [], place, cause };
    }),
  );
}

export async function solveByThresholds({ db }: Services, task: Task): Promise<Solution> {
  const { inputs, calendar, changes, executor, onProgress } = task;
  const { view, compiled, revision } = inputs;
  const { outline, network } = compiled;
  const unit = unitOf(outline) ?? null;
  const pool = { key: poolKey(view.scope.equipmentTypeIds), file: outline };
  const policy = (await approvedPools(db, task.approval, [pool]))[0] ?? refuseUnfitPolicy();
  const meanExports = new Map(network.codes.map((code, port) => [code, network.meanExports[port]]));
  const { thresholds, newPorts } = thresholdsFor(policy, meanExports);
  refuseNamedMoves(changes, unit);
  const locked = applyLocks(
    task.locks.filter(({ departure }) => !departure),
    changes,
  );

  onProgress('COUNTING', 0);
  const [stock] = await loadPlanStocks(db, inputs, [{ name: view.unit, view }], task.stock);
  const past = { equipmentTypeIds: view.scope.equipmentTypeIds, longestReturn: network.flows.longestReturn };
  const options = {
    thresholds,
    stock: Object.fromEntries([...stock].map(([code, { position }]) => [code, onHand(position)])),
    underWay: arrivalsOf(stock, calendar),
    locked,
    recentDemand: await loadPastPeriods(db, inputs, calendar, past),
  };
  onProgress('SOLVING', 0);
  const input = { compiled: { outline, network: { ...network, fleetSize: policy.fleetSize } }, options };
  const {
    moves,
    openDeficits,
    projection,
    ports: positions,
    ...figures
  } = await executor
    .run({ name: 'makePlan', input })
    .catch((error: unknown) => Promise.reject(relocateLockProblems(error, changes)));

  const names = new Map(outline.ports.map(({ code, name }) => [code, name]));
  const nameOf = (code: string): string | null => names.get(code) ?? null;
  const ports = positions.map((port, index) => ({
    ...port,
    ...portStockOf(stock.get(port.code) as PortState),
    name: nameOf(port.code),
    shortChance: Math.max(...projection[index].withPlan.map(({ shortChance }) => shortChance)),
  }));
  const shortages = likelyShortages(projection).map((short) => ({ ...short, name: nameOf(short.port) }));
  const warnings = [
    ...stockWarnings(stock, calendar),
    ...lostLockWarnings(task.locks.filter(({ departure }) => departure)),
    revision.policy === 'LOOK_AHEAD' &&
      'The approved policy is still one of thresholds, so this plan takes no heed of ships. Optimize and approve again.',
    newPorts.length > 0 &&
      `The policy has no threshold for ${someOf(newPorts)}. One period’s mean exports stand in until you optimize again.`,
  ].filter((warning) => warning !== false);
  return {
    ...{ stocks: [stock], locked, projection, warnings },
    tables: { moves, openDeficits, ports },
    figures: { ...figures, unit, teuPerUnit: measureOf(inputs).teuPerUnit, shortages },
  };
}
