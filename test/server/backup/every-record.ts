// What the access matrix's world lacks of "every kind of record".
import { createUser } from '../../../server/accounts/users.js';
import { recordForecast } from '../../../server/demand/forecast/past.js';
import { PASSWORD } from '../../support/accounts.js';
import { THREE_PORTS } from '../../support/people.js';
import type { World } from '../access/entry.js';

/** Signs in with the tests' usual password, to every recorded release. */
export const KEEPER = 'keeper@example.com';

export async function addTheRest({ api, owner, ids }: World) {
  const workspaceId = ids.workspace;
  const keeper = await api.db.$transaction((tx) => createUser(tx, { name: 'Kim', email: KEEPER, password: PASSWORD }));
  await api.db.membership.create({ data: { id: 'mem_keeper', workspaceId, userId: keeper.id, role: 'OWNER' } });
  await owner.mutate('createInvitation', { workspaceId, role: 'VIEWER' });
  await owner.mutate('createPasswordResetLink', { email: owner.email });
  await owner.mutate('addComment', { scenarioId: ids.scenario, text: 'Tab\t, line\n, \\N, \\. and 🚢' });
  const flow = { from: 'CNSHA', to: 'NLRTM' };
  await owner.mutate('upsertWeeklyDemand', { workspaceId, rows: [{ ...flow, mean: 80 }] });
  const { date } = await api.db.demandDay.findFirstOrThrow({ where: { workspaceId } });
  for (const quantity of [1, 2]) {
    await owner.mutate('loadDemand', {
      workspaceId,
      rows: [{ ...flow, date: date.toISOString().slice(0, 10), quantity }],
    });
  }

  await recordForecast(api.services, { workspaceId });

  const whatIfs = [{ kind: 'SCALE_DEMAND', port: 'A', value: 1.1 }];
  const scenarioId = await owner.importScenario(THREE_PORTS, { idempotencyKey: 'once' });
  await owner.mutate('saveScenario', { scenarioId, baseRevision: 1, whatIfs });
  await owner.optimizeAndApprove(scenarioId, { method: 'BEST' });
  await owner.start('startSimulation', scenarioId, { gradient: true });
  await owner.start('startSweep', scenarioId, { method: 'BALANCED', fleet: { from: 700, to: 800, step: 100 } });
  await owner.start('startComparison', scenarioId, {
    candidate: ['A', 'B', 'C'].map((port) => ({ port, value: 250 })),
  });
}
