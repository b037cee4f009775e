import type { RequestListener } from 'node:http';
import { isReachable } from '../db/outage.js';
import type { Services } from '../services.js';

/** 200 while the database answers, and 503 otherwise. */
export function healthCheck({ pool }: Services): RequestListener {
  return async (_request, response) => {
    const isUp = await isReachable(pool);
    response.writeHead(isUp ? 200 : 503, { 'content-type': 'application/json', 'cache-control': 'no-store' });
    response.end(JSON.stringify({ status: isUp ? 'ok' : 'the database does not answer' }));
  };
}
