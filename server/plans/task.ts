// What each kind of policy is given to make a plan, and what it gives back.
import type { Executor } from '../../engine/executor.js';
import type { Calendar } from '../../engine/plan/calendar.js';
import type { PortProjection } from '../../engine/plan/types.js';
import type { Approval, Plan } from '../db/client.js';
import { Refusal } from '../errors.js';
import type { PlanChanges } from './edits.js';
import type { PlanInputs } from './inputs.js';
import type { OnProgress } from './progress.js';
import type { PlanStock, StockRequest } from './stock.js';
import type { Lock, PlanSummary, PlanTables } from './types.js';

export interface Task {
  inputs: PlanInputs;
  approval: Approval;
  startsOn: string;
  calendar: Calendar;
  /** Null for a new plan. */
  draft: Plan | null;
  stock: StockRequest;
  /** The draft's, under today's codes. */
  locks: Lock[];
  changes: PlanChanges;
  executor: Executor;
  onProgress: OnProgress;
}

type Counted = 'currency' | 'periodDays' | 'moveCount' | 'quantity' | 'lockedCount' | 'countedPorts' | 'openDeficit';

export interface Solution {
  /** One for each pool. */
  stocks: PlanStock[];
  locked: Lock[];
  tables: Omit<PlanTables, 'removedMoves'>;
  projection: PortProjection[];
  /** Its warnings are the engine's. */
  figures: Omit<PlanSummary, Counted>;
  /** About what the plan rests on. */
  warnings: string[];
}

export function refuseUnfitPolicy(): never {
  const message = 'The approved policy is for another unit or length of period. Optimize and approve again.';
  throw new Refusal('WRONG_STATE', [], message);
}
