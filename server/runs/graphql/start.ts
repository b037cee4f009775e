import { InputError } from '../../../engine/input-error.js';
import { idempotently } from '../../access/idempotency.js';
import type { Run, RunKind, Transaction } from '../../db/client.js';
import { notFound } from '../../errors.js';
import type { Context } from '../../graphql/context.js';
import type { ScenarioGrant } from '../../scenarios/graphql/refs.js';
import { resolveRevision } from '../../scenarios/resolve.js';
import { latestRevision } from '../../scenarios/revisions.js';
import { type RunRequest, startRun } from '../start.js';
import type { PortValue } from './outcomes.js';
import { loadRun, RunRef } from './refs.js';

export const STARTED_RUN = {
  run: { type: RunRef, description: 'The queued run. Follow it with `runUpdated`.' },
} as const;

/** The engine finds a port's value by its code, and an input by its place in a list. */
function pointIntoLists(error: unknown, input: object): never {
  if (!(error instanceof InputError)) throw error;
  const problems = error.problems.map((problem) => {
    const [key, code] = problem.path;
    const list = (input as Record<string, PortValue[] | undefined>)[key];
    if (!Array.isArray(list) || typeof code !== 'string') return problem;
    const places = [...list.keys()].filter((index) => list[index].port === code);
    return { ...problem, path: places.length === 1 ? [key, places[0], 'value'] : [key] };
  });
  throw new InputError(problems);
}

type Options = Pick<RunRequest, 'options' | 'poolOptions'>;

/** What the mutations that start a run on a scenario as it stands have in common. */
export async function startOnScenario(
  context: Context,
  { member, scenario }: ScenarioGrant,
  kind: RunKind,
  input: { idempotencyKey?: string | null },
  optionsOf: (tx: Transaction, request: Pick<RunRequest, 'revision' | 'resolved'>) => Options | Promise<Options>,
): Promise<{ run: Run }> {
  const id = await idempotently(context.db, member, `start ${kind}`, input, async (tx) => {
    const revision = await latestRevision(tx, scenario);
    const resolved = await resolveRevision(tx, revision);
    const request = { revision, resolved, kind, ...(await optionsOf(tx, { revision, resolved })) };
    return (await startRun(tx, context.settings, member, request)).id;
  }).catch((error: unknown) => pointIntoLists(error, input));
  return { run: (await loadRun(context, id)) ?? notFound('run') };
}
