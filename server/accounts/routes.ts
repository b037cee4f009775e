// The sign-in routes under /api/auth. Only those listed here reach better-auth.
import { fromNodeHeaders } from 'better-auth/node';
import express, { type Request, type Response, Router } from 'express';
import { findUnstorable, UNSTORABLE_MESSAGE } from '../db/unstorable.js';
import { Refusal } from '../errors.js';
import { passCookiesOn } from '../http/callers.js';
import type { RateLimits } from '../http/rate-limits.js';
import type { Auth } from './auth.js';

const under = (routes: string[]): string[] => routes.map((route) => `/api/auth/${route}`);

/** Each of these tests or sets a secret, so each counts as an attempt. */
const ATTEMPTS = under(['sign-up/email', 'sign-in/email', 'sign-in/social', 'change-password', 'reset-password']);
const SIGN_OUTS = under(['sign-out', 'revoke-sessions', 'revoke-other-sessions']);
const READS = under(['get-session', 'callback/oidc']);

export function authRoutes(auth: Auth, limits: RateLimits, origin: string): Router {
  async function forward(request: Request, response: Response): Promise<void> {
    const unstorable = findUnstorable([request.body, request.query]);
    if (unstorable) throw new Refusal('INVALID', unstorable.slice(1), UNSTORABLE_MESSAGE);
    const headers = fromNodeHeaders(request.headers);
    headers.set('content-type', 'application/json');
    headers.set('x-forwarded-for', request.ip ?? '');
    const body = request.method === 'POST' ? JSON.stringify(request.body ?? {}) : undefined;
    const answer = await auth.handler(
      new globalThis.Request(`${origin}${request.originalUrl}`, { method: request.method, headers, body }),
    );
    passCookiesOn(request, response, answer.headers);
    const location = answer.headers.get('location');
    if (location) response.set('location', location);
    response
      .status(answer.status)
      .type('json')
      .send(await answer.text());
  }

  return Router()
    .use('/api/auth', express.json({ limit: '16kb' }))
    .post(ATTEMPTS, async (request, response) => {
      await limits.countSignIn(request.ip ?? '', request.body?.email);
      await forward(request, response);
    })
    .post(SIGN_OUTS, forward)
    .get(READS, forward);
}
