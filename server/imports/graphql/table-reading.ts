// How a table was read: what the previews of an import and of a plan's paste share.
import { builder } from '../../graphql/builder.js';
import { toUserErrors } from '../../graphql/mutation.js';
import { badArgument } from '../../graphql/pagination.js';
import { cellText } from '../../tables/cells.js';
import type { Field, Layout } from '../../tables/fields.js';
import type { ColumnGroups, Group } from '../../tables/groups.js';
import { TABLE_LIMITS } from '../../tables/limits.js';
import type { Reading } from '../../tables/read-table.js';
import type { Cell, Question, RawRow, TableProblem } from '../../tables/types.js';
import { type Applied, ROWS_SHOWN } from '../importer.js';

export interface TableReading extends Omit<Reading<unknown>, 'result'> {
  fields: Field[];
  warnings: string[];
  /** Null while the file cannot be read. */
  understood: Applied['shown'] | null;
  totalTeu: number | null;
}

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
    fallbackColumns: t.intList({
      description: 'The columns that stand in where its own cell is empty, as an ETA does for an ATA.',
      resolve: ({ key, layout }) => layout?.fallbacks.get(key) ?? [],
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
  description:
    'Something that the file leaves open. It cannot be imported until this is answered, or has an assumed answer.',
  fields: (t) => ({
    key: t.exposeString('key', { description: 'For answering it.' }),
    text: t.exposeString('text', { description: 'The question.' }),
    options: t.expose('options', { type: [ImportOptionRef], description: 'The answers.' }),
    assumed: t.exposeString('assumed', {
      nullable: true,
      description: 'The value that is taken, with a warning, where no answer is given and the request is not `strict`.',
    }),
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

const GroupBasisRef = builder.enumType('RowGroupBasis', {
  description: 'Why a group of rows counts, or does not.',
  values: {
    CHOSEN: { value: 'chosen', description: 'A filter or an answer says so.' },
    KNOWN: { value: 'known', description: 'Tare knows what the value means.' },
    DOUBT: { value: 'doubt', description: 'There is a question about it.' },
    NONE: { value: 'none', description: 'Nothing speaks against it.' },
  } as const,
});

const RowGroupRef = builder.objectRef<Group>('RowGroup').implement({
  description: 'The rows that have one value in a column, without those that another column leaves out.',
  fields: (t) => ({
    value: t.exposeString('value', { description: 'As the file first writes it.' }),
    rowCount: t.exposeInt('rows', { description: 'How many rows.' }),
    totalTeu: t.exposeFloat('teu', { nullable: true, description: 'Null in a table that counts no boxes.' }),
    counts: t.exposeBoolean('counts', { description: 'False where the rows are left out.' }),
    basis: t.expose('basis', { type: GroupBasisRef, description: 'Why.' }),
  }),
});

const GroupedColumnRef = builder.objectRef<ColumnGroups>('GroupedColumn').implement({
  description: 'A column, with the groups into which it splits the rows.',
  fields: (t) => ({
    column: t.exposeInt('column', { description: 'From 0.' }),
    header: t.string({ description: 'Its header, or else its letter.', resolve: ({ header }) => shown(header) }),
    groups: t.expose('groups', {
      type: [RowGroupRef],
      description: `Largest first. A column of figures, or of over ${TABLE_LIMITS.groups} values, has only those that are left out, chosen or in doubt.`,
    }),
  }),
});

export const TableReadingRef = builder.interfaceRef<TableReading>('TableReading').implement({
  description: 'How a table is read.',
  fields: (t) => ({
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
      resolve: ({ warnings }) => warnings,
    }),
    rowCount: t.exposeInt('rowCount', { description: 'How many rows, or cells of a matrix, were read.' }),
    readHeaders: t.stringList({
      description: 'The headers of `readRows`.',
      resolve: ({ understood }) => understood?.[0].map(shown) ?? [],
    }),
    readRows: t.field({
      type: t.listRef(t.listRef('String')),
      description: 'The first rows as they were understood. Empty while the file cannot be read.',
      resolve: ({ understood }) => understood?.slice(1).map((cells) => cells.map(shown)) ?? [],
    }),
    unusedColumns: t.field({
      type: [GroupedColumnRef],
      description: 'The columns that no field reads.',
      resolve: ({ otherColumns = [] }) => otherColumns.filter(({ isUsed }) => !isUsed),
    }),
    filteredColumns: t.field({
      type: [GroupedColumnRef],
      description: 'The columns that are read, and have a filter.',
      resolve: ({ otherColumns = [] }) => otherColumns.filter(({ isUsed }) => isUsed),
    }),
    totalTeu: t.exposeFloat('totalTeu', {
      nullable: true,
      description: 'Of demand, sound stock or shipments: all of it, or a week’s for weekly means.',
    }),
  }),
});

/** A query has no `errors` to put a refusal in. */
export async function refusedAsBadArgument<Result>(preview: () => Promise<Result>): Promise<Result> {
  try {
    return await preview();
  } catch (error) {
    const [refusal] = toUserErrors(error) ?? [];
    if (!refusal) throw error;
    return badArgument(refusal.message);
  }
}
