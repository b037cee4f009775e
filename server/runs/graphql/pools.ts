// A run's pools, and an approval's.

import { average } from '../../../engine/arrays.js';
import type { ConvergencePoint } from '../../../engine/results.js';
import type { Run } from '../../db/client.js';
import { builder } from '../../graphql/builder.js';
import { type Context, defineLoader, present } from '../../graphql/context.js';
import { type FrozenPool, onlyPoolOf, storedPoolsOf } from '../../scenarios/frozen-pools.js';
import { InputsRef, loadInputs } from '../../scenarios/graphql/inputs.js';
import { poolFields } from '../../scenarios/graphql/pools.js';
import { loadRevision } from '../../scenarios/graphql/refs.js';
import { type PoolPolicy, poolPoliciesOf } from '../approved-pools.js';
import { byPool } from '../results.js';
import { PortValueRef, toPortValues } from './outcomes.js';
import { ApprovalRef, loadRun, RunPoolRef, RunRef } from './refs.js';

export async function loadPools(context: Context, run: Run): Promise<FrozenPool[]> {
  const stored = storedPoolsOf(run);
  if (stored) return stored;
  const [revision, inputs] = await Promise.all([
    present(loadRevision(context, run.revisionId)),
    loadInputs(context, run.fileId),
  ]);
  return [onlyPoolOf(run.fileId, revision, inputs)];
}

export const loadTaskProgress = defineLoader<{ id: string; fractions: number[]; curves: ConvergencePoint[][] }>(
  ({ db }, ids) => db.$queryRaw`
    SELECT "runId" AS id, json_agg(fraction ORDER BY index) AS fractions, json_agg(convergence ORDER BY index) AS curves
    FROM "RunTask" WHERE "runId" = ANY(${ids}::text[]) GROUP BY "runId"`,
);

const loadRunPools = async (context: Context, run: Run): Promise<(typeof RunPoolRef.$inferType)[]> =>
  (await loadPools(context, run)).map((pool, index) => ({ ...pool, run, index }));

RunPoolRef.implement({
  description: 'One pool of a run. Its quantities are in its own unit.',
  fields: (t) => ({
    ...poolFields(t),
    slotShare: t.exposeFloat('slotShare', {
      nullable: true,
      description:
        'Its part of all slots and lane capacities, from 0 to 1. On each leg a pool gets what its steady flow of empties needs, and a part of the rest. Null where nothing is shared.',
    }),
    fraction: t.float({
      description: 'How far its computation has come, from 0 to 1.',
      resolve: async ({ run, index }, _, context) =>
        average(byPool(run, (await present(loadTaskProgress(context, run.id))).fractions)[index]),
    }),
    inputs: t.field({
      type: InputsRef,
      description: 'As it was frozen.',
      resolve: ({ fileId }, _, context) => loadInputs(context, fileId),
    }),
    fileUrl: t.string({
      description: 'Downloads its frozen scenario file, which has its share of the slots.',
      resolve: ({ run, key }, _, { origin }) => `${origin}/api/runs/${run.id}/scenario.json?pool=${key}`,
    }),
  }),
});

builder.objectField(RunRef, 'pools', (t) =>
  t.field({
    type: [RunPoolRef],
    description: 'At least one. With several, the run’s own result is their total, with quantities in TEU.',
    extensions: { listSize: 4 },
    resolve: (run, _, context) => loadRunPools(context, run),
  }),
);

builder.objectField(RunRef, 'pool', (t) =>
  t.field({
    type: RunPoolRef,
    nullable: true,
    description: 'One of its pools.',
    args: { key: t.arg.string({ required: true, description: 'The pool’s key.' }) },
    resolve: async (run, { key }, context) => (await loadRunPools(context, run)).find((pool) => pool.key === key),
  }),
);

const ApprovedPoolRef = builder.objectRef<FrozenPool & PoolPolicy>('ApprovedPool').implement({
  description: 'What an approval holds for one pool, in its unit.',
  fields: (t) => ({
    ...poolFields(t),
    safetyStock: t.field({
      type: [PortValueRef],
      nullable: true,
      description: 'Null for the threshold policy.',
      extensions: { listSize: 20 },
      resolve: ({ safetyStock }) => safetyStock && toPortValues(safetyStock),
    }),
    thresholds: t.field({
      type: [PortValueRef],
      description: 'Beside a look-ahead policy, the best that were found with it.',
      extensions: { listSize: 20 },
      resolve: ({ thresholds }) => toPortValues(thresholds),
    }),
  }),
});

builder.objectField(ApprovalRef, 'pools', (t) =>
  t.field({
    type: [ApprovedPoolRef],
    description: 'At least one. With several, the approval’s own numbers are their sums in TEU.',
    extensions: { listSize: 4 },
    async resolve(approval, _, context) {
      const pools = await loadPools(context, await present(loadRun(context, approval.runId)));
      return poolPoliciesOf(approval).map((policy, index) => ({ ...pools[index], ...policy }));
    },
  }),
);
