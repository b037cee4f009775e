// Starts the whole platform in one process, and stops it again in the reverse order.

import { createAuth } from './accounts/auth.js';
import { createGraphqlSockets } from './app/graphql-sockets.js';
import { startWorkThread, type WorkThread } from './app/hand-over.js';
import { createApp } from './app/http-app.js';
import { startWorker } from './app/worker.js';
import { waitAtMost } from './concurrency/deadline.js';
import { createWorkspace } from './examples/examples.js';
import { openPort } from './http/listen.js';
import { openWebApp } from './http/pages.js';
import { createRateLimits } from './http/rate-limits.js';
import { adoptStoredShipments } from './network/file-units.js';
import { openServices, type Services } from './services.js';
import type { Settings } from './settings.js';

export interface RunningServer {
  /** Where it listens. */
  url: string;
  services: Services;
  stop(): Promise<void>;
}

const STOP_MILLISECONDS = 15_000;

/** Without `hasWorkThread`, this thread does everything, which lets a test see it all. */
export async function serve(settings: Settings, { hasWorkThread = false } = {}): Promise<RunningServer> {
  // The port comes first: it is the likeliest thing to fail, and the quickest.
  const port = await openPort(settings);
  let services: Services | undefined;
  let starting: Promise<WorkThread> | undefined;
  // The work thread outlasts the requests that it has been handed.
  const closers: (() => Promise<void> | undefined)[] = [() => port.close().then(async () => (await starting)?.stop())];
  async function stop(): Promise<void> {
    await waitAtMost(STOP_MILLISECONDS, Promise.allSettled(closers.map((close) => close())));
    await services?.close();
  }
  try {
    services = await openServices(settings, 'start');
    await adoptStoredShipments(services.db);
    const origin = settings.TARE_URL ?? port.url;
    const auth = await createAuth(services, origin, createWorkspace);
    const limits = createRateLimits(services);
    const gate = { sessionIdOf: auth.sessionIdOf, countRequest: limits.countRequest };
    starting = hasWorkThread ? startWorkThread(services, gate) : undefined;
    // It loads while the pages do, and a failure shows where it is awaited.
    starting?.catch(() => {});
    const web = await openWebApp(settings);
    closers.push(() => web?.close());
    const thread = await starting;
    const sockets = thread?.sockets ?? createGraphqlSockets(services, gate);
    closers.push(sockets.close);
    const app = await createApp(services, { auth, limits, web, origin, handOver: thread?.handOver });
    if (settings.TARE_WORKER && !hasWorkThread) closers.push(startWorker(services).stop);
    port.server.on('upgrade', (request, socket, head) => {
      socket.on('error', () => {});
      const handler = request.url?.split('?')[0] === '/graphql' ? sockets : web;
      if (handler) handler.upgrade(request, socket, head);
      else socket.destroy();
    });
    port.answerWith(app);
    return { url: port.url, services, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
