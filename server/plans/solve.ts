// Gathers what every plan rests on, has its kind of policy solve it, and adds up the result for storing.

import { sum } from '../../engine/arrays.js';
import { dayOfIso } from '../../engine/history/days.js';
import { someOf } from '../../engine/history/warnings.js';
import type { Member } from '../access/roles.js';
import type { Approval, Plan, ScenarioPolicy, Transaction } from '../db/client.js';
import { Refusal } from '../errors.js';
import { loadStranded } from '../inventory/stranded.js';
import { currentApproval } from '../runs/approvals.js';
import type { Services } from '../services.js';
import { inNaturalOrder } from '../text.js';
import { withPlanThreads } from './compute.js';
import { checkChanges, type PlanChanges, pairsOf, underTodaysCodes } from './edits.js';
import { type Fingerprints, loadFingerprints } from './fingerprints.js';
import type { PlanInputs } from './inputs.js';
import { solveLookAhead } from './look-ahead/solve.js';
import type { OnProgress } from './progress.js';
import { poolKeyOf, portIdsOf } from './scopes.js';
import type { GivenCount } from './stock.js';
import type { Solution, Task } from './task.js';
import { solveByThresholds } from './thresholds.js';
import type { PlanEdits, PlanSummary, PlanTables } from './types.js';

export interface Solved extends Pick<Solution, 'stocks' | 'locked' | 'projection'> {
  restsOn: Pick<Plan, 'approvalId' | 'fileId' | 'pool'> & Fingerprints;
  summary: PlanSummary;
  tables: PlanTables;
}

export interface PlanRequest {
  member: Member;
  startsOn: string;
  /** Null for a new plan. */
  draft: Plan | null;
  edits: PlanEdits;
  changes: PlanChanges;
  pasted?: GivenCount[];
  onProgress: OnProgress;
}

const SOLVERS: Record<ScenarioPolicy, (services: Services, task: Task) => Promise<Solution>> = {
  THRESHOLD: solveByThresholds,
  LOOK_AHEAD: solveLookAhead,
};

async function requireApproval(db: Transaction, { scenario }: PlanInputs): Promise<Approval> {
  const approval = await currentApproval(db, scenario.id);
  if (approval) return approval;
  throw new Refusal('WRONG_STATE', [], 'This scenario has no approved policy yet. Optimize it and approve the result.');
}

/** A scenario that was switched to look-ahead follows its thresholds until it has a new policy, where those still fit. */
function kindOf({ revision, picks }: PlanInputs, { safetyStock }: Approval): ScenarioPolicy {
  return safetyStock || picks?.poolByType ? revision.policy : 'THRESHOLD';
}

function summaryOf({ compiled: { outline } }: PlanInputs, solution: Solution, warnings: string[]): PlanSummary {
  const { figures, tables, locked } = solution;
  const countedPorts = new Set(tables.ports.filter(({ count }) => count).map(({ code }) => code)).size;
  return {
    ...figures,
    currency: outline.currency ?? null,
    periodDays: outline.periodDays,
    moveCount: tables.moves.length,
    quantity: sum(tables.moves.map(({ quantity }) => quantity)),
    lockedCount: locked.length,
    countedPorts,
    openDeficit: sum(tables.openDeficits.map(({ quantity }) => quantity)),
    // With no count at all, the fleet and the shortages would only repeat that there is none.
    shortages: countedPorts > 0 ? figures.shortages : [],
    warnings: [...warnings, ...solution.warnings, ...(countedPorts > 0 ? figures.warnings : [])],
  };
}

/** Holds no transaction and writes nothing. Fingerprints are read first, so a later change shows as a stale plan. */
export async function solvePlan(services: Services, inputs: PlanInputs, request: PlanRequest): Promise<Solved> {
  const { db } = services;
  const { view, compiled, fileId } = inputs;
  const { member, startsOn, draft, edits, changes, pasted, onProgress } = request;
  const approval = await requireApproval(db, inputs);
  const kind = kindOf(inputs, approval);
  const fingerprints = await loadFingerprints(db, inputs, kind);
  checkChanges(changes, new Set(compiled.network.codes));
  const { standing: locks, lost } = await underTodaysCodes(db, inputs, edits.locked, edits.writtenAt);
  const broken = new Set(
    (await loadStranded(db, view.scope, portIdsOf(view, compiled.network.codes))).map(
      ({ reference, from, to }) => reference ?? `${from} → ${to}`,
    ),
  );

  const solution = await withPlanThreads(services, member, (executor) =>
    SOLVERS[kind](services, {
      ...{ inputs, approval, startsOn, draft, locks, changes, executor, onProgress },
      calendar: { start: dayOfIso(startsOn), periodDays: compiled.outline.periodDays },
      stock: { ...changes, startsOn, countIds: edits.countIds, pasted },
    }),
  );
  const warnings = [
    broken.size > 0 &&
      `The schedule has broken ${someOf(inNaturalOrder(broken))}. This plan has the boxes that cannot sail back at their ports, and approving it takes them off those orders.`,
    lost.length > 0 && `A port has left the scenario, so your change is dropped for ${pairsOf(lost)}.`,
  ].filter((warning) => warning !== false);
  const { stocks, locked, tables, projection } = solution;
  return {
    restsOn: { approvalId: approval.id, fileId, pool: poolKeyOf(view.scope), ...fingerprints },
    summary: summaryOf(inputs, solution, warnings),
    tables: { ...tables, removedMoves: locked.filter(({ quantity }) => quantity === 0) },
    ...{ stocks, locked, projection },
  };
}
