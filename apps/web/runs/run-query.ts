import { graphql, type ResultOf } from '@/graphql/graphql';
import { UNITS } from '@/results/fragments';
import { RUN_STATE } from './labels';

export const RUN = graphql(
  `
    query Run($id: ID!) {
      run(id: $id) {
        ...RunState
        error createdAt startedAt finishedAt fileUrl
        createdBy { name }
        revision { number policy }
        inputs { ...Units }
        convergence { iteration cost }
        sweep { bestFleetSize }
        scenario { id name archived revision { number fleetSize } approvedPolicy { run { id } } }
      }
    }
  `,
  [RUN_STATE, UNITS],
);

export type Run = NonNullable<ResultOf<typeof RUN>['run']>;
