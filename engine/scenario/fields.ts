// The building blocks of every input check, with causes in plain words.
import { z } from 'zod';
import { InputError, type InputPath, MOST_PROBLEMS_REPORTED, problemAt } from '../input-error.js';

/** A problem whose place has no name for people yet. */
export interface Finding {
  path: InputPath;
  cause: string;
}

export const inFigures = (value: number): string => value.toLocaleString('en-US', { maximumFractionDigits: 6 });

const MOST_NAMED = 20;

export function someOf(names: string[]): string {
  const left = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(', ') + (left > 0 ? ` and ${inFigures(left)} more` : '');
}

export function shown(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (value !== null && typeof value === 'object') return 'an object';
  if (typeof value !== 'string') return String(value);
  return JSON.stringify(value.length > 70 ? `${value.slice(0, 70)}…` : value);
}

type Complaint = { error: (issue: { input?: unknown }) => string };

export const mustBe = (expected: string): Complaint => ({
  error: ({ input }) =>
    input === undefined ? `is missing; it must be ${expected}` : `must be ${expected}, not ${shown(input)}`,
});

export function numberFrom(least: number, most: number): z.ZodNumber {
  const tooLow =
    least === 0
      ? { error: ({ input }: { input?: unknown }) => `cannot be negative, but is ${shown(input)}` }
      : mustBe(`at least ${inFigures(least)}`);
  return z
    .number(mustBe('a number'))
    .min(least, tooLow)
    .max(most, mustBe(`at most ${inFigures(most)}`));
}

export const wholeNumberFrom = (least: number, most: number): z.ZodNumber =>
  numberFrom(least, most).refine(Number.isInteger, mustBe('a whole number'));

export const textUpTo = (length: number): z.ZodString =>
  z
    .string(mustBe('text'))
    .max(length, `is longer than ${length} characters`)
    .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'contains a control character');

export const oneOf = <const Choices extends readonly [string, ...string[]]>(
  choices: Choices,
): z.ZodType<Choices[number]> => z.enum(choices, mustBe(`one of ${choices.join(', ')}`));

/** Returns the parsed value, or throws an InputError with each problem's place. */
export function parseInput<Output>(
  schema: z.ZodType<Output>,
  input: unknown,
  subjectAt: (path: InputPath) => string | undefined = () => undefined,
): Output {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  throw new InputError(
    parsed.error.issues
      .slice(0, MOST_PROBLEMS_REPORTED)
      .map(({ path, message }) => problemAt(path as InputPath, message, subjectAt(path as InputPath))),
  );
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

/** The list under a key of unchecked JSON, or none. */
export function rowsOf(json: unknown, list: string | number): unknown[] {
  return isRecord(json) && Array.isArray(json[list]) ? json[list] : [];
}
