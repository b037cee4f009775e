// Who sent a request: the holder of an API key, or of a session cookie.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { callerOfKey, callerOfSession } from '../access/callers.js';
import type { Caller } from '../access/roles.js';
import { type CallerOf, passCookiesOn } from '../http/callers.js';
import { addressOf } from '../http/origin.js';
import type { RateLimits } from '../http/rate-limits.js';
import type { Services } from '../services.js';
import type { Auth } from './auth.js';

export interface Credentials {
  request: IncomingMessage;
  /** Where there is one, a session that is in use is prolonged through it. */
  response?: ServerResponse;
  authorization?: string;
}

export async function identifyCaller(
  services: Services,
  auth: Pick<Auth, 'sessionIdOf'>,
  { request, response, authorization }: Credentials,
): Promise<Caller | null> {
  const secret = /^Bearer +(\S+) *$/i.exec(authorization ?? request.headers.authorization ?? '')?.[1];
  if (secret) return callerOfKey(services, secret);
  const { cookie } = request.headers;
  if (!cookie) return null;
  const sessionId = await auth.sessionIdOf(
    cookie,
    response && ((headers) => passCookiesOn(request, response, headers)),
  );
  return sessionId === null ? null : callerOfSession(services, sessionId);
}

export function createCallerOf(services: Services, auth: Auth, limits: RateLimits): CallerOf {
  return async (request) => {
    const caller = await identifyCaller(services, auth, { request, response: request.res });
    await limits.countRequest(addressOf(request, services.settings), caller);
    return caller;
  };
}
