// Whether a run still stands: exactly, and by what matters.
import { lruCache } from '../../concurrency/lru-cache.js';
import type { Revision, Run } from '../../db/client.js';
import { today } from '../../demand/calendar.js';
import { builder } from '../../graphql/builder.js';
import { type Context, perRequest, present } from '../../graphql/context.js';
import { toUserErrors } from '../../graphql/mutation.js';
import { stockFingerprint } from '../../inventory/count-store.js';
import { teamScope } from '../../inventory/scope.js';
import { shipmentFingerprints } from '../../inventory/shipment-store.js';
import { recode } from '../../network/recode.js';
import { driftBetween, recodedFile } from '../../scenarios/drift.js';
import { thawPools } from '../../scenarios/frozen-pools.js';
import { currentRevision, dataFingerprintsOf, loadRevision, loadScenario } from '../../scenarios/graphql/refs.js';
import { picksOf, resolveRevision } from '../../scenarios/resolve.js';
import { loadPools } from './pools.js';
import { approvedPolicyOf, loadRun, RunRef } from './refs.js';

/** Null where the scenario's inputs have been edited since the run. */
async function uneditedRevision(context: Context, run: Run): Promise<Revision | null> {
  const current = await currentRevision(context, await present(loadScenario(context, run.scenarioId)));
  if (current.id === run.revisionId) return current;
  const revision = await present(loadRevision(context, run.revisionId));
  return revision.inputsHash === current.inputsHash ? revision : null;
}

function dataStampNow(context: Context, revision: Revision): Promise<string | null> {
  return perRequest(context, `data of ${revision.workspaceId} ${revision.inputsHash}`, async () => {
    const picks = picksOf(revision);
    return picks && (await dataFingerprintsOf(context, revision.workspaceId))(picks);
  });
}

function boxesStampNow(context: Context, workspaceId: string): Promise<string> {
  return perRequest(context, `boxes of ${workspaceId}`, async () => {
    const [shipments] = await shipmentFingerprints(context.db, [teamScope(workspaceId)]);
    return `${await stockFingerprint(context.db, workspaceId)} ${shipments}`;
  });
}

async function findDrift(context: Context, run: Run, revision: Revision): Promise<string[]> {
  const { db } = context;
  const { workspaceId, createdAt: writtenAt } = run;
  const { pools } = await perRequest(context, `inputs ${workspaceId} ${revision.inputsHash}`, () =>
    resolveRevision(db, revision),
  );
  const frozen = await thawPools(db, await loadPools(context, run));
  const [codes, codesNow] = [frozen, pools].map(([{ file }]) => file.ports.map(({ code }) => code));
  const renamed = await recode(db, workspaceId, { codes, writtenAt }, codesNow);
  const then = frozen.map((pool) => ({ ...pool, file: recodedFile(pool.file, renamed) }));
  return driftBetween(then, pools);
}

const rememberedDrifts = lruCache<string[]>(2_000);

async function whatMoved(context: Context, run: Run): Promise<string[]> {
  const revision = await uneditedRevision(context, run);
  if (!revision) return ['The scenario has been edited.'];
  // Its file rests on the earlier history alone, so it would differ from today's in any case.
  if (run.kind === 'BACKTEST') return [];
  const dataStamp = await dataStampNow(context, revision);
  if (dataStamp === run.dataStamp && !revision.fleets) return [];
  const boxesStamp = revision.fleets && (await boxesStampNow(context, run.workspaceId));
  return rememberedDrifts(JSON.stringify([run.id, dataStamp, boxesStamp, today()]), () =>
    findDrift(context, run, revision).catch((error: unknown) => {
      const [problem] = toUserErrors(error) ?? [];
      return problem ? [`The data no longer gives a valid scenario. ${problem.message}`] : Promise.reject(error);
    }),
  );
}

builder.objectFields(RunRef, (t) => ({
  outOfDate: t.boolean({
    description:
      'Whether the scenario, or the data behind it, has changed since in any way. `whatMoved` says whether that matters.',
    async resolve(run, _, context) {
      const revision = await uneditedRevision(context, run);
      return !revision || (await dataStampNow(context, revision)) !== run.dataStamp;
    },
  }),
  whatMoved: t.stringList({
    description:
      'What has moved since by enough to optimize again, in sentences. Empty while its result stands, as after most imports. ' +
      'An approved policy is measured from the latest scheduled optimization that found no gain over it.',
    extensions: { cost: 1_000 },
    async resolve(run, _, context) {
      if (run.status !== 'SUCCEEDED') return [];
      const approval = await approvedPolicyOf(context, run.scenarioId);
      const confirmation = approval?.runId === run.id ? approval.confirmedById : null;
      const sinceRun = confirmation ? await whatMoved(context, await present(loadRun(context, confirmation))) : null;
      // The data may also have gone back to what the run itself had.
      if (sinceRun?.length === 0) return [];
      const own = await whatMoved(context, run);
      return own.length === 0 ? own : (sinceRun ?? own);
    },
  }),
}));
