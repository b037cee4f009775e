import type { ErrorRequestHandler } from 'express';
import { GraphQLError } from 'graphql';
import type { Logger } from 'pino';
import { inFigures } from '../../engine/scenario/fields.js';
import { AccessError } from '../errors.js';
import { INTERNAL_ERROR } from '../graphql/format-error.js';
import { toUserErrors } from '../graphql/mutation.js';

interface Answer {
  status: number;
  errors: { code: string; message: string }[];
}

function answerTo(error: unknown): Answer | null {
  const one = (status: number, code: string, message: string): Answer => ({ status, errors: [{ code, message }] });
  if (error instanceof AccessError) return one(error.status, error.code, error.message);
  if (error instanceof GraphQLError) return one(400, String(error.extensions.code), error.message);
  const errors = toUserErrors(error);
  if (errors) return { status: errors[0]?.code === 'LIMIT_EXCEEDED' ? 413 : 400, errors };
  // Express and its body parser mark what is the sender's fault.
  const { status = 500, type, limit = 0 } = error as { status?: number; type?: string; limit?: number };
  if (status === 413) return one(413, 'LIMIT_EXCEEDED', `The request is larger than ${inFigures(limit)} bytes.`);
  if (type === 'entity.parse.failed') return one(400, 'BAD_REQUEST', 'The request’s body is not valid JSON.');
  return status >= 400 && status < 500 ? one(status, 'BAD_REQUEST', 'The request could not be read.') : null;
}

/** Every route's errors as `{ errors: [{ code, message }] }`, with the code also where GraphQL clients look for it. */
export function answerErrors(log: Logger): ErrorRequestHandler {
  return (error, request, response, _next) => {
    const answer = answerTo(error);
    if (!answer && !request.socket.destroyed) log.error({ err: error, route: request.route?.path }, 'A request failed');
    if (response.headersSent) return void response.destroy();
    if (error instanceof AccessError && error.retryAfterSeconds)
      response.set('retry-after', String(error.retryAfterSeconds));
    const { status, errors } = answer ?? { status: 500, errors: [INTERNAL_ERROR] };
    response.removeHeader('content-disposition');
    response
      .status(status)
      .type('json')
      .json({ errors: errors.map((each) => ({ ...each, extensions: { code: each.code } })) });
  };
}
