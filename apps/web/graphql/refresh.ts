import {
  type CombinedError,
  type Exchange,
  makeOperation,
  mapExchange,
  type Operation,
  type OperationResult,
} from 'urql';

const GATHER_MS = 150;
const RETRY_MS = 5_000;
const PATIENCE_MS = 45_000;
const TRANSIENT_CODES: unknown[] = ['INTERNAL_SERVER_ERROR', 'RATE_LIMITED'];

interface OpenQuery {
  operation: Operation;
  inFlight: boolean;
  /** Something changed after the request left, so its answer may be old already. */
  overtaken: boolean;
  lastAnswer?: OperationResult;
}

export interface Refresher {
  exchange: Exchange;
  /** Asks every query on the screen again. Calls that come close together count as one. */
  refresh: () => void;
}

/** A failure that says nothing about the data, and may be gone at the next try. */
function isTransient(error: CombinedError | undefined): boolean {
  return Boolean(
    error?.networkError || error?.graphQLErrors.some(({ extensions }) => TRANSIENT_CODES.includes(extensions.code)),
  );
}

/** A dropped network can leave a request hanging, and its query would then never be asked again. */
function withTimeLimit(operation: Operation): Operation {
  const limitedFetch: typeof fetch = (address, request) =>
    new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error('The server did not answer in time.')), PATIENCE_MS);
      fetch(address, request)
        .then(resolve, reject)
        .finally(() => clearTimeout(timer));
    });
  return makeOperation(operation.kind, operation, { ...operation.context, fetch: limitedFetch });
}

/**
 * Keeps pages current without a cache to invalidate: after a mutation, a colleague's change or a reconnection, whatever
 * is on the screen is simply fetched again. A query with `unchanging` in its context is fetched until it has answered.
 */
export function createRefresher(): Refresher {
  const open = new Map<number, OpenQuery>();
  let reexecute: (operation: Operation) => void = () => {};
  let gathering = false;

  function askAgain(query: OpenQuery): void {
    if (query.operation.context.unchanging && query.lastAnswer) return;
    query.overtaken = query.inFlight;
    if (!query.inFlight) reexecute(query.operation);
  }

  function refresh(): void {
    if (gathering) return;
    gathering = true;
    setTimeout(() => {
      gathering = false;
      for (const query of open.values()) askAgain(query);
    }, GATHER_MS);
  }

  function onOperation(operation: Operation): Operation {
    if (operation.kind === 'teardown') open.delete(operation.key);
    if (operation.kind !== 'query') return operation;
    open.set(operation.key, { ...open.get(operation.key), operation, inFlight: true, overtaken: false });
    // An import's preview takes as long as its file needs.
    return operation.context.unchanging ? operation : withTimeLimit(operation);
  }

  function onResult(result: OperationResult): OperationResult {
    if (result.operation.kind === 'mutation') refresh();
    const query = result.operation.kind === 'query' ? open.get(result.operation.key) : undefined;
    if (!query) return result;
    query.inFlight = false;
    if (query.overtaken) setTimeout(() => askAgain(query));
    // A failed refresh must not blank a page, least of all one with unsaved edits.
    if (isTransient(result.error)) {
      setTimeout(() => open.get(result.operation.key) === query && askAgain(query), RETRY_MS);
      if (query.lastAnswer) return { ...query.lastAnswer, operation: result.operation, stale: false };
    }
    if (!result.error) query.lastAnswer = result;
    return result;
  }

  const exchange: Exchange = (input) => {
    reexecute = (operation) =>
      input.client.reexecuteOperation(
        makeOperation('query', operation, { ...operation.context, requestPolicy: 'network-only' }),
      );
    return mapExchange({ onOperation, onResult })(input);
  };
  return { exchange, refresh };
}

/** The context of a query whose answer never changes, such as a finished run's result. */
export const UNCHANGING = { unchanging: true };
