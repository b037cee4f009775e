import { createContext, type ReactNode, use, useEffect, useState } from 'react';
import {
  Client,
  type CombinedError,
  fetchExchange,
  mapExchange,
  type Operation,
  Provider,
  subscriptionExchange,
} from 'urql';
import { openSocket } from './connection';
import { createRefresher } from './refresh';

interface Api {
  connected: boolean;
  refresh: () => void;
}

const ApiContext = createContext<Api>({ connected: true, refresh: () => {} });

export function useApi(): Api {
  return use(ApiContext);
}

export function hasErrorCode(error: CombinedError | undefined, code: string): boolean {
  return error?.graphQLErrors.some(({ extensions }) => extensions.code === code) ?? false;
}

/** The context of a query that should not send an unknown visitor to the sign-in page. */
export const MAY_BE_ANONYMOUS = { mayBeAnonymous: true };

function signInIfNeeded(error: CombinedError, { context }: Operation): void {
  if (!hasErrorCode(error, 'UNAUTHENTICATED') || context.mayBeAnonymous) return;
  const { pathname, search } = window.location;
  window.location.replace(pathname === '/' ? '/sign-in' : `/sign-in?next=${encodeURIComponent(pathname + search)}`);
}

function connect(onStatus: (connected: boolean) => void): { client: Client; refresh: () => void } {
  const { exchange, refresh } = createRefresher();
  let wasLost = false;
  const socket = openSocket((connected) => {
    // Whatever happened while the socket was away went unannounced.
    if (wasLost && connected) refresh();
    wasLost = !connected;
    onStatus(connected);
  });
  const client = new Client({
    url: '/graphql',
    preferGetMethod: false,
    exchanges: [
      mapExchange({ onError: signInIfNeeded }),
      exchange,
      fetchExchange,
      subscriptionExchange({
        forwardSubscription: (request) => ({
          subscribe: (sink) => ({ unsubscribe: socket.subscribe({ ...request, query: request.query ?? '' }, sink) }),
        }),
      }),
    ],
  });
  return { client, refresh };
}

/** Pages render in the browser alone: all that they show comes from the API, with the visitor's cookie. */
export function ApiProvider({ children }: { children: ReactNode }): ReactNode {
  const [connected, setConnected] = useState(true);
  const [api, setApi] = useState<ReturnType<typeof connect>>();
  useEffect(() => setApi(connect(setConnected)), []);
  if (!api) return <title>Tare</title>;
  return (
    <Provider value={api.client}>
      <ApiContext value={{ connected, refresh: api.refresh }}>{children}</ApiContext>
    </Provider>
  );
}
