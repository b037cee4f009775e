// Single sign-on has a better-auth of its own. One that waits for a provider answers nothing else meanwhile, and
// passwords and sessions must never wait for that.
import { type BetterAuthOptions, betterAuth } from 'better-auth';
import { genericOAuth } from 'better-auth/plugins/generic-oauth';
import type { Logger } from 'pino';
import { withinDeadline } from '../concurrency/deadline.js';
import { discoverProvider, type OidcClient } from './oidc-provider.js';

export type AuthHandler = (request: Request) => Promise<Response>;

const PROVIDER_MILLISECONDS = 10_000;

/** A browser that comes back from the provider needs a page. The sign-in page itself asks with POST. */
function unavailable({ method }: Request): Response {
  const message = 'The sign-in provider does not answer. Try again in a moment, or sign in with a password.';
  return method === 'GET'
    ? new Response(null, { status: 302, headers: { location: '/sign-in?error=provider_unavailable' } })
    : Response.json({ code: 'PROVIDER_UNAVAILABLE', message }, { status: 503 });
}

/** The provider is first asked when somebody signs in through it, and again after any failure. */
export function createSingleSignOn(options: BetterAuthOptions, client: OidcClient, log: Logger): AuthHandler {
  const logger: BetterAuthOptions['logger'] = {
    log: (level, message, err) => log[level === 'error' ? 'warn' : 'debug']({ err }, `Single sign-on: ${message}`),
  };
  let connecting: Promise<AuthHandler> | undefined;

  async function connect(): Promise<AuthHandler> {
    const provider = await discoverProvider(client, AbortSignal.timeout(PROVIDER_MILLISECONDS));
    return betterAuth({ ...options, logger, plugins: [genericOAuth({ config: [provider] })] }).handler;
  }

  return async (request) => {
    connecting ??= connect();
    try {
      return await withinDeadline(
        PROVIDER_MILLISECONDS,
        connecting.then((handle) => handle(request)),
      );
    } catch (error) {
      connecting = undefined;
      log.warn({ err: error, issuer: client.issuer }, 'Single sign-on: the provider does not answer');
      return unavailable(request);
    }
  };
}
