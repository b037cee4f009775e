// The second thread of `tare serve`. It does all that grows with a workspace's data, so that reads never wait for it:
// the queue's jobs, mutations, costly queries and downloads. It shares only the database with the request thread.

import { createServer } from 'node:http';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import express from 'express';
import type { Caller } from './access/roles.js';
import type { WorkMessage } from './app/hand-over.js';
import { workRoutes } from './app/work-routes.js';
import { startWorker } from './app/worker.js';
import { answerErrors } from './http/errors.js';
import { socketOver } from './http/port-socket.js';
import { surviveRejections } from './log.js';
import { openServices } from './services.js';

surviveRejections();
const parent = parentPort as MessagePort;
const services = await openServices(workerData, 'join');

// The request thread has identified each sender, and counted the request.
const callers = new WeakMap<object, Caller | null>();
const routes = await workRoutes(services, async ({ socket }) => callers.get(socket) ?? null);
const server = createServer(
  express().disable('x-powered-by').set('etag', false).use(routes, answerErrors(services.log)),
);
const worker = services.settings.TARE_WORKER ? startWorker(services) : null;

parent.on('message', async (message: WorkMessage) => {
  if (message === 'stop') {
    await worker?.stop();
    await services.close();
    // Here this ends only the thread.
    process.exit();
  }
  const socket = socketOver(message.port);
  callers.set(socket, message.caller);
  server.emit('connection', socket);
});
parent.postMessage('ready');
