// GraphQL over graphql-ws, under the same rules as over HTTP.
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import {
  type ExecutionArgs,
  GraphQLError,
  type GraphQLFormattedError,
  getOperationAST,
  parse,
  validate,
} from 'graphql';
import type { SubscribePayload } from 'graphql-ws';
import { useServer } from 'graphql-ws/use/ws';
import { type WebSocket, WebSocketServer } from 'ws';
import { lookUpAgain } from '../access/callers.js';
import type { Caller } from '../access/roles.js';
import { identifyCaller } from '../accounts/identify.js';
import type { Context } from '../graphql/context.js';
import { formatError } from '../graphql/format-error.js';
import { API_LIMITS, checkOperation, checkQueryText, overLimit } from '../graphql/limits.js';
import { addressOf, isFromAnotherSite, originOf } from '../http/origin.js';
import type { Services } from '../services.js';
import type { Gate } from './gate.js';
import { schema } from './schema.js';

export interface GraphqlSockets {
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
  close(): Promise<void>;
}

const TRY_AGAIN_LATER = 1013;

function withCode(error: GraphQLError, code: string): GraphQLError {
  error.extensions.code ??= code;
  return error;
}

function prepare({
  query,
  operationName,
  variables,
}: SubscribePayload): Omit<ExecutionArgs, 'contextValue'> | GraphQLError[] {
  checkQueryText(query);
  const document = parse(query);
  const invalid = validate(schema, document);
  if (invalid.length > 0) return invalid.map((error) => withCode(error, 'GRAPHQL_VALIDATION_FAILED'));
  const operation = getOperationAST(document, operationName);
  if (operation) checkOperation({ schema, document, operation, variables });
  return { schema, document, operationName, variableValues: variables };
}

/** A browser cannot set headers on a WebSocket, so a key may also come in the connection's parameters. */
function authorizationIn(parameters: Record<string, unknown> = {}): string | undefined {
  const entries = Object.entries({ ...Object(parameters.headers), ...parameters });
  const value = entries.find(([name]) => name.toLowerCase() === 'authorization')?.[1];
  return typeof value === 'string' ? value : undefined;
}

/** `ws` has one size limit for all messages. This one holds until the socket has shown who it is. */
function limitStranger(socket: Duplex, isKnown: () => boolean): void {
  let bytes = 0;
  socket.on('data', (chunk: Buffer) => {
    bytes += chunk.length;
    if (bytes > API_LIMITS.anonymousBodyBytes && !isKnown()) socket.destroy();
  });
}

export function createGraphqlSockets(services: Services, gate: Gate): GraphqlSockets {
  const { log, settings } = services;
  const server = new WebSocketServer({ noServer: true, maxPayload: API_LIMITS.bodyBytes });
  const callers = new WeakMap<IncomingMessage, Caller | null>();
  const format = (error: GraphQLError): GraphQLFormattedError => formatError(log, error.toJSON(), error);

  /** The database is away. A client retries after a closed socket, where it would give up after an error. */
  function turnAway(socket: WebSocket, error: unknown): null {
    log.warn({ err: error }, 'A WebSocket was turned away');
    socket.close(TRY_AGAIN_LATER);
    return null;
  }

  const protocol = useServer(
    {
      async onConnect({ extra: { request, socket }, connectionParams }) {
        // graphql-ws would print a client's bad frame to the console, and close with a code that stops retries.
        socket.removeAllListeners('error').on('error', (error) => log.debug({ err: error }, 'A WebSocket failed'));
        try {
          callers.set(
            request,
            await identifyCaller(services, gate, { request, authorization: authorizationIn(connectionParams ?? {}) }),
          );
        } catch (error) {
          turnAway(socket, error);
        }
      },
      async onSubscribe({ extra: { request, socket }, subscriptions }, _id, payload) {
        try {
          const first = callers.get(request);
          const caller = first ? await lookUpAgain(services, first).catch((error) => turnAway(socket, error)) : null;
          await gate.countRequest(addressOf(request, settings), caller);
          if (Object.keys(subscriptions).length > API_LIMITS.operationsOnSocket) {
            throw overLimit(`One socket can hold at most ${API_LIMITS.operationsOnSocket} operations.`);
          }
          const prepared = prepare(payload);
          const contextValue: Context = {
            ...services,
            caller,
            origin: originOf(request, settings),
            loaders: new Map(),
          };
          return Array.isArray(prepared) ? prepared : { ...prepared, contextValue };
        } catch (error) {
          if (error instanceof GraphQLError) return [withCode(error, 'GRAPHQL_PARSE_FAILED')];
          return [new GraphQLError('The operation failed.', { originalError: error as Error })];
        }
      },
      onNext: (_socket, _id, _payload, _args, { data, errors }) => errors && { data, errors: errors.map(format) },
      onError: (_socket, _id, _payload, errors) => errors.map(format),
    },
    server,
  );

  return {
    upgrade(request, socket, head) {
      if (isFromAnotherSite(request, settings))
        return void socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
      server.handleUpgrade(request, socket, head, (client) => {
        limitStranger(socket, () => Boolean(callers.get(request)));
        server.emit('connection', client, request);
      });
    },
    async close() {
      // A client that never answers the goodbye must not hold the server up.
      const impatience = setTimeout(() => {
        for (const client of server.clients) client.terminate();
      }, 1_000);
      await protocol.dispose();
      clearTimeout(impatience);
    },
  };
}
