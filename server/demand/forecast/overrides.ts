// A planner's word on the forecast: checked, stored, and taken back.
import { z } from 'zod';
import { dayOfIso, isoOfDay, mondayOf } from '../../../engine/history/days.js';
import { LIMITS } from '../../../engine/limits.js';
import { inFigures, numberFrom, textUpTo } from '../../../engine/scenario/fields.js';
import type { Member } from '../../access/roles.js';
import type { Database } from '../../db/client.js';
import { parseInput, Refusal } from '../../errors.js';
import { changeData } from '../../network/change-data.js';
import type { ChangeSet } from '../../network/change-set.js';
import { recordActivity } from '../../outbox/activity.js';
import { onDemandChanged } from '../../outbox/schedules.js';
import { countOf, quoted } from '../../tables/cells.js';
import { longText } from '../../text.js';
import { thisWeek } from '../calendar.js';
import { CHANGE_KINDS, describeChange, describeScope, type ForecastChange, type Scope, scopeOf } from './changes.js';
import { loadForecast, type WorkspaceForecast } from './forecast.js';
import { FORECAST_LIMITS } from './limits.js';
import { assertRoomForOverride, storeOverride } from './override-store.js';
import { bookingsOf, demandFinder, meansOf, weightIn } from './series.js';

const MOST_AMOUNTS: Partial<Record<ForecastChange['kind'], number>> = {
  RAISE_PERCENT: FORECAST_LIMITS.raisePercent,
  LOWER_PERCENT: 100,
};

const code = textUpTo(LIMITS.codeLength).nullish();
const week = z.iso.date().transform((iso) => mondayOf(dayOfIso(iso)));

const changeSchema = z
  .object({
    kind: z.enum(CHANGE_KINDS),
    amount: numberFrom(0, FORECAST_LIMITS.amount),
    from: code,
    to: code,
    equipment: code,
    firstWeek: week,
    lastWeek: week,
  })
  .superRefine(({ kind, amount, firstWeek, lastWeek }, { addIssue }) => {
    const refuse = (key: string, message: string): void => addIssue({ code: 'custom', path: [key], message });
    const [first, last] = [thisWeek(), thisWeek() + 7 * (FORECAST_LIMITS.weeksAhead - 1)];
    const most = MOST_AMOUNTS[kind];
    if (most && amount > most) refuse('amount', `must be at most ${inFigures(most)}%`);
    if (firstWeek < first) refuse('firstWeek', `cannot lie before this week, which began on ${isoOfDay(first)}`);
    if (lastWeek > last) refuse('lastWeek', `cannot lie after the week from ${isoOfDay(last)}`);
    if (lastWeek < firstWeek) refuse('lastWeek', 'cannot lie before the first week');
  });

const requestSchema = z.object({
  reason: longText.min(1, 'cannot be empty'),
  changes: z.array(changeSchema).min(1, 'must hold at least one change'),
});

function changeOf(given: z.output<typeof changeSchema>, index: number, catalog: ChangeSet): ForecastChange {
  function idOf(key: keyof Scope): string | null {
    const text = given[key];
    if (text === null || text === undefined) return null;
    const [found, noun] =
      key === 'equipment'
        ? [catalog.equipmentIndex.find(text), 'equipment type']
        : [catalog.portIndex.find(text), 'port'];
    if (found) return found.id;
    throw new Refusal('INVALID', ['changes', index, key], `There is no ${noun} ${quoted(text)}.`);
  }
  const [fromPortId, toPortId, equipmentTypeId] = [idOf('from'), idOf('to'), idOf('equipment')];
  if (fromPortId && fromPortId === toPortId)
    throw new Refusal('INVALID', ['changes', index, 'to'], 'The destination is the origin too.');
  const { kind, firstWeek, lastWeek, amount } = given;
  return { kind, fromPortId, toPortId, equipmentTypeId, spans: [[firstWeek, lastWeek + 6, amount]] };
}

/** A change that would touch nothing is refused, because a slip must not pass for "no effect". */
function refuseIdleChanges(changes: ForecastChange[], forecast: WorkspaceForecast): void {
  const hasDemand = demandFinder(forecast.withOverrides);
  for (const [index, change] of changes.entries()) {
    const scope = scopeOf(change, forecast.catalog.tables) as Scope;
    const addsFlow = scope.from && scope.to && (change.kind === 'SET' || change.kind === 'RAISE');
    if (addsFlow || hasDemand(scope)) continue;
    const advice = 'For new business, name its origin and destination, and set or raise it by an amount.';
    throw new Refusal('INVALID', ['changes', index], `${describeScope(scope)}: there is no such demand. ${advice}`);
  }
}

