import type { RequestHandler } from 'express';
import helmet from 'helmet';
import { AccessError } from '../errors.js';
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

/** Stops cross-site request forgery, and keeps answers that hold users' data out of caches. */
export function sameSiteOnly(settings: Settings): RequestHandler {
  return (request, response, next) => {
    if (isFromAnotherSite(request, settings)) {
      throw new AccessError('FORBIDDEN', 'This request comes from another site. Behind a proxy, set TARE_URL.');
    }
    response.set('cache-control', 'no-store');
    next();
  };
}
