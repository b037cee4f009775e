import { graphql, type ResultOf } from '@/graphql/graphql';
import { UNITS } from '@/results/fragments';
import { RUN_STATE } from './labels';

export const RUN = graphql(
  `
    query Run($id: ID!) {
      run(id: $id) {
        ...RunState
        error createdAt startedAt finishedAt
        pools { key name fraction }
        frozen: pools { key name fileUrl sweep { bestFleetSize } }
        createdBy { name }
        revision { number policy }
        inputs { ...Units }
        convergence { iteration cost }
        scenario { id name archived clonedFrom { id } revision { number fleetSize fleets { pool size } picks { poolByType } } approvedPolicy { run { id } } }
      }
    }
  `,
  [RUN_STATE, UNITS],
);

export type Run = NonNullable<ResultOf<typeof RUN>['run']>;
