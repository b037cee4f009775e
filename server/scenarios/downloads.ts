// Scenario files as downloads: a pool of a scenario as it stands, and as a run froze it.
import { type Response, Router } from 'express';
import { notFound } from '../errors.js';
import type { CallerOf } from '../http/callers.js';
import type { Services } from '../services.js';
import { visibleScenarios } from './access.js';
import { readFileText } from './files.js';
import { frozenPoolsOf } from './frozen-pools.js';
import { choosePool } from './pools.js';
import { resolveRevision } from './resolve.js';
import { latestRevision } from './revisions.js';

function sendFile(response: Response, name: string, text: string): void {
  const plainName = name.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '') || 'scenario';
  response.attachment(`${plainName}.json`).send(text);
}

export function scenarioDownloads({ db }: Services, callerOf: CallerOf): Router {
  return Router()
    .get('/api/scenarios/:id/scenario.json', async (request, response) => {
      const where = { id: request.params.id, ...visibleScenarios(await callerOf(request)) };
      const scenario = (await db.scenario.findFirst({ where })) ?? notFound('scenario');
      const { pools } = await resolveRevision(db, await latestRevision(db, scenario));
      const { name, file } = choosePool(pools, request.query.pool);
      sendFile(response, pools.length > 1 ? `${scenario.name} ${name}` : scenario.name, JSON.stringify(file));
    })
    .get('/api/runs/:id/scenario.json', async (request, response) => {
      const where = { id: request.params.id, scenario: visibleScenarios(await callerOf(request)) };
      const run = (await db.run.findFirst({ where, include: { revision: true } })) ?? notFound('run');
      const pools = await frozenPoolsOf(db, run);
      const { name, fileId } = choosePool(pools, request.query.pool);
      sendFile(
        response,
        pools.length > 1 ? `${run.revision.name} ${name}` : run.revision.name,
        await readFileText(db, fileId),
      );
    });
}
