import type { InputPath } from '../../engine/input-error.js';

const DEEPEST_INPUT = 32;

/** Postgres cannot store NUL or half a surrogate pair. Returns the path of the first text that holds one. */
export function findUnstorable(value: unknown, depth = 0): InputPath | null {
  if (typeof value === 'string') return /[\0\p{Surrogate}]/u.test(value) ? [] : null;
  if (typeof value !== 'object' || value === null) return null;
  if (depth > DEEPEST_INPUT) return [];
  for (const key in value) {
    const below = findUnstorable((value as Record<string, unknown>)[key], depth + 1);
    if (below) return [key, ...below];
  }
  return null;
}

export const UNSTORABLE_MESSAGE = 'This holds a character that cannot be stored, or is nested too deeply.';
