// How a table is to be read: what an import, its preview and a plan's paste all take.
import type { InputFieldRef } from '@pothos/core';
import { z } from 'zod';
import { wholeNumberFrom } from '../../../engine/scenario/fields.js';
import { Refusal } from '../../errors.js';
import { builder, type Types } from '../../graphql/builder.js';
import { parseFields } from '../../network/entries.js';
import { BadAnswer, PLAIN_ANSWERS, withAnswer } from '../../tables/answers.js';
import { TABLE_LIMITS } from '../../tables/limits.js';
import type { ReadOptions, RowFilter } from '../../tables/types.js';

const ColumnChoiceRef = builder.inputType('ImportColumnInput', {
  description: 'Corrects the column of one field. With neither `column` nor `header`, the field is not read.',
  fields: (t) => ({
    field: t.string({ required: true, description: 'The field’s key, as the preview lists it.' }),
    column: t.int({ description: 'The column, counted from 0.' }),
    header: t.string({ description: 'The column’s header, in place of its number.' }),
  }),
});

const AnswerRef = builder.inputType('ImportAnswerInput', {
  description: 'Answers a question, or settles how a file is read before one is asked.',
  fields: (t) => ({
    key: t.string({
      required: true,
      description: `A question’s key, or one of ${Object.keys(PLAIN_ANSWERS).join(', ')}.`,
    }),
    value: t.string({ required: true, description: 'One of the question’s options, such as `dmy`.' }),
  }),
});

const FilterRef = builder.inputType('ImportFilterInput', {
  description: 'Counts or leaves out the rows that have a value in a column, whatever Tare makes of that value.',
  fields: (t) => ({
    column: t.int({ description: 'The column, counted from 0.' }),
    header: t.string({ description: 'The column’s header, in place of its number.' }),
    value: t.string({ description: 'In any case. Without it: every value that no other filter names.' }),
    counts: t.boolean({ required: true, description: 'False leaves the rows out.' }),
  }),
});

export interface ReadingInput {
  headerRow?: number | null;
  columns?: (typeof ColumnChoiceRef.$inferInput)[] | null;
  answers?: (typeof AnswerRef.$inferInput)[] | null;
  filters?: (typeof FilterRef.$inferInput)[] | null;
  strict?: boolean | null;
}

export type InputFields<Input> = { [Key in keyof Input]-?: InputFieldRef<Types, Input[Key]> };
export type InputBuilder = PothosSchemaTypes.InputFieldBuilder<Types, 'InputObject'>;

export const readingFields = (t: InputBuilder): InputFields<ReadingInput> => ({
  headerRow: t.int({ description: 'The header’s row from 1, or 0 for none. Found unless given.' }),
  columns: t.field({ type: [ColumnChoiceRef], description: 'Corrections to the guessed columns.' }),
  answers: t.field({ type: [AnswerRef], description: 'Answers to the preview’s questions.' }),
  filters: t.field({
    type: [FilterRef],
    description: 'Rows to leave out or to count. Of two for one value, the later holds.',
  }),
  strict: t.boolean({ description: 'With true, every question stops the file, even one that has an assumed answer.' }),
});

const LONGEST_CHOICE = 5_000;

function filterOf({ column, header, value, counts }: typeof FilterRef.$inferInput, index: number): RowFilter {
  const named = column ?? header;
  if (named === null || named === undefined)
    throw new Refusal('INVALID', ['filters', index], 'Give `column` or `header`.');
  if ((value ?? '').length + (header ?? '').length > LONGEST_CHOICE)
    throw new Refusal('LIMIT_EXCEEDED', ['filters', index], 'A filter has at most 5,000 characters.');
  return { column: named, value: value ?? null, counts };
}

export function readOptionsOf(input: ReadingInput): ReadOptions {
  const [columns, answers, filters] = [input.columns ?? [], input.answers ?? [], input.filters ?? []];
  for (const [field, list] of Object.entries({ columns, answers, filters })) {
    if (list.length > TABLE_LIMITS.choices)
      throw new Refusal('LIMIT_EXCEEDED', [field], `There can be at most ${TABLE_LIMITS.choices} ${field}.`);
  }
  let answered: ReadOptions = {};
  for (const [index, { key, value }] of answers.entries()) {
    if (key.length + value.length > LONGEST_CHOICE)
      throw new Refusal('LIMIT_EXCEEDED', ['answers', index], 'An answer has at most 5,000 characters.');
    try {
      answered = withAnswer(answered, key, value);
    } catch (error) {
      throw error instanceof BadAnswer ? new Refusal('INVALID', ['answers', index, error.part], error.message) : error;
    }
  }
  const { headerRow } = parseFields(z.object({ headerRow: wholeNumberFrom(0, 1_000_000).nullish() }), input);
  const corrected = columns.map(({ field, column, header }) => [field, column ?? header ?? null]);
  return {
    ...answered,
    headerRow: headerRow ?? undefined,
    columns: { ...answered.columns, ...Object.fromEntries(corrected) },
    ...(filters.length > 0 && { filters: [...(answered.filters ?? []), ...filters.map(filterOf)] }),
  };
}
