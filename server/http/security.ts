import type { RequestHandler } from 'express';
import helmet from 'helmet';
import { UNSTORABLE_MESSAGE } from '../db/unstorable.js';
import { AccessError, Refusal } from '../errors.js';
import type { Settings } from '../settings.js';
import { isFromAnotherSite } from './origin.js';

export function securityHeaders({ TARE_URL, TARE_WEB }: Settings): RequestHandler {
  const self = "'self'";
  return helmet({
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: [self],
        // Next's prebuilt pages start from inline scripts, and its development mode evaluates code.
        scriptSrc: [self, "'unsafe-inline'", ...(TARE_WEB === 'dev' ? ["'unsafe-eval'"] : [])],
        scriptSrcAttr: ["'none'"],
        styleSrc: [self, "'unsafe-inline'"],
        imgSrc: [self, 'data:', 'blob:'],
        fontSrc: [self, 'data:'],
        baseUri: ["'none'"],
        objectSrc: ["'none'"],
        formAction: [self],
        frameAncestors: ["'none'"],
      },
    },
    referrerPolicy: { policy: 'same-origin' },
    xFrameOptions: { action: 'deny' },
    strictTransportSecurity: TARE_URL?.startsWith('https:') ? { includeSubDomains: false } : false,
    // Browsers complain about these two on plain HTTP.
    crossOriginOpenerPolicy: TARE_URL?.startsWith('https:') ?? false,
    originAgentCluster: false,
  });
}

/** Stands before every route that holds users' data: no forged requests, no NUL in addresses, and no caching. */
export function guardApi(settings: Settings): RequestHandler {
  return (request, response, next) => {
    if (isFromAnotherSite(request, settings)) {
      throw new AccessError('FORBIDDEN', 'This request comes from another site. Behind a proxy, set TARE_URL.');
    }
    if (request.originalUrl.includes('%00')) throw new Refusal('INVALID', [], UNSTORABLE_MESSAGE);
    response.set('cache-control', 'no-store');
    next();
  };
}
