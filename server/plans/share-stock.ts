// Makes the counts that were entered in a plan the whole workspace's.
import { groupBy } from '../../engine/arrays.js';
import { dayOfIso } from '../../engine/history/days.js';
import { someOf } from '../../engine/history/warnings.js';
import type { Transaction } from '../db/client.js';
import { Refusal } from '../errors.js';
import { loadEnteredCounts, prepareCounts } from '../inventory/count-store.js';
import { today } from '../inventory/days.js';
import { positionsOn } from '../inventory/position.js';
import { View } from '../inventory/view.js';
import { recordActivity } from '../outbox/activity.js';
import { latestRevision } from '../scenarios/revisions.js';
import { countOf } from '../tables/cells.js';
import { loadEdits } from './content.js';
import type { PlanGrant } from './drafts.js';
import { poolKeyOf, scopeOf } from './scopes.js';

/** Under the workspace's data lock. Returns how many ports got a count. */
export async function shareStock(tx: Transaction, { member, scenario, plan }: PlanGrant): Promise<number> {
  const view = await View.open(tx, await scopeOf(tx, await latestRevision(tx, scenario)));
  const refuse = (message: string): never => {
    throw new Refusal('WRONG_STATE', ['planId'], message);
  };
  if (view.scope.isPrivate) refuse('The counts of a private scenario stay its own. Share the scenario first.');
  if (poolKeyOf(view.scope) !== plan.pool) refuse('The scenario plans other equipment by now.');
  const entered = await loadEnteredCounts(tx, (await loadEdits(tx, plan.id)).countIds);
  const states = await positionsOn(tx, view, { day: today(), entered });
  const counts = [...states].flatMap(([port, state]) =>
    state.entered.map(({ id: _, portCode: __, ...count }) => ({
      ...count,
      port,
      portId: view.placeOf(port).portId ?? '',
    })),
  );
  function refuseWhere(test: (count: (typeof counts)[number]) => boolean, cause: string): void {
    const ports = [...new Set(counts.filter(test).map(({ port }) => port))];
    if (ports.length > 0) refuse(`The count for ${someOf(ports)} ${cause}.`);
  }
  refuseWhere(({ portId }) => !portId, 'is of no port of the workspace');
  // A day's grace, for the time zones that are ahead.
  refuseWhere(({ asOf }) => dayOfIso(asOf) > dayOfIso(today()) + 1, 'is of a day that has not come yet');
  if (view.pool.types.length > 0)
    refuseWhere(({ equipmentTypeId }) => !equipmentTypeId, 'is of several types together. Enter it by type');

  // Entry by entry, since each speaks only for the types that it has.
  for (const [, own] of [...groupBy(counts, ({ entryId }) => entryId)].sort(([one], [other]) => one - other)) {
    const pending = await prepareCounts(
      tx,
      member.workspaceId,
      own.map(({ port: _, ...count }) => count),
      'PLACES',
    );
    const outdated = new Set(pending.outdated.map(({ portId }) => portId));
    refuseWhere(({ portId }) => outdated.has(portId), 'is older than the workspace’s');
    await pending.store({ source: 'EDIT', userId: member.userId });
  }
  const ports = new Set(counts.map(({ portId }) => portId)).size;
  const summary = `recorded the stock of ${countOf(ports, 'port')} from a plan`;
  if (ports > 0) await recordActivity(tx, member, { kind: 'DATA', summary });
  return ports;
}
