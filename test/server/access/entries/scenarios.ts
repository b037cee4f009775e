import { THREE_PORTS } from '../../../support/people.js';
import type { Entry, Subject, World } from '../entry.js';

async function comment({ owner, ids, scenarioSecret }: World): Promise<string> {
  return (await owner.mutate('addComment', { scenarioId: ids.scenario, text: scenarioSecret }, 'comment { id }'))
    .comment.id;
}

const change = (more: (world: World) => object = () => ({})): Entry => ({
  needs: 'PLANNER',
  onScenario: true,
  args: (world) => ({ input: { scenarioId: world.ids.scenario, ...more(world) } }),
});

const picks = ({ ids }: World) => ({ costTableId: ids.costTable });

export default {
  async prepare(world) {
    world.ids.comment = await comment(world);
  },
  entries: {
    'Query.scenario': { needs: 'VIEWER', onScenario: true, args: ({ ids }) => ({ id: ids.scenario }) },
    'Workspace.scenarioPreview': {
      needs: 'VIEWER',
      onScenario: true,
      parent: 'workspace',
      args: (world) => ({ scenarioId: world.ids.scenario, picks: picks(world) }),
    },
    'Revision.differences': {
      needs: 'VIEWER',
      onScenario: true,
      parent: 'revision',
      args: ({ ids }) => ({ fromRevisionId: ids.revision }),
    },
    'Mutation.createScenario': {
      needs: 'PLANNER',
      args: (world) => ({ input: { workspaceId: world.ids.workspace, name: 'New', picks: picks(world) } }),
    },
    'Mutation.fillStartingCosts': {
      needs: 'PLANNER',
      args: ({ ids }) => ({ input: { workspaceId: ids.workspace, costTableId: ids.costTable } }),
    },
    'Mutation.importScenario': {
      needs: 'PLANNER',
      args: ({ ids }) => ({ input: { workspaceId: ids.workspace, file: THREE_PORTS } }),
    },
    'Mutation.saveScenario': change((world) => ({ baseRevision: 1, picks: picks(world) })),
    'Mutation.restoreRevision': change(() => ({ baseRevision: 1, number: 1 })),
    'Mutation.cloneScenario': change(() => ({ name: 'Clone', visibility: 'PRIVATE' })),
    'Mutation.setScenarioVisibility': change(() => ({ visibility: 'WORKSPACE' })),
    'Mutation.setScenarioArchived': change(() => ({ archived: false })),
    'Mutation.addComment': change(() => ({ text: 'A remark' })),
    'Mutation.deleteComment': {
      needs: 'OWNER',
      onScenario: true,
      args: async (world) => ({ input: { commentId: await comment(world) } }),
    },
  },
  scenarioDownloads: ({ ids }) => [`/api/scenarios/${ids.scenario}/scenario.json`],
} satisfies Subject;
