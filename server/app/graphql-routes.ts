// GraphQL over HTTP.
import { ApolloServer, type ApolloServerPlugin } from '@apollo/server';
import * as disabled from '@apollo/server/plugin/disabled';
import { expressMiddleware } from '@as-integrations/express5';
import express, { Router } from 'express';
import { AccessError } from '../errors.js';
import type { Context } from '../graphql/context.js';
import { formatError } from '../graphql/format-error.js';
import { API_LIMITS, checkOperation, checkQueryText } from '../graphql/limits.js';
import type { CallerOf } from '../http/callers.js';
import { originOf } from '../http/origin.js';
import type { Services } from '../services.js';
import { schema } from './schema.js';

const limitsPlugin: ApolloServerPlugin<Context> = {
  requestDidStart: async () => ({
    async didResolveOperation({ document, operation, request }) {
      if (operation) checkOperation({ schema, document, operation, variables: request.variables });
    },
  }),
};

export async function graphqlRoutes(services: Services, callerOf: CallerOf): Promise<Router> {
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
  const readBody = express.json({ limit: API_LIMITS.bodyBytes });
  const readSmallBody = express.json({ limit: API_LIMITS.anonymousBodyBytes });

  return Router().all(
    '/graphql',
    async (request, response, next) => {
      const isBrowsing =
        request.method === 'GET' && !request.query.query && request.headers.accept?.includes('text/html');
      if (isBrowsing) return response.redirect('/graphiql');
      // The caller comes first, so that a stranger cannot make the server read a large body.
      response.locals.caller = await callerOf(request);
      if (response.locals.caller) return readBody(request, response, next);
      readSmallBody(request, response, (error) => {
        const isKeyBad = error?.status === 413 && request.headers.authorization;
        next(isKeyBad ? new AccessError('UNAUTHENTICATED', 'Sign in, or send a valid API key.') : error);
      });
    },
    (request, _response, next) => {
      request.body ??= {};
      const query = request.method === 'GET' ? request.query.query : request.body.query;
      if (typeof query === 'string') checkQueryText(query);
      next();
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
