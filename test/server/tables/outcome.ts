import { expect, test } from 'vitest';
import { withAnswer } from '../../../server/tables/answers.js';
import { readTable, refusalOf } from '../../../server/tables/read-table.js';
import type { TableSpec } from '../../../server/tables/spec.js';
import type { ReadOptions } from '../../../server/tables/types.js';
import { sourceOf } from './read.js';

/**
 * A file with its rows, or with the refusal or question that it earns. After a question may follow the answer, as its
 * option's number, and the rows that it gives.
 */
export type Case = [about: string, file: string, expected: string | RegExp, answer?: number, answered?: string];

export function readsAs<Result>(
  spec: TableSpec<Result>,
  show: (result: Result) => unknown[][],
  cases: Case[],
  options: ReadOptions = {},
) {
  async function outcomeOf(file: string, given: ReadOptions) {
    const { result, findings } = await readTable(sourceOf(file), spec, given);
    const rows =
      result && show(result).map((row) => row.filter((value) => value !== null && value !== undefined).join(' '));
    return { text: rows?.join(', ') ?? `Stopped. ${refusalOf('file', findings, () => '').message}`, findings };
  }
  test.each(cases)('%s', async (_, file, expected, answer = undefined, answered = undefined) => {
    const { text, findings } = await outcomeOf(file, options);
    if (typeof expected === 'string') return expect(text).toBe(expected);
    expect(text).toMatch(/^Stopped/);
    expect(text).toMatch(expected);
    if (answer === undefined) return;
    const [{ key, options: answers }] = findings.questions;
    expect((await outcomeOf(file, withAnswer(options, key, answers[answer].value))).text).toBe(answered);
  });
}
