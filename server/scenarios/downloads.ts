// Scenario files as downloads: a scenario as it stands, and what a run froze.
import { type Response, Router } from 'express';
import { notFound } from '../errors.js';
import type { CallerOf } from '../http/callers.js';
import type { Services } from '../services.js';
import { visibleScenarios } from './access.js';
import { readFileText } from './files.js';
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
      const { file } = await resolveRevision(db, await latestRevision(db, scenario));
      sendFile(response, scenario.name, JSON.stringify(file));
    })
    .get('/api/runs/:id/scenario.json', async (request, response) => {
      const where = { id: request.params.id, scenario: visibleScenarios(await callerOf(request)) };
      const run = (await db.run.findFirst({ where, include: { revision: true } })) ?? notFound('run');
      sendFile(response, run.revision.name, await readFileText(db, run.fileId));
    });
}
