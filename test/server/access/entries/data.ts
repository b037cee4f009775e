import { DataTable } from '../../../../server/db/client.js';
import { newId } from '../../../../server/db/ids.js';
import { csv, DataClient } from '../../imports/data-client.js';
import type { Entry, Subject, World } from '../entry.js';

const planning = (input: (world: World) => object | Promise<object>): Entry => ({
  needs: 'PLANNER',
  args: async (world) => ({ input: await input(world) }),
});

const inWorkspace = (input: (world: World) => object | Promise<object>) =>
  planning(async (world) => ({ workspaceId: world.ids.workspace, ...(await input(world)) }));

const inCostTable = (input: object) => planning(({ ids }) => ({ costTableId: ids.spareCostTable, ...input }));

const upload = ({ ids }: World) => ({ uploadId: ids.upload, table: 'PORT_COSTS', costTableId: ids.spareCostTable });

async function fresh({ owner }: World, table: 'Ports' | 'EquipmentTypes', row: object = {}) {
  const [data, code] = [new DataClient(owner), newId('x').toUpperCase()];
  await data.upsert(table, [{ code, ...row }]);
  return { code, id: await data.idOf(table === 'Ports' ? 'ports' : 'equipmentTypes', code) };
}

const route = { from: 'NLRTM', to: 'CNSHA' };

export default {
  async prepare(world) {
    const { owner, secret, ids } = world;
    const data = new DataClient(owner);
    ids.port = (await fresh(world, 'Ports', { name: secret })).id;
    ids.equipmentType = (await fresh(world, 'EquipmentTypes', { name: secret, teuFactor: 1 })).id;
    ids.spareCostTable = await data.costTable({ name: secret });
    ids.upload = await data.upload(csv('port,holding per day,note', `NLRTM,1,${secret}`), secret);
    ids.import = (await owner.mutate('importFile', upload(world), 'import { id }')).import.id;
  },

  entries: {
    'Query.costTable': { needs: 'VIEWER', args: ({ ids }) => ({ id: ids.spareCostTable }) },
    'Query.importPreview': planning(upload),
    'Workspace.exportUrl': {
      needs: 'VIEWER',
      parent: 'workspace',
      args: ({ ids }) => ({ table: 'LANE_COSTS', format: 'CSV', costTableId: ids.costTable }),
    },

    'Mutation.upsertPorts': inWorkspace(async (world) => ({ rows: [await fresh(world, 'Ports')] })),
    'Mutation.deletePorts': inWorkspace(async (world) => ({ ids: [(await fresh(world, 'Ports')).id] })),
    'Mutation.upsertEquipmentTypes': inWorkspace(async (world) => ({
      rows: [await fresh(world, 'EquipmentTypes', { teuFactor: 1 })],
    })),
    'Mutation.deleteEquipmentTypes': inWorkspace(async (world) => ({
      ids: [(await fresh(world, 'EquipmentTypes', { teuFactor: 1 })).id],
    })),
    'Mutation.upsertLanes': inWorkspace(() => ({ rows: [route] })),
    'Mutation.deleteLanes': inWorkspace(() => ({ ids: [] })),
    'Mutation.upsertStock': inWorkspace(() => ({ rows: [{ port: 'NLRTM', quantity: 1 }] })),
    'Mutation.deleteStock': inWorkspace(() => ({ ids: [] })),
    'Mutation.setCountTiming': inWorkspace(() => ({ port: 'NLRTM', timing: 'START_OF_DAY' })),
    'Mutation.upsertWeeklyDemand': inWorkspace(() => ({ rows: [{ ...route, mean: 1 }] })),
    'Mutation.deleteWeeklyDemand': inWorkspace(() => ({ ids: [] })),

    'Mutation.createCostTable': inWorkspace(({ ids }) => ({
      name: newId('copy'),
      copyOfId: ids.spareCostTable,
      equipmentTypeId: ids.equipmentType,
    })),
    'Mutation.updateCostTable': planning(({ ids }) => ({
      costTableId: ids.spareCostTable,
      equipmentTypeId: ids.equipmentType,
    })),
    'Mutation.deleteCostTable': planning(async ({ owner }) => ({
      costTableId: await new DataClient(owner).costTable({ name: newId('doomed') }),
    })),
    'Mutation.estimateLaneCosts': planning(({ ids }) => ({
      costTableId: ids.spareCostTable,
      costPerMile: 1,
      portIds: [ids.port],
    })),
    'Mutation.upsertLaneCosts': inCostTable({ rows: [{ ...route, cost: 1 }] }),
    'Mutation.deleteLaneCosts': inCostTable({ ids: [] }),
    'Mutation.upsertPortCosts': inCostTable({ rows: [{ port: 'NLRTM', holdingCostPerDay: 1 }] }),
    'Mutation.deletePortCosts': inCostTable({ ids: [] }),

    'Mutation.uploadFile': inWorkspace(() => ({ name: 'ports', text: 'code\nNLRTM' })),
    'Mutation.importFile': planning(upload),
    'Mutation.loadDemand': inWorkspace(() => ({
      rows: [{ ...route, date: '2026-03-02', quantity: 0 }],
      overlap: 'ADD',
    })),
    'Mutation.undoImport': planning(async ({ owner }) => ({
      importId: (await new DataClient(owner).import(csv('code,name', `${newId('x')},Spare`))).id,
    })),
    'Mutation.startBacktest': {
      ...planning(({ ids }) => ({ scenarioId: ids.scenario, method: 'BALANCED' })),
      onScenario: true,
    },
  },

  downloads: ({ ids }) =>
    Object.values(DataTable).map(
      (table, index) =>
        `/api/workspaces/${ids.workspace}/exports/${table.toLowerCase().replace('_', '-')}.${index % 2 ? 'xlsx' : 'csv'}?costTableId=${ids.costTable}`,
    ),
} satisfies Subject;
