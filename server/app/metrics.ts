// Prometheus metrics. Those of runs come from Postgres, so any one server reports them for all workers.
import { timingSafeEqual } from 'node:crypto';
import { type Request, Router } from 'express';
import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import { sha256 } from '../db/ids.js';
import { AccessError } from '../errors.js';
import { UNFINISHED } from '../runs/status.js';
import type { Services } from '../services.js';
import type { Settings } from '../settings.js';

function mayScrape({ headers, socket }: Request, { TARE_METRICS_TOKEN: token }: Settings): boolean {
  if (token)
    return timingSafeEqual(Buffer.from(sha256(headers.authorization ?? '')), Buffer.from(sha256(`Bearer ${token}`)));
  return !headers['x-forwarded-for'] && /^(::1$|(::ffff:)?127\.)/.test(socket.remoteAddress ?? '');
}

/** Paths hold ids and tokens, so metrics and logs name only the kind of route. */
function routeOf({ originalUrl }: Request): string {
  return /^\/(graphql|graphiql|healthz|metrics|api\/auth|api)(?=$|[/?])/.exec(originalUrl)?.[1] ?? 'web';
}

function watchRuns({ db, events, log }: Services, registers: Registry[]): void {
  new Gauge({
    name: 'tare_queue_depth',
    help: 'Parts of runs that are queued or running. A sweep has one part for each fleet size.',
    labelNames: ['status'],
    registers,
    async collect() {
      for (const status of UNFINISHED)
        this.set({ status: status.toLowerCase() }, await db.runTask.count({ where: { status } }));
    },
  });
  new Gauge({
    name: 'tare_queue_oldest_seconds',
    help: 'How long ago the oldest queued run was started.',
    registers,
    async collect() {
      const { _min } = await db.run.aggregate({ where: { status: 'QUEUED' }, _min: { createdAt: true } });
      this.set(_min.createdAt ? (Date.now() - _min.createdAt.getTime()) / 1000 : 0);
    },
  });
  const runTime = new Histogram({
    name: 'tare_run_duration_seconds',
    help: 'From a run’s first worker to its end.',
    labelNames: ['kind', 'status'],
    buckets: [0.5, 1, 2, 5, 15, 30, 60, 180, 600, 1800, 7200],
    registers,
  });
  async function observe(id: string): Promise<void> {
    const run = await db.run.findUnique({ where: { id } });
    if (!run?.startedAt || !run.finishedAt) return;
    const seconds = (run.finishedAt.getTime() - run.startedAt.getTime()) / 1000;
    runTime.observe({ kind: run.kind.toLowerCase(), status: run.status.toLowerCase() }, seconds);
  }
  events.on((event) => {
    if (event.type === 'run' && event.ended)
      observe(event.runId).catch((err) => log.debug({ err }, 'A run was not measured'));
  });
}

/** Measures and logs every request that passes through, and serves /metrics. */
export function metricsRoutes(services: Services): Router {
  const { log, settings } = services;
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  watchRuns(services, [registry]);
  const latency = new Histogram({
    name: 'tare_http_request_duration_seconds',
    help: 'From a request’s headers to the end of its answer.',
    labelNames: ['route', 'status'],
    registers: [registry],
  });
  return Router()
    .use((request, response, next) => {
      const stop = latency.startTimer();
      response.once('finish', () => {
        const labels = { route: routeOf(request), status: response.statusCode };
        const milliseconds = Math.round(stop(labels) * 1000);
        log.info(
          { ...labels, method: request.method, milliseconds, userId: response.locals.caller?.user.id },
          'Answered a request',
        );
      });
      next();
    })
    .get('/metrics', async (request, response) => {
      if (!mayScrape(request, settings))
        throw new AccessError('UNAUTHENTICATED', 'Send TARE_METRICS_TOKEN as a bearer token.');
      response.type(registry.contentType).send(await registry.metrics());
    });
}
