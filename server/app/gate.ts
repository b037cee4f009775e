// The way back: sockets are served on the work thread, which asks the request thread about cookies and rate limits.
import { once } from 'node:events';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import type { Auth } from '../accounts/auth.js';
import { AccessError } from '../errors.js';
import type { RateLimits } from '../http/rate-limits.js';

export type Gate = Pick<Auth, 'sessionIdOf'> & Pick<RateLimits, 'countRequest'>;

interface Question {
  name: keyof Gate;
  args: unknown[];
  replyTo: MessagePort;
}

/** An error loses its class and its own fields between threads. */
interface Reply {
  value?: unknown;
  refusal?: ConstructorParameters<typeof AccessError>;
  failure?: string;
}

function replyWith(error: unknown): Reply {
  if (!(error instanceof AccessError)) return { failure: String(error) };
  return { refusal: [error.code, error.message, error.retryAfterSeconds] };
}

export function offerGate(port: MessagePort, gate: Gate): void {
  port.on('message', async ({ name, args, replyTo }: Question) => {
    const answering: Promise<unknown> = Reflect.apply(gate[name], gate, args);
    replyTo.postMessage(await answering.then((value): Reply => ({ value }), replyWith));
    replyTo.close();
  });
}

export function gateOver(port: MessagePort): Gate {
  async function ask<Value>(name: keyof Gate, ...args: unknown[]): Promise<Value> {
    const { port1, port2: replyTo } = new MessageChannel();
    port.postMessage({ name, args, replyTo } satisfies Question, [replyTo]);
    const [{ value, refusal, failure }]: Reply[] = await once(port1, 'message');
    if (refusal) throw new AccessError(...refusal);
    if (failure) throw new Error(failure);
    return value as Value;
  }
  return {
    sessionIdOf: (cookie) => ask('sessionIdOf', cookie),
    countRequest: (address, caller) => ask('countRequest', address, caller),
  };
}
