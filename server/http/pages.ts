// The two things that a browser can open: the web app and GraphiQL.
import { existsSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Duplex } from 'node:stream';
import express, { type RequestHandler, Router } from 'express';
import { StartupError } from '../errors.js';
import { PACKAGE_ROOT } from '../package-root.js';
import type { Settings } from '../settings.js';

const GRAPHIQL_PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Tare API</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/graphiql/main.css">
<body style="margin: 0"><div id="graphiql" style="height: 100vh"></div><script src="/graphiql/main.js"></script></body>
</html>`;

export function graphiqlRoutes(): Router {
  return Router()
    .get('/graphiql', (_request, response) => void response.type('html').send(GRAPHIQL_PAGE))
    .use('/graphiql', express.static(join(PACKAGE_ROOT, 'dist/graphiql')));
}

export interface WebApp {
  handle: RequestHandler;
  /** Only development mode has sockets, for reloading. */
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
  close(): Promise<void>;
}

/** Spelt out here, because Next's own types redefine Node's globals for the whole program. */
type NextFactory = (options: object) => {
  prepare(): Promise<void>;
  getRequestHandler(): (request: IncomingMessage, response: ServerResponse) => Promise<void>;
  close(): Promise<void>;
};

export async function openWebApp({ TARE_WEB }: Settings): Promise<WebApp | null> {
  if (TARE_WEB === 'off') return null;
  const dev = TARE_WEB === 'dev';
  const dir = join(PACKAGE_ROOT, 'apps/web');
  if (!dev && !existsSync(join(dir, '.next/BUILD_ID'))) {
    throw new StartupError('The web app has not been built: run `npm run build`, or set TARE_WEB=off.');
  }
  Object.assign(process.env, { NEXT_TELEMETRY_DISABLED: '1', NODE_ENV: dev ? 'development' : 'production' });
  const next = createRequire(import.meta.url)('next') as NextFactory;
  // Next listens for upgrades on the server that it is given. On the real one it would also take those of /graphql.
  const httpServer = createServer();
  const app = next({ dev, dir, httpServer, quiet: !dev });
  // Next reports on loading its configuration even when told to be quiet.
  const { log } = console;
  if (!dev) console.log = () => {};
  await app.prepare().finally(() => Object.assign(console, { log }));
  const handle = app.getRequestHandler();
  return {
    handle: (request, response) => handle(request, response),
    upgrade: (request, socket, head) =>
      void ((dev && httpServer.emit('upgrade', request, socket, head)) || socket.destroy()),
    close: () => app.close(),
  };
}
