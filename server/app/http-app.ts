// Every route of the one port, in the order in which they are tried.

import express, { type Express } from 'express';
import type { Auth } from '../accounts/auth.js';
import { createCallerOf } from '../accounts/identify.js';
import { authRoutes } from '../accounts/routes.js';
import { notFound } from '../errors.js';
import { answerErrors } from '../http/errors.js';
import { healthCheck } from '../http/health.js';
import { graphiqlRoutes, type WebApp } from '../http/pages.js';
import type { RateLimits } from '../http/rate-limits.js';
import { guardApi, securityHeaders } from '../http/security.js';
import { importRoutes } from '../imports/routes.js';
import { planDownloads } from '../plans/downloads.js';
import { scenarioDownloads } from '../scenarios/downloads.js';
import type { Services } from '../services.js';
import { graphqlRoutes } from './graphql-routes.js';
import { metricsRoutes } from './metrics.js';

export interface AppParts {
  auth: Auth;
  limits: RateLimits;
  web: WebApp | null;
  origin: string;
}

export async function createApp(services: Services, { auth, limits, web, origin }: AppParts): Promise<Express> {
  const { log, settings } = services;
  const callerOf = createCallerOf(services, auth, limits);
  const app = express().set('trust proxy', settings.TARE_TRUSTED_PROXIES).set('etag', false);

  app.use(securityHeaders(settings), metricsRoutes(services));
  app.get('/healthz', healthCheck(services));

  app.use(['/graphql', '/api'], guardApi(settings));
  app.use(await graphqlRoutes(services, callerOf));
  app.use(authRoutes(auth, limits, origin));
  app.use(scenarioDownloads(services, callerOf));
  app.use(planDownloads(services, callerOf));
  app.use(importRoutes(services, callerOf));
  app.use('/api', () => notFound('route'));

  app.use(graphiqlRoutes());
  app.use(web?.handle ?? (() => notFound('route')));
  return app.use(answerErrors(log));
}
