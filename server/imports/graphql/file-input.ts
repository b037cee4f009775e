// What a preview and an import both take.
import type { InputFieldRef } from '@pothos/core';
import { z } from 'zod';
import { oneOf, wholeNumberFrom } from '../../../engine/scenario/fields.js';
import type { CountTiming, DataTable, DemandOverlap } from '../../db/client.js';
import { Refusal } from '../../errors.js';
import { builder, type Types } from '../../graphql/builder.js';
import { CountTimingRef } from '../../inventory/graphql/refs.js';
import { parseFields } from '../../network/entries.js';
import { quoted } from '../../tables/cells.js';
import {
  CONVERTED_DATES,
  COST_PERIODS,
  DATE_ORDERS,
  DECIMAL_MARKS,
  QUANTITY_UNITS,
  SEPARATORS,
  type Separator,
} from '../../tables/types.js';
import type { FileImport } from '../prepare.js';
import { DataTableRef, DemandOverlapRef } from './refs.js';

const ANSWERS = {
  sheet: z.string().max(200),
  encoding: z.string().max(40),
  separator: oneOf(Object.keys(SEPARATORS) as [Separator]),
  dateOrder: oneOf(DATE_ORDERS),
  decimalMark: oneOf(DECIMAL_MARKS),
  unit: oneOf(QUANTITY_UNITS),
  costPeriod: oneOf(COST_PERIODS),
  emptyCells: oneOf(['repeat']),
  convertedDates: oneOf(CONVERTED_DATES),
};

const MOST_CHOICES = 50;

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
    key: t.string({ required: true, description: `One of ${Object.keys(ANSWERS).join(', ')}.` }),
    value: t.string({ required: true, description: 'One of the question’s options, such as `dmy`.' }),
  }),
});

export interface FileInput {
  uploadId: string;
  table?: DataTable | null;
  costTableId?: string | null;
  headerRow?: number | null;
  columns?: (typeof ColumnChoiceRef.$inferInput)[] | null;
  answers?: (typeof AnswerRef.$inferInput)[] | null;
  overlap?: DemandOverlap | null;
  replaceAll?: boolean | null;
  countTiming?: CountTiming | null;
  createPorts?: boolean | null;
}

type FileFields = { [Key in keyof FileInput]-?: InputFieldRef<Types, FileInput[Key]> };

export const fileFields = (t: PothosSchemaTypes.InputFieldBuilder<Types, 'InputObject'>): FileFields => ({
  uploadId: t.id({ required: true, description: 'From `uploadFile`, or from `POST /api/workspaces/ID/uploads`.' }),
  table: t.field({ type: DataTableRef, description: 'What the file holds. Guessed from its header unless given.' }),
  costTableId: t.id({ description: 'Where lane costs and port costs go.' }),
  headerRow: t.int({ description: 'The header’s row from 1, or 0 for none. Found unless given.' }),
  columns: t.field({ type: [ColumnChoiceRef], description: 'Corrections to the guessed columns.' }),
  answers: t.field({ type: [AnswerRef], description: 'Answers to the preview’s questions.' }),
  overlap: t.field({ type: DemandOverlapRef, description: 'For demand history. REPLACE_LANES unless given.' }),
  replaceAll: t.boolean({
    description:
      'For costs, weekly means and stock: removes the rows that the file does not have. For sailings: those of its services that begin on or after its first. For shipments: cancels the imported ones that are still due.',
  }),
  countTiming: t.field({ type: CountTimingRef, description: 'For stock: whether it includes the moves of its day.' }),
  createPorts: t.boolean({
    description: 'Makes a port of every unknown code. With false, only a known UN/LOCODE becomes one.',
  }),
});

export function fileImportOf(input: FileInput): FileImport {
  const { table, costTableId, overlap, replaceAll, countTiming, createPorts } = input;
  const [columns, answers] = [input.columns ?? [], input.answers ?? []];
  for (const [field, list] of Object.entries({ columns, answers })) {
    if (list.length > MOST_CHOICES)
      throw new Refusal('LIMIT_EXCEEDED', [field], `There can be at most ${MOST_CHOICES} ${field}.`);
  }
  for (const [index, { key, value }] of answers.entries()) {
    if (!Object.hasOwn(ANSWERS, key))
      throw new Refusal('INVALID', ['answers', index, 'key'], `There is no question ${quoted(key)}.`);
    const issue = ANSWERS[key as keyof typeof ANSWERS].safeParse(value).error?.issues[0];
    if (issue) throw new Refusal('INVALID', ['answers', index, 'value'], `The answer to ${key} ${issue.message}.`);
  }
  const { headerRow } = parseFields(z.object({ headerRow: wholeNumberFrom(0, 1_000_000).nullish() }), input);
  const options = {
    ...Object.fromEntries(answers.map(({ key, value }) => [key, value])),
    assumes: true,
    headerRow: headerRow ?? undefined,
    columns: Object.fromEntries(columns.map(({ field, column, header }) => [field, column ?? header ?? null])),
  };
  return { table, costTableId, overlap, replaceAll, countTiming, createPorts, options };
}
