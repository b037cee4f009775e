// An OpenID Connect provider on loopback that signs in whoever the test names, with no questions.

import { createSign, generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

type SecretMethod = 'client_secret_basic' | 'client_secret_post';

export async function startIdentityProvider() {
  const manner = {
    /** The one way in which it takes the client's secret, and the ways that its discovery lists. */
    takes: 'client_secret_post' as SecretMethod,
    lists: undefined as SecretMethod[] | undefined,
    /** Paths at which it never answers. */
    hangsAt: [] as string[],
  };
  let subject = '';
  const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  let email = '';
  let nonce: string | undefined;

  function idToken() {
    const now = Math.floor(Date.now() / 1000);
    const claims = {
      iss: issuer,
      aud: 'tare',
      iat: now,
      exp: now + 600,
      sub: subject,
      email,
      email_verified: true,
      nonce,
    };
    const signed = [{ alg: 'RS256', kid: 'only' }, claims]
      .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
      .join('.');
    return `${signed}.${createSign('RSA-SHA256').update(signed).sign(privateKey, 'base64url')}`;
  }

  const server = createServer(async (request, response) => {
    const { pathname, searchParams: asked } = new URL(request.url as string, issuer);
    if (manner.hangsAt.includes(pathname)) return;
    if (pathname === '/token') {
      const secrets = {
        client_secret_basic: atob(request.headers.authorization?.slice('Basic '.length) ?? '').split(':')[1],
        client_secret_post: new URLSearchParams(await text(request)).get('client_secret'),
      };
      if (secrets[manner.takes] !== 'secret')
        return response.writeHead(401, { 'content-type': 'application/json' }).end('{"error":"invalid_client"}');
    }
    if (pathname === '/authorize') {
      nonce = asked.get('nonce') ?? undefined;
      return response
        .writeHead(302, { location: `${asked.get('redirect_uri')}?code=code&state=${asked.get('state')}` })
        .end();
    }
    const answers = {
      '/.well-known/openid-configuration': {
        issuer,
        authorization_endpoint: `${issuer}/authorize`,
        token_endpoint: `${issuer}/token`,
        jwks_uri: `${issuer}/keys`,
        id_token_signing_alg_values_supported: ['RS256'],
        token_endpoint_auth_methods_supported: manner.lists,
      },
      '/keys': { keys: [{ ...publicKey.export({ format: 'jwk' }), kid: 'only', alg: 'RS256' }] },
      '/token': { access_token: 'access', token_type: 'Bearer', id_token: idToken() },
    };
    response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(answers[pathname]));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  return {
    settings: {
      TARE_OIDC_ISSUER: issuer,
      TARE_OIDC_CLIENT_ID: 'tare',
      TARE_OIDC_CLIENT_SECRET: 'secret',
      TARE_OIDC_NAME: 'Company login',
    },
    manner,
    signInAs(address: string, sub = `subject of ${address}`) {
      email = address;
      subject = sub;
    },
    close() {
      server.close().closeAllConnections();
    },
  };
}
