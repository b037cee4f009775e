import { type FragmentOf, graphql, type ResultOf, type VariablesOf } from '@/graphql/graphql';

const GROUPED_COLUMN = graphql(`
  fragment GroupedColumn on GroupedColumn { column header groups { value rowCount totalTeu counts basis } }
`);

export const TABLE_READING = graphql(
  `
    fragment TableReading on TableReading {
      canImport encoding separator sheet sheets headerRow headers acrossColumns
      sampleRows { row cells }
      fields { key label required column fallbackColumns }
      questions { key text options { value label } }
      problems { row column header message }
      unusedColumns { ...GroupedColumn }
      filteredColumns { ...GroupedColumn }
      problemCount warnings rowCount readHeaders readRows totalTeu
    }
  `,
  [GROUPED_COLUMN],
);

export const PREVIEW = graphql(
  `
    query ImportPreview($input: ImportPreviewInput!) {
      importPreview(input: $input) {
        ...TableReading
        table added changed removed newPorts firstDate lastDate isRemembered transitColumn
      }
    }
  `,
  [TABLE_READING],
);

export type TableReading = FragmentOf<typeof TABLE_READING>;
export type GroupedColumn = FragmentOf<typeof GROUPED_COLUMN>;
export type Preview = ResultOf<typeof PREVIEW>['importPreview'];
export type Question = TableReading['questions'][number];
type PreviewInput = VariablesOf<typeof PREVIEW>['input'];

export interface Filter {
  column: number;
  value: string;
  counts: boolean;
}

/** How the user wants a table read, where that differs from the guess. */
export interface Choices {
  headerRow?: number | null;
  /** By field. Null leaves the field out. */
  columns: Record<string, number | null>;
  answers: Record<string, string>;
  filters: Filter[];
}

export const NO_CHOICES: Choices = { columns: {}, answers: {}, filters: [] };

export interface ChoiceProps {
  preview: TableReading;
  choices: Choices;
  onChange: (changes: Partial<Choices>) => void;
}

/** An empty value takes the answer back. */
export function withAnswer({ answers }: Choices, key: string, value: string): Partial<Choices> {
  const { [key]: _, ...others } = answers;
  const movesColumns = key === 'sheet' || key === 'separator';
  return { answers: value ? { ...others, [key]: value } : others, ...(movesColumns && { columns: {}, filters: [] }) };
}

/** The same, with where an import goes. */
export type Reading = Omit<PreviewInput, 'uploadId' | keyof Choices> & Choices;

type AsInput<Given> = Omit<Given, 'columns' | 'answers'> & Pick<PreviewInput, 'columns' | 'answers' | 'strict'>;

/** A person is there to be asked, so no answer is assumed. */
export function inputOf<Given extends Choices>({ columns, answers, ...rest }: Given): AsInput<Given> {
  return {
    ...rest,
    strict: true,
    columns: Object.entries(columns).map(([field, column]) => ({ field, column })),
    answers: Object.entries(answers).map(([key, value]) => ({ key, value })),
  };
}

/** As a spreadsheet names it: A, B, … Z, AA. */
export function columnLetter(column: number): string {
  return (column >= 26 ? columnLetter(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));
}

/** A large file takes seconds to read again. Meanwhile the controls show what was chosen. */
export function withChoices<Shown extends TableReading>(preview: Shown, { columns, answers, filters }: Choices): Shown {
  const filtered = (list: GroupedColumn[]): GroupedColumn[] =>
    list.map((each) => ({
      ...each,
      groups: each.groups.map((group) => {
        const filter = filters.find(({ column, value }) => column === each.column && value === group.value);
        return { ...group, counts: filter?.counts ?? group.counts };
      }),
    }));
  return {
    ...preview,
    fields: preview.fields.map((field) => (field.key in columns ? { ...field, column: columns[field.key] } : field)),
    unusedColumns: filtered(preview.unusedColumns),
    filteredColumns: filtered(preview.filteredColumns),
    sheet: answers.sheet ?? preview.sheet,
  };
}
