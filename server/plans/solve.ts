// Gathers what a plan rests on, has the engine solve it, and shapes the result for storing.
import { sum } from '../../engine/arrays.js';
import { dayOfIso } from '../../engine/history/days.js';
import { someOf } from '../../engine/history/warnings.js';
import { likelyShortages } from '../../engine/plan/shortages.js';
import type { Move, PlanResult, PortProjection } from '../../engine/plan/types.js';
import { unitOf } from '../../engine/scenario/unit.js';
import type { Approval, Plan, Transaction } from '../db/client.js';
import { Refusal } from '../errors.js';
import type { PortState } from '../inventory/position.js';
import { onHand } from '../inventory/terms.js';
import { approvalFor } from '../runs/approvals.js';
import type { Services } from '../services.js';
import { computePlan } from './compute.js';
import { applyLocks, checkChanges, type PlanChanges, relocateLockProblems, standingLocks } from './edits.js';
import { loadBoxFingerprints } from './fingerprints.js';
import type { PlanInputs } from './inputs.js';
import { policyFits, thresholdsFor } from './policy.js';
import { loadPastPeriods } from './recent-demand.js';
import { poolKeyOf } from './scopes.js';
import { arrivalsOf, type GivenCount, loadPlanStock, type PlanStock, portStockOf, stockWarnings } from './stock.js';
import type { PlanEdits, PlanSummary, PlanTables } from './types.js';

export interface Solved {
  restsOn: Pick<Plan, 'approvalId' | 'fileId' | 'pool' | 'inputsStamp' | 'stockStamp' | 'shipmentStamp'>;
  summary: PlanSummary;
  stock: PlanStock;
  locked: Move[];
  tables: PlanTables;
  projection: PortProjection[];
}

export interface PlanRequest {
  startsOn: string;
  edits: PlanEdits;
  changes: PlanChanges;
  pasted?: GivenCount[];
}

async function usablePolicy(db: Transaction, { scenario, compiled }: PlanInputs): Promise<Approval> {
  const approval = await approvalFor(db, scenario.id, compiled.outline.ports);
  if (!approval) {
    throw new Refusal(
      'WRONG_STATE',
      [],
      'This scenario has no approved policy yet. Optimize it and approve the result.',
    );
  }
  if (await policyFits(db, approval, compiled.outline)) return approval;
  const message = 'The approved policy is for another unit or length of period. Optimize and approve again.';
  throw new Refusal('WRONG_STATE', [], message);
}

function describe(
  { compiled: { outline } }: PlanInputs,
  result: PlanResult,
  { stock, locked, warnings }: Pick<Solved, 'stock' | 'locked'> & { warnings: string[] },
): Omit<Solved, 'restsOn'> {
  const { moves, openDeficits, projection, ports: positions, ...figures } = result;
  const names = new Map(outline.ports.map(({ code, name }) => [code, name]));
  const nameOf = (code: string): string | null => names.get(code) ?? null;
  const tables: PlanTables = {
    moves,
    openDeficits,
    removedMoves: locked.filter(({ quantity }) => quantity === 0),
    ports: positions.map((port, index) => ({
      ...port,
      ...portStockOf(stock.get(port.code) as PortState),
      name: nameOf(port.code),
      shortChance: Math.max(...projection[index].withPlan.map(({ shortChance }) => shortChance)),
    })),
  };
  const countedPorts = tables.ports.filter(({ count }) => count).length;
  const summary: PlanSummary = {
    ...figures,
    currency: outline.currency ?? null,
    unit: unitOf(outline) ?? null,
    periodDays: outline.periodDays,
    moveCount: moves.length,
    quantity: sum(moves.map(({ quantity }) => quantity)),
    lockedCount: locked.length,
    countedPorts,
    openDeficit: sum(openDeficits.map(({ quantity }) => quantity)),
    // With no count at all, the fleet and the shortages would only repeat that there is none.
    shortages:
      countedPorts > 0 ? likelyShortages(projection).map((short) => ({ ...short, name: nameOf(short.port) })) : [],
    warnings: countedPorts > 0 ? [...warnings, ...result.warnings] : warnings,
  };
  return { summary, stock, locked, tables, projection };
}

/** Holds no transaction and writes nothing. Fingerprints are read first, so a later change shows as a stale plan. */
export async function solvePlan(services: Services, inputs: PlanInputs, request: PlanRequest): Promise<Solved> {
  const { db } = services;
  const { view, compiled, fileId, inputsStamp } = inputs;
  const { scope } = view;
  const { startsOn, edits, changes, pasted } = request;
  const { codes, meanExports } = compiled.network;
  const calendar = { start: dayOfIso(startsOn), periodDays: compiled.outline.periodDays };
  const fingerprints = await loadBoxFingerprints(db, scope);
  const approval = await usablePolicy(db, inputs);
  const { thresholds, newPorts } = thresholdsFor(
    approval,
    new Map(codes.map((code, port) => [code, meanExports[port]])),
  );

  checkChanges(changes, new Set(codes));
  const { locks, lost } = await standingLocks(db, inputs, edits);
  const locked = applyLocks(locks, changes);
  const stock = await loadPlanStock(db, inputs, { ...changes, startsOn, countIds: edits.countIds, pasted });

  const result = await computePlan(services, scope.workspaceId, {
    compiled: { ...compiled, network: { ...compiled.network, fleetSize: approval.fleetSize } },
    options: {
      thresholds,
      stock: Object.fromEntries([...stock].map(([code, { position }]) => [code, onHand(position)])),
      underWay: arrivalsOf(stock, calendar),
      locked,
      recentDemand: await loadPastPeriods(db, inputs, calendar),
    },
  }).catch((error: unknown) => Promise.reject(relocateLockProblems(error, changes)));

  const warnings = stockWarnings(stock, calendar);
  if (approval.safetyStock) {
    warnings.push(
      'This plan follows the thresholds that were found beside the look-ahead policy. It takes no heed of ships.',
    );
  }
  if (lost.length > 0) {
    const pairs = someOf(lost.map(({ from, to }) => `${from} → ${to}`));
    warnings.push(`A port has left the scenario, so your change is dropped for ${pairs}.`);
  }
  if (newPorts.length > 0) {
    warnings.push(
      `The policy has no threshold for ${someOf(newPorts)}. One period’s mean exports stand in until you optimize again.`,
    );
  }
  return {
    restsOn: { approvalId: approval.id, fileId, inputsStamp, pool: poolKeyOf(scope), ...fingerprints },
    ...describe(inputs, result, { stock, locked, warnings }),
  };
}
