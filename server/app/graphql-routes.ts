// GraphQL over HTTP.

import { ApolloServer, type ApolloServerPlugin } from '@apollo/server';
import * as disabled from '@apollo/server/plugin/disabled';
import { expressMiddleware } from '@as-integrations/express5';
import express, { type Request, Router } from 'express';
import { AccessError } from '../errors.js';
import type { Context } from '../graphql/context.js';
import { formatError } from '../graphql/format-error.js';
import { API_LIMITS, checkOperation, checkQueryText } from '../graphql/limits.js';
import { isLongWork } from '../graphql/long-work.js';
import type { CallerOf } from '../http/callers.js';
import { originOf } from '../http/origin.js';
import type { Services } from '../services.js';
import type { HandOver } from './hand-over.js';
import { schema } from './schema.js';

const limitsPlugin: ApolloServerPlugin<Context> = {
  requestDidStart: async () => ({
    async didResolveOperation({ document, operation, request }) {
      if (operation) checkOperation({ schema, document, operation, variables: request.variables });
    },
  }),
};

const SMALL_BODY_BYTES = 64 * 2 ** 10;

/** One that comes compressed or in chunks can have any size. */
const mayBeLarge = ({ headers }: Request): boolean =>
  Number(headers['content-length']) > SMALL_BODY_BYTES ||
  'transfer-encoding' in headers ||
  'content-encoding' in headers;

export async function graphqlRoutes(services: Services, callerOf: CallerOf, handOver?: HandOver): Promise<Router> {
  const { log, settings } = services;
  const apollo = new ApolloServer<Context>({
    schema,
    introspection: true,
    csrfPrevention: true,
    persistedQueries: false,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    logger: log,
    formatError: (formatted, error) => formatError(log, formatted, error),
    plugins: [
      limitsPlugin,
      disabled.ApolloServerPluginLandingPageDisabled(),
      disabled.ApolloServerPluginUsageReportingDisabled(),
      disabled.ApolloServerPluginSchemaReportingDisabled(),
      disabled.ApolloServerPluginCacheControlDisabled(),
    ],
  });
  await apollo.start();
  const bodies = new WeakMap<object, Buffer>();
  const readBody = express.json({
    limit: API_LIMITS.bodyBytes,
    verify: (request, _, bytes) => bodies.set(request, bytes),
  });
  const readSmallBody = express.json({ limit: API_LIMITS.anonymousBodyBytes });

  return Router().all(
    '/graphql',
    async (request, response, next) => {
      const isBrowsing =
        request.method === 'GET' && !request.query.query && request.headers.accept?.includes('text/html');
      if (isBrowsing) return response.redirect('/graphiql');
      // The caller comes first, so that a stranger cannot make the server read a large body.
      response.locals.caller = await callerOf(request);
      if (response.locals.caller && handOver && mayBeLarge(request))
        return handOver(request, response, response.locals.caller);
      if (response.locals.caller) return readBody(request, response, next);
      readSmallBody(request, response, (error) => {
        const isKeyBad = error?.status === 413 && request.headers.authorization;
        next(isKeyBad ? new AccessError('UNAUTHENTICATED', 'Sign in, or send a valid API key.') : error);
      });
    },
    async (request, response, next) => {
      request.body ??= {};
      const query = request.method === 'GET' ? request.query.query : request.body.query;
      if (typeof query !== 'string') return next();
      checkQueryText(query);
      if (!handOver || !response.locals.caller || !(await isLongWork(schema, query))) return next();
      await handOver(request, response, response.locals.caller, bodies.get(request));
    },
    expressMiddleware(apollo, {
      context: async ({ req, res }) => ({
        ...services,
        caller: res.locals.caller,
        origin: originOf(req, settings),
        loaders: new Map(),
      }),
    }),
  );
}
