// What all subscriptions share: an inbox of events, and a fresh look at the caller's rights before each message.
import { reloadCaller } from '../access/callers.js';
import { AccessError } from '../errors.js';
import type { PlatformEvent } from '../events/events.js';
import type { Context } from './context.js';

/** Sessions and keys also end by expiring, which raises no event. */
const RECHECK_MILLISECONDS = 20_000;
const RETRY_MILLISECONDS = 1_000;

export interface Feed<Message> {
  wants(event: PlatformEvent): boolean;
  /**
   * Called once at the start, and again whenever something may have happened. Throws an AccessError where the caller
   * has lost access. Events that arrive meanwhile wait for the next call, and equal ones count once.
   */
  read(events: PlatformEvent[]): Promise<{ messages: Message[]; isLast?: boolean }>;
}

export async function follow<Message>(context: Context, feed: Feed<Message>): Promise<AsyncIterableIterator<Message>> {
  // To begin is like reconnecting: anything may have happened before.
  const inbox = new Map<string, PlatformEvent>([['start', { type: 'reconnected' }]]);
  const outbox: Message[] = [];
  let hasStarted = false;
  let isDue = false;
  let isOver = false;
  let wake = (): void => {};

  function nudge(): void {
    isDue = true;
    wake();
  }

  const timer = setInterval(nudge, RECHECK_MILLISECONDS);
  const stopListening = context.events.on((event) => {
    if (event.type === 'reconnected' || feed.wants(event)) inbox.set(JSON.stringify(event), event);
    else if (event.type !== 'access' || event.userId !== context.caller?.user.id) return;
    nudge();
  });

  function end(): void {
    isOver = true;
    clearInterval(timer);
    stopListening();
    wake();
  }

  async function read(): Promise<void> {
    const events = [...inbox.values()];
    inbox.clear();
    isDue = false;
    try {
      context.caller = await reloadCaller(context, context.caller);
      context.loaders.clear();
      const { messages, isLast } = await feed.read(events);
      outbox.push(...messages);
      if (isLast) end();
    } catch (error) {
      if (error instanceof AccessError || !hasStarted) {
        end();
        throw error;
      }
      // The database is away. The subscriber need not notice: the same events are read again shortly.
      for (const event of events) inbox.set(JSON.stringify(event), event);
      setTimeout(nudge, RETRY_MILLISECONDS).unref();
    }
  }

  // Listening began before this first read, so nothing falls between the two.
  await read();
  hasStarted = true;

  const iterator: AsyncIterableIterator<Message> = {
    async next() {
      while (outbox.length === 0 && !isOver) {
        if (isDue) await read();
        else await new Promise<void>((resolve) => (wake = resolve));
      }
      return outbox.length > 0 ? { done: false, value: outbox.shift() as Message } : { done: true, value: undefined };
    },
    async return() {
      end();
      return { done: true, value: undefined };
    },
    [Symbol.asyncIterator]: () => iterator,
  };
  return iterator;
}
