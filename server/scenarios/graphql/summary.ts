// A scenario resolved on the data as it is now.

import { sum } from '../../../engine/arrays.js';
import { WorkspaceRef } from '../../accounts/graphql/refs.js';
import type { Scenario } from '../../db/client.js';
import { notFound, within } from '../../errors.js';
import { builder } from '../../graphql/builder.js';
import { type Context, perRequest } from '../../graphql/context.js';
import { toUserErrors, type UserError, UserErrorRef } from '../../graphql/mutation.js';
import { badArgument } from '../../graphql/pagination.js';
import { givenFields } from '../../text.js';
import { outlineOf, suggestFleetSize } from '../outline.js';
import { choosePool, weightsOf } from '../pools.js';
import { type ResolvedPool, type ResolvedScenario, resolveRevision } from '../resolve.js';
import { draftOf } from '../revisions.js';
import { assertRoomFor, withSharedSlots } from '../shared-slots.js';
import { type Inputs, InputsRef, totalInputs } from './inputs.js';
import { DataPicksInputRef, parsePicks } from './picks.js';
import { FLEETS, GUESSES, PoolFleetInputRef, poolFields } from './pools.js';
import { currentRevision, loadScenario, ScenarioRef } from './refs.js';
import { ScenarioPolicyRef } from './scenario.js';
import { WhatIfInputRef } from './what-ifs.js';

interface Summary extends Partial<ResolvedScenario> {
  problems: UserError[];
}

/** Resolving reads a scenario's whole data, so one query can do it for only a few. */
const RESOLVING = { cost: 10_000 };

async function summarize(resolve: () => Promise<ResolvedScenario>): Promise<Summary> {
  let resolved: ResolvedScenario | undefined;
  try {
    resolved = await resolve();
    assertRoomFor(resolved.pools, withSharedSlots(resolved.pools));
    return { ...resolved, problems: [] };
  } catch (error) {
    const problems = toUserErrors(error);
    if (!problems) throw error;
    return { ...resolved, problems };
  }
}

function summaryOf(context: Context, scenario: Scenario): Promise<Summary> {
  return perRequest(context, `summary of ${scenario.id}`, () =>
    summarize(async () => resolveRevision(context.db, await currentRevision(context, scenario))),
  );
}

const inputsOf = ({ file }: ResolvedPool): Inputs => ({ ...outlineOf(file), ports: () => file.ports });

const ScenarioPoolRef = builder.objectRef<ResolvedPool>('ScenarioPool').implement({
  description: 'Equipment whose boxes stand in for each other, as a scenario plans it now.',
  fields: (t) => ({
    ...poolFields(t),
    inputs: t.field({ type: InputsRef, description: 'In its own unit.', resolve: inputsOf }),
    suggestedFleetSize: t.float({
      description: 'A rough size that suits its demand.',
      resolve: ({ file }) => suggestFleetSize(file),
    }),
  }),
});

const SummaryRef = builder.objectRef<Summary>('ScenarioSummary').implement({
  description: 'What a run would be given if it started now.',
  fields: (t) => ({
    inputs: t.field({
      type: InputsRef,
      nullable: true,
      description: 'Null where the data gives no valid scenario.',
      resolve: ({ pools }) => pools && totalInputs(pools.map((pool) => ({ ...pool, inputs: inputsOf(pool) }))),
    }),
    pools: t.field({
      type: [ScenarioPoolRef],
      description: 'The pools in which it plans its equipment. Empty where the data gives no valid scenario.',
      resolve: ({ pools = [] }) => pools,
    }),
    restsOnGuesses: t.boolean({ description: GUESSES, resolve: ({ restsOnGuesses }) => restsOnGuesses ?? false }),
    suggestedFleetSize: t.float({
      nullable: true,
      description: 'A rough size to centre a sweep on: the boxes under way at the peak, and a safety stock.',
      resolve: ({ pools }) =>
        pools && sum(weightsOf(pools).map((weight, pool) => weight * suggestFleetSize(pools[pool].file))),
    }),
    problems: t.expose('problems', { type: [UserErrorRef], description: 'What stops it from being optimized.' }),
    warnings: t.stringList({ description: 'What to know about its data.', resolve: ({ warnings }) => warnings ?? [] }),
  }),
});

builder.objectFields(ScenarioRef, (t) => ({
  summary: t.field({
    type: SummaryRef,
    description: 'The scenario on the data as it is now. Costly: ask for it on one scenario, not on a list.',
    extensions: RESOLVING,
    resolve: (scenario, _, context) => summaryOf(context, scenario),
  }),
  file: t.field({
    type: 'JSON',
    description: 'The scenario file that `importScenario` and the command line take. Costly, like `summary`.',
    args: { pool: t.arg.string({ description: 'The key of the pool whose file it is. The first unless given.' }) },
    extensions: RESOLVING,
    resolve: async (scenario, { pool }, context) => {
      const { pools, problems } = await summaryOf(context, scenario);
      return choosePool(pools ?? badArgument(problems.map(({ message }) => message).join('\n')), pool).file;
    },
  }),
}));

builder.objectField(WorkspaceRef, 'scenarioPreview', (t) =>
  t.field({
    type: SummaryRef,
    description: 'What a scenario would come to if it were saved like this. It stores nothing. Costly.',
    args: {
      scenarioId: t.arg.id({ description: 'The scenario being edited, which fills in what is left out.' }),
      picks: t.arg({ type: DataPicksInputRef, description: 'What it takes from the data.' }),
      fleetSize: t.arg.float({ description: 'Owned boxes.' }),
      fleets: t.arg({ type: [PoolFleetInputRef], description: FLEETS }),
      policy: t.arg({ type: ScenarioPolicyRef, description: 'What its runs optimize.' }),
      whatIfs: t.arg({ type: [WhatIfInputRef], description: 'Changes to lay over the data, in order.' }),
    },
    extensions: RESOLVING,
    resolve: async ({ id: workspaceId }, args, context) => {
      const { scenarioId, picks, ...edits } = givenFields(args);
      const scenario = scenarioId === undefined ? undefined : await loadScenario(context, scenarioId);
      if (scenario !== undefined && scenario?.workspaceId !== workspaceId) notFound('scenario');
      const before = scenario ? await currentRevision(context, scenario) : null;
      return summarize(async () => {
        const parsed = picks && (await within(['picks'], () => parsePicks(picks)));
        const draft = await draftOf(context.db, workspaceId, before, { ...edits, picks: parsed });
        return resolveRevision(context.db, { ...draft, workspaceId });
      });
    },
  }),
);
