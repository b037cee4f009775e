import { notifications } from '@mantine/notifications';
import { useCallback } from 'react';
import { type AnyVariables, type CombinedError, type TypedDocumentNode, useClient } from 'urql';
import { asSentence } from '@/format/text';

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

/** It goes by itself, and lets clicks through to whatever it covers meanwhile. */
export function confirmDone(message: string): void {
  notifications.show({
    color: 'green',
    message,
    role: 'status',
    withCloseButton: false,
    withBorder: true,
    style: { pointerEvents: 'none' },
  });
}

/** For an action that has no form to show its problems in. */
export function announce({ problems }: Outcome<unknown>, success?: string): void {
  if (problems.length === 0) {
    if (success) confirmDone(success);
    return;
  }
  notifications.show({
    color: 'red',
    title: 'That did not work',
    message: problems
      .slice(0, 3)
      .map(({ message }) => asSentence(message))
      .join(' '),
    autoClose: 12_000,
    closeButtonProps: { 'aria-label': 'Dismiss' },
  });
}

/** For what went through, but not in full. It stays until it is dismissed. */
export function warn(warnings: readonly string[]): void {
  if (warnings.length === 0) return;
  notifications.show({
    color: 'orange',
    message: warnings.join(' '),
    autoClose: false,
    closeButtonProps: { 'aria-label': 'Dismiss' },
  });
}
