// Gathers what a plan rests on, has the engine solve it, and shapes the result for storing.
import { sum } from '../../engine/arrays.js';
import { dayOfIso } from '../../engine/history/days.js';
import { someOf } from '../../engine/history/warnings.js';
import { likelyShortages } from '../../engine/plan/shortages.js';
import type { PlanResult, PortProjection } from '../../engine/plan/types.js';
import type { Approval, Plan, Transaction } from '../db/client.js';
import { Refusal } from '../errors.js';
import { currentApproval } from '../runs/approvals.js';
import type { Services } from '../services.js';
import { computePlan } from './compute.js';
import { applyChanges, type PlanChanges, relocateLockProblems } from './edits.js';
import { loadBoxFingerprints } from './fingerprints.js';
import type { PlanInputs } from './inputs.js';
import { policyFits, thresholdsFor } from './policy.js';
import { loadPastPeriods } from './recent-demand.js';
import { applyShipments } from './since-count.js';
import * as stocks from './stock.js';
import type { PlanEdits, PlanSummary, PlanTables } from './types.js';

export interface Solved {
  restsOn: Pick<Plan, 'approvalId' | 'fileId' | 'pool' | 'inputsStamp' | 'stockStamp' | 'shipmentStamp'>;
  summary: PlanSummary;
  content: { edits: PlanEdits; tables: PlanTables; projection: PortProjection[] };
}

export interface PlanRequest {
  startsOn: string;
  edits: PlanEdits;
  changes: PlanChanges;
}

async function usablePolicy(db: Transaction, { scenario, planner }: PlanInputs): Promise<Approval> {
  const approval = await currentApproval(db, scenario.id);
  if (!approval) {
    throw new Refusal(
      'WRONG_STATE',
      [],
      'This scenario has no approved policy yet. Optimize it and approve the result.',
    );
  }
  if (await policyFits(db, approval, planner.outline)) return approval;
  const message = 'The approved policy is for another unit or length of period. Optimize and approve again.';
  throw new Refusal('WRONG_STATE', [], message);
}

function describe(
  { planner: { outline } }: PlanInputs,
  result: PlanResult,
  { edits, ports, warnings }: { edits: PlanEdits; ports: Map<string, stocks.PortStock>; warnings: string[] },
): Omit<Solved, 'restsOn'> {
  const { moves, openDeficits, projection, ports: positions, ...figures } = result;
  const names = new Map(outline.ports.map(({ code, name }) => [code, name]));
  const nameOf = (code: string): string | null => names.get(code) ?? null;
  const countedPorts = [...ports.values()].filter(({ count }) => count).length;
  const tables: PlanTables = {
    moves,
    openDeficits,
    removedMoves: edits.locked.filter(({ quantity }) => quantity === 0),
    ports: positions.map((port, index) => ({
      ...port,
      ...(ports.get(port.code) as stocks.PortStock),
      name: nameOf(port.code),
      shortChance: Math.max(...projection[index].withPlan.map(({ shortChance }) => shortChance)),
    })),
  };
  const summary: PlanSummary = {
    ...figures,
    currency: outline.currency ?? null,
    unit: outline.unit ?? null,
    periodDays: outline.periodDays,
    moveCount: moves.length,
    quantity: sum(moves.map(({ quantity }) => quantity)),
    lockedCount: edits.locked.length,
    countedPorts,
    openDeficit: sum(openDeficits.map(({ quantity }) => quantity)),
    // With no count at all, the fleet and the shortages would only repeat that there is none.
    shortages:
      countedPorts > 0 ? likelyShortages(projection).map((short) => ({ ...short, name: nameOf(short.port) })) : [],
    warnings: countedPorts > 0 ? [...warnings, ...result.warnings] : warnings,
  };
  return { summary, content: { edits, tables, projection } };
}

/** Holds no transaction and writes nothing. Fingerprints are read first, so a later change shows as a stale plan. */
export async function solvePlan(services: Services, inputs: PlanInputs, request: PlanRequest): Promise<Solved> {
  const { db } = services;
  const { scope, planner, fileId, inputsStamp } = inputs;
  const { startsOn, changes } = request;
  const { codes, meanExports } = planner.network;
  const calendar = { start: dayOfIso(startsOn), periodDays: planner.outline.periodDays };
  const fingerprints = await loadBoxFingerprints(db, scope.workspaceId);
  const approval = await usablePolicy(db, inputs);
  const { thresholds, newPorts } = thresholdsFor(
    approval,
    new Map(codes.map((code, port) => [code, meanExports[port]])),
  );

  const workspaceStock = await stocks.loadWorkspaceStock(db, inputs);
  const earlier = { ...request.edits, stock: stocks.stillHolding(request.edits.stock, workspaceStock) };
  const edits = applyChanges(earlier, changes, { codes: new Set(codes), startsOn, workspaceStock });
  const ports = stocks.countsByPort(codes, edits.stock, workspaceStock);
  const underWay = await applyShipments(db, scope, ports, calendar);

  const result = await computePlan(services, scope.workspaceId, {
    planner: { ...planner, network: { ...planner.network, fleetSize: approval.fleetSize } },
    options: {
      thresholds,
      stock: Object.fromEntries([...ports].map(([code, port]) => [code, stocks.onHand(port)])),
      underWay,
      locked: edits.locked,
      recentDemand: await loadPastPeriods(db, inputs, calendar),
    },
  }).catch((error: unknown) => Promise.reject(relocateLockProblems(error, changes)));

  const warnings = [...workspaceStock.warnings, ...stocks.stockWarnings(ports, calendar)];
  if (newPorts.length > 0) {
    warnings.push(
      `The policy has no threshold for ${someOf(newPorts)}. One period’s mean exports stand in until you optimize again.`,
    );
  }
  const boxes = { pool: scope.pool, stockStamp: fingerprints.stock, shipmentStamp: fingerprints.shipments(scope) };
  return {
    restsOn: { approvalId: approval.id, fileId, inputsStamp, ...boxes },
    ...describe(inputs, result, { edits, ports, warnings }),
  };
}
