import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Request } from 'express';
import type { Caller } from '../access/roles.js';
import { isBehindTls } from './origin.js';

/** Null for nobody. It also counts the request, and throws an AccessError past the rate limit. */
export type CallerOf = (request: Request) => Promise<Caller | null>;

export function passCookiesOn(request: IncomingMessage, response: ServerResponse, headers: Headers): void {
  for (const cookie of headers.getSetCookie()) {
    response.appendHeader(
      'set-cookie',
      isBehindTls(request) && !/; Secure/i.test(cookie) ? `${cookie}; Secure` : cookie,
    );
  }
}
