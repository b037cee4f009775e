import { readdirSync } from 'node:fs';
import type { Api } from '../../support/api.js';
import { until } from '../../support/until.js';
import type { Subject, World } from './entry.js';

const files = readdirSync(new URL('entries', import.meta.url)).sort();

export const SUBJECTS: Subject[] = await Promise.all(
  files.map(async (file) => (await import(`./entries/${file.replace('.ts', '')}.ts`)).default),
);

/** Waits until no run is unfinished and no job is due or at work. */
export async function settle({ db }: Api) {
  const busy = () => db.$queryRaw`
    SELECT id FROM "Run" WHERE "finishedAt" IS NULL
    UNION ALL SELECT task_identifier FROM graphile_worker.jobs WHERE run_at <= now() AND attempts < max_attempts`;
  await until('the queue is quiet', async () => ((await busy()) as unknown[]).length === 0);
}

/** A workspace with one of everything. It needs a worker. */
export async function buildWorld(api: Api, name: string): Promise<World> {
  const [secret, scenarioSecret] = [`${name}-team-secret`, `${name}-scenario-secret`];
  const owner = await api.signUp({ withExamples: true });
  const { workspaceId } = owner;
  await api.db.user.update({ where: { id: owner.userId }, data: { isAdmin: true } });
  await owner.mutate('renameWorkspace', { workspaceId, name: secret });
  const { id: costTableId } = await api.db.costTable.findFirstOrThrow({ where: { workspaceId } });
  const input = { workspaceId, name: scenarioSecret, description: scenarioSecret, picks: { costTableId } };
  const { scenario } = await owner.mutate('createScenario', input, 'scenario { id revision { id } }');
  const run = await owner.optimizeAndApprove(scenario.id);
  const approval = await api.db.approval.findFirstOrThrow({ where: { runId: run } });
  const ids = {
    workspace: workspaceId,
    costTable: costTableId,
    scenario: scenario.id,
    revision: scenario.revision.id,
    run,
    approval: approval.id,
  };
  const world = { api, owner, secret, scenarioSecret, ids };
  for (const subject of SUBJECTS) await subject.prepare?.(world);
  return world;
}
