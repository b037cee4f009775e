import { newId } from '../../../../server/db/ids.js';
import { announceProposal } from '../../../../server/schedules/announce.js';
import { FAR_OFF, Scheduled } from '../../schedules/scheduling.js';
import { startReceiver } from '../../webhooks/receiver.js';
import type { Entry, Subject, World } from '../entry.js';

// The address rule stops every delivery, and would otherwise let it reach only this receiver.
const { namedUrl } = await startReceiver();

const acting =
  (needs: Entry['needs'], onScenario: boolean) =>
  (input: (world: World) => object | Promise<object>): Entry => ({
    needs,
    onScenario,
    args: async (world) => ({ input: await input(world) }),
  });
const [planning, owning] = [acting('PLANNER', true), acting('OWNER', false)];

const newWebhook = ({ ids, secret }: World) => ({
  workspaceId: ids.workspace,
  url: `${namedUrl}/${secret}`,
  events: ['POLICY_PROPOSED'],
});

const addWebhook = async (world: World) =>
  (await world.owner.mutate('createWebhook', newWebhook(world), 'webhook { id }')).webhook.id;

/** Written directly: a real firing would optimize the whole example trade. */
function addProposal({ api, ids }: World, firingId?: string) {
  const saving = { amount: 10, percent: 2, interval: { low: 5, high: 15 }, percentInterval: { low: 1, high: 3 } };
  const changes = [{ port: 'NLRTM', name: 'Rotterdam', before: 10, after: 20 }];
  const links = {
    workspaceId: ids.workspace,
    scenarioId: ids.scenario,
    runId: ids.run,
    baselineId: ids.approval,
    firingId,
  };
  return api.db.proposal.create({ data: { ...links, id: newId('prp'), saving, changes } });
}

export default {
  async prepare(world) {
    const { api, owner, ids } = world;
    const { db } = api;
    const workspaceId = ids.workspace;
    ids.webhook = await addWebhook(world);
    ids.schedule = (await Scheduled.create(owner, ids.scenario)).id;
    ids.firing = newId('fir');
    const firing = {
      id: ids.firing,
      workspaceId,
      scheduleId: ids.schedule,
      optimizationId: ids.run,
      dueAt: new Date(),
    };
    await db.firing.create({ data: { ...firing, cause: 'MANUAL', status: 'PROPOSED', finishedAt: new Date() } });
    const proposal = await addProposal(world, ids.firing);
    ids.proposal = proposal.id;
    await announceProposal(db, await db.scenario.findUniqueOrThrow({ where: { id: ids.scenario } }), proposal);
    ids.delivery = (await db.webhookDelivery.findFirstOrThrow({ where: { workspaceId } })).id;
    ids.notice = (await db.notice.findFirstOrThrow({ where: { workspaceId } })).id;
    await owner.mutate('markNoticesRead', { workspaceId });
  },

  entries: {
    'Query.cronPreview': { needs: 'USER', args: () => ({ cron: FAR_OFF, timeZone: 'UTC' }) },
    'Query.schedule': { needs: 'VIEWER', onScenario: true, args: ({ ids }) => ({ id: ids.schedule }) },
    'Query.proposal': { needs: 'VIEWER', onScenario: true, args: ({ ids }) => ({ id: ids.proposal }) },
    'Mutation.createSchedule': planning(({ ids }) => ({ scenarioId: ids.scenario, cron: FAR_OFF })),
    'Mutation.updateSchedule': planning(({ ids }) => ({ scheduleId: ids.schedule, paused: true })),
    'Mutation.runSchedule': planning(({ ids }) => ({ scheduleId: ids.schedule })),
    'Mutation.deleteSchedule': planning(async ({ owner, ids }) => ({
      scheduleId: (await Scheduled.create(owner, ids.scenario)).id,
    })),
    'Mutation.approveProposal': planning(async (world) => ({ proposalId: (await addProposal(world)).id })),
    'Mutation.rejectProposal': planning(async (world) => ({ proposalId: (await addProposal(world)).id })),
    'Mutation.markNoticesRead': acting(
      'VIEWER',
      false,
    )(({ ids }) => ({ workspaceId: ids.workspace, upTo: ids.notice, subjectId: ids.proposal })),
    'Mutation.createWebhook': owning(newWebhook),
    'Mutation.updateWebhook': owning(({ ids }) => ({ webhookId: ids.webhook, newSecret: true })),
    'Mutation.testWebhook': owning(({ ids }) => ({ webhookId: ids.webhook })),
    'Mutation.deleteWebhook': owning(async (world) => ({ webhookId: await addWebhook(world) })),
    'Mutation.retryDelivery': acting('OWNER', true)(({ ids }) => ({ deliveryId: ids.delivery })),
  },
} satisfies Subject;
