// What Tare asks of an OpenID Connect provider: where its endpoints are, and tokens for a code.
import { type OAuth2Tokens, validateAuthorizationCode } from 'better-auth/oauth2';
import type { GenericOAuthConfig } from 'better-auth/plugins/generic-oauth';
import { z } from 'zod';
import { identityKey, OIDC_PROVIDER_ID } from './identities.js';

export interface OidcClient {
  issuer: string;
  clientId: string;
  clientSecret: string;
}

const discoveryDocument = z.object({
  issuer: z.string(),
  token_endpoint: z.url(),
  token_endpoint_auth_methods_supported: z.array(z.string()).catch([]),
});

type Discovery = z.output<typeof discoveryDocument>;
type SecretMethod = 'client_secret_basic' | 'client_secret_post';

/** better-auth throws the provider's own answer. */
interface TokenRefusal {
  status?: number;
  error?: string;
  error_description?: string;
}

const refusesClient = ({ status, error = '' }: TokenRefusal): boolean =>
  status === 401 || ['invalid_client', 'unauthorized_client', 'invalid_request'].includes(error);

function explainRefusal(refusal: TokenRefusal): Error {
  if (refusal instanceof Error) return refusal;
  const { status, error, error_description } = refusal;
  return new Error(`The provider gave no token: ${[status, error, error_description].filter(Boolean).join(', ')}`);
}

/**
 * Discovery lists the ways in which any client may show its secret, but each client is registered for one of them. So
 * a refusal of one way is followed by the other, which then goes first. Basic is the specification's default.
 */
function tokenExchange(client: OidcClient, discovery: Discovery): NonNullable<GenericOAuthConfig['getToken']> {
  const isPostListed = discovery.token_endpoint_auth_methods_supported.includes('client_secret_post');
  let preferred: SecretMethod = isPostListed ? 'client_secret_post' : 'client_secret_basic';
  return async (grant) => {
    const exchange = (method: SecretMethod): Promise<OAuth2Tokens> =>
      validateAuthorizationCode({
        ...grant,
        options: client,
        tokenEndpoint: discovery.token_endpoint,
        tokenEndpointAuth: { method },
      });
    const first = preferred;
    return exchange(first)
      .catch((refusal: TokenRefusal) => {
        if (!refusesClient(refusal)) throw refusal;
        preferred = first === 'client_secret_basic' ? 'client_secret_post' : 'client_secret_basic';
        return exchange(preferred);
      })
      .catch((refusal: TokenRefusal) => Promise.reject(explainRefusal(refusal)));
  };
}

export async function discoverProvider(client: OidcClient, signal: AbortSignal): Promise<GenericOAuthConfig> {
  const discoveryUrl = `${client.issuer.replace(/\/$/, '')}/.well-known/openid-configuration`;
  const answer = await fetch(discoveryUrl, { signal });
  const parsed = discoveryDocument.safeParse(await answer.json().catch(() => null));
  if (!parsed.success) throw new Error(`${discoveryUrl} answered ${answer.status}, with no OpenID configuration.`);
  return {
    providerId: OIDC_PROVIDER_ID,
    discoveryUrl,
    clientId: client.clientId,
    clientSecret: client.clientSecret,
    scopes: ['openid', 'email', 'profile'],
    pkce: true,
    getToken: tokenExchange(client, parsed.data),
    accountSubject({ profile }) {
      const subject = profile.sub ?? profile.id;
      return subject ? identityKey(parsed.data.issuer, String(subject)) : '';
    },
    mapProfileToUser: ({ name, email }) => ({ name: String(name || email) }),
  };
}
