import { week } from '../../demand/dated.js';
import type { Subject, World } from '../entry.js';

const request = ({ ids, secret }: World) => ({
  workspaceId: ids.workspace,
  reason: secret,
  changes: [{ kind: 'RAISE_PERCENT', amount: 1, from: 'CNSHA', firstWeek: week(1), lastWeek: week(2) }],
});

const newOverride = async (world: World): Promise<string> =>
  (await world.owner.mutate('overrideForecast', request(world), 'override { id }')).override.id;

export default {
  async prepare(world) {
    world.ids.forecastOverride = await newOverride(world);
  },

  entries: {
    'Mutation.overrideForecast': { needs: 'PLANNER', args: (world) => ({ input: request(world) }) },
    'Mutation.undoForecastOverride': {
      needs: 'PLANNER',
      args: async (world) => ({ input: { overrideId: await newOverride(world) } }),
    },
  },
} satisfies Subject;
