// The second thread of `tare serve`. It does all that grows with a workspace's data, so that reads never wait for it:
// the queue's jobs, mutations, costly queries, downloads and WebSockets.

import { createServer, IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import express from 'express';
import type { Caller } from './access/roles.js';
import { gateOver } from './app/gate.js';
import { createGraphqlSockets } from './app/graphql-sockets.js';
import type { WorkData, WorkMessage } from './app/hand-over.js';
import { workRoutes } from './app/work-routes.js';
import { startWorker } from './app/worker.js';
import { answerErrors } from './http/errors.js';
import { socketOver } from './http/port-socket.js';
import { surviveRejections } from './log.js';
import { openServices } from './services.js';

surviveRejections();
const parent = parentPort as MessagePort;
const { settings, gatePort }: WorkData = workerData;
const services = await openServices(settings, 'join');

// The request thread has identified each sender, and counted the request.
const callers = new WeakMap<object, Caller | null>();
const routes = await workRoutes(services, async ({ socket }) => callers.get(socket) ?? null);
const server = createServer(
  express().disable('x-powered-by').set('etag', false).use(routes, answerErrors(services.log)),
);
const sockets = createGraphqlSockets(services, gateOver(gatePort));
const worker = settings.TARE_WORKER ? startWorker(services) : null;

parent.on('message', async (message: WorkMessage) => {
  if (message === 'close sockets') return sockets.close();
  if (message === 'stop') {
    await worker?.stop();
    await services.close();
    // Here this ends only the thread.
    process.exit();
  }
  const socket = socketOver(message.port);
  if ('upgrade' in message) {
    const { remoteAddress, ...request } = message.upgrade;
    Object.assign(socket, { remoteAddress }).on('error', () => {});
    return sockets.upgrade(Object.assign(new IncomingMessage(socket as Socket), request), socket, Buffer.alloc(0));
  }
  callers.set(socket, message.caller);
  server.emit('connection', socket);
});
parent.postMessage('ready');
