// Making, changing and discarding drafts.
import type { Member } from '../access/roles.js';
import { type Plan, Prisma, type Scenario, type Transaction } from '../db/client.js';
import { newId } from '../db/ids.js';
import { Refusal } from '../errors.js';
import { isoOfDate, refuseDayOutOfRange, today } from '../inventory/days.js';
import { storeEntered } from '../inventory/entered.js';
import { recordActivity } from '../outbox/activity.js';
import { signalChange } from '../outbox/signal.js';
import type { Services } from '../services.js';
import { lastPlanOf, loadEdits } from './content.js';
import { planName } from './days.js';
import type { PlanChanges } from './edits.js';
import { loadPlanInputs } from './inputs.js';
import { prepareAndStoreOnce } from './once.js';
import { pastedStock } from './pasted.js';
import { withProgress } from './progress.js';
import { poolKeyOf } from './scopes.js';
import { type Solved, solvePlan } from './solve.js';
import type { TableInput } from './table-input.js';
import type { PlanEdits } from './types.js';

export interface DraftInput extends PlanChanges {
  stockTable?: TableInput | null;
}

export interface PlanGrant {
  member: Member;
  scenario: Scenario;
  plan: Plan;
}

const asJson = (value: object): Prisma.InputJsonValue => value as Prisma.InputJsonValue;

/** With the counts that were entered for this solve. As text, since Prisma takes long to walk through a large value. */
async function storeContent(tx: Transaction, member: Member, planId: string, solved: Solved): Promise<void> {
  const { stocks, locked, tables, projection } = solved;
  const entered = stocks.flatMap((stock) => [...stock.values()].flatMap((port) => port.entered));
  const edits: PlanEdits = {
    countIds: await storeEntered(tx, member, entered),
    locked,
    writtenAt: new Date().toISOString(),
  };
  const values = [edits, tables, projection].map((value) => Prisma.sql`${JSON.stringify(value)}::json`);
  await tx.$executeRaw`
    INSERT INTO "PlanContent" ("planId", "workspaceId", edits, tables, projection)
    VALUES (${planId}, ${member.workspaceId}, ${Prisma.join(values)})
    ON CONFLICT ("planId") DO UPDATE SET (edits, tables, projection) = (excluded.edits, excluded.tables, excluded.projection)`;
}

/** A run of edits to one draft makes one line in the log. */
export async function logPlan(tx: Transaction, { member, scenario, plan }: PlanGrant, verb: string): Promise<void> {
  const { workspaceId, userId } = member;
  const subject = { kind: 'PLAN', subjectId: plan.id, scenarioId: scenario.id } as const;
  const summary = `${verb} ${planName(plan)} for “${scenario.name}”`;
  const last = await tx.activity.findFirst({ where: { workspaceId }, orderBy: { sequence: 'desc' } });
  const repeats = last?.subjectId === plan.id && last.actorId === userId && last.summary === summary;
  await (repeats ? signalChange(tx, { ...subject, workspaceId }) : recordActivity(tx, member, { ...subject, summary }));
}

export function refuseUnlessDraft({ status }: Plan): void {
  if (status !== 'DRAFT') throw new Refusal('WRONG_STATE', ['planId'], `This plan is already ${status.toLowerCase()}.`);
}

export const changedMeanwhile = (): Refusal =>
  new Refusal(
    'CONFLICT',
    ['version'],
    'Someone has just changed this plan. Look at it again, and repeat what you did.',
  );

export function refuseIfChanged(plan: Plan, version?: number | null): void {
  if ((version ?? plan.version) !== plan.version) throw changedMeanwhile();
}

/** Fails where the draft is no longer the one that was read. */
export async function storeSolved(
  tx: Transaction,
  member: Member,
  { id, version }: Plan,
  solved: Solved,
): Promise<Plan> {
  const [plan] = await tx.plan.updateManyAndReturn({
    where: { id, version, status: 'DRAFT' },
    data: { ...solved.restsOn, summary: asJson(solved.summary), version: version + 1 },
  });
  if (!plan) throw changedMeanwhile();
  await storeContent(tx, member, id, solved);
  return plan;
}

