import type { z } from 'zod';
import { InputError, type InputPath, problemAt } from '../engine/input-error.js';

/** Something that the operator has to put right. Its message is one clear sentence, shown without a stack. */
export class StartupError extends Error {
  override readonly name = 'StartupError';
}

const STATUS_OF = { UNAUTHENTICATED: 401, FORBIDDEN: 403, NOT_FOUND: 404, RATE_LIMITED: 429 } as const;

/** The caller may not do this. What lies outside their workspaces is NOT_FOUND, exactly as if it did not exist. */
export class AccessError extends Error {
  override readonly name = 'AccessError';
  readonly status: number;

  constructor(
    readonly code: keyof typeof STATUS_OF,
    message: string,
    readonly retryAfterSeconds?: number,
  ) {
    super(message);
    this.status = STATUS_OF[code];
  }
}

export function notFound(thing: string): never {
  throw new AccessError('NOT_FOUND', `There is no such ${thing}, or you cannot see it.`);
}

export type RefusalCode = 'INVALID' | 'CONFLICT' | 'IN_USE' | 'LIMIT_EXCEEDED' | 'WRONG_STATE';

/** A request that breaks a rule. In a mutation it becomes an entry of `errors`, as each problem of an InputError does. */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    readonly code: RefusalCode,
    readonly path: InputPath,
    message: string,
  ) {
    super(message);
  }
}

/** Parses with zod, and throws an InputError whose paths start with `at`. */
export function parseInput<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  at: InputPath = [],
): z.output<Schema> {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  throw new InputError(
    parsed.error.issues.map(({ path, message }) => problemAt([...at, ...(path as InputPath)], message)),
  );
}

/** Runs `work`, and puts `at` before the path of every problem that it throws. */
export async function within<Result>(at: InputPath, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map((problem) => ({ ...problem, path: [...at, ...problem.path] })));
  }
}
