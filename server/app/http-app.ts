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
import type { Services } from '../services.js';
import type { HandOver } from './hand-over.js';
import { metricsRoutes } from './metrics.js';
import { workRoutes } from './work-routes.js';

export interface AppParts {
  auth: Auth;
  limits: RateLimits;
  web: WebApp | null;
  origin: string;
  handOver?: HandOver;
}

export async function createApp(
  services: Services,
  { auth, limits, web, origin, handOver }: AppParts,
): Promise<Express> {
  const { log, settings } = services;
  const callerOf = createCallerOf(services, auth, limits);
  const app = express().set('trust proxy', settings.TARE_TRUSTED_PROXIES).set('etag', false);

  app.use(securityHeaders(settings), metricsRoutes(services));
  app.get('/healthz', healthCheck(services));

  app.use(['/graphql', '/api'], guardApi(settings));
  app.use(await workRoutes(services, callerOf, handOver));
  app.use(authRoutes(auth, limits, origin));
  app.use('/api', () => notFound('route'));

  app.use(graphiqlRoutes());
  app.use(web?.handle ?? (() => notFound('route')));
  return app.use(answerErrors(log));
}
