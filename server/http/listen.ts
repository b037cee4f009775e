import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { waitAtMost } from '../concurrency/deadline.js';
import { StartupError } from '../errors.js';
import type { Settings } from '../settings.js';
import { listeningUrl } from './origin.js';

const GRACE_MILLISECONDS = 5_000;

export interface Port {
  server: Server;
  url: string;
  /** Until this is called, every request is told to come back later. */
  answerWith(listener: RequestListener): void;
  /** Requests under way get a few seconds to finish. */
  close(): Promise<void>;
}

function explain({ code, message }: NodeJS.ErrnoException, { HOST, PORT }: Settings): string {
  if (code === 'EADDRINUSE')
    return `Port ${PORT} is already in use: stop what is using it, or set PORT to another one.`;
  if (code === 'EACCES') return `This user may not listen on port ${PORT}: set PORT to one above 1023.`;
  return `Tare cannot listen on ${HOST} (${code ?? message}): set HOST to an address of this machine.`;
}

export async function openPort(settings: Settings): Promise<Port> {
  const { HOST, PORT } = settings;
  let answer: RequestListener = (_request, response) =>
    response.writeHead(503, { 'retry-after': '2' }).end('Tare is starting.');
  const server = createServer({ keepAliveTimeout: 65_000, requestTimeout: 1_800_000 }, (request, response) =>
    answer(request, response),
  );
  await once(server.listen(PORT, HOST), 'listening').catch((error) => {
    throw new StartupError(explain(error, settings));
  });
  return {
    server,
    url: listeningUrl(HOST, (server.address() as AddressInfo).port),
    answerWith(listener) {
      answer = listener;
    },
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      const sweeper = setInterval(() => server.closeIdleConnections(), 50);
      await waitAtMost(GRACE_MILLISECONDS, closed);
      clearInterval(sweeper);
      server.closeAllConnections();
    },
  };
}
