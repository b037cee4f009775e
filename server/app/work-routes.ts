// The routes whose work can grow with a workspace's data.
import { Router } from 'express';
import type { CallerOf } from '../http/callers.js';
import { importRoutes } from '../imports/routes.js';
import { planDownloads } from '../plans/downloads.js';
import { scenarioDownloads } from '../scenarios/downloads.js';
import type { Services } from '../services.js';
import { graphqlRoutes } from './graphql-routes.js';
import type { HandOver } from './hand-over.js';

const DOWNLOADS = ['scenarios', 'runs', 'plans', 'workspaces'].map((subject) => `/api/${subject}/*file`);

/** With `handOver`, only light queries and uploads are answered on this thread. */
export async function workRoutes(services: Services, callerOf: CallerOf, handOver?: HandOver): Promise<Router> {
  const routes = Router().use(await graphqlRoutes(services, callerOf, handOver));
  if (handOver)
    routes.get(DOWNLOADS, async (request, response) => handOver(request, response, await callerOf(request)));
  return routes.use([scenarioDownloads, planDownloads, importRoutes].map((routesOf) => routesOf(services, callerOf)));
}
