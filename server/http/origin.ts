import type { IncomingMessage } from 'node:http';
import type { Settings } from '../settings.js';

export function isBehindTls({ headers }: IncomingMessage): boolean {
  return String(headers['x-forwarded-proto']).startsWith('https');
}

/** Where this request's sender reaches the server. */
export function originOf(request: IncomingMessage, { TARE_URL }: Settings): string {
  return TARE_URL ?? `${isBehindTls(request) ? 'https' : 'http'}://${request.headers.host}`;
}

/** True where a browser sends the request for a page of another site. Programs send no Origin, and pass. */
export function isFromAnotherSite({ headers: { origin, host } }: IncomingMessage, { TARE_URL }: Settings): boolean {
  if (origin === undefined || origin === TARE_URL) return false;
  return !URL.canParse(origin) || new URL(origin).host !== host;
}

/** The client's address: the socket's, or the one that the outermost trusted proxy saw. */
export function addressOf({ headers, socket }: IncomingMessage, { TARE_TRUSTED_PROXIES }: Settings): string {
  const forwarded = String(headers['x-forwarded-for'] ?? '')
    .split(',')
    .map((address) => address.trim())
    .filter(Boolean);
  const chain = [socket.remoteAddress ?? '', ...forwarded.reverse()];
  return chain[Math.min(TARE_TRUSTED_PROXIES, chain.length - 1)];
}

/** The address of a server that listens on this host and port. */
export function listeningUrl(host: string, port: number): string {
  const name = ['0.0.0.0', '::'].includes(host) ? 'localhost' : host.includes(':') ? `[${host}]` : host;
  return `http://${name}:${port}`;
}
