import { type Client, createClient } from 'graphql-ws';

const PING_EVERY_MS = 10_000;
const PONG_WITHIN_MS = 20_000;
const LONGEST_RETRY_WAIT_MS = 4_000;
const NORMAL_CLOSURE = 1000;

/** The WebSocket that subscriptions share. It reconnects for as long as the page is open. */
export function openSocket(onStatus: (connected: boolean) => void): Client {
  let pongTimer: ReturnType<typeof setTimeout> | undefined;
  const socket = createClient({
    url: `${window.location.origin.replace(/^http/, 'ws')}/graphql`,
    lazyCloseTimeout: 30_000,
    keepAlive: PING_EVERY_MS,
    retryAttempts: Number.POSITIVE_INFINITY,
    shouldRetry: () => true,
    retryWait: (retries) =>
      new Promise((resolve) => setTimeout(resolve, Math.min(250 * 2 ** retries, LONGEST_RETRY_WAIT_MS))),
    on: {
      connected: () => onStatus(true),
      closed: (event) => {
        clearTimeout(pongTimer);
        if ((event as CloseEvent).code !== NORMAL_CLOSURE) onStatus(false);
      },
      // A dropped network closes no socket, so silence has to count as a closure.
      ping: (received) => {
        if (!received) pongTimer = setTimeout(() => socket.terminate(), PONG_WITHIN_MS);
      },
      pong: (received) => {
        if (received) clearTimeout(pongTimer);
      },
    },
  });
  window.addEventListener('offline', () => socket.terminate());
  return socket;
}
