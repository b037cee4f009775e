// The sign-in routes under /api/auth. Only those listed here reach better-auth.

import { fromNodeHeaders } from 'better-auth/node';
import express, { type Request, type RequestHandler, Router } from 'express';
import { findUnstorable, UNSTORABLE_MESSAGE } from '../db/unstorable.js';
import { Refusal } from '../errors.js';
import { passCookiesOn } from '../http/callers.js';
import type { RateLimits } from '../http/rate-limits.js';
import type { Auth } from './auth.js';
import type { AuthHandler } from './single-sign-on.js';

const under = (...routes: string[]): string[] => routes.map((route) => `/api/auth/${route}`);

export function authRoutes(auth: Auth, limits: RateLimits, origin: string): Router {
  const forwardTo =
    (handle: AuthHandler): RequestHandler =>
    async (request, response) => {
      const unstorable = findUnstorable([request.body, request.query]);
      if (unstorable) throw new Refusal('INVALID', unstorable.slice(1), UNSTORABLE_MESSAGE);
      const headers = fromNodeHeaders(request.headers);
      headers.set('content-type', 'application/json');
      headers.set('x-forwarded-for', request.ip ?? '');
      const body = request.method === 'POST' ? JSON.stringify(request.body ?? {}) : undefined;
      const answer = await handle(
        new globalThis.Request(`${origin}${request.originalUrl}`, { method: request.method, headers, body }),
      );
      passCookiesOn(request, response, answer.headers);
      const location = answer.headers.get('location');
      if (location) response.set('location', location);
      response
        .status(answer.status)
        .type('json')
        .send(await answer.text());
    };
  const forward = forwardTo(auth.handler);
  const forwardToProvider = forwardTo(auth.singleSignOn);

  /** For a route that tests or sets a secret. `accountOf` gives the address of the account that is at stake. */
  const countAttempt =
    (accountOf?: (request: Request) => unknown): RequestHandler =>
    async (request, _response, next) => {
      await limits.countSignIn(request.ip ?? '', await accountOf?.(request));
      next();
    };
  const named = ({ body }: Request): unknown => body?.email;
  const signedIn = async ({ headers }: Request): Promise<unknown> =>
    (await auth.api.getSession({ headers: fromNodeHeaders(headers), query: { disableRefresh: true } }))?.user.email;

  return Router()
    .use('/api/auth', express.json({ limit: '16kb' }))
    .post(under('sign-up/email', 'sign-in/email'), countAttempt(named), forward)
    .post(under('change-password'), countAttempt(signedIn), forward)
    .post(under('reset-password'), countAttempt(), forward)
    .post(under('sign-in/social'), countAttempt(), forwardToProvider)
    .get(under('callback/oidc'), forwardToProvider)
    .post(under('sign-out', 'revoke-sessions', 'revoke-other-sessions'), forward)
    .get(under('get-session'), forward);
}
