import type { Run } from '../../db/client.js';
import { builder } from '../../graphql/builder.js';
import { follow } from '../../graphql/live.js';
import { isFinished } from '../status.js';
import { RunRef, requireRun } from './refs.js';

builder.subscriptionField('runUpdated', (t) =>
  t.field({
    type: RunRef,
    description:
      'The run as it is now, then a few times a second as it moves on. The final state always comes, and is the last.',
    args: { id: t.arg.id({ required: true, description: 'The run.' }) },
    subscribe: (_, { id }, context) => {
      let lastSent = '';
      return follow(context, {
        // A scenario that turns private takes its runs with it.
        wants: (event) =>
          (event.type === 'run' && event.runId === id) || (event.type === 'change' && !!event.change.withdrawn),
        async read(events) {
          const { run } = await requireRun(context, id, 'VIEWER');
          const state = `${run.status} ${run.phase} ${run.fraction}`;
          const isNews = state !== lastSent || events.some(({ type }) => type === 'run');
          lastSent = state;
          return { messages: isNews ? [run] : [], isLast: isFinished(run) };
        },
      });
    },
    resolve: (run) => run as Run,
  }),
);
