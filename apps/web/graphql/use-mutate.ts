import { useCallback } from 'react';
import { type AnyVariables, type CombinedError, type TypedDocumentNode, useClient } from 'urql';

/** One reason why a change was refused. `path` leads to the input field at fault. */
export interface Problem {
  code: string;
  message: string;
  path: readonly string[];
}

type Answer = Record<string, { errors: readonly Problem[] }>;

/** `payload` is there only when the change was made, and `problems` is empty just then. */
export interface Outcome<Payload> {
  payload: Payload | undefined;
  problems: readonly Problem[];
}

export type Mutate = <Data extends Answer, Variables extends AnyVariables>(
  document: TypedDocumentNode<Data, Variables>,
  variables: Variables,
) => Promise<Outcome<Data[keyof Data]>>;

export function describeError(error: CombinedError | undefined): string {
  if (error?.graphQLErrors.length) return error.graphQLErrors[0].message;
  return 'The server did not answer. Check your connection and try again.';
}

/** Runs a mutation, and gives every way in which it can fail the same shape. */
export function useMutate(): Mutate {
  const client = useClient();
  return useCallback<Mutate>(
    async (document, variables) => {
      const { data, error } = await client.mutation(document, variables);
      if (!data) return { payload: undefined, problems: [{ code: 'FAILED', message: describeError(error), path: [] }] };
      const payload = data[Object.keys(data)[0] as keyof typeof data];
      return { payload: payload.errors.length === 0 ? payload : undefined, problems: payload.errors };
    },
    [client],
  );
}
