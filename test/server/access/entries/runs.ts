import type { Entry, Subject } from '../entry.js';

/** A warm-up as long as the run is refused after the access check, so nothing is computed. */
const start = (more: object = {}): Entry => ({
  needs: 'PLANNER',
  onScenario: true,
  args: ({ ids }) => ({ input: { scenarioId: ids.scenario, periods: 5, warmup: 5, ...more } }),
});

const onRun: Entry = { needs: 'PLANNER', onScenario: true, args: ({ ids }) => ({ input: { runId: ids.run } }) };

export default {
  entries: {
    'Query.run': { needs: 'VIEWER', onScenario: true, args: ({ ids }) => ({ id: ids.run }) },
    'Subscription.runUpdated': { needs: 'VIEWER', onScenario: true, args: ({ ids }) => ({ id: ids.run }) },
    'Run.inputDifferences': {
      needs: 'VIEWER',
      onScenario: true,
      parent: 'run',
      args: ({ ids }) => ({ fromRunId: ids.run }),
    },
    'Mutation.startOptimization': start(),
    'Mutation.startSimulation': start(),
    'Mutation.startSweep': start({ fleet: { from: 1, to: 2, step: 1 } }),
    'Mutation.startComparison': start({ candidate: [] }),
    'Mutation.repeatRun': onRun,
    'Mutation.cancelRun': onRun,
    'Mutation.approveRun': onRun,
  },
  scenarioDownloads: ({ ids }) => [`/api/runs/${ids.run}/scenario.json`],
} satisfies Subject;
