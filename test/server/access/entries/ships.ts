import { newId } from '../../../../server/db/ids.js';
import type { Entry, Subject, World } from '../entry.js';

const inWorkspace = (input: (world: World) => object | Promise<object>): Entry => ({
  needs: 'PLANNER',
  args: async (world) => ({ input: { workspaceId: world.ids.workspace, ...(await input(world)) } }),
});

async function freshService({ api, owner, secret, ids }: World) {
  const code = newId('x').toUpperCase();
  const calls = [{ port: 'NLRTM', departsOn: '2026-03-02' }];
  await owner.mutate('upsertServices', { workspaceId: ids.workspace, rows: [{ code, name: secret }] });
  await owner.mutate('upsertSailings', {
    workspaceId: ids.workspace,
    rows: [{ service: code, vessel: secret, calls }],
  });
  const { id, serviceId } = await api.db.sailing.findFirstOrThrow({ where: { service: { code } } });
  return { code, serviceId, sailingId: id };
}

export default {
  async prepare(world) {
    const { serviceId, sailingId } = await freshService(world);
    const rows = [{ equipment: '20RF', inPlaceOf: '20DV', port: 'NLRTM', cost: 40 }];
    await world.owner.mutate('upsertSubstitutionRules', { workspaceId: world.ids.workspace, rows });
    Object.assign(world.ids, { service: serviceId, sailing: sailingId });
  },

  entries: {
    'Query.service': { needs: 'VIEWER', args: ({ ids }) => ({ id: ids.service }) },
    'Mutation.upsertServices': inWorkspace(async (world) => {
      const { serviceId, code } = await freshService(world);
      return { rows: [{ id: serviceId, code }] };
    }),
    'Mutation.deleteServices': inWorkspace(async (world) => ({
      ids: [(await freshService(world)).serviceId],
      withDependents: true,
    })),
    'Mutation.upsertSailings': inWorkspace(async (world) => {
      const { sailingId, code } = await freshService(world);
      return { rows: [{ id: sailingId, service: code, blank: true }] };
    }),
    'Mutation.deleteSailings': inWorkspace(async (world) => ({ ids: [(await freshService(world)).sailingId] })),
    'Mutation.upsertSubstitutionRules': inWorkspace(() => ({ rows: [{ equipment: '40HC', inPlaceOf: '40DV' }] })),
    'Mutation.deleteSubstitutionRules': inWorkspace(() => ({ ids: [] })),
    'Mutation.loadVesselSchedules': inWorkspace(() => ({ schedules: [{ carrierServiceCode: 'PUSHED' }] })),
  },
} satisfies Subject;