const CHECKED_CHANGES = 200;

/** Bookings are certain, so the figure that a planner sets below them is not the one that results. */
function bookingWarnings(changes: ForecastChange[], { withOverrides: forecast, catalog }: WorkspaceForecast): string[] {
  const isHeldUp = (change: ForecastChange): boolean => {
    const [[firstDay, lastDay, amount]] = change.spans;
    const weightOf = weightIn(scopeOf(change, catalog.tables) as Scope);
    const [means, booked] = [meansOf(forecast, weightOf), bookingsOf(forecast, weightOf)].map((weeks) =>
      weeks.slice((firstDay - forecast.firstDay) / 7, (lastDay + 1 - forecast.firstDay) / 7),
    );
    return booked.some((quantity, week) => quantity > (change.kind === 'SET' ? amount : 0) && means[week] <= quantity);
  };
  if (!changes.slice(0, CHECKED_CHANGES).some(isHeldUp)) return [];
  return ['More than that is already booked in some of these weeks, and there the forecast stays at the bookings.'];
}

function summaryOf(changes: ForecastChange[], { tables }: ChangeSet): string {
  const scopes = changes.map((change) => scopeOf(change, tables) as Scope);
  if (changes.length === 1) return describeChange(scopes[0], changes[0].kind, changes[0].spans[0][2]);
  const names = [...new Set(scopes.map(describeScope))];
  const others = names.length > 1 ? ` and ${countOf(names.length - 1, 'other')}` : '';
  return `${names[0]}${others}: ${countOf(changes.length, 'change')}`;
}

export interface OverrideRequest {
  reason: string;
  changes: unknown[];
  idempotencyKey?: string | null;
}

export function overrideForecast(
  db: Database,
  member: Member,
  request: OverrideRequest,
): Promise<{ id: string; warnings: string[] }> {
  if (request.changes.length > FORECAST_LIMITS.changesInRequest) {
    const most = inFigures(FORECAST_LIMITS.changesInRequest);
    throw new Refusal(
      'LIMIT_EXCEEDED',
      ['changes'],
      `A request holds at most ${most} changes. Import a file for more.`,
    );
  }
  const { workspaceId, userId: createdById } = member;
  return changeData(db, member, 'overrideForecast', request, async (catalog) => {
    const { db: tx } = catalog;
    const { reason, changes: given } = parseInput(requestSchema, request);
    const changes = given.map((change, index) => changeOf(change, index, catalog));
    await assertRoomForOverride(tx, workspaceId, changes.length);
    refuseIdleChanges(changes, await loadForecast(tx, workspaceId));
    const summary = summaryOf(changes, catalog);
    const id = await storeOverride(tx, { workspaceId, summary, reason, createdById, importId: null }, changes);
    await onDemandChanged(tx, workspaceId);
    await recordActivity(tx, member, { kind: 'DATA', summary: `changed the forecast: ${summary}`, subjectId: id });
    return { id, warnings: bookingWarnings(changes, await loadForecast(tx, workspaceId)) };
  });
}

export function undoOverride(db: Database, member: Member, id: string): Promise<void> {
  return changeData(db, member, 'undoForecastOverride', {}, async ({ db: tx, workspaceId }) => {
    const select = { summary: true, importId: true, undoneAt: true };
    const { summary, importId, undoneAt } = await tx.forecastOverride.findUniqueOrThrow({
      where: { id, workspaceId },
      select,
    });
    if (importId) throw new Refusal('WRONG_STATE', ['overrideId'], 'A file brought this override. Undo its import.');
    if (undoneAt) throw new Refusal('WRONG_STATE', ['overrideId'], 'This override has already been undone.');
    await tx.forecastOverride.update({
      where: { id },
      data: { undoneAt: new Date(), undoneById: member.userId },
      select,
    });
    await onDemandChanged(tx, workspaceId);
    await recordActivity(tx, member, {
      kind: 'DATA',
      summary: `undid a change to the forecast: ${summary}`,
      subjectId: id,
    });
  });
}
