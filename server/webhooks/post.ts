// One HTTP request to a webhook, under the address rule.
import { lookup } from 'node:dns';
import { request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import type { LookupFunction } from 'node:net';
import { isHostAllowed, mayConnectTo, NOT_ALLOWED } from './address-rule.js';

export const TIMEOUT_SECONDS = 15;

export interface Reply {
  statusCode: number | null;
  /** Null on success. */
  error: string | null;
}

export interface Post {
  url: string;
  headers: Record<string, string>;
  body: string;
  allowedRanges: readonly string[];
  timeoutSeconds?: number;
}

/** The socket connects to what this gives it, so a name cannot pass the check and then point elsewhere. */
function guardedLookup(allowedRanges: readonly string[]): LookupFunction {
  return (hostname, options, done) =>
    lookup(hostname, { ...options, all: true }, (error, found) => {
      const allowed = error ? [] : found.filter(({ address }) => mayConnectTo(address, allowedRanges));
      if (allowed.length === 0) done(error ?? new Error(NOT_ALLOWED), []);
      else if (options.all) done(null, allowed);
      else done(null, allowed[0].address, allowed[0].family);
    });
}

function replyOf(statusCode: number): Reply {
  if (statusCode >= 200 && statusCode < 300) return { statusCode, error: null };
  const isRedirect = statusCode >= 300 && statusCode < 400;
  return {
    statusCode,
    error: isRedirect ? 'It answered with a redirect, which is never followed.' : `It answered ${statusCode}.`,
  };
}

const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'The connection was refused.',
  ECONNRESET: 'The connection was cut.',
  ENOTFOUND: 'The host name is unknown.',
  EAI_AGAIN: 'The host name could not be looked up.',
  ABORT_ERR: 'It did not answer in time.',
};

/** Never rejects. Of the answer only the status is read. */
export function post({ url, headers, body, allowedRanges, timeoutSeconds = TIMEOUT_SECONDS }: Post): Promise<Reply> {
  const target = new URL(url);
  if (!isHostAllowed(target, allowedRanges)) return Promise.resolve({ statusCode: null, error: NOT_ALLOWED });
  return new Promise((resolve) => {
    const request = (target.protocol === 'https:' ? httpsRequest : httpRequest)(target, {
      method: 'POST',
      headers: { ...headers, 'content-type': 'application/json', 'user-agent': 'Tare' },
      // A kept-alive socket would skip the look-up.
      agent: false,
      lookup: guardedLookup(allowedRanges),
      signal: AbortSignal.timeout(timeoutSeconds * 1_000),
    });
    request.on('response', (response) => {
      resolve(replyOf(response.statusCode ?? 0));
      response.destroy();
    });
    request.on('error', ({ code = '', message }: NodeJS.ErrnoException) => {
      resolve({ statusCode: null, error: CAUSES[code] ?? (message.trim().slice(0, 200) || code) });
    });
    request.on('close', () => resolve({ statusCode: null, error: CAUSES.ECONNRESET }));
    request.end(body);
  });
}
