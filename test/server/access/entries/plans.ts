import { csv, DataClient } from '../../imports/data-client.js';
import type { Entry, Subject, World } from '../entry.js';

const planning = (input: (world: World) => object | Promise<object>): Entry => ({
  needs: 'PLANNER',
  onScenario: true,
  args: async (world) => ({ input: await input(world) }),
});

async function draft({ owner, ids }: World) {
  return { planId: (await owner.mutate('createPlan', { scenarioId: ids.scenario }, 'plan { id }')).plan.id };
}

const stockTable = ({ ids }: World) => ({ stockTable: { uploadId: ids.stockUpload } });

export default {
  async prepare(world) {
    const { api, owner, ids } = world;
    const data = new DataClient(owner);
    ids.stockUpload = await data.upload(csv('port,stock', 'NLRTM,9000'));
    ids.shipmentUpload = await data.upload(csv('reference,to,TEU,ETA', 'TEAM-1,CNSHA,5,2090-01-01'));
    ids.plan = (await draft(world)).planId;
    await owner.mutate('approvePlan', { planId: ids.plan });
    await owner.mutate('upsertShipments', { scenarioId: ids.scenario, table: { uploadId: ids.shipmentUpload } });
    ids.shipment = (
      await api.db.shipment.findFirstOrThrow({ where: { scenarioId: ids.scenario, reference: 'TEAM-1' } })
    ).id;
  },

  entries: {
    'Query.plan': { needs: 'VIEWER', onScenario: true, args: ({ ids }) => ({ id: ids.plan }) },
    'Workspace.shipments': { needs: 'VIEWER', parent: 'workspace', args: ({ ids }) => ({ scenarioId: ids.scenario }) },
    'Subscription.planProgress': {
      needs: 'VIEWER',
      onScenario: true,
      args: ({ ids }) => ({ scenarioId: ids.scenario }),
    },
    'Mutation.createPlan': planning((world) => ({ scenarioId: world.ids.scenario, ...stockTable(world) })),
    'Mutation.updatePlan': planning(async (world) => ({ ...(await draft(world)), ...stockTable(world) })),
    'Mutation.approvePlan': planning(draft),
    'Mutation.deletePlan': planning(draft),
    'Mutation.cancelPlan': planning(({ ids }) => ({ planId: ids.plan })),
    'Mutation.upsertShipments': planning(({ ids }) => ({
      scenarioId: ids.scenario,
      table: { uploadId: ids.shipmentUpload },
    })),
    'Mutation.updateShipment': planning(({ ids }) => ({
      shipmentId: ids.shipment,
      scenarioId: ids.scenario,
      quantity: 6,
    })),
    'Mutation.sharePlanStock': planning(async ({ owner, ids }) => {
      const stock = [{ port: 'NLRTM', quantity: 9000 }];
      return { planId: (await owner.mutate('createPlan', { scenarioId: ids.scenario, stock }, 'plan { id }')).plan.id };
    }),
  },
  scenarioDownloads: ({ ids }) =>
    ['moves.csv', 'moves.xlsx', 'plan.xlsx'].map((file) => `/api/plans/${ids.plan}/${file}`),
} satisfies Subject;
