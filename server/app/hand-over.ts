// The request thread's side of the work thread: it starts it, starts it again if it dies, and hands it requests
// and WebSockets.
import { once } from 'node:events';
import { type IncomingMessage, request as send } from 'node:http';
import type { Socket } from 'node:net';
import { join } from 'node:path';
import type { Duplex } from 'node:stream';
import { finished } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads';
import type { Request, Response } from 'express';
import type { Caller } from '../access/roles.js';
import { socketOver } from '../http/port-socket.js';
import { PACKAGE_ROOT } from '../package-root.js';
import type { Services } from '../services.js';
import type { Settings } from '../settings.js';
import { type Gate, offerGate } from './gate.js';
import type { GraphqlSockets } from './graphql-sockets.js';

export interface WorkData {
  settings: Settings;
  gatePort: MessagePort;
}

/** The request that opens a WebSocket. */
export type Upgrade = Pick<IncomingMessage, 'method' | 'headers'> & Pick<Socket, 'remoteAddress'>;

export type WorkMessage =
  { port: MessagePort; caller: Caller | null } | { port: MessagePort; upgrade: Upgrade } | 'close sockets' | 'stop';

/** Has the work thread answer a request whose sender is known. Give `body` where it has been read already. */
export type HandOver = (request: Request, response: Response, caller: Caller | null, body?: Buffer) => Promise<void>;

export interface WorkThread {
  handOver: HandOver;
  /** This thread only passes their bytes on. */
  sockets: GraphqlSockets;
  stop(): Promise<void>;
}

const ENTRY = join(PACKAGE_ROOT, 'dist/server/work-thread.js');
const RESTART_MILLISECONDS = 1_000;
const GOODBYE_MILLISECONDS = 1_000;
const OF_ONE_CONNECTION = ['connection', 'keep-alive', 'transfer-encoding', 'expect'];

const endToEnd = ({ headers }: IncomingMessage): IncomingMessage['headers'] =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => !OF_ONE_CONNECTION.includes(name)));

async function relay(port: MessagePort, request: Request, response: Response, body?: Buffer): Promise<void> {
  const { method, originalUrl: path } = request;
  const sent = send({ method, path, headers: endToEnd(request), createConnection: () => socketOver(port) as Socket });
  response.once('close', () => sent.destroy());
  if (body === undefined) request.pipe(sent);
  else sent.end(body);
  const answer = await new Promise<IncomingMessage>((resolve, reject) =>
    sent.on('error', reject).on('response', resolve),
  );
  // Not `pipeline`, which builds an error with its stack at every end.
  answer.on('error', () => response.destroy()).pipe(response.writeHead(answer.statusCode as number, endToEnd(answer)));
  await finished(response);
  // A refusal can come before the whole body has, and its sender may not listen until that is sent.
  request.unpipe().resume();
}

function relaySocket(port: MessagePort, socket: Duplex, head: Buffer): void {
  const inner = socketOver(port);
  inner.write(head);
  socket.pipe(inner).pipe(socket);
  socket.once('close', () => inner.destroy());
  // A client that has stopped reading, or never hangs up, must not keep its connection.
  port.once('close', () => setTimeout(() => socket.destroy(), GOODBYE_MILLISECONDS).unref());
}

export async function startWorkThread({ settings, databaseUrl, log }: Services, gate: Gate): Promise<WorkThread> {
  let isStopping = false;

  async function start(): Promise<Worker> {
    const { port1, port2: gatePort } = new MessageChannel();
    offerGate(port1, gate);
    const workerData: WorkData = { settings: { ...settings, DATABASE_URL: databaseUrl }, gatePort };
    const thread = new Worker(ENTRY, { workerData, transferList: [gatePort], execArgv: [] });
    await once(thread, 'message');
    thread.on('error', (err) => log.error({ err }, 'The work thread failed'));
    thread.once('exit', () => (current = restart()));
    return thread;
  }

  async function restart(): Promise<Worker | null> {
    if (isStopping) return null;
    await sleep(RESTART_MILLISECONDS);
    return start().catch((err: unknown) => {
      log.warn({ err }, 'The work thread could not start again');
      return restart();
    });
  }

  let current: Promise<Worker | null> = start();
  await current;
  return {
    async handOver(request, response, caller, body) {
      const thread = await current;
      if (!thread) return void response.destroy();
      const { port1, port2 } = new MessageChannel();
      thread.postMessage({ port: port2, caller } satisfies WorkMessage, [port2]);
      return relay(port1, request, response, body);
    },
    sockets: {
      async upgrade({ method, headers, socket: { remoteAddress } }, socket, head) {
        const thread = await current;
        if (!thread || socket.destroyed) return void socket.destroy();
        const { port1, port2 } = new MessageChannel();
        thread.postMessage({ port: port2, upgrade: { method, headers, remoteAddress } } satisfies WorkMessage, [port2]);
        relaySocket(port1, socket, head);
      },
      close: async () => (await current)?.postMessage('close sockets' satisfies WorkMessage),
    },
    async stop() {
      isStopping = true;
      const thread = await current;
      thread?.postMessage('stop' satisfies WorkMessage);
      if (thread) await once(thread, 'exit');
    },
  };
}