/** With the scenario as it stands now. The counts that a draft has, or that the scenario's last plan had, still hold. */
export function solveDraft(
  services: Services,
  grant: Omit<PlanGrant, 'plan'> & { plan?: Plan },
  startsOn: string,
  { stockTable, ...changes }: DraftInput,
): Promise<Solved> {
  const { db } = services;
  const { member, scenario, plan: draft = null } = grant;
  if (stockTable && changes.stock)
    throw new Refusal('INVALID', ['stockTable'], 'Give `stock` or `stockTable`, not both.');
  return withProgress(services, grant, async (onProgress) => {
    const inputs = await loadPlanInputs(services, scenario, startsOn);
    const pool = poolKeyOf(inputs.view.scope);
    const source = draft ?? (await lastPlanOf(db, scenario.id, pool));
    // Counts that were entered for other equipment do not carry over.
    const stored = source?.pool === pool ? await loadEdits(db, source.id) : { countIds: [], locked: [] };
    const edits = draft ? stored : { countIds: stored.countIds, locked: [] };
    const pasted = stockTable ? await pastedStock(db, member, inputs, stockTable) : null;
    const solved = await solvePlan(services, inputs, {
      member,
      startsOn,
      draft,
      edits,
      changes,
      pasted: pasted?.rows,
      onProgress,
    });
    solved.summary.warnings.push(...(pasted?.warnings ?? []));
    return solved;
  });
}

export async function createPlan(
  services: Services,
  { member, scenario }: Omit<PlanGrant, 'plan'>,
  input: DraftInput & { startsOn?: string | null; idempotencyKey?: string | null },
): Promise<Plan> {
  const { db } = services;
  const { id: scenarioId, workspaceId } = scenario;
  const startsOn = input.startsOn ?? today();
  refuseDayOutOfRange(startsOn, ['startsOn']);
  const solve = (): Promise<Solved> => solveDraft(services, { member, scenario }, startsOn, input);
  const id = await prepareAndStoreOnce(db, member, ['createPlan', input], solve, async (tx, solved) => {
    const plan = await tx.plan.create({
      data: {
        ...solved.restsOn,
        id: newId('plan'),
        workspaceId,
        scenarioId,
        startsOn: new Date(startsOn),
        summary: asJson(solved.summary),
        createdById: member.userId,
      },
    });
    await storeContent(tx, member, plan.id, solved);
    await logPlan(tx, { member, scenario, plan }, 'drafted');
    return plan.id;
  });
  const plan = await db.plan.findUnique({ where: { id } });
  if (plan) return plan;
  throw new Refusal('CONFLICT', ['idempotencyKey'], 'The draft that this key made has been discarded since.');
}

/** With no changes, it solves the draft again on what is known now. */
export async function updatePlan(
  services: Services,
  grant: PlanGrant,
  input: DraftInput & { version?: number | null },
): Promise<Plan> {
  const { member, plan } = grant;
  refuseUnlessDraft(plan);
  refuseIfChanged(plan, input.version);
  const solved = await solveDraft(services, grant, isoOfDate(plan.startsOn), input);
  return services.db.$transaction(async (tx) => {
    const updated = await storeSolved(tx, member, plan, solved);
    await logPlan(tx, grant, 'changed');
    return updated;
  });
}

export async function deletePlan(tx: Transaction, grant: PlanGrant): Promise<void> {
  refuseUnlessDraft(grant.plan);
  const { count } = await tx.plan.deleteMany({ where: { id: grant.plan.id, status: 'DRAFT' } });
  if (count === 0) throw changedMeanwhile();
  await logPlan(tx, grant, 'discarded');
}
