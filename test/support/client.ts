// A caller of the API, over plain HTTP and the stock graphql-ws client.
import { createClient } from 'graphql-ws';
import WebSocket from 'ws';

// biome-ignore lint/suspicious/noExplicitAny: tests assert on answers whose shape their own query gives
export type Json = any;

export const ERRORS = 'errors { code message path }';

export class ApiClient {
  constructor(
    readonly url: string,
    readonly headers: Record<string, string> = {},
  ) {}

  fetch(path: string, init: RequestInit = {}) {
    return fetch(new URL(path, this.url), { ...init, headers: { ...this.headers, ...init.headers } });
  }

  post(path: string, body: unknown, headers: Record<string, string> = {}) {
    return this.fetch(path, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(body),
    });
  }

  /** The whole answer: `{ data, errors }`. */
  async request(query: string, variables?: object): Promise<Json> {
    return (await this.post('/graphql', { query, variables })).json();
  }

  /** The answer's data. Throws where there are top-level errors. */
  async query(query: string, variables?: object): Promise<Json> {
    const { data, errors } = await this.request(query, variables);
    if (errors) throw new Error(`${errors[0].extensions?.code}: ${errors[0].message}`);
    return data;
  }

  /** A mutation's payload, with `selection` and its `errors`. */
  async attempt(name: string, input: object, selection = ''): Promise<Json> {
    const type = `${name[0].toUpperCase()}${name.slice(1)}Input`;
    return (
      await this.query(`mutation ($input: ${type}!) { ${name}(input: $input) { ${selection} ${ERRORS} } }`, { input })
    )[name];
  }

  /** The same, but it throws where the mutation is refused. */
  async mutate(name: string, input: object, selection = ''): Promise<Json> {
    const payload = await this.attempt(name, input, selection);
    if (payload.errors.length > 0) throw new Error(`${name} was refused: ${JSON.stringify(payload.errors)}`);
    return payload;
  }

  /** Gathers an operation's messages over a socket of its own. `errors` and `ended` tell how it stopped. */
  subscribe(query: string, variables?: Record<string, unknown>, { retryAttempts = 0 } = {}) {
    const { authorization, ...headers } = this.headers;
    const client = createClient({
      url: `${this.url.replace('http', 'ws')}/graphql`,
      connectionParams: { authorization },
      retryAttempts,
      retryWait: () => new Promise((resolve) => setTimeout(resolve, 200)),
      shouldRetry: () => true,
      webSocketImpl: class extends WebSocket {
        constructor(address: string, protocol: string) {
          super(address, protocol, { headers });
        }
      },
    });
    const messages: Json[] = [];
    const errors: Json[] = [];
    let close = () => {};
    const ended = new Promise<void>((resolve) => {
      close = client.subscribe(
        { query, variables },
        {
          next: (result) => {
            if (result.data) messages.push(Object.values(result.data)[0]);
            errors.push(...(result.errors ?? []));
          },
          error: (error) => {
            errors.push(...[error].flat());
            resolve();
          },
          complete: resolve,
        },
      );
    });
    return { messages, errors, ended, close };
  }

  /** Waits for a run to end, and gives its last state. */
  async finished(id: string, selection = ''): Promise<Json> {
    const query = `subscription ($id: ID!) { runUpdated(id: $id) { id status error ${selection} } }`;
    const { messages, errors, ended } = this.subscribe(query, { id });
    await ended;
    if (errors.length > 0) throw new Error(JSON.stringify(errors[0]));
    return messages.at(-1);
  }
}
