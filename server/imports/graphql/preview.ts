import { isoOfDay } from '../../../engine/history/days.js';
import { builder } from '../../graphql/builder.js';
import { toUserErrors } from '../../graphql/mutation.js';
import { badArgument } from '../../graphql/pagination.js';
import { cellText } from '../../tables/cells.js';
import type { Field, Layout } from '../../tables/fields.js';
import { TABLE_LIMITS } from '../../tables/limits.js';
import type { Cell, Question, RawRow, TableProblem } from '../../tables/types.js';
import { previewFile } from '../import-data.js';
import { ROWS_SHOWN } from '../importer.js';
import type { FileOutcome } from '../prepare.js';
import { countsOf } from '../record.js';
import { fileFields, fileImportOf } from './file-input.js';
import { DataTableRef, requireUpload } from './refs.js';

const LONGEST_CELL_SHOWN = 200;

const shown = (cell: Cell | null | undefined): string => cellText(cell ?? '').slice(0, LONGEST_CELL_SHOWN);
const sentence = (text: string): string => `${text[0].toUpperCase()}${text.slice(1)}`;

const FileRowRef = builder.objectRef<RawRow>('FileRow').implement({
  description: 'A row as the file has it.',
  fields: (t) => ({
    row: t.exposeInt('line', { description: 'Its number, as a spreadsheet shows it.' }),
    cells: t.stringList({ description: 'Its cells as text.', resolve: ({ cells }) => cells.map(shown) }),
  }),
});

const ImportFieldRef = builder.objectRef<Field & { layout: Layout | null }>('ImportField').implement({
  description: 'Something that this kind of table can hold, and where the file has it.',
  fields: (t) => ({
    key: t.exposeString('key', { description: 'For correcting its column.' }),
    label: t.string({ description: 'Its name for people.', resolve: ({ label }) => sentence(label) }),
    required: t.boolean({
      description: 'Whether no other field can stand in for it.',
      resolve: ({ required }) => required ?? false,
    }),
    column: t.int({
      nullable: true,
      description: 'Its column from 0. Null where it has none.',
      resolve: ({ key, layout }) => layout?.columns.get(key),
    }),
  }),
});

const ImportOptionRef = builder.objectRef<Question['options'][number]>('ImportOption').implement({
  description: 'One answer to a question.',
  fields: (t) => ({
    value: t.exposeString('value', { description: 'What to send.' }),
    label: t.exposeString('label', { description: 'What it means.' }),
  }),
});

const ImportQuestionRef = builder.objectRef<Question>('ImportQuestion').implement({
  description: 'Something that the file leaves open. It cannot be imported until this is answered.',
  fields: (t) => ({
    key: t.exposeString('key', { description: 'For answering it.' }),
    text: t.exposeString('text', { description: 'The question.' }),
    options: t.expose('options', { type: [ImportOptionRef], description: 'The answers.' }),
  }),
});

const ImportProblemRef = builder.objectRef<TableProblem>('ImportProblem').implement({
  description: 'Something that stops a file from being imported.',
  fields: (t) => ({
    row: t.exposeInt('row', {
      nullable: true,
      description: 'As a spreadsheet shows it. Null where it is not in one row.',
    }),
    column: t.exposeInt('column', { nullable: true, description: 'From 0. Null where it is not in one column.' }),
    header: t.exposeString('header', { nullable: true, description: 'That column’s header.' }),
    message: t.string({ description: 'What is wrong.', resolve: ({ cause }) => `${sentence(cause)}.` }),
  }),
});

