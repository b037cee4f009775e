import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import type { Logger } from 'pino';
import { InputError } from '../../engine/input-error.js';
import { AccessError, Refusal } from '../errors.js';

export const INTERNAL_ERROR = {
  code: 'INTERNAL_SERVER_ERROR',
  message: 'Something went wrong on the server. Its log says what.',
};

/** An error about a variable quotes its value, which can be a whole file. */
const LONGEST_MESSAGE = 2_000;

function shortened(message: string): string {
  const half = LONGEST_MESSAGE / 2;
  return message.length > LONGEST_MESSAGE ? `${message.slice(0, half)} … ${message.slice(-half)}` : message;
}

/** Only errors that were written for callers reach them. Any other goes to the log. */
export function formatError(log: Logger, formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError {
  let cause = error;
  while (cause instanceof GraphQLError && cause.originalError) cause = cause.originalError;
  const { locations, path } = formatted;
  const answer = (message: string, extensions: Record<string, unknown>): GraphQLFormattedError => ({
    message: shortened(message),
    locations,
    path,
    extensions,
  });
  if (cause instanceof AccessError)
    return answer(cause.message, { code: cause.code, retryAfterSeconds: cause.retryAfterSeconds });
  if (cause instanceof InputError || cause instanceof Refusal) return answer(cause.message, { code: 'BAD_USER_INPUT' });
  if (cause instanceof GraphQLError)
    return answer(formatted.message, { code: formatted.extensions?.code ?? 'BAD_USER_INPUT' });
  log.error({ err: cause, path }, 'A request failed');
  return answer(INTERNAL_ERROR.message, { code: INTERNAL_ERROR.code });
}