const ImportPreviewRef = builder.objectRef<FileOutcome>('ImportPreview').implement({
  description: 'How a file is read, and what importing it would do.',
  fields: (t) => ({
    table: t.expose('table', { type: DataTableRef, description: 'Where it would land.' }),
    canImport: t.boolean({
      description: 'Whether it has no problem and no open question.',
      resolve: ({ findings }) => findings.isClean,
    }),
    encoding: t.string({ nullable: true, description: 'Of a text file.', resolve: ({ format }) => format?.encoding }),
    separator: t.string({
      nullable: true,
      description: 'Of a text file, such as `semicolon`.',
      resolve: ({ format }) => format?.separator,
    }),
    sheet: t.string({
      nullable: true,
      description: 'The sheet that was read.',
      resolve: ({ format }) => format?.sheet,
    }),
    sheets: t.stringList({ description: 'All sheets of a workbook.', resolve: ({ format }) => format?.sheets ?? [] }),
    headerRow: t.int({
      description: 'From 1, or 0 where there is none.',
      resolve: ({ layout }) => layout?.headerRow ?? 0,
    }),
    headers: t.stringList({
      description: 'One for each column.',
      resolve: ({ layout }) => layout?.header.map(shown) ?? [],
    }),
    sampleRows: t.field({
      type: [FileRowRef],
      description: 'The first rows below the header.',
      resolve: ({ layout }) => layout?.sample.slice(0, ROWS_SHOWN) ?? [],
    }),
    fields: t.field({
      type: [ImportFieldRef],
      description: 'The table’s fields with their columns.',
      resolve: ({ fields, layout }) => fields.map((field) => ({ ...field, layout })),
    }),
    acrossColumns: t.intList({
      description: 'Columns whose headers are values themselves, as in a from/to matrix.',
      resolve: ({ layout }) => layout?.across?.columns ?? [],
    }),
    questions: t.field({
      type: [ImportQuestionRef],
      description: 'What must be answered first.',
      resolve: ({ findings }) => findings.questions,
    }),
    problems: t.field({
      type: [ImportProblemRef],
      description: `The first ${TABLE_LIMITS.listedProblems} problems.`,
      resolve: ({ findings }) => findings.problems,
    }),
    problemCount: t.int({ description: 'Of all problems.', resolve: ({ findings }) => findings.problemCount }),
    warnings: t.stringList({
      description: 'What was assumed or left out.',
      resolve: ({ changeSet }) => changeSet.warnings,
    }),
    rowCount: t.exposeInt('rowCount', { description: 'How many rows, or cells of a matrix, were read.' }),
    readHeaders: t.stringList({
      description: 'The headers of `readRows`.',
      resolve: ({ applied }) => applied?.shown[0].map(shown) ?? [],
    }),
    readRows: t.field({
      type: t.listRef(t.listRef('String')),
      description: 'The first rows as they were understood. Empty while the file cannot be read.',
      resolve: ({ applied }) => applied?.shown.slice(1).map((cells) => cells.map(shown)) ?? [],
    }),
    added: t.int({ description: 'How many rows would be new.', resolve: (outcome) => countsOf(outcome).added }),
    changed: t.int({
      description: 'How many would get other values.',
      resolve: (outcome) => countsOf(outcome).changed,
    }),
    removed: t.int({ description: 'How many would be removed.', resolve: (outcome) => countsOf(outcome).removed }),
    newPorts: t.stringList({
      description: 'The codes that would become ports along the way.',
      resolve: ({ changeSet }) => changeSet.newPorts.map(({ code }) => code),
    }),
    totalTeu: t.float({
      nullable: true,
      description: 'Of demand: all of it, or a week’s for weekly means.',
      resolve: ({ applied }) => applied?.totalTeu,
    }),
    firstDate: t.field({
      type: 'Date',
      nullable: true,
      description: 'Of demand history.',
      resolve: ({ load }) => load && isoOfDay(load.scope.firstDay),
    }),
    lastDate: t.field({
      type: 'Date',
      nullable: true,
      description: 'Of demand history.',
      resolve: ({ load }) => load && isoOfDay(load.scope.lastDay),
    }),
  }),
});

const PreviewInputRef = builder.inputType('ImportPreviewInput', {
  description: 'The same as `importFile` takes.',
  fields: fileFields,
});

builder.queryField('importPreview', (t) =>
  t.field({
    type: ImportPreviewRef,
    description: 'Reads a whole upload as `importFile` would, and changes nothing. It needs the planner role.',
    args: { input: t.arg({ type: PreviewInputRef, required: true, description: 'The file, and how to read it.' }) },
    extensions: { cost: 40_000 },
    async resolve(_, { input }, context) {
      const { upload } = await requireUpload(context, input.uploadId);
      try {
        return await previewFile(context.db, upload, fileImportOf(input));
      } catch (error) {
        const [refusal] = toUserErrors(error) ?? [];
        if (!refusal) throw error;
        return badArgument(refusal.message);
      }
    },
  }),
);
